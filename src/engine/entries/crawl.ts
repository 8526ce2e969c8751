import { attributeOf, queryAll, read, textContentOf } from '../dom/native.js';
import { Page } from '../dom/page.js';

export interface FoundLink {
  address: string;
  /** Its text and labels, and the method that a framework would send it with. */
  words: string;
}

const WORDY = ['aria-label', 'title', 'alt', 'data-method', 'data-turbo-method'];

function wordsOf(link: Element): string {
  let words = textContentOf(link).slice(0, 200);
  for (const element of [link, ...link.querySelectorAll('[alt], [aria-label], [title]')]) {
    for (const name of WORDY) words += ` ${attributeOf(element, name) ?? ''}`;
  }
  return words.replace(/\s+/g, ' ');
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
