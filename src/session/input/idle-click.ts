// A click on what operates nothing closes a popup or leaves a field. Keys do both.
import type { WebElement } from 'selenium-webdriver';
import { afterwards } from '../../browser/alerts.js';
import { suspectEventTypes } from '../../browser/listeners.js';
import { until } from '../../browser/until.js';
import type { Surroundings } from '../../engine/locate/purpose.js';
import type { Keyboard } from './keyboard.js';
import { replay } from './reaching.js';

/** How long a popup may take to close. */
const CLOSING_WAIT = 750;

/** Gives false, and presses nothing, if the element turns out to listen for clicks. */
export async function clickIdly(keyboard: Keyboard, element: WebElement, control: string): Promise<boolean> {
  const driver = element.getDriver();
  if ((await suspectEventTypes(driver))?.some((type) => /click|(?:mouse|pointer)(?:down|up)/.test(type))) return false;
  const look = (): Promise<Surroundings | undefined> =>
    afterwards(driver, () => replay.surroundingsOf(driver, element));
  await replay.scrollToShow(driver, element);
  let now = await look();
  const popup = now?.popup;
  if (popup) {
    await keyboard.send('Escape');
    now = await until(look, (seen) => seen?.popup !== popup, CLOSING_WAIT);
    if (now?.popup !== popup) return true;
  }
  if (now?.holdsFocus) {
    await keyboard.send('Tab');
    now = await until(look, (seen) => !popup || seen?.popup !== popup, CLOSING_WAIT);
    if (now?.caretKey) await keyboard.moveCaret(now.caretKey);
  }
  if (!(await afterwards(driver, () => replay.actsOnClick(driver, element)))) return true;
  throw keyboard.failure(
    now?.popup
      ? `a click outside ${now.popup} has an effect that Escape and Tab do not have. Close it on Escape.`
      : `a click on ${control} has an effect, but it cannot take focus. Use a <button> or a link, or add tabindex="0" and a key handler.`,
  );
}
