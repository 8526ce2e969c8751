import type { Edges } from '../dom/geometry.js';
import { boxOf } from '../dom/native.js';
import { focusedElement } from '../keyboard/order.js';
import { blurElement, focusElement } from '../keyboard/scripts.js';
import { session } from '../keyboard/session.js';
import { exposureOf } from './exposure.js';
import { finishTransitions } from './look.js';

export interface Pose {
  /** In this document's viewport. */
  area: Edges;
  pixelRatio: number;
  /** A script changed something that lies outside the viewport. */
  changedOutOfView: boolean;
  covered: boolean;
}

/** How many earlier stops to pass through, for a menu that shows only while focus is in it. */
const RUN_UP = 12;

let paused: Animation[] = [];

async function holdStill(): Promise<void> {
  await session().scripts.quiet();
  finishTransitions(document.getAnimations());
  for (const animation of document.getAnimations()) {
    if (animation.playState !== 'running') continue;
    animation.pause();
    paused.push(animation);
  }
}

function isOutOfView(target: Node): boolean {
  if (!(target instanceof Element)) return false;
  const { top, bottom, height } = boxOf(target);
  return height > 0 && (top >= innerHeight || bottom <= 0);
}

/** Gives an element focus as Tab would, ready for a screenshot. Nothing, if it no longer takes focus. */
export async function poseFocused(id: number): Promise<Pose | undefined> {
  const current = session();
  const element = current.elements[id]!;
  current.scripts.muzzled = true;
  blurElement(focusedElement() ?? null);
  let changedOutOfView = false;
  const observer = new MutationObserver(
    (records) => (changedOutOfView ||= records.some(({ target }) => isOutOfView(target))),
  );
  observer.observe(document, { subtree: true, attributes: true, childList: true });
  focusElement(element);
  if (focusedElement() !== element)
    for (const earlier of current.elements.slice(Math.max(0, id - RUN_UP), id + 1)) focusElement(earlier);
  element.dispatchEvent(new KeyboardEvent('keyup', { key: 'Tab', keyCode: 9, bubbles: true, composed: true }));
  element.scrollIntoView({ block: 'center', inline: 'nearest', behavior: 'instant' });
  await holdStill();
  observer.disconnect();
  const node = current.nodeOf(element);
  if (!node || focusedElement() !== element) return undefined;
  const { left, top, right, bottom } = boxOf(element);
  return {
    area: { left, top, right, bottom },
    pixelRatio: devicePixelRatio,
    changedOutOfView,
    covered: exposureOf(node).state === 'covered',
  };
}

export async function poseResting(): Promise<void> {
  blurElement(focusedElement() ?? null);
  await holdStill();
}

export function endPoses(): void {
  for (const animation of paused) if (animation.playState === 'paused') animation.play();
  paused = [];
  session().scripts.muzzled = false;
}
