import { Key, type WebDriver, type WebElement } from 'selenium-webdriver';
import { unknownName } from '../model/errors.js';
import { keywordAmong } from '../settings/validation.js';

const NAMED: Readonly<Record<string, string>> = {
  Enter: Key.RETURN,
  Space: Key.SPACE,
  Escape: Key.ESCAPE,
  Tab: Key.TAB,
  Backspace: Key.BACK_SPACE,
  Delete: Key.DELETE,
  Insert: Key.INSERT,
  Home: Key.HOME,
  End: Key.END,
  PageUp: Key.PAGE_UP,
  PageDown: Key.PAGE_DOWN,
  ArrowUp: Key.ARROW_UP,
  ArrowDown: Key.ARROW_DOWN,
  ArrowLeft: Key.ARROW_LEFT,
  ArrowRight: Key.ARROW_RIGHT,
  Shift: Key.SHIFT,
  Control: Key.CONTROL,
  Alt: Key.ALT,
  Meta: Key.META,
  ...Object.fromEntries(Object.entries(Key).filter((entry): entry is [string, string] => /^F\d+$/.test(entry[0]))),
};

/** Selenium's own names, and what people call the modifiers. */
const OTHER_NAMES: Readonly<Record<string, string>> = {
  ...Object.fromEntries(Object.entries(Key).filter((entry): entry is [string, string] => typeof entry[1] === 'string')),
  Ctrl: Key.CONTROL,
  Cmd: Key.META,
  Option: Key.ALT,
  Esc: Key.ESCAPE,
  Del: Key.DELETE,
  Plus: '+',
};

function codeOf(name: string): string {
  if ([...name].length === 1) return name;
  for (const table of [NAMED, OTHER_NAMES]) {
    const known = keywordAmong(name, Object.keys(table));
    if (known) return table[known]!;
  }
  throw unknownName('key', name, Object.keys(NAMED), 'Give one character, or a name such as "Enter" or "Shift+Tab".');
}

/** WebDriver's codes for a key such as `Enter`, `a`, `shift+tab`, `arrow_down` or `Key.ESCAPE`, modifiers first. */
export function parseKey(key: string): string[] {
  return String(key)
    .split(/(?<=[^+])\+(?=.)/)
    .map((name) => codeOf(name.trim() || name));
}

/** A key as a step names it. A character may be part of a password, so it is not told. */
export function keyLabel(key: string): string {
  const codes = parseKey(key);
  const nameOf = (code: string): string | undefined =>
    code === Key.ENTER ? 'Enter' : Object.keys(NAMED).find((name) => NAMED[name] === code);
  return codes.map((code) => nameOf(code) ?? (codes.length > 1 ? code : 'a key')).join('+');
}

/** Sends keys to whatever has focus, in one round trip. */
export async function pressKeys(driver: WebDriver, keys: readonly string[]): Promise<void> {
  const actions = driver.actions();
  for (const codes of keys.map(parseKey)) {
    for (const code of codes) actions.keyDown(code);
    for (const code of codes.toReversed()) actions.keyUp(code);
  }
  if (keys.length > 0) await actions.perform();
}

function parseChord(chord: string): { held: string[]; key: string } {
  const codes = parseKey(chord);
  return { key: codes.pop()!, held: codes };
}

/** Presses a key or chord, such as `Escape` or `Shift+Tab`, wherever focus is. */
export async function press(driver: WebDriver, chord: string, times = 1): Promise<void> {
  const { held, key } = parseChord(chord);
  const actions = driver.actions({ async: true });
  for (const modifier of held) actions.keyDown(modifier);
  for (let count = 0; count < times; count++) actions.keyDown(key).keyUp(key);
  for (const modifier of held) actions.keyUp(modifier);
  await actions.perform();
}

/**
 * Like `press`, starting on the element that has focus. It is several times quicker for a long run,
 * because the driver does not wait for the page between keys.
 */
export async function pressFrom(focused: WebElement, chord: string, times: number): Promise<void> {
  const { held, key } = parseChord(chord);
  try {
    await focused.sendKeys(held.join('') + key.repeat(times));
  } catch (error) {
    if (!/NotInteractable|StaleElement|InvalidElementState/.test((error as Error).name)) throw error;
    await press(focused.getDriver(), chord, times);
  }
}
