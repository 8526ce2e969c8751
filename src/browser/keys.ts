import { Key, type WebDriver, type WebElement } from 'selenium-webdriver';
import { unknownName } from '../model/errors.js';

const MODIFIERS: Record<string, string> = { Shift: Key.SHIFT, Control: Key.CONTROL, Alt: Key.ALT, Meta: Key.META };

const NAMED: Record<string, string> = {
  Tab: Key.TAB,
  Enter: Key.RETURN,
  Space: Key.SPACE,
  Escape: Key.ESCAPE,
  Backspace: Key.BACK_SPACE,
  Delete: Key.DELETE,
  Home: Key.HOME,
  End: Key.END,
  PageUp: Key.PAGE_UP,
  PageDown: Key.PAGE_DOWN,
  ArrowUp: Key.ARROW_UP,
  ArrowDown: Key.ARROW_DOWN,
  ArrowLeft: Key.ARROW_LEFT,
  ArrowRight: Key.ARROW_RIGHT,
  ...Object.fromEntries(Array.from({ length: 12 }, (_, n) => [`F${n + 1}`, Key[`F${n + 1}` as 'F1']])),
};

function codeOf(name: string, table: Record<string, string>): string {
  if (Object.hasOwn(table, name)) return table[name]!;
  if (table === NAMED && [...name].length === 1) return name;
  throw unknownName(table === NAMED ? 'key' : 'modifier', name, Object.keys(table));
}

function parseChord(chord: string): { held: string[]; key: string } {
  const names = chord.split(/\+(?!$)/);
  const key = codeOf(names.pop()!, NAMED);
  return { key, held: names.map((name) => codeOf(name, MODIFIERS)) };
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
