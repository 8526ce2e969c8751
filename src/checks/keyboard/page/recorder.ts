import type { Session } from '../../../engine/acting/session.js';
import { delay, listenersRun } from '../../../engine/acting/wait.js';
import { attributeOf, matchesSelector, read, rootOf } from '../../../engine/dom/native.js';
import { focusedElement, promisedOrder } from '../../../engine/dom/tab-order.js';
import { hearKeysFirst } from './first-hearing.js';

/** One run of Tab presses in one direction. */
export interface LegPlan {
  /** Tells this leg from earlier ones. */
  id: number;
  backward: boolean;
  /** How many more stops it may take. */
  room: number;
  /** Ends where focus leaves the audit's scope. */
  confined: boolean;
  /** Waits after each press for as long as the page has been seen to take. */
  careful: boolean;
  /** The driver gives focus to each frame that it switches to. */
  driverMovesFocus: boolean;
}

/** An element's id, the document's edge, or wherever focus is after entering or leaving a frame. */
export type LegStart = number | 'edge' | 'here' | 'entering' | 'returning';

export type Halt =
  | { why: 'end' | 'limit' }
  | { why: 'cycle' | 'scope'; at: number }
  /** `index` is the frame's place among the audited ones, or -1. */
  | { why: 'frame'; at: number; index: number };

export interface Progress {
  stops: number[];
  halt?: Halt;
  /** Focus reached the browser's side of the page, wherever it went next. */
  touchedEdge: boolean;
  /** How many presses got through since the last reading. */
  heard: number;
  /** How many presses the markup says are left before the end or a frame. */
  ahead: number;
  /** More presses than that might go unrecorded, here or in a frame ahead. */
  exact?: boolean;
  /** The focused element, when a driver can safely send keys to it. */
  handle?: Element;
}

interface Press {
  /** Missing for a press that we did not hear. */
  event?: KeyboardEvent;
  /** Every element that got focus, in order. */
  focused: Element[];
  /** A handler of the key moved focus. */
  steered?: boolean;
}

/** A date field or a closed shadow root keeps focus over many presses, but not this many. */
const MOST_INNER_STOPS = 200;
/** Fewer stops are not worth restyling the page for. */
const LONG_LEG = 200;
const FRAMES = 'iframe,frame,object,embed';
const TAKES_KEYS =
  ':not(input,select,area,audio,video,[contenteditable]),input:is(:not([type]),[type=text],[type=checkbox])';

/**
 * Notes where each Tab press leaves focus, so that keys can be sent in bursts. Once something needs
 * Node's attention it swallows the rest of the burst, so a burst that is too long does no harm.
 */
export class Recorder {
  private plan: LegPlan | undefined;
  private seen = new Set<Element>();
  private stops: number[] = [];
  private halt: Halt | undefined;
  private press: Press | undefined;
  private last: Element | undefined;
  private innerStops = new Set<string>();
  private readonly deaf = !listenersRun();
  private shut = true;
  private windowBlurred = false;
  private swallowing = false;
  private passesNext = false;
  private touchedEdge = false;
  private heard = 0;
  private pace = 0;
  private readonly leftAt = new Map<EventTarget, number>();

  constructor(private readonly session: Session) {
    const { patches } = session;
    hearKeysFirst(patches, (event) => this.onKeyDown(event));
    patches.listen<KeyboardEvent>(window, 'keyup', (event) => {
      if (this.swallowing && event.key === 'Tab') event.stopImmediatePropagation();
    });
    for (const root of session.eventRoots) {
      patches.listen<FocusEvent>(root, 'focus', (event) => this.onFocus(event));
      patches.listen<FocusEvent>(root, 'blur', (event) => this.onBlur(event));
    }
    session.scripts.onSurprise = (target) => {
      if (!this.seen.has(target) || target === focusedElement()) return;
      this.pace = Math.min(1000, new Event('now').timeStamp - (this.leftAt.get(target) ?? 0) + 50);
      if (!this.plan?.careful) this.halt = { why: 'cycle', at: session.idOf(target) };
    };
  }

  /** Gives whether the key is to be kept from the page. */
  private onKeyDown(event: KeyboardEvent): boolean {
    if ((event.key !== 'Tab' && event.code !== 'Tab') || !event.isTrusted || event.ctrlKey || event.altKey)
      return false;
    // An edge stands for the browser's own controls, where the page hears no keys.
    const isAtEdge = this.session.edges.includes(event.target as Element);
    if (this.passesNext) {
      this.passesNext = this.swallowing = false;
      return isAtEdge;
    }
    const mustWait = this.shut || this.windowBlurred || this.session.scripts.busy;
    if (!mustWait) this.closePress();
    this.swallowing = mustWait || this.halt !== undefined;
    if (this.swallowing) {
      event.preventDefault();
      return true;
    }
    this.heard++;
    this.session.scripts.notePress();
    this.press = { event, focused: [] };
    if (this.plan?.careful && this.pace > 0) this.session.scripts.expect(this.pace);
    return isAtEdge;
  }

  /** Lets one press through between legs, unrecorded. */
  passNext(): void {
    this.passesNext = true;
  }

  private onFocus(event: FocusEvent): void {
    const target = event.composedPath()[0];
    // What a key handler focuses is where the page sends Tab from or to, and not an element that Tab arrived at.
    if (this.press?.event?.eventPhase) this.press.steered = true;
    else if (target instanceof Element && this.press?.focused.at(-1) !== target) this.press?.focused.push(target);
    if (target instanceof HTMLMediaElement && this.press) this.closePress();
  }

