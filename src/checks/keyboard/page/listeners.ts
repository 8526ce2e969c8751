import { typesHeardOn } from '../../../engine/acting/patches.js';
import { session } from '../../../engine/acting/session.js';
import { groupBy } from '../../../engine/dom/memo.js';
import { read } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import type { Page } from '../../../engine/dom/page.js';
import { reactHandlers } from '../../../engine/dom/react.js';
import { stored } from '../../../engine/store.js';
import { listenerRecord } from '../../../engine/dom/listener-record.js';

type ListenerReader = (target: EventTarget) => Record<string, unknown[]>;

const HANDLERS = [
  'click',
  'dblclick',
  'mousedown',
  'mouseup',
  'pointerdown',
  'pointerup',
  'mouseover',
  'mouseenter',
  'keydown',
  'keyup',
  'keypress',
];

/** What the browser revealed; missing where it reveals nothing. */
let revealed: Map<EventTarget, string[]> | undefined;

let listed: Page | undefined;

/** Where DevTools puts what it knows. */
export interface ListenerInbox {
  /** `types` has one entry for each listener. */
  add(target: EventTarget, types: string[]): void;
  readAll(listenersOf: ListenerReader): void;
}

const inbox: ListenerInbox = {
  add(target, types) {
    const theirs = [...types];
    for (const type of typesHeardOn(target)) {
      if (theirs.includes(type)) theirs.splice(theirs.indexOf(type), 1);
    }
    (revealed ??= new Map()).set(target, [...new Set(theirs)]);
  },
  readAll(listenersOf) {
    const { nodes, roots } = listed!;
    for (const target of [window, ...roots, ...nodes.map((node) => node.element)]) {
      const types = Object.entries(listenersOf(target)).flatMap(([type, listeners]) => listeners.map(() => type));
      if (types.length > 0) inbox.add(target, types);
    }
  },
};

/** A window has its handlers itself, and not in a prototype. */
const hasHandler = (target: EventTarget, type: string): unknown =>
  target instanceof Node ? read(target as HTMLElement, `on${type}` as 'onclick') : Reflect.get(target, `on${type}`);

/** In the shape that DevTools gives, which counts handler properties too. */
function recordedOn(target: EventTarget): Record<string, unknown[]> {
  const added = (listenerRecord().byTarget.get(target) ?? []).filter(({ signal }) => !signal?.aborted);
  const set = [...HANDLERS, 'blur'].filter((type) => hasHandler(target, type));
  return Object.fromEntries(groupBy([...added.map(({ type }) => type), ...set], (type) => type));
}

export function awaitListeners(page = session().initial): void {
  listed = page;
  revealed = undefined;
  Object.assign(
    stored('listeners', () => ({})),
    inbox,
  );
  if (listenerRecord().isComplete) inbox.readAll(recordedOn);
}

export const listenersKnown = (): boolean => revealed !== undefined;

export function eventTypesOn(target: EventTarget): string[] {
  const known = revealed?.get(target);
  const react = target instanceof Element ? reactHandlers(target) : undefined;
  // React's root listens for everything, and it gives each clickable element an empty `onclick`.
  if (react) return [...react, ...(known && known.length < 20 ? known : [])];
  if (revealed) return known && known.length > 50 ? [] : (known ?? []);
  return HANDLERS.filter((type) => hasHandler(target, type));
}

export const hearsClicks = (target: EventTarget): boolean =>
  eventTypesOn(target).some((type) => /^(?:(?:dbl)?click|(?:mouse|pointer)(?:down|up))$/.test(type));

/** Whether events of these types, sent to this element, might be heard. They might wherever listeners are unknown. */
export function mayHear(node: PageNode | undefined, types: RegExp): boolean {
  if (!revealed || !node || node.page !== session().initial) return true;
  const hears = (target: EventTarget): boolean => revealed!.get(target)?.some((type) => types.test(type)) ?? false;
  return hears(window) || node.page.roots.some(hears) || node.closest((up) => hears(up.element)) !== undefined;
}

export const hearsKeys = (target: EventTarget): boolean => eventTypesOn(target).some((type) => type.startsWith('key'));
