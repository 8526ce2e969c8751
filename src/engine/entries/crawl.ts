import { wordsOf } from '../content/link-words.js';
import { attributeOf, queryAll, read } from '../dom/native.js';
import { Page } from '../dom/page.js';

export interface FoundLink {
  address: string;
  words: string;
}

/** The links and frames of the document and its open shadow roots that lead to its own origin. */
export function links(): FoundLink[] {
  const found: FoundLink[] = [];
  for (const root of new Page().roots) {
    for (const link of queryAll(root, 'a[href]:not([download]), area[href]:not([download]), frame[src]')) {
      try {
        const url = new URL(attributeOf(link, 'href') ?? attributeOf(link, 'src')!, read(document, 'baseURI'));
        if (url.origin === location.origin && url.protocol === location.protocol)
          found.push({ address: url.href, words: wordsOf(link) });
      } catch {
        // It is not an address.
      }
    }
  }
  return found;
}
