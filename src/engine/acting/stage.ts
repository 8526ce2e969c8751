// Keeps a page in place while its controls are tried, and notices whether it reacts.
import { EVERY_CHANGE } from './changes.js';
import { Patches } from './patches.js';
import { keepInPlace } from './stay.js';
import { tasks } from './tasks.js';
import { delay, now } from './wait.js';
import { attributeOf } from '../dom/native.js';
import { Page } from '../dom/page.js';
import { focusedElement } from '../dom/tab-order.js';
import { stored } from '../store.js';

/** `faint` is a handler that ran, and showed nothing for it. */
export type Reaction = 'clear' | 'faint' | 'none';

interface Signs {
  focused?: Element;
  address: string;
  /** What the guards stopped, such as `leaves the page`. */
  attempts: string[];
  acted: boolean;
  /** The DOM changed while a key or click was being handled. */
  changedByHandler: boolean;
  startedTimer: boolean;
  keys: Event[];
  /** When each node changed. */
  changes: Map<Node, number[]>;
}

/** Libraries that mark whether the keyboard is in use react to any key. */
const MODALITY = /focus|what(?:input|intent)|modality|keyboard/i;
/** Changes of one node within this time are one reaction. */
const BURST = 500;
/** Long enough for a clock to tick again. */
const TICK = 1100;

const freshSigns = (): Signs => ({
  focused: focusedElement(),
  address: location.href,
  attempts: [],
  acted: false,
  changedByHandler: false,
  startedTimer: false,
  keys: [],
  changes: new Map(),
});

const stage = (): { patches?: Patches; signs: Signs } => stored('stage', () => ({ signs: freshSigns() }));

/** True in the microtasks that follow a handler too, which is when observers are told. */
const isHandlingInput = (): boolean => /^(?:key|click|input)/.test(window.event?.type ?? '');

function isReaction({ type, target, attributeName, oldValue }: MutationRecord): boolean {
  if (type !== 'attributes') return true;
  const [before, after] = [oldValue, attributeOf(target as Element, attributeName!)];
  if (before === after || MODALITY.test(attributeName!)) return false;
  if (attributeName !== 'class') return true;
  const others = (names: string | null): string =>
    (names ?? '')
      .split(/\s+/)
      .filter((name) => name && !MODALITY.test(name))
      .join();
  return others(before) !== others(after);
}

function noteCalls<Owner>(patches: Patches, owner: Owner, name: keyof Owner, note: () => void): void {
  patches.replace(
    owner,
    name,
    (original) =>
      function (this: unknown, ...args: unknown[]): unknown {
        note();
        // In Firefox a bare call would get the driver's sandbox for `this`, which is no Window.
        return Reflect.apply(original as () => unknown, owner === window ? window : this, args);
      },
  );
}

export function openStage(): void {
  closeStage();
  tasks().endRecording?.();
  const patches = (stage().patches = new Patches());
  const attempt = (what: string): void => void stage().signs.attempts.push(what);
  const act = (): void => void (stage().signs.acted = true);
  const page = new Page();
  keepInPlace(patches, page, attempt);
  const observer = new MutationObserver((records) => {
    const { signs } = stage();
    for (const { target } of records.filter(isReaction)) {
      signs.changedByHandler ||= isHandlingInput();
      signs.changes.set(target, [...(signs.changes.get(target) ?? []), now()]);
    }
  });
  patches.onUndo(() => observer.disconnect());
  for (const root of page.roots) observer.observe(root, EVERY_CHANGE);
  patches.listen(window, 'click', (event) => event !== ownClick().event && act());
  for (const type of ['keydown', 'keyup']) patches.listen(window, type, (event) => stage().signs.keys.push(event));
  noteCalls(patches, window, 'fetch', act);
  noteCalls(patches, XMLHttpRequest.prototype, 'send', act);
  noteCalls(patches, window, 'setTimeout', () => {
    if (isHandlingInput()) stage().signs.startedTimer = true;
  });
  forgetSigns();
}

export function closeStage(): void {
  stage().patches?.undo();
  stage().patches = undefined;
}

export const forgetSigns = (): void => void (stage().signs = freshSigns());

/** Whether anything but the browser's own click came of the last key. */
export function hadEffect(): boolean {
  const { signs } = stage();
  return (
    signs.changes.size > 0 ||
    signs.attempts.length > 0 ||
    signs.focused !== focusedElement() ||
    signs.address !== location.href
  );
}

export const attempts = (): string[] => stage().signs.attempts;

const ownClick = (): { event?: Event } => stored('own-click', () => ({}));

export const isOwnClick = (event: Event): boolean => event === ownClick().event;

/** What a mouse would send, without the scrolling and hovering. It is no sign of a reaction itself. */
export function clickOn(element: Element): void {
  for (const type of ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click']) {
    const init = { bubbles: true, cancelable: true, composed: true };
    element.dispatchEvent(
      (ownClick().event = new (type.startsWith('pointer') ? PointerEvent : MouseEvent)(type, init)),
    );
  }
}

/** How the page has reacted since `forgetSigns`. A timer that a handler started gets three times the patience. */
export async function reaction(patience: number): Promise<Reaction> {
  const { signs, patches } = stage();
  // Where the guards cannot stop a navigation, this is the next document.
  if (!patches) return 'clear';
  const acted = (): boolean =>
    signs.acted || signs.attempts.length > 0 || signs.focused !== focusedElement() || signs.address !== location.href;
  const start = now();
  while (!acted() && signs.changes.size === 0 && now() < start + patience * (signs.startedTimer ? 3 : 1))
    await delay(10);
  if (acted() || signs.changedByHandler) return 'clear';
  if (signs.changes.size > 0) {
    // What keeps changing by itself, such as a clock, is no reaction.
    await delay(TICK);
    if ([...signs.changes.values()].some((all) => all.at(-1)! - all[0]! < BURST)) return 'clear';
  }
  return signs.startedTimer || signs.keys.some((key) => key.defaultPrevented) ? 'faint' : 'none';
}
