import type { Looks } from '../clues.js';

/** A framework's own object, whose shape is not promised. */
// oxlint-disable-next-line typescript/no-explicit-any
export type Loose = any;

export const MOST_MAKERS = 30;
const LONGEST_CODE = 20_000;

/** The element's own property whose name starts like this. */
export function propertyOf(element: Element, start: string): Loose {
  const key = Object.getOwnPropertyNames(element).find((name) => name.startsWith(start));
  return key && Reflect.get(element, key);
}

export const codeOf = (value: unknown): string | undefined =>
  typeof value === 'function' ? Function.prototype.toString.call(value).slice(0, LONGEST_CODE) : undefined;

/** A component, as its user's template has it. */
export const component = (name: unknown, props: object = {}): Looks => ({
  tag: typeof name === 'string' ? name : '',
  attributes: Object.fromEntries(Object.entries(props ?? {}).filter(([, value]) => typeof value === 'string')),
  text: '',
});