  private onBlur(event: FocusEvent): void {
    if (event.target === window) this.windowBlurred = true;
    this.leftAt.set(event.composedPath()[0]!, event.timeStamp);
    if (this.press && this.session.edges.includes(event.relatedTarget as Element)) this.touchedEdge = true;
  }

  /** Key events never leave the controls of a player. */
  private get missesKeys(): boolean {
    return this.deaf || this.last instanceof HTMLMediaElement;
  }

  private closePress(): void {
    const { session } = this;
    const press: Press | undefined = this.press ?? (this.missesKeys ? { focused: [] } : undefined);
    this.press = undefined;
    if (!press || this.halt) return;
    const active = focusedElement();
    const [first] = press.focused;
    const handled = press.event?.defaultPrevented ?? false;
    if (first && active && first !== active && !handled && !this.seen.has(active)) session.redirects.set(first, active);
    if (!active && first && !this.windowBlurred) {
      const dropped = press.focused.at(-1)!;
      if (read(dropped, 'isConnected')) session.sideEffects.set(dropped, 'drops focus');
      return this.land(dropped);
    }
    if (!active) this.halt = { why: 'end' };
    else if (active === this.last && !first && !press.steered && !this.windowBlurred) this.stay(active, handled);
    else this.land(active);
  }

  /** Focus did not move: either the element has stops of its own, or it holds on. */
  private stay(active: Element, handled: boolean): void {
    const state = handled ? `at ${attributeOf(active, 'aria-activedescendant')}` : `${this.innerStops.size}`;
    if (this.innerStops.has(state) || this.innerStops.size > MOST_INNER_STOPS)
      this.halt = { why: 'cycle', at: this.session.idOf(active) };
    this.innerStops.add(state);
  }

  private land(element: Element): void {
    const { session, plan } = this;
    const at = session.idOf(element);
    this.last = element;
    this.innerStops = new Set();
    if (session.edges.includes(element)) this.halt = { why: 'end' };
    else if (plan!.confined && !session.covers(element)) this.halt = { why: 'scope', at };
    else if (matchesSelector(element, FRAMES) || (this.windowBlurred && this.seen.has(element)))
      this.halt = { why: 'frame', at, index: session.frames.indexOf(element) };
    else if (this.seen.has(element)) this.halt = { why: 'cycle', at };
    else if (plan!.room-- <= 0) this.halt = { why: 'limit' };
    else {
      this.seen.add(element);
      this.stops.push(at);
    }
  }

  private async begin(from: LegStart): Promise<void> {
    const { session } = this;
    const previous = this.last;
    this.halt = this.press = this.last = undefined;
    if (from === 'edge') return session.jumpTo(session.edges[this.plan!.backward ? 1 : 0]);
    if (typeof from === 'number') session.jumpTo(session.elements[from]);
    // Focus crosses between processes a moment after the key.
    const inTransit = (): boolean =>
      from === 'entering'
        ? !read(document, 'hasFocus').call(document)
        : from === 'returning' && focusedElement() === previous;
    for (let tries = 0; tries < 10 && !this.deaf && inTransit(); tries++) await delay(10);
    await session.scripts.quiet();
    const active = focusedElement() ?? (from === 'returning' ? this.frameBeside(previous) : undefined);
    this.windowBlurred = false;
    if (active) this.land(active);
    else if (from === 'returning') this.halt = { why: 'end' };
  }

  /** Where focus went from one frame straight into the next, a driver that moves focus has wiped the trace of it. */
  private frameBeside(previous: Element | undefined): Element | undefined {
    if (!this.plan!.driverMovesFocus || !previous || !matchesSelector(previous, FRAMES)) return undefined;
    const order = promisedOrder(this.session.page).map((node) => node.element);
    const next = order.includes(previous) && order[order.indexOf(previous) + (this.plan!.backward ? -1 : 1)];
    return next && matchesSelector(next, FRAMES) ? next : undefined;
  }

  private ahead(): Pick<Progress, 'ahead' | 'exact'> {
    if (this.deaf) return { ahead: 1, exact: true };
    const { session } = this;
    const order = promisedOrder(session.page).map((node) => node.element);
    if (this.plan!.backward) order.reverse();
    const rest = order.slice(order.indexOf(this.last!) + 1);
    const barrier = rest.findIndex(
      (element) => matchesSelector(element, FRAMES) || (this.plan!.confined && !session.covers(element)),
    );
    return { ahead: (barrier < 0 ? rest.length : barrier) + 1, exact: barrier >= 0 || window !== window.top };
  }

  /** Gives what happened since the last call, and lets keys through again unless the leg has halted. */
  async advance(plan: LegPlan, from?: LegStart): Promise<Progress> {
    if (plan.id !== this.plan?.id) {
      this.seen = new Set();
      this.touchedEdge = false;
    }
    this.shut = true;
    this.passesNext = false;
    this.plan = { ...plan, room: plan.room - this.stops.length };
    await this.session.scripts.quiet();
    if (this.missesKeys) this.heard ||= 1;
    if (from === undefined) this.closePress();
    else await this.begin(from);
    const { stops, halt, touchedEdge, heard } = this;
    this.stops = [];
    this.heard = 0;
    this.windowBlurred = false;
    this.shut = halt !== undefined;
    if (halt) {
      this.seen = halt.why === 'frame' ? this.seen : new Set();
      return { stops, halt, touchedEdge, heard, ahead: 0 };
    }
    const active = focusedElement();
    const takesKeys = active && rootOf(active) === document && matchesSelector(active, TAKES_KEYS);
    const left = this.ahead();
    if (left.ahead > LONG_LEG) this.session.layOutRings();
    return { stops, touchedEdge, heard, ...left, handle: takesKeys ? active : undefined };
  }
}
