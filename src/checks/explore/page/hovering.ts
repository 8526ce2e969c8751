// What Node needs to know while it moves the pointer over a trigger and its content.
import { WAITS } from '../../../engine/acting/waits.js';
import { blurElement } from '../../../engine/acting/scripts.js';
import { tasks } from '../../../engine/acting/tasks.js';
import { now } from '../../../engine/acting/wait.js';
import { nameOf } from '../../../engine/aria/name.js';
import { isTabbable } from '../../../engine/dom/focus.js';
import { overlaps } from '../../../engine/dom/geometry.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { Page } from '../../../engine/dom/page.js';
import { focusedElement } from '../../../engine/dom/tab-order.js';
import { collapse, wordsOf } from '../../../engine/dom/text.js';
import { hasVisibleBox, visibleTextRects } from '../../../engine/dom/visibility.js';
import { isOutOfFlow } from '../../../engine/layers/popups.js';
import { type Aim, aim } from '../../../engine/locate/aim.js';
import { attempt, expectGesture } from './exploration.js';
import { hearsPointer, skipsHoverStyles } from './hoverables.js';
import { isWide, leadsAway } from './pressables.js';
import { afterEffects, comesTo } from './response.js';
import type { Point } from './resting-point.js';
import { contentOf, floats, sketchOf } from './sight.js';
import { kindOf } from './templates.js';

export interface Shown {
  /** Empty for a tooltip that a style sheet generates. */
  roots: Element[];
  /** The same for all content that one component draws. Empty where that cannot be told. */
  shape: string;
  /** Whether it hides other content. Missing where its place is not known. */
  covers?: boolean;
  /** The point of it that is nearest to the trigger, if it floats in view. */
  nearest?: Point;
  /** All that it says or leads to can be had without it. */
  isRedundant: boolean;
  /** Tab reaches its controls even while it is out of sight. */
  holdsStops: boolean;
  /** It has links, and the trigger is one whose page may offer the same. */
  hasLanding: boolean;
}

/** A tooltip that times out does so within this. */
const LONGEST_STAY = 6000;

export const lacksHover = (): boolean => skipsHoverStyles(new Page());

export function aimAtTrigger(): Aim | string {
  expectGesture();
  return aim(attempt().trigger);
}

const squeezed = (text: string): string => wordsOf(text).join(' ');

function isRedundant(page: Page, trigger: PageNode, fresh: PageNode[]): boolean {
  const { before, earlier } = attempt();
  const others = [...before.keys()].flatMap((element) => page.nodeOf(element) ?? []);
  const stops = others.filter(isTabbable);
  const named = [trigger, ...trigger.descendants(), ...stops].map(nameOf);
  const said = squeezed([...named, ...others.map((node) => node.ownText)].join(' '));
  const addresses = new Set(stops.filter(leadsAway).map((node) => node.attr('href')));
  const tip = attempt().freshTip(page);
  if (tip) return said.includes(squeezed(tip));
  return fresh.every((node) => {
    const link = node.closest(leadsAway);
    if (link && !earlier.nodeOf(link.element)?.contains(earlier.nodeOf(trigger.element) ?? earlier.root))
      return addresses.has(link.attr('href'));
    return said.includes(squeezed(collapse(node.ownText) || nameOf(node)));
  });
}

function nearestPoint({ rect }: PageNode, { rect: from }: PageNode): Point | undefined {
  const within = (value: number, low: number, high: number): number => {
    const inset = Math.min(6, (high - low) / 2);
    return Math.round(Math.min(Math.max(value, low + inset), high - inset));
  };
  const x = within(from.left + from.width / 2, rect.left, rect.right);
  const y = within(from.top + from.height / 2, rect.top, rect.bottom);
  return x >= 0 && y >= 0 && x < innerWidth && y < innerHeight ? { x, y } : undefined;
}

/** A page that ran before it was followed may have put `setTimeout` aside, and its tooltips then wait unseen. */
function mayWaitUnseen(): boolean {
  if (tasks().tracking === 'early') return false;
  const trigger = new Page().nodeOf(attempt().trigger);
  if (!trigger) return false;
  return trigger.has('aria-describedby') || Boolean(trigger.closest((up) => !isWide(up) && hearsPointer(up.element)));
}

async function comesToShow(): Promise<boolean> {
  const current = attempt();
  if (await comesTo(() => current.isOpen(), current.since)) return true;
  if (!mayWaitUnseen() || !(await comesTo(() => current.isOpen(), current.since, undefined, WAITS.rest.timers)))
    return false;
  current.hasUnseenTimers = true;
  return true;
}

/** What the last hover or focus has shown, if anything. */
export async function shown(): Promise<Shown | undefined> {
  const current = attempt();
  if (!(await comesToShow())) return undefined;
  await afterEffects(current.since);
  const page = new Page();
  const [trigger, fresh, roots] = [page.nodeOf(current.trigger), current.fresh(page), current.roots(page)];
  if (!trigger || !current.isOpen(page)) return undefined;
  current.shown ??= new Set(fresh.map(sketchOf));
  const box = floats(fresh, roots) ? fresh[0]!.closest(isOutOfFlow) : undefined;
  const isCovered = (node: PageNode): boolean => {
    if (!current.before.has(node.element) || trigger.contains(node) || node.contains(trigger)) return false;
    const areas = node.ownText.trim() ? visibleTextRects(node) : [node.rect];
    return areas.some((area) => overlaps(area, box!.rect, 4));
  };
  return {
    roots: roots.map(({ element }) => element),
    shape: roots.every((root) => root.has('class')) ? [...new Set(roots.map(kindOf))].join() : '',
    covers: roots.length > 0 ? box !== undefined && contentOf(page).some(isCovered) : undefined,
    nearest: box && nearestPoint(fresh[0]!.closest(hasVisibleBox) ?? box, trigger),
    isRedundant: isRedundant(page, trigger, fresh),
    holdsStops: fresh.some((node) => node.closest((up) => !up.contains(trigger) && current.stops.has(up.element))),
    hasLanding:
      fresh.some((node) => node.closest((up) => up.tag === 'a' && !up.contains(trigger))) &&
      [trigger, ...trigger.descendants()].some((node) => leadsAway(node) && current.before.has(node.element)),
  };
}

/** Whether the content goes after the last gesture. */
export const goes = (): Promise<boolean> =>
  comesTo(() => !attempt().isOpen(), attempt().since, undefined, mayWaitUnseen() ? WAITS.rest.timers : 0);

/** Where timers are unseen, waiting for them gives a carousel the time to pass for a tooltip. Call it with the pointer away. */
export const comesUnasked = async (): Promise<boolean> =>
  mayWaitUnseen() && comesTo(() => attempt().isOpen(), now(), undefined, 2 * WAITS.rest.timers);

/** Whether a timer takes the content away while nothing else happens. */
export function timesOut(): Promise<boolean> {
  const current = attempt();
  return comesTo(() => !current.isOpen(), current.since, LONGEST_STAY, current.hasUnseenTimers ? LONGEST_STAY : 0);
}

export function dropFocus(): void {
  expectGesture();
  blurElement(focusedElement() ?? null);
}
