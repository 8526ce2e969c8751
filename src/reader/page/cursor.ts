// Where the reader is. It outlasts a command, and the removal of what it was on.
import { rootOf } from '../../engine/dom/native.js';
import { PageNode } from '../../engine/dom/node.js';
import type { Page } from '../../engine/dom/page.js';
import { itemBeyond, type Item } from './items.js';
import { domOf, holderOf, lineOf, placeOf, type Visit } from './walk.js';

/** A range keeps its place when the node after it goes. There is one for each shadow root on the way up. */
function marksBefore(node: Node): Range[] {
  const range = new Range();
  if (node.parentNode) range.setStartBefore(node);
  range.collapse(true);
  const root = rootOf(node);
  return root instanceof ShadowRoot ? [range, ...marksBefore(root.host)] : [range];
}

export class Cursor {
  private ends: [Node, Node] | undefined;
  private marks: Range[] = [];
  /** What the last jump found. The cursor is on the first item in it. */
  private found: Element | undefined;

  set(item: Item | undefined, found?: PageNode): void {
    this.ends = item && [domOf(item.first), domOf(item.last)];
    this.marks = this.ends ? marksBefore(this.ends[0]) : [];
    this.found = found?.element;
  }

  /** What it is on, as that is now. Nothing at the top, or when that has gone or lies outside `limit`. */
  item(limit: PageNode): Item | undefined {
    const first = placeOf(limit.page, this.ends?.[0]);
    if (!first || !lineOf(holderOf(limit.page, first)).includes(limit)) return undefined;
    if (first instanceof PageNode) return { first, last: first };
    const before = itemBeyond({ place: first, isStart: true }, false, limit);
    const now = itemBeyond({ place: before?.last ?? limit, isStart: true }, true, limit);
    const last = placeOf(limit.page, this.ends![1]) ?? first;
    return now?.first === first ? now : { first, last, text: first.data };
  }

  /** Where a move starts from. */
  edge(limit: PageNode, isForward: boolean, isJump: boolean): Visit {
    const { page } = limit;
    const [first, last] = (this.ends ?? []).map((node) => placeOf(page, node));
    const place = (isJump && page.nodeOf(this.found)) || (isForward ? (last ?? first) : first);
    const visit = place ? { place, isStart: true } : this.gap(page, isForward);
    const isInside = visit && lineOf(holderOf(page, visit.place)).includes(limit);
    return isInside ? visit : { place: limit, isStart: true };
  }

  /** The place that was left empty, as the edge of a neighbour from which a walk meets what comes next. */
  private gap(page: Page, isForward: boolean): Visit | undefined {
    const mark = this.marks.find(({ startContainer }) => startContainer.isConnected);
    if (!mark) return undefined;
    const { startContainer: parent, startOffset } = mark;
    const step = isForward ? -1 : 1;
    for (let at = isForward ? startOffset - 1 : startOffset; parent.childNodes[at]; at += step) {
      const neighbour = placeOf(page, parent.childNodes[at]);
      if (neighbour) return { place: neighbour, isStart: !isForward };
    }
    const holder = placeOf(page, parent instanceof ShadowRoot ? parent.host : parent);
    return holder && { place: holder, isStart: isForward };
  }
}
