// What a live region holds and how it speaks, by WAI-ARIA's live region attributes.
import { nameOf } from './name.js';
import { roleOf } from './role.js';
import { inherited } from '../dom/memo.js';
import { PageNode } from '../dom/node.js';
import { hidesContent, isExposed, isRendered } from '../dom/rendering.js';
import { collapse, isBlank, tokensOf } from '../dom/text.js';

export type Politeness = 'polite' | 'assertive';

const IMPLICIT = new Map<string, Politeness | 'off'>([
  ['alert', 'assertive'],
  ['status', 'polite'],
  ['log', 'polite'],
  ['timer', 'off'],
  ['marquee', 'off'],
]);

/** Nothing for an element that is no live region. */
export function politenessOf(node: PageNode): Politeness | 'off' | undefined {
  const given = node.keyword('aria-live');
  if (given === 'polite' || given === 'assertive' || given === 'off') return given;
  return node.has('role') || node.tag === 'output' ? IMPLICIT.get(roleOf(node)) : undefined;
}

/** The innermost region decides for what is in it. */
export const regionOf = inherited<PageNode | null>((node, above = null) => (politenessOf(node) ? node : above));

export const isBusy = (node: PageNode): boolean =>
  node.closest((up) => up.keyword('aria-busy') === 'true') !== undefined;

/** A text node, or the name of an image. */
export interface Piece {
  source: Node;
  holder: PageNode;
  text: string;
}

/** What a screen reader would read in an element. With `all`, what is hidden from it too. */
export function piecesOf(node: PageNode, all = false): Piece[] {
  if (/^(?:script|style|template)$/.test(node.tag) || !(all || isRendered(node))) return [];
  const speaks = all || (isExposed(node) && !hidesContent(node));
  if (roleOf(node) === 'img') return speaks ? [{ source: node.element, holder: node, text: ` ${nameOf(node)} ` }] : [];
  const inner = node.content.flatMap((item) =>
    item instanceof PageNode ? piecesOf(item, all) : speaks ? [{ source: item, holder: node, text: item.data }] : [],
  );
  if (node.tag !== 'br' && node.css('display') === 'inline') return inner;
  const gap = { source: node.element, holder: node, text: ' ' };
  return [gap, ...inner, gap];
}

export const textOf = (pieces: readonly Piece[]): string => collapse(pieces.map(({ text }) => text).join(''));

export const hasWords = ({ text }: Piece): boolean => !isBlank(text);

/** The element that is read whole when something in `changed` changes. */
export function atomicRoot(changed: PageNode, region: PageNode): PageNode | undefined {
  const decides = changed.closest((node) => node === region || /^(?:true|false)$/.test(node.keyword('aria-atomic')))!;
  const given = decides.keyword('aria-atomic');
  return given === 'true' || (given !== 'false' && /^(?:alert|status)$/.test(roleOf(region))) ? decides : undefined;
}

export function isRelevant(change: 'additions' | 'text' | 'removals', changed: PageNode, region: PageNode): boolean {
  const decides = changed.closest((node) => node === region || node.has('aria-relevant'))!;
  const kinds = tokensOf(decides.keyword('aria-relevant') || 'additions text');
  return kinds.includes(change) || kinds.includes('all');
}
