// The one guard for whatever Curbcut presses or focuses unasked. It stops what the press causes, and not the page's own work.
import { mayWrite } from '../../model/addresses.js';
import type { Page } from '../dom/page.js';
import { stored } from '../store.js';
import { Edits } from './edits.js';
import { Patches } from './patches.js';
import { markPopups } from './popups.js';
import { onlyReads } from './reads.js';
import { absolute, networkError } from './requests.js';
import { keepInPlace, type OnAttempt } from './stay.js';
import { guardStores, markStorage } from './stores.js';
import { cause, type Outgoing, type Task, tasks } from './tasks.js';
import { followTimers } from './timers.js';
import { noteBlocked } from './traces.js';
import { track } from './tracking.js';
import { delay, now } from './wait.js';

/** The attempt that `onAttempt` hears of for a request, a cookie or a database. */
export const WRITES = 'writes data';

/** After the guard is down, what follows from our presses stays ours for this long, or until someone acts. */
const AFTERMATH = 15_000;
/** A control that was pressed may act this much later. It is waited for, so that the result can list it. */
const LATE_ACTION = 2000;
/** Where no network is guarded, nothing asks about them. */
const MOST_LET_OUT = 200;

interface Holder {
  onAttempt: OnAttempt;
  edits?: Edits;
}

/** A stopped request that followed from a press of ours. */
interface Refusal {
  what: string;
  isAwaited(): boolean;
}

interface Guarding {
  holders: Set<Holder>;
  oursUntil: number;
  aftermath?: Patches;
  /** The addresses whose POSTs may go out, and the body of the last that did. */
  reads: RegExp[];
  lastRead?: { body: unknown };
  refused: Refusal[];
  /** The writes that went out as the page's own, until the network has asked about each. */
  letOut: string[];
  /** A press of ours has sent a message that a worker may act on. */
  hasAskedWorker?: boolean;
}

const state = (): Guarding =>
  stored('guard', () => ({ holders: new Set(), oursUntil: 0, reads: [], refused: [], letOut: [] }));

export const refusedRequests = (): readonly Refusal[] => state().refused;

/** Until `patches` is undone, a POST to a matching address goes out if its body shows no write. */
export function letReadsThrough(patches: Patches, sources: readonly string[]): void {
  state().reads = sources.map((source) => new RegExp(source));
  patches.onUndo(() => Object.assign(state(), { reads: [], lastRead: undefined, refused: [] }));
}

const isNetworkEvent = (event: Event | undefined): boolean =>
  [WebSocket, EventSource, XMLHttpRequest].some((kind) => event?.target instanceof kind);

/** Whether the running script may not write. While the guard is up, a script of unknown cause may not. */
function isHeldBack(): boolean {
  const [from, holders] = [cause(), [...state().holders]];
  if (from?.isOurs) return from.kind !== 'interval' || claims(from);
  if (holders.length === 0) return false;
  // The page's own autosave would send the text that our keys have changed.
  return !(from || isNetworkEvent(window.event)) || holders.some(({ edits }) => edits?.areOpen());
}

/** Whether a timer or request that starts now is ours. It outlives the guard, so this takes a sure sign: an event of ours. */
function claims(from: Task | undefined): boolean {
  const isUp = state().holders.size > 0;
  if (from) return from.isOurs && (isUp || now() < state().oursUntil);
  return isUp && window.event !== undefined && !isNetworkEvent(window.event);
}

/** Stops a write that is ours, and says whether it did. */
function blocks(what: string): boolean {
  if (!isHeldBack()) return false;
  noteBlocked(what);
  for (const { onAttempt } of state().holders) onAttempt(WRITES);
  return true;
}

