import { descriptionOf, nameAndSource } from '../aria/name.js';
import type { PageNode } from '../dom/node.js';
import type { Page } from '../dom/page.js';
import { hidesContent, isExposed } from '../dom/rendering.js';
import { collapse, isBlank, shorten } from '../dom/text.js';
import { hasVisibleText } from '../dom/visibility.js';
import { LANGUAGE_BITS } from './subtags.data.js';

export const primarySubtag = (tag: string): string => tag.trim().toLowerCase().split('-')[0]!;

export function isKnownLanguage(tag: string): boolean {
  const subtag = primarySubtag(tag);
  if (!/^[a-z]{2,3}$/.test(subtag)) return false;
  const place = [...subtag].reduce((sum, letter) => sum * 27 + letter.charCodeAt(0) - 96, 0);
  const isPrivateUse = /^q[a-t][a-z]$/.test(subtag);
  return isPrivateUse || (atob(LANGUAGE_BITS).charCodeAt(place >> 3) & (1 << (place & 7))) !== 0;
}

/** The element itself and the descendants that take their language from it. */
export function nodesInLanguageOf(owner: PageNode, leaveOut?: (node: PageNode) => boolean): PageNode[] {
  const { nodes } = owner.page;
  const found = [owner];
  for (let index = owner.index + 1; index <= owner.end; index++) {
    const node = nodes[index]!;
    if (node.attr('lang') || leaveOut?.(node)) index = node.end;
    else found.push(node);
  }
  return found;
}

const NAMING = ['alt', 'aria-label', 'aria-labelledby', 'aria-describedby', 'title', 'placeholder'];

/** What a node adds to the page's words: its own text, and a name or description that is not its content. */
export function perceivedText(node: PageNode): string {
  const own = node.ownText;
  const shown = !isBlank(own) && !hidesContent(node) && (isExposed(node) || hasVisibleText(node)) ? own : '';
  if (!NAMING.some((name) => node.has(name)) || !isExposed(node)) return shown;
  const { text, source } = nameAndSource(node);
  return `${shown} ${source === 'content' ? '' : text} ${descriptionOf(node)}`;
}

export interface LanguageSample {
  declared: string;
  /** Stretches of text from all over the element. */
  passages: string[];
}

const isCode = (node: PageNode): boolean =>
  /^(?:code|pre|kbd|samp|var|tt|script|style|head)$/.test(node.tag) || node.keyword('translate') === 'no';
const PASSAGES = 5;
const PASSAGE_LENGTH = 300;

export function sampleLanguage(owner: PageNode, lead = ''): LanguageSample {
  const nodes = nodesInLanguageOf(owner, isCode);
  const stride = Math.max(Math.ceil(nodes.length / PASSAGES), 40);
  const passages: string[] = [];
  for (let start = 0; start < nodes.length; start += stride) {
    let passage = start === 0 ? lead : '';
    for (
      let index = start;
      index < Math.min(start + stride, nodes.length) && passage.length < PASSAGE_LENGTH;
      index++
    ) {
      const text = perceivedText(nodes[index]!);
      if (!isBlank(text)) passage += ` ${collapse(text.slice(0, 2000))}`;
    }
    if (!isBlank(passage)) passages.push(shorten(passage.trim(), PASSAGE_LENGTH * 2));
  }
  return { declared: primarySubtag(owner.attr('lang') ?? ''), passages };
}

/** Elements in the body that declare a language. */
export const languageParts = (page: Page): PageNode[] =>
  page
    .withAttribute('lang')
    .filter((node) => node.isHtml && node.inScope && node.attr('lang') !== '' && page.body?.contains(node));
