import { looksHarmful } from '../../model/addresses.js';
import { wordsOf } from './link-words.js';
import { nameOf } from '../aria/name.js';
import { roleOf } from '../aria/role.js';
import { read } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import type { Page } from '../dom/page.js';
import { isDisplayed, isExposed } from '../dom/rendering.js';
import { collapse } from '../dom/text.js';
import { isVisible } from '../dom/visibility.js';
import { proseAround } from './text-block.js';

const NOT_A_PAGE = /\.(?:pdf|zip|t?gz|bz2|xz|exe|dmg|docx?|xlsx?|csv|png|jpe?g|gif|svg|mp[34]|webm|txt)$/i;
const MOST_PAGES = 3;
/** From this many characters on, a text does not recur on another page by chance. */
const LONG_PHRASE = 20;

const HEADING = 'h1, h2, h3, h4, h5, h6, [role=heading]';

/** A page's heading is often the text of a link on its neighbours, which does not make it repeated. */
const keyOf = (text: string, holder: Element): string =>
  `${read(holder, 'closest').call(holder, HEADING) ? '#' : ''}${collapse(text).toLowerCase()}`;

/** Other pages of the same origin that this one links to. */
export function neighbourPages(page: Page): string[] {
  const addresses = page.withTag('a').flatMap((link) => {
    const { origin, pathname, href, search } = link.element as HTMLAnchorElement;
    const isPage =
      link.has('href') &&
      origin === location.origin &&
      pathname !== location.pathname &&
      !NOT_A_PAGE.test(pathname) &&
      !link.has('download');
    return isPage && !looksHarmful({ pathname, search }, wordsOf(link.element)) ? [href.replace(/#.*/, '')] : [];
  });
  return [...new Set(addresses)].slice(0, MOST_PAGES);
}

/** The pieces of text on another page. XHR parses it without running its scripts, and under Trusted Types. */
export function fetchTexts(address: string): Promise<string[] | undefined> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open('GET', address);
    request.responseType = 'document';
    request.timeout = 5000;
    request.addEventListener('loadend', () => {
      const body = request.status === 200 ? request.responseXML?.body : undefined;
      if (!body || new URL(request.responseURL).pathname === location.pathname) return resolve(undefined);
      const texts = [...body.querySelectorAll('img[alt]')].map((image) => keyOf(image.getAttribute('alt')!, image));
      const walker = body.ownerDocument.createTreeWalker(body, NodeFilter.SHOW_TEXT);
      while (walker.nextNode()) texts.push(keyOf(walker.currentNode.nodeValue!, walker.currentNode.parentElement!));
      resolve(texts);
    });
    request.send();
  });
}

/** A piece of perceivable content: a text node or an image. */
export interface Piece {
  node: PageNode;
  /** The index of the last element that opened before it, which orders it among elements. */
  position: number;
  length: number;
  repeated: boolean;
}

function piecesIn(body: PageNode, elsewhere: ReadonlySet<string>): Piece[] {
  const pieces: Piece[] = [];
  for (const node of [body, ...body.descendants()]) {
    if (!isDisplayed(node) || (!isExposed(node) && !isVisible(node))) continue;
    const add = (text: string, position: number): void => {
      if (/[\p{L}\p{N}]/u.test(text))
        pieces.push({
          node,
          position,
          length: collapse(text).length,
          repeated: elsewhere.has(keyOf(text, node.element)),
        });
    };
    if (roleOf(node) === 'img') add(nameOf(node), node.index);
    let position = node.index;
    for (const item of node.content) {
      if (item instanceof Text) add(item.data, position);
      else position = item.end + 0.5;
    }
  }
  return pieces.sort((a, b) => a.position - b.position);
}

const isFurniture = (node: PageNode): boolean =>
  /^(?:navigation|banner|complementary|contentinfo|search|list)$/.test(roleOf(node));

/** A phrase that happens to recur in a sentence is no block. */
const standsAlone = (piece: Piece): boolean => piece.length >= LONG_PHRASE || proseAround(piece.node) <= piece.length;

/** The page's content in order, each piece marked by whether it is part of a block that other pages have too. */
export function markRepeated(body: PageNode, elsewhere: ReadonlySet<string>): Piece[] {
  const pieces = piecesIn(body, elsewhere);
  for (const piece of pieces) piece.repeated &&= standsAlone(piece);
  // Equivalent blocks differ a little from page to page: a current item, a skip link, a title.
  for (const block of body.descendants().filter(isFurniture)) {
    const inside = pieces.filter((piece) => block.contains(piece.node));
    const lengthOf = (some: Piece[]): number => some.reduce((sum, piece) => sum + piece.length, 0);
    if (lengthOf(inside.filter((piece) => piece.repeated)) * 2 >= lengthOf(inside))
      for (const piece of inside) piece.repeated = true;
  }
  return pieces;
}
