// oxlint-disable-next-line no-restricted-imports -- this runs while bundling, and never in the page
import { createRequire } from 'node:module';
const registry = createRequire(import.meta.url)('language-subtag-registry/data/json/language.json') as Record<
  string,
  number
>;

const bits = new Uint8Array(Math.ceil(27 ** 3 / 8));
for (const subtag of Object.keys(registry).filter((key) => /^[a-z]{2,3}$/.test(key))) {
  const place = [...subtag].reduce((sum, letter) => sum * 27 + letter.charCodeAt(0) - 96, 0);
  bits[place >> 3]! |= 1 << (place & 7);
}

/** IANA's primary language subtags, one bit each at the subtag read in base 27: a tenth of the list's size. */
export const LANGUAGE_BITS: string = btoa(String.fromCharCode(...bits));
