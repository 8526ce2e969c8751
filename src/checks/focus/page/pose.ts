import { blurElement, focusElement } from '../../../engine/acting/scripts.js';
import { session } from '../../../engine/acting/session.js';
import { idle, listenersRun } from '../../../engine/acting/wait.js';
import { type Edges, encloses, grow } from '../../../engine/dom/geometry.js';
import { animationsIn, boxOf, queryAll, shadowRootOf } from '../../../engine/dom/native.js';
import { focusedElement } from '../../../engine/dom/tab-order.js';
import { arrivalAt, hasChanged, scrollAsMarked } from './arrival.js';
import { exposureOf, windowOf } from './exposure.js';
import { finishTransitions } from './look.js';

export interface Pose {
  /** In this document's viewport. */
  area: Edges;
  /** Tooltips that are showing, with room for their arrows. They come and go by a timer, and are no ring. */
  tooltips: Edges[];
  pixelRatio: number;
  isTop: boolean;
  isTall: boolean;
  /** A script changed something that lies outside the viewport. */
  changedOutOfView: boolean;
  covered: boolean;
  /** It has parts whose transitions no script can see or finish, such as a slider's thumb. */
  hasOwnParts: boolean;
}

/** How many earlier stops to pass through, for a menu that shows only while focus is in it. */
const RUN_UP = 12;
const MARGIN = 16;
const ARROW = 10;
const MOST_REDRAWS = 5;

let paused: Animation[] = [];
let lastPlace = '';

/** Frameworks draw what focus changed in a later task, and may take several. */
async function redrawn(): Promise<void> {
  if (!listenersRun()) return;
  let changed = true;
  const observer = new MutationObserver(() => (changed = true));
  for (const root of session().page.roots) observer.observe(root, { subtree: true, childList: true, attributes: true });
  for (let round = 0; changed && round < MOST_REDRAWS; round++) {
    changed = false;
    await messagesDelivered();
    await idle();
  }
  observer.disconnect();
}

/** Schedulers put work off by a message, which WebKit carries through another process, behind any timer. */
const messagesDelivered = (): Promise<unknown> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener('message', resolve);
    port1.start();
    port2.postMessage(0);
  });

async function holdStill(): Promise<void> {
  await session().scripts.quiet();
  await redrawn();
  const animations = (): Animation[] => session().page.roots.flatMap(animationsIn);
  finishTransitions(animations());
  for (const animation of animations()) {
    if (animation.playState !== 'running') continue;
    animation.pause();
    paused.push(animation);
  }
}

/** Text that an earlier Tab selected changes colour with focus, and would pass for an indicator. */
function rest(): void {
  blurElement(focusedElement() ?? null);
  getSelection()?.removeAllRanges();
}

/** Of an element that is taller than the viewport, one end can be shown at a time. */
function bringIntoView(element: Element, end: 'start' | 'end'): boolean {
  const isTall = boxOf(element).height > innerHeight - 2 * MARGIN;
  element.scrollIntoView({ block: isTall ? end : 'center', inline: 'nearest', behavior: 'instant' });
  if (isTall) scrollBy({ top: end === 'start' ? -MARGIN : MARGIN, behavior: 'instant' });
  return isTall;
}

function isOutOfView(target: Node): boolean {
  if (!(target instanceof Element)) return false;
  const { top, bottom, height } = boxOf(target);
  return height > 0 && (top >= innerHeight || bottom <= 0);
}

/** Gives an element focus as Tab would, ready for a screenshot. Nothing, if it no longer takes focus. */
export async function poseFocused(id: number, end: 'start' | 'end'): Promise<Pose | undefined> {
  const current = session();
  const element = current.elements[id]!;
  current.scripts.muzzled = true;
  rest();
  let changedOutOfView = false;
  const observer = new MutationObserver(
    (records) => (changedOutOfView ||= records.some(({ target }) => isOutOfView(target))),
  );
  observer.observe(document, { subtree: true, attributes: true, childList: true });
  focusElement(element);
  if (focusedElement() !== element)
    for (const earlier of current.elements.slice(Math.max(0, id - RUN_UP), id + 1)) focusElement(earlier);
  element.dispatchEvent(new KeyboardEvent('keyup', { key: 'Tab', keyCode: 9, bubbles: true, composed: true }));
  if (element instanceof HTMLInputElement && focusedElement() === element) element.select();
  const isTall = bringIntoView(element, end);
  await holdStill();
  observer.disconnect();
  return poseOf(element, isTall, changedOutOfView);
}

/** The same after a real key, which has left the stop as the page draws it. */
export async function poseArrived(id: number, end: 'start' | 'end'): Promise<Pose | undefined> {
  const node = await arrivalAt(id);
  session().scripts.muzzled = true;
  if (!node) return undefined;
  const isInView = encloses(windowOf(node), grow(boxOf(node.element), 2)) && exposureOf(node).state === 'shown';
  const isTall = !isInView && bringIntoView(node.element, end);
  await holdStill();
  return poseOf(node.element, isTall, false);
}

function poseOf(element: Element, isTall: boolean, changedOutOfView: boolean): Pose | undefined {
  const current = session();
  const node = current.nodeOf(element);
  if (!node || focusedElement() !== element) return undefined;
  const { left, top, right, bottom } = boxOf(element);
  lastPlace = JSON.stringify(boxOf(element));
  return {
    area: { left, top, right, bottom },
    tooltips: current.page.roots
      .flatMap((root) => [...queryAll(root, '[role=tooltip]')])
      .map(boxOf)
      .filter(({ width }) => width > 0)
      .map((box) => grow(box, ARROW)),
    pixelRatio: devicePixelRatio,
    isTop: window === window.top,
    isTall,
    changedOutOfView,
    covered: exposureOf(node).state === 'covered',
    hasOwnParts: /^(?:input|select)$/.test(node.tag) || (node.tag.includes('-') && !shadowRootOf(element)),
  };
}

export async function poseResting(): Promise<void> {
  rest();
  await holdStill();
}

/** After a key that led away from the stop. Gives whether that changed its markup, and it is where it was. */
export async function poseLeft(id: number): Promise<boolean> {
  const element = session().elements[id]!;
  await arrivalAt(id);
  session().scripts.muzzled = true;
  scrollAsMarked(element, false);
  await poseResting();
  return hasChanged(element) && JSON.stringify(boxOf(element)) === lastPlace;
}

export function endPoses(): void {
  for (const animation of paused) if (animation.playState === 'paused') animation.play();
  paused = [];
  session().scripts.muzzled = false;
}
