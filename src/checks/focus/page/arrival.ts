// A call of focus() skips the key handler in which a widget draws its ring or scrolls clear of its header.
// So a stop that looks wrong is come to once more, by the real key.
import { settle } from '../../../engine/acting/rest.js';
import { WAITS } from '../../../engine/acting/waits.js';
import { createEdge, session } from '../../../engine/acting/session.js';
import { delay, listenersRun } from '../../../engine/acting/wait.js';
import { attributeNamesOf, attributeOf, boxOf, read } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { focusedElement, promisedOrder } from '../../../engine/dom/tab-order.js';

export interface Approach {
  id: number;
  backward: boolean;
  /** The stop from which the walk came to it, in that direction. */
  from?: number;
}

/** A map or a carousel pans by script, frame by frame. */
const GLIDE = { step: 40, mostSteps: 25 };

type ScrollMarks = WeakMap<Element, [box: Element, left: number, top: number][]>;

/** Going forward, and going back. */
const scrollMarks: [ScrollMarks, ScrollMarks] = [new WeakMap(), new WeakMap()];
let ownEdge: Element | undefined;
let markupBefore = '';

const markupOf = (element: Element): string =>
  [element, read(element, 'parentElement') ?? element]
    .flatMap((part) => attributeNamesOf(part).map((name) => attributeOf(part, name)))
    .join();

/** Notes how the boxes around a stop are scrolled. The key is later pressed in that same view. */
export function markScroll(node: PageNode, backward: boolean): void {
  const boxes: Element[] = [];
  for (let up = node.parent; up; up = up.parent) boxes.push(up.element);
  scrollMarks[backward ? 1 : 0].set(
    node.element,
    boxes.map((box) => [box, read(box, 'scrollLeft'), read(box, 'scrollTop')]),
  );
}

export function scrollAsMarked(element: Element, backward: boolean): void {
  for (const [box, left, top] of scrollMarks[backward ? 1 : 0].get(element) ?? [])
    box.scrollTo({ left, top, behavior: 'instant' });
}

function startFor({ id, backward, from }: Approach): Element | undefined {
  const current = session();
  const walked = from === undefined ? undefined : current.elements[from];
  if (walked && read(walked, 'isConnected')) return walked;
  const order = promisedOrder(current.refresh()).map(({ element }) => element);
  const place = order.indexOf(current.elements[id]!);
  if (place < 0) return undefined;
  const neighbour = order[place + (backward ? 1 : -1)] ?? current.edges[backward ? 1 : 0];
  if (neighbour) return neighbour;
  // A frame has no edges of its own.
  const edge = (ownEdge = createEdge(backward ? 0 : 1));
  current.page.root.element[backward ? 'append' : 'prepend'](edge);
  current.patches.onUndo(() => edge.remove());
  return edge;
}

export async function standBefore(way: Approach): Promise<boolean> {
  const current = session();
  const start = startFor(way);
  if (!start) return false;
  current.scripts.muzzled = true;
  current.jumpTo(start, { preventScroll: true });
  await current.scripts.quiet();
  scrollAsMarked(current.elements[way.id]!, way.backward);
  current.scripts.muzzled = false;
  return focusedElement() === start;
}

/** Only what a script makes focusable may have a cursor. */
export function standOn(id: number): boolean {
  const current = session();
  const node = current.nodeOf(current.elements[id]!);
  if (!node?.has('tabindex')) return false;
  markupBefore = markupOf(node.element);
  markScroll(node, false);
  current.jumpTo(node.element, { preventScroll: true });
  current.scripts.muzzled = false;
  return true;
}

export const hasChanged = (element: Element): boolean => markupOf(element) !== markupBefore;

/** After the key: the stop once it has come to rest, if focus is on it. */
export async function arrivalAt(id: number): Promise<PageNode | undefined> {
  const current = session();
  const element = current.elements[id]!;
  ownEdge?.remove();
  await current.scripts.quiet();
  if (listenersRun()) await settle(WAITS.trial);
  const place = (): string => JSON.stringify(boxOf(element));
  for (let step = 0, last = ''; step < GLIDE.mostSteps && last !== (last = place()); step++) await delay(GLIDE.step);
  return focusedElement() === element ? current.refresh().nodeOf(element) : undefined;
}
