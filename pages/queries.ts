import type { By, WebElement } from 'selenium-webdriver';
import { knownRole } from '../helpers/known-role.js';
import { isWebElement } from '../src/audit/targets.js';
import type { Query } from '../src/engine/locate/query.js';
import type { TextPattern } from '../src/engine/locate/shown-text.js';
import { CurbcutError, rejectUnknownOptions } from '../src/model/errors.js';

export interface TextOptions {
  /** `false` matches any part of the text, in any case. By default the whole text must match. */
  exact?: boolean;
}

export interface RoleOptions extends TextOptions {
  /** The accessible name. */
  name?: string | RegExp;
  /** A heading's level. */
  level?: number;
}

/** The steps of a locator, and how messages call it. */
export interface Path {
  queries: readonly Query<WebElement>[];
  label: string;
}

export const WHOLE_PAGE: Path = { queries: [], label: '' };

const inside = (outer: Path, query: Query<WebElement>, label: string): Path => ({
  queries: [...outer.queries, query],
  label: outer.label ? `${label} in ${outer.label}` : label,
});

export const showText = (text: string | RegExp): string => (typeof text === 'string' ? `"${text}"` : String(text));

export function patternOf(text: string | RegExp, exact = true): TextPattern {
  if (text instanceof RegExp) return { source: text.source, flags: text.flags };
  if (typeof text !== 'string')
    throw new CurbcutError(`Expected text or a regular expression, but got ${String(text)}.`);
  const literal = text
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return exact ? { source: `^${literal}$`, flags: '' } : { source: literal, flags: 'i' };
}

export function byRole(outer: Path, given: string, options: RoleOptions): Path {
  const role = knownRole(given);
  if (typeof options !== 'object' || options instanceof RegExp)
    throw new CurbcutError(`Give the name as an option: byRole('${given}', { name: ${showText(options)} }).`);
  rejectUnknownOptions(options, ['name', 'exact', 'level']);
  const { name, exact, level } = options;
  const label = [role, level && `of level ${level}`, name !== undefined && showText(name)].filter(Boolean).join(' ');
  return inside(outer, { by: 'role', role, level, ...(name !== undefined && { name: patternOf(name, exact) }) }, label);
}

export function byText(
  outer: Path,
  by: 'label' | 'text' | 'option',
  text: string | RegExp,
  options: TextOptions,
): Path {
  rejectUnknownOptions(options, ['exact']);
  return inside(
    outer,
    { by, text: patternOf(text, options.exact) },
    `${by === 'label' ? 'field' : by} ${showText(text)}`,
  );
}

/** Every kind of `By` is resolved in the page: in one round trip, and without the driver's implicit wait. */
export function bySelector(outer: Path, target: string | By | WebElement): Path {
  if (isWebElement(target)) return inside(outer, { by: 'element', element: target }, 'the given element');
  const { using, value } =
    typeof target === 'string'
      ? { using: /^\(*\.?\//.test(target) ? 'xpath' : 'css selector', value: target }
      : { ...target };
  if (using === 'css selector' || using === 'tag name') return inside(outer, { by: 'css', selector: value }, value);
  if (using === 'xpath') return inside(outer, { by: 'xpath', selector: value }, value);
  if (using?.endsWith('link text'))
    return inside(outer, { by: 'link text', text: patternOf(value, using === 'link text') }, `link "${value}"`);
  throw new CurbcutError(
    'A locator needs a CSS selector, an XPath, a By or a WebElement. For a relative locator or By.js, find the element with the driver and pass that.',
  );
}

export function atIndex(outer: Path, index: number): Path {
  if (!Number.isInteger(index)) throw new CurbcutError(`nth() takes a whole number, but got ${String(index)}.`);
  return { queries: [...outer.queries, { by: 'index', index }], label: `${outer.label} [${index}]` };
}
