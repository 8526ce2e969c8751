import type { Box, Subject } from '../../../model/findings.js';
import { blurElement, focusElement } from '../../../engine/acting/scripts.js';
import { session } from '../../../engine/acting/session.js';
import { nameOf } from '../../../engine/aria/name.js';
import { roleOf } from '../../../engine/aria/role.js';
import { describe } from '../../../engine/dom/describe.js';
import { isFocusable, tabIndexOf } from '../../../engine/dom/focus.js';
import { boxOf, read } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { isFrame, select } from '../../../engine/dom/scope.js';
import { selectorsOf } from '../../../engine/dom/selector.js';
import { focusedElement, promisedOrder } from '../../../engine/dom/tab-order.js';
import { shorten } from '../../../engine/dom/text.js';
import { mayHear } from './listeners.js';

export interface StopFacts {
  target: string[];
  role: string;
  name: string;
  inScope: boolean;
  /** From the top left of this document. */
  box?: Box;
}

export interface DocumentStops {
  stops: StopFacts[];
  scroll: { x: number; y: number };
  /** Where each audited frame's content starts in this document. */
  frameOrigins: { x: number; y: number }[];
}

export function describeStops(ids: number[]): DocumentStops {
  const { elements, frames } = session();
  const stops = ids.map((id): StopFacts => {
    const element = elements[id]!;
    const node = session().nodeOf(element) ?? session().initial.nodeOf(element);
    const { x, y, width, height } = boxOf(element);
    return {
      target: selectorsOf(session().page, element),
      role: node ? roleOf(node) : '',
      name: node ? shorten(nameOf(node), 200) : '',
      inScope: node?.inScope ?? false,
      box: width + height > 0 ? { x: x + scrollX, y: y + scrollY, width, height } : undefined,
    };
  });
  const frameOrigins = frames.map((frame) => {
    const { x, y } = boxOf(frame);
    const { paddingLeft, paddingTop } = getComputedStyle(frame);
    return {
      x: x + scrollX + frame.clientLeft + parseFloat(paddingLeft),
      y: y + scrollY + frame.clientTop + parseFloat(paddingTop),
    };
  });
  return { stops, frameOrigins, scroll: { x: scrollX, y: scrollY } };
}

export const subjectOf = (id: number): Subject => describe(session().page, session().elements[id]!);

/** An element, or the first that a path leads to. `rest` is what is left of a path that enters a frame. */
export function locate(sought: Element | string[]): { id: number; rest?: string[] } | undefined {
  if (!Array.isArray(sought)) return { id: session().idOf(sought) };
  let found: PageNode | undefined;
  for (const [step, selector] of sought.entries()) {
    const outer = found;
    if (outer && isFrame(outer)) return { id: session().idOf(outer.element), rest: sought.slice(step) };
    found = select(session().page, selector).find((node) => !outer || (node !== outer && outer.contains(node)));
    if (!found) return undefined;
  }
  return found && { id: session().idOf(found.element) };
}

/** Where to take up a walk: the next stop in scope past all of `after`, or the first when that is empty. */
export function stopAfter(after: number[], backward: boolean): number | undefined {
  const current = session();
  const modal = current.modal && current.nodeOf(current.modal);
  const order = promisedOrder(current.page).filter((node) => !modal || modal.contains(node));
  if (backward) order.reverse();
  const places = after.map((id) => {
    const node = current.page.nodeOf(current.elements[id]);
    if (!node || order.includes(node)) return order.indexOf(node!);
    return order.findLastIndex((other) => (backward ? other.index > node.index : other.index < node.index));
  });
  const next = order.slice(Math.max(-1, ...places) + 1).find((node) => current.covers(node.element));
  return next && current.idOf(next.element);
}

/** Elements that a click or a script can focus although Tab passes them by. */
export function offOrderStops(): number[] {
  const current = session();
  const modal = current.modal && current.nodeOf(current.modal);
  return current.page
    .withAttribute('tabindex')
    .filter((node) => node.inScope && tabIndexOf(node)! < 0 && isFocusable(node) && (!modal || modal.contains(node)))
    .map((node) => current.idOf(node.element));
}

/** Those whose scripts react to Tab or to losing focus. Only they can hold focus, so only they need real keys. */
export async function reactingStops(ids: number[], backward: boolean): Promise<number[]> {
  const current = session();
  const { scripts, elements, edges } = current;
  const key = { key: 'Tab', code: 'Tab', keyCode: 9, which: 9, shiftKey: backward };
  scripts.muzzled = true;
  const reacting = ids.filter((id) => {
    const element = elements[id]!;
    const node = current.initial.nodeOf(element);
    const hearsBlur = mayHear(node, /^(?:blur|focusout)$/);
    if (!hearsBlur && !mayHear(node, /^key/)) return false;
    current.jumpTo(element, { preventScroll: true });
    if (focusedElement() !== element) return false;
    const before = scripts.moves + scripts.timers;
    const event = new KeyboardEvent('keydown', { ...key, bubbles: true, cancelable: true, composed: true });
    const allowed = read(element, 'dispatchEvent').call(element, event);
    if (hearsBlur && edges[0]) focusElement(edges[0], { preventScroll: true });
    else if (hearsBlur) blurElement(element);
    return !allowed || scripts.moves + scripts.timers > before;
  });
  await scripts.quiet();
  scripts.muzzled = false;
  return reacting;
}

/** Where this document's viewport starts within the top one, as far up as it may look. */
export function viewportOrigin(): { x: number; y: number } {
  const origin = { x: 0, y: 0 };
  for (let frame = window.frameElement; frame; frame = frame.ownerDocument.defaultView!.frameElement) {
    const { x, y } = boxOf(frame);
    origin.x += x + frame.clientLeft;
    origin.y += y + frame.clientTop;
  }
  return origin;
}
