import type { By, WebElement } from 'selenium-webdriver';
import { knownRole } from '../helpers/known-role.js';
import { isWebElement } from '../src/audit/targets.js';
import { patternOf } from '../src/browser/patterns.js';
import type { Query, RoleStates } from '../src/engine/locate/query.js';
import { CurbcutError, rejectUnknownOptions } from '../src/model/errors.js';
import { checkActionOptions } from './action-options.js';

export interface TextOptions {
  /** `false` matches any part of the text, in any case. By default the whole text must match. */
  exact?: boolean;
}

/** A state that is given must hold, whether HTML or ARIA sets it. */
export interface RoleOptions extends TextOptions, RoleStates {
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

const STATES = ['checked', 'disabled', 'expanded', 'pressed', 'selected'] as const;

export function byRole(outer: Path, given: string, options: RoleOptions): Path {
  const role = knownRole(given);
  if (typeof options !== 'object' || options instanceof RegExp)
    throw new CurbcutError(`Give the name as an option: byRole('${given}', { name: ${showText(options)} }).`);
  rejectUnknownOptions(options, ['name', 'exact', 'level', ...STATES]);
  const { name, exact, level } = options;
  const asked = STATES.filter((state) => options[state] !== undefined);
  const stray = asked.find((state) => typeof options[state] !== 'boolean' && options[state] !== 'mixed');
  if (stray) throw new CurbcutError(`"${stray}" must be true or false, but is ${String(options[stray])}.`);
  const states = Object.fromEntries(asked.map((state) => [state, options[state]]));
  const held = asked.map((state) => `${{ true: '', false: 'not ', mixed: 'partly ' }[`${options[state]!}`]}${state}`);
  const label = [...held, role, level && `of level ${level}`, name !== undefined && showText(name)]
    .filter(Boolean)
    .join(' ');
  return inside(
    outer,
    { by: 'role', role, level, states, ...(name !== undefined && { name: patternOf(name, exact) }) },
    label,
  );
}

export function byText(
  outer: Path,
  by: 'label' | 'text' | 'placeholder' | 'test id',
  text: string | RegExp,
  options: TextOptions,
): Path {
  checkActionOptions(options, 'exact');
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

interface Filters {
  hasText?: string | RegExp;
  hasNotText?: string | RegExp;
  has?: Path;
  hasNot?: Path;
}

export function filtered(outer: Path, { hasText, hasNotText, has, hasNot }: Filters): Path {
  const queries = [...outer.queries];
  const labels = [outer.label];
  for (const [text, wanted] of [
    [hasText, true],
    [hasNotText, false],
  ] as const) {
    if (text === undefined) continue;
    queries.push({ by: 'own text', text: patternOf(text, false), wanted });
    labels.push(`${wanted ? 'with' : 'without'} ${showText(text)}`);
  }
  for (const [inner, wanted] of [
    [has, true],
    [hasNot, false],
  ] as const) {
    if (inner === undefined) continue;
    // Two locators of one component both start with its root, which is not inside the match.
    const shared = inner.queries.findIndex((query, index) => query !== outer.queries[index]);
    queries.push({ by: 'child', queries: inner.queries.slice(shared), wanted });
    labels.push(`${wanted ? 'with' : 'without'} ${inner.label}`);
  }
  return { queries, label: labels.join(' ') };
}
