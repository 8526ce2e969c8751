import { attributeOf, textContentOf } from '../dom/native.js';

const WORDY = ['aria-label', 'title', 'alt', 'data-method', 'data-turbo-method'];

/** A link's text and labels, and the method that a framework would send it with. */
export function wordsOf(link: Element): string {
  let words = textContentOf(link).slice(0, 200);
  for (const element of [link, ...link.querySelectorAll('[alt], [aria-label], [title]')]) {
    for (const name of WORDY) words += ` ${attributeOf(element, name) ?? ''}`;
  }
  return words.replace(/\s+/g, ' ');
}
