import { Key } from 'selenium-webdriver';
import { keywordAmong } from '../../audit/validation.js';
import { unknownName } from '../../model/errors.js';

const SELENIUM_KEYS = Object.entries(Key).filter((entry): entry is [string, string] => typeof entry[1] === 'string');

const KEYS = new Map([
  ...SELENIUM_KEYS.map(([name, code]) => [name.toLowerCase(), code] as const),
  ...Object.entries({ ctrl: Key.CONTROL, cmd: Key.META, option: Key.ALT, esc: Key.ESCAPE, del: Key.DELETE, plus: '+' }),
]);

/** The codes of a key or chord, such as `H` or `shift+tab`, by Selenium's names in any letter case. */
export function keysOf(chord: string): string[] {
  if ([...chord].length === 1) return [chord];
  return chord
    .trim()
    .split(/\+(?!$)/)
    .map((part) => {
      const name = part.trim();
      if ([...name].length === 1) return name;
      const known = keywordAmong(name, [...KEYS.keys()]);
      if (!known)
        throw unknownName(
          'key',
          name,
          [...KEYS.keys()],
          'Give one character, or a name such as enter, tab, escape or arrow_down.',
        );
      return KEYS.get(known)!;
    });
}
