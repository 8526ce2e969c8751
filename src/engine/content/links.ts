import { descriptionOf, nameOf } from '../aria/name.js';
import { linksOf } from '../aria/role.js';
import { perPage } from '../dom/memo.js';
import type { PageNode } from '../dom/node.js';
import { isExposed } from '../dom/rendering.js';

export const exposedLinks = perPage((page) => linksOf(page).filter(isExposed));

/** Where a link leads, with the differences that lead to the same place taken out. Empty for scripted links. */
export function destinationOfLink(link: PageNode): string {
  const written = link.attr('href') ?? link.attr('xlink:href') ?? '';
  if (/^\s*(?:#?$|javascript:)/i.test(written) || !URL.canParse(written, link.element.baseURI)) return '';
  return new URL(written, link.element.baseURI).href.replace(/\/(?:index\.html?)?(?=$|[?#])/, '');
}

/** All that a screen reader says for a link, in lower case. */
export const announcedFor = (link: PageNode): string => `${nameOf(link)} ${descriptionOf(link)}`.toLowerCase();

/** Word lists are English, so they are used on English text only. */
export const isEnglish = (node: PageNode): boolean =>
  /^(?:en\b|$)/.test(node.closest((above) => above.has('lang'))?.keyword('lang') ?? '');
