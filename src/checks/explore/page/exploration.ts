// One exploration of a document: its guard, the triggers that it has listed, and the tries that are open.
import { letReadsThrough } from '../../../engine/acting/guard.js';
import { settle } from '../../../engine/acting/rest.js';
import { WAITS } from '../../../engine/acting/waits.js';
import { focusElement } from '../../../engine/acting/scripts.js';
import { createEdge, endSession, session, startSession } from '../../../engine/acting/session.js';
import { now } from '../../../engine/acting/wait.js';
import { attributeOf } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { Page } from '../../../engine/dom/page.js';
import type { Scope } from '../../../engine/dom/scope.js';
import { focusedElement } from '../../../engine/dom/tab-order.js';
import { awaitListeners } from '../../keyboard/page/listeners.js';
import { Attempt } from './attempt.js';
import { floats } from './sight.js';
import { findTriggers, type Trigger } from './triggers.js';

const elements = new Map<string, Element>();
/** Outermost first. Each but the last has opened the state that the next is in. */
const attempts: Attempt[] = [];

/** `reads` are the sources of patterns for the addresses that may be posted to. */
export function begin(scope: Scope, reads: string[]): void {
  const { patches } = startSession(scope, [], false);
  elements.clear();
  attempts.length = 0;
  letReadsThrough(patches, reads);
  // The test's own Back must still lead where it did.
  patches.replace(history, 'pushState', () => history.replaceState.bind(history));
  const stay = (event: Event): void => {
    const link = event.composedPath().find((target) => target instanceof HTMLAnchorElement);
    if (/^#?$/.test(link?.getAttribute('href') ?? 'none')) event.preventDefault();
  };
  patches.listen(window, 'click', stay, false);
}

export async function end(): Promise<void> {
  dropAttempts(0);
  await endSession();
}

/** Gets ready to be told of the listeners of the page as it is now. */
export const expectListeners = (): void => awaitListeners(session().refresh());

function dropAttempts(depth: number): void {
  for (const { journal } of attempts.splice(depth)) journal.close();
}

/** Forgets the tries within the one at this depth, and gives that one. A reload has left none. */
export function unwindTo(depth: number): Attempt | undefined {
  session();
  dropAttempts(depth + 1);
  return attempts[depth];
}

/** Whether a node is part of what the open tries have shown; with none open, any node is. */
export function inState(page: Page, depth: number): (node: PageNode) => boolean {
  const roots = attempts[depth - 1]?.roots(page) ?? [page.root];
  return (node) => roots.some((root) => root.contains(node));
}

export function triggers(depth: number): Trigger[] {
  const page = session().refresh();
  const isInPopup = attempts.slice(0, depth).some((outer) => floats(outer.fresh(page), outer.roots(page)));
  const found = findTriggers(page, inState(page, depth), isInPopup);
  for (const [node, { key }] of found) elements.set(key, node.element);
  return found.map(([, trigger]) => trigger);
}

function find(key: string, depth: number): Element | undefined {
  if (!elements.get(key)?.isConnected) triggers(depth);
  return elements.get(key)?.isConnected ? elements.get(key) : undefined;
}

/** Starts a try, and gives false if its trigger has gone. What scrolling to the trigger shows is not its doing. */
export async function approach(key: string, depth: number): Promise<boolean> {
  session();
  dropAttempts(depth);
  find(key, depth)?.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
  await settle(WAITS.glance, new Page());
  const element = find(key, depth);
  if (!element || !new Page().nodeOf(element)) return false;
  attempts.push(new Attempt(element, () => find(key, depth)));
  return true;
}

/** Goes on with a try that has been put back, or starts it anew in a page that was loaded again. */
export const resume = async (key: string, depth: number): Promise<boolean> =>
  unwindTo(depth)?.trigger.isConnected ?? approach(key, depth);

export function attempt(): Attempt {
  session();
  return attempts.at(-1)!;
}

/** Call it just before a gesture from Node, so that what the gesture starts is waited for. */
export const expectGesture = (): void => void (attempt().since = now());

let stand: Element | undefined;

/** Some tooltips show only for focus that Tab has given. False if Tab cannot lead there from just before. */
export function standBefore(element: Element): boolean {
  expectGesture();
  stand = createEdge(0);
  stand.slot = attributeOf(element, 'slot') ?? '';
  element.before(stand);
  focusElement(stand, { preventScroll: true });
  return focusedElement() === stand;
}

/** Takes the stand away, and makes sure of focus. */
export function arriveAt(element: Element): void {
  if (focusedElement() !== element) focusElement(element, { preventScroll: true });
  stand?.remove();
}
