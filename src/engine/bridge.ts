// Carries one call from Node into a page module, and its answer back.
import { hosts } from './dom/internals.js';

type PageFunctions = Record<string, (...args: unknown[]) => unknown>;

const escapeCharacter = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/**
 * JSON, written here because pages replace `JSON` and add `toJSON` to prototypes, and because drivers
 * carry one string far faster than nested objects. Elements travel beside it.
 */
function encode(value: unknown, elements: Element[]): string {
  // Surrogates are escaped because a lone one breaks the driver's own JSON.
  // oxlint-disable-next-line no-control-regex
  if (typeof value === 'string') return `"${value.replace(/["\\\u0000-\u001f\ud800-\udfff]/g, escapeCharacter)}"`;
  if (typeof value === 'boolean' || (typeof value === 'number' && isFinite(value))) return `${value}`;
  if (typeof value !== 'object' || value === null) return 'null';
  if (value instanceof Element) return `{"$element":${elements.push(value) - 1}}`;
  if (Array.isArray(value)) return `[${value.map((item) => encode(item, elements)).join(',')}]`;
  const fields: string[] = [];
  for (const [key, item] of Object.entries(value)) {
    if (item !== undefined) fields.push(`${encode(key, elements)}:${encode(item, elements)}`);
  }
  return `{${fields.join(',')}}`;
}

function pack(value: unknown): unknown {
  const elements: Element[] = [];
  const text = encode(value, elements);
  // No array, since WebKit's driver would call a `toJSON` that the page has given them.
  return elements.length > 0 ? { text, ...elements } : text;
}

/** A call brings the function's name, its arguments, and then the elements that belong in those. */
const FIRST_ELEMENT = 2;

function withElements(value: unknown, given: IArguments): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if ('$element' in value) return given[FIRST_ELEMENT + (value.$element as number)];
  for (const key of Object.keys(value)) Reflect.set(value, key, withElements(Reflect.get(value, key), given));
  return value;
}

/** Makes a bundle's functions callable for the rest of the document's life. */
export function install(key: string, functions: PageFunctions): void {
  const documentId = performance.timeOrigin;
  const call = (given: IArguments, injected: boolean): unknown => {
    const args = (given.length > FIRST_ELEMENT ? withElements(given[1], given) : given[1]) as unknown[];
    const answer = (value: unknown): unknown =>
      pack({ value, injected, documentId, hasUnknownHosts: hosts().unknown.size > 0 });
    const value = functions[given[0]]!(...args);
    // Not `instanceof`: Firefox runs the core and each bundle in a sandbox of its own, each with its own Promise.
    const promised = value as Promise<unknown> | undefined;
    return typeof promised?.then === 'function' ? promised.then(answer) : answer(value);
  };
  Object.defineProperty(window, Symbol.for(key), { value: call, configurable: true });
}