function mustRefuse({ method, url, body, isBeacon, isAwaited = () => true }: Outgoing): boolean {
  // A query may hold a token.
  const address = url.replace(/[?#].*/, '');
  if (method === 'POST' && !isBeacon && state().reads.some((read) => read.test(address)) && onlyReads(body)) {
    state().lastRead = { body };
    return false;
  }
  // The page was loaded by this very request.
  if (method === 'GET' && url === withoutFragment(location.href)) return false;
  const what = method === 'MESSAGE' ? `A message to ${address}` : `${method} ${address}`;
  if (!blocks(what)) return false;
  if (!isBeacon && claims(cause())) state().refused.push({ what, isAwaited });
  return true;
}

const withoutFragment = (url: string): string => url.replace(/#.*/, '');

function refuses(request: Outgoing): boolean {
  const { method, url } = request;
  if (!mayWrite(method, url)) return false;
  if (mustRefuse(request)) return true;
  const { letOut, holders } = state();
  if (method !== 'MESSAGE' && holders.size > 0 && letOut.push(`${method} ${withoutFragment(url)}`) > MOST_LET_OUT)
    letOut.shift();
  return false;
}

/** An image is the oldest way to send a GET. */
function guardImages(patches: Patches): void {
  const source = Object.getOwnPropertyDescriptor(HTMLImageElement.prototype, 'src');
  patches.define(HTMLImageElement.prototype, 'src', {
    ...source,
    set(this: HTMLImageElement, address: string) {
      const isStopped = refuses({ method: 'GET', url: absolute(address), isBeacon: true });
      source?.set?.call(this, isStopped ? 'data:,' : address);
    },
  });
}

/**
 * A page may have put `fetch` aside before the tracking began. The browser reads every known option from what it is
 * given, inherited ones too, so a getter for one that is rarely set gets a say in such a call.
 */
function catchEarlierFetch(patches: Patches): void {
  patches.define(window.Object.prototype, 'referrerPolicy', {
    get(this: RequestInit): undefined {
      const writes = typeof this.method === 'string' && /^(?:POST|PUT|PATCH|DELETE)$/i.test(this.method);
      const { lastRead } = state();
      if (lastRead && lastRead.body === this.body) return (state().lastRead = undefined);
      if (writes && blocks(`A ${this.method!.toUpperCase()} request`)) throw networkError();
      return undefined;
    },
    set(this: object, value: unknown) {
      Reflect.defineProperty(this, 'referrerPolicy', { value, writable: true, enumerable: true, configurable: true });
    },
  });
}

function stopWrites(patches: Patches, page: Page, onAttempt: OnAttempt, applies?: () => boolean): void {
  const heard: OnAttempt = (what, isLate) => {
    noteBlocked(`An action that ${what}`);
    onAttempt(what, isLate);
  };
  keepInPlace(patches, page, heard, applies);
  guardStores(patches, blocks);
  guardImages(patches);
  if (tasks().tracking === 'late') catchEarlierFetch(patches);
}

const ourTasks = (): Task[] => [...tasks().pending].filter(({ isOurs }) => isOurs);

function endAftermathIfOver(): void {
  const guarding = state();
  if (!guarding.aftermath || ourTasks().some((task) => task.kind !== 'interval' || claims(task))) return;
  guarding.aftermath.undo();
  guarding.aftermath = undefined;
}

/** Timers that our presses set may run after the guard is down. They alone are still held back. */
function beginAftermath(page: Page): void {
  const guarding = state();
  if (guarding.holders.size > 0 || ourTasks().length === 0) return;
  guarding.oursUntil = now() + AFTERMATH;
  const patches = (guarding.aftermath = new Patches());
  followTimers(patches);
  stopWrites(patches, page, () => undefined, isHeldBack);
  markStorage(patches, isHeldBack, 'refuse');
  for (const type of ['pointerdown', 'keydown']) patches.listen(window, type, () => (guarding.oursUntil = 0));
}

async function whileOurs(kind: Task['kind']): Promise<void> {
  const deadline = now() + LATE_ACTION;
  const isDue = (task: Task): boolean => task.kind === kind && !task.isRoutine && task.since + task.delay <= deadline;
  while (ourTasks().some(isDue) && now() < deadline) await delay(20);
}

/** Waits for the reading requests that our presses have made. */
export const answersHeard = (): Promise<void> => whileOurs('request');

function hold(patches: Patches, page: Page, holder: Holder, applies?: () => boolean): void {
  const guarding = state();
  tasks().endRecording?.();
  followTimers(patches);
  guarding.aftermath?.undo();
  guarding.aftermath = undefined;
  track();
  tasks().guard = { claims, refuses, afterTask: endAftermathIfOver };
  // Undone last, when the patches below are off.
  patches.onUndo(() => {
    guarding.holders.delete(holder);
    beginAftermath(page);
  });
  guarding.holders.add(holder);
  stopWrites(patches, page, holder.onAttempt, applies);
  markStorage(patches, isHeldBack, 'restore');
}

function markChanges(patches: Patches, page: Page, holder: Holder): () => Promise<void> {
  const edits = (holder.edits = new Edits(patches, page));
  const popups = markPopups(page);
  let hasPressed = false;
  patches.listen(window, 'click', () => (hasPressed = true));
  return async () => {
    if (hasPressed) await whileOurs('timer');
    await edits.putBack();
    await popups.putBack();
  };
}

/**
 * For a check that must know what its presses tried. Until `patches` is undone the page cannot leave or write, and then
 * its storage is put back. Await the function that it gives just before that: it puts back edited text and dialogs.
 */
export function guard(patches: Patches, page: Page, onAttempt: OnAttempt = () => undefined): () => Promise<void> {
  const holder = { onAttempt };
  hold(patches, page, holder);
  return markChanges(patches, page, holder);
}

/** What the network asks of each document about a write that it has paused. */
export interface NetworkQuestions {
  /** `own` if the page's own work sent it. `asked` if a worker may have sent it for a press of ours. */
  whose(request: string): 'own' | 'asked' | 'unknown';
  stopped(what: string, isAwaited: boolean): void;
}

const NETWORK_QUESTIONS: NetworkQuestions = {
  whose(request) {
    const { letOut, hasAskedWorker } = state();
    if (!letOut.includes(request)) return hasAskedWorker ? 'asked' : 'unknown';
    letOut.splice(letOut.indexOf(request), 1);
    return 'own';
  },
  stopped(what, isAwaited) {
    for (const { onAttempt } of state().holders) onAttempt(WRITES);
    state().refused.push({ what, isAwaited: () => isAwaited });
  },
};

function hearMessages(patches: Patches): void {
  const noting = (original: (...args: never[]) => unknown) =>
    function (this: unknown, ...args: unknown[]): unknown {
      state().hasAskedWorker ||= isHeldBack();
      return Reflect.apply(original, this, args);
    };
  for (const name of ['Worker', 'ServiceWorker', 'MessagePort', 'BroadcastChannel'] as const)
    if (name in window) patches.replace(window[name].prototype, 'postMessage', noting);
  // A new worker may write as soon as it starts.
  patches.define(window, 'Worker', {
    writable: true,
    value: new Proxy(Worker, {
      construct(...args) {
        state().hasAskedWorker ||= isHeldBack();
        return Reflect.construct(...args) as object;
      },
    }),
  });
}

/**
 * The guard that every document has for the whole of a step of Curbcut's own. While a check has a guard of its own
 * up, that one stops the page from leaving, so that the check hears of it.
 */
export function standGuard(patches: Patches, page: Page, isFrame: boolean): () => Promise<void> {
  const guarding = Object.assign(state(), { letOut: [], hasAskedWorker: false });
  const holder = { onAttempt: () => undefined };
  const isAlone = (): boolean => guarding.holders.size === 1;
  // A blank frame is there to be given an address, as a dialog does when it opens.
  const isBlank = isFrame && location.href === 'about:blank' && !document.body?.hasChildNodes();
  hold(patches, page, holder, () => isAlone() && !isBlank);
  hearMessages(patches);
  patches.define(window, Symbol.for('curbcut.guard'), { value: NETWORK_QUESTIONS });
  if (!isFrame) return async () => undefined;
  // Tab passes through a frame that no check is in, and may type there.
  const putBack = markChanges(patches, page, holder);
  let hasHadKeys = false;
  patches.listen(window, 'keydown', () => (hasHadKeys ||= isAlone()));
  return async () => (hasHadKeys ? putBack() : undefined);
}
