// The order in which a screen reader meets things: the flat tree, after `aria-owns` has moved them.
import { ownerOf } from '../../engine/aria/tree.js';
import { PageNode } from '../../engine/dom/node.js';
import type { Page } from '../../engine/dom/page.js';
import { flatChild, flatParent, flatSibling } from './flat-tree.js';

export type Place = PageNode | Text;

export const parentOf = (page: Page, place: Place): PageNode | undefined =>
  place instanceof PageNode ? (ownerOf(place) ?? place.parent ?? undefined) : page.nodeOf(flatParent(place));

/** The element itself, or the one that holds a text. */
export const holderOf = (page: Page, place: Place): PageNode =>
  place instanceof PageNode ? place : parentOf(page, place)!;

/** From the root down to the node itself. */
export function lineOf(node: PageNode): PageNode[] {
  const line: PageNode[] = [];
  for (let above: PageNode | undefined = node; above; above = parentOf(node.page, above)) line.push(above);
  return line.reverse();
}

/** Nothing once it has left the page. */
export function placeOf(page: Page, node: Node | undefined): Place | undefined {
  if (node instanceof Element) return page.nodeOf(node);
  return node instanceof Text && parentOf(page, node) ? node : undefined;
}

export const domOf = (place: Place): Node => (place instanceof PageNode ? place.element : place);

const adoptedBy = (node: PageNode): PageNode[] =>
  [...new Set(node.page.referenced(node, 'aria-owns'))].filter((owned) => ownerOf(owned) === node);

/** The first, from this node on, that has stayed with its parent. */
function staying(page: Page, from: Node | undefined, isForward: boolean): Place | undefined {
  for (let node = from; node; node = flatSibling(node, isForward)) {
    const place = node instanceof Text ? node : placeOf(page, node);
    if (place && !(place instanceof PageNode && ownerOf(place))) return place;
  }
  return undefined;
}

function childOf(node: PageNode, isForward: boolean): Place | undefined {
  const own = staying(node.page, flatChild(node.element, isForward), isForward);
  return isForward ? (own ?? adoptedBy(node)[0]) : (adoptedBy(node).at(-1) ?? own);
}

function siblingOf(place: Place, parent: PageNode, isForward: boolean): Place | undefined {
  const { page } = parent;
  const adopted = adoptedBy(parent);
  const at = adopted.indexOf(place as PageNode);
  if (at < 0)
    return staying(page, flatSibling(domOf(place), isForward), isForward) ?? (isForward ? adopted[0] : undefined);
  return isForward ? adopted[at + 1] : (adopted[at - 1] ?? staying(page, flatChild(parent.element, false), false));
}

/** An element is met at both of its ends, and a text once. */
export interface Visit {
  place: Place;
  /** The element's start tag, whichever way the walk goes. */
  isStart: boolean;
}

/** All that lies beyond `from` and inside `limit`. `opens` says whether to go into an element. */
export function* walk(
  from: Visit,
  isForward: boolean,
  limit: PageNode,
  opens: (node: PageNode) => boolean,
): Generator<Visit> {
  let { place, isStart } = from;
  for (;;) {
    if (place instanceof PageNode && isStart === isForward) {
      const child = place === limit || opens(place) ? childOf(place, isForward) : undefined;
      [place, isStart] = child ? [child, isForward] : [place, !isForward];
    } else {
      const parent = place === limit ? undefined : parentOf(limit.page, place);
      if (!parent) return;
      const sibling = siblingOf(place, parent, isForward);
      [place, isStart] = sibling ? [sibling, isForward] : [parent, !isForward];
    }
    if (place === limit) return;
    yield { place, isStart };
  }
}

/** The elements inside one, in reading order. */
export function* inside(node: PageNode, opens: (inner: PageNode) => boolean): Generator<PageNode> {
  for (const { place, isStart } of walk({ place: node, isStart: true }, true, node, opens))
    if (isStart && place instanceof PageNode) yield place;
}
