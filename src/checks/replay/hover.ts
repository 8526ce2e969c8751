// The keyboard form of a hover: focus, and Enter where focus does not show what the pointer does.
import type { WebDriver, WebElement } from 'selenium-webdriver';
import { afterwards } from '../../browser/alerts.js';
import { NotYet } from '../../browser/errors.js';
import { pressKeys } from '../../browser/keys.js';
import type { Remote } from '../../browser/page-module.js';
import { pointAt, restPointer } from '../explore/page.js';
import { REVEAL_KEYBOARD } from '../explore/rules.js';
import { JourneyRecord } from '../journeys/record.js';
import { TOOLTIP_DISMISSIBLE } from '../journeys/rules.js';
import type { JudgingKeyboard } from './keyboard.js';
import { page } from './page.js';
import type { Hovered, Revealed } from './page/hover.js';

async function point(driver: WebDriver, element: WebElement): Promise<Revealed | undefined> {
  const aim = await page.aim(driver, element);
  if (typeof aim === 'string') return undefined;
  await pointAt(driver, aim);
  return page.shown(driver);
}

/** Most hovers only scroll, and Enter would then operate the control. So the pointer is asked what there is to show. */
async function shownByPointer(driver: WebDriver, element: WebElement): Promise<Revealed | undefined> {
  const revealed = await point(driver, element);
  await restPointer(driver, page);
  // What stays when the pointer has left may have come by itself.
  return revealed && (await page.goes(driver)) ? revealed : undefined;
}

/** The session's guard would close what the key opens. */
async function withoutWrites<Result>(driver: WebDriver, work: () => Promise<Result>): Promise<Result> {
  await page.raiseGuard(driver);
  return work().finally(() => afterwards(driver, () => page.lowerGuard(driver)));
}

async function tryEscape(element: WebElement, { subject, label, stop }: Remote<Hovered>): Promise<JourneyRecord> {
  const [driver, record] = [element.getDriver(), new JourneyRecord()];
  const goes = await withoutWrites(driver, () => pressKeys(driver, ['Escape']).then(() => page.goes(driver)));
  const message = `The tooltip of ${label} covers other content, and Escape does not hide it. Handle that key.`;
  if (!record.judge(goes, TOOLTIP_DISMISSIBLE, subject, 'Escape', message)) return record;
  // The test expects to see it. Some come back for focus, and some for the pointer only.
  await page.focusAgain(driver, stop!);
  if (!(await page.shown(driver))) await point(driver, element);
  return record;
}

function hoverOnly(
  { subject, label, isLink }: Remote<Hovered>,
  keys: string[],
  { hasControls }: Revealed,
): JourneyRecord {
  const record = new JourneyRecord();
  const found = `Hovering over ${label} shows content, but ${['focus', ...keys].join(' and ')} ${keys.length > 0 ? 'do' : 'does'} not.`;
  const fix = 'Show it on focus too, or open it from a <button>.';
  if (keys.includes('Enter')) record.fail(REVEAL_KEYBOARD, subject, 'hover', `${found} ${fix}`);
  else {
    const question = isLink && hasControls ? 'Does the linked page offer the same?' : 'Does a key show it?';
    record.review(REVEAL_KEYBOARD, subject, 'hover', `${found} ${question} If not: ${fix}`);
  }
  return record;
}

export async function hoverByKeys(keyboard: JudgingKeyboard, element: WebElement): Promise<void> {
  const [driver, { findings }] = [element.getDriver(), keyboard];
  const aside = <Result>(work: () => Promise<Result>): Promise<Result> => findings?.aside(work) ?? work();
  const hovered = await page.beginHover(driver, element);
  if (!hovered) throw new NotYet('it left the page.');
  const { stop, opener, listens } = hovered;
  if (stop) {
    await keyboard.reach(stop);
    const onFocus = await afterwards(driver, () => page.shown(driver));
    if (onFocus?.mayTryEscape && (await findings?.wants(TOOLTIP_DISMISSIBLE)))
      await findings?.add(await aside(() => tryEscape(element, hovered)));
    if (onFocus) return;
  }
  const revealed = await aside(() => afterwards(driver, () => shownByPointer(driver, element)));
  // This fails, and says why focus cannot get there.
  if (!stop && (revealed || listens)) return void (await keyboard.reach(element));
  if (!revealed || revealed.isRedundant) return;
  const keys = opener && (opener.isDeclared || revealed.hasControls) ? opener.keys : [];
  for (const key of keys) {
    await keyboard.reach(opener!.element);
    if (await withoutWrites(driver, () => keyboard.send(key).then(() => afterwards(driver, () => page.shown(driver)))))
      return;
  }
  await findings?.add(hoverOnly(hovered, keys, revealed));
}
