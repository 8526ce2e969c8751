// Carries one call from Node into a page module, and its answer back.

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
  return elements.length > 0 ? [text, ...elements] : text;
}

/** Makes a bundle's functions callable for the rest of the document's life. */
export function install(key: string, functions: PageFunctions): void {
  const call = (name: string, args: unknown[], injected: boolean): unknown => {
    const answer = (value: unknown): unknown => pack({ value, injected });
    const value = functions[name]!(...args);
    return value instanceof Promise ? value.then(answer) : answer(value);
  };
  Object.defineProperty(window, Symbol.for(key), { value: call, configurable: true });
}
