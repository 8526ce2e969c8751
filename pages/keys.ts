import { Key, type WebDriver } from 'selenium-webdriver';
import { unknownName } from '../src/model/errors.js';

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

/** WebDriver's codes for a key such as `Enter`, `a`, `Shift+Tab` or `Key.ESCAPE`, modifiers first. */
export function parseKey(key: string): string[] {
  return String(key)
    .split(/(?<=[^+])\+(?=.)/)
    .map((name) => {
      if (Object.hasOwn(NAMED, name)) return NAMED[name]!;
      if ([...name].length === 1) return name;
      throw unknownName(
        'key',
        name,
        Object.keys(NAMED),
        'Give one key, such as "Enter" or "Shift+Tab"; fill() types text.',
      );
    });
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
