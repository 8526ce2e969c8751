import { Key } from 'selenium-webdriver';
import { CurbcutError } from '../../model/errors.js';
import { keepSecret } from '../../settings/secrets.js';
import { remote } from '../../browser/selenium-modules.js';
import { afterwards } from '../../browser/alerts.js';
import { isError } from '../../browser/errors.js';
import { finder, type Match } from './finding.js';
import type { Input } from './input.js';
import { parseKey, pressKeys } from '../../browser/keys.js';
import { type Step, stepFailure } from '../step.js';
import { tookText } from './typed-value.js';
import { until } from '../../browser/until.js';

/** How long a framework may take to write a value back. */
const EFFECT_WAIT = 1000;

/** Enter, Tab and Selenium's named keys may send the form or move on, and leave any value. */
const COMMAND_KEYS = /[\n\r\t\ue000-\uf8ff]/;

/** With keys, since `clear()` fires no input event and so goes unseen by frameworks. */
async function replaceText({ driver }: Step, { element, value, inShadow, onMac }: Match, text: string): Promise<void> {
  if (value === '') return element.sendKeys(text);
  const selectAll = onMac ? 'Meta+a' : 'Control+a';
  if (inShadow) {
    // Drivers do not see that such a field has focus, and move its caret to the end at each command that names it.
    await element.sendKeys(Key.END);
    await pressKeys(driver, [selectAll, 'Backspace']);
    return text === '' ? undefined : element.sendKeys(text);
  }
  // Two commands, since Firefox and WebKit hold a modifier to the end of one.
  await element.sendKeys(Key.chord(...parseKey(selectAll)));
  await element.sendKeys(text || Key.BACK_SPACE);
}

/** Replaces a field's value, and makes sure that the field took it. */
export async function fill(step: Step, input: Input, match: Match, text: string): Promise<void> {
  const { driver } = step;
  const { element, field, isSecret, value } = match;
  if (isSecret) keepSecret(text);
  await input.enter(match);
  if (field === 'file') return setFiles(match, text === '' ? [] : [text], false);
  if (field === 'picker') {
    if (await finder.pick(driver, element, text)) return;
    throw new CurbcutError(
      `The field does not take "${text}". Give the value as HTML writes it, such as 2030-01-31, 14:30, #336699 or a number in its range.`,
    );
  }
  await replaceText(step, match, text);
  if (COMMAND_KEYS.test(text)) return;
  const isTaken = (now: string | undefined): boolean => now === undefined || tookText(text, value, now);
  const read = (): Promise<string | undefined> =>
    afterwards(driver, async () => (await finder.reading(driver, element))?.value);
  const after = await until(read, isTaken, Math.min(step.timeout, EFFECT_WAIT));
  if (isTaken(after)) return;
  const holds = isSecret ? 'something else' : `"${after}" and not "${text}"`;
  throw stepFailure(step, `: after typing, the field holds ${holds}. If it is meant to refuse the text, use press().`);
}

/** A bare driver that is reached by its address may take no uploads, and is then on the machine that has the file. */
const unlessUnknown =
  (path: string) =>
  (error: unknown): string | Promise<never> =>
    isError(error, 'UnknownCommandError', 'UnsupportedOperationError', 'UnknownMethodError')
      ? path
      : Promise.reject(error);

/** Drivers add to the files of a multiple input. */
export async function setFiles({ element, value }: Match, paths: readonly string[], replaces = true): Promise<void> {
  if (value !== '' && (replaces || paths.length === 0)) await finder.setValue(element.getDriver(), element, '');
  // A browser on a Grid needs the files sent to it. A driver's own detector does that for a single path only.
  const driver = element.getDriver();
  const own = Reflect.get(driver, 'fileDetector_') as InstanceType<typeof remote.FileDetector> | null;
  // Only a driver that Selenium started on this machine has a process to stop when it quits.
  const isRemote = !Reflect.get(driver, 'onQuit_');
  const detector = own ? paths.length > 1 && own : isRemote && new remote.FileDetector();
  const there: string[] = [];
  for (const path of paths)
    there.push(detector ? await detector.handleFile(driver, path).catch(unlessUnknown(path)) : path);
  if (there.length > 0) await element.sendKeys(there.join('\n'));
}
