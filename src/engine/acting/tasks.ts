// What the page has yet to do, and what set each thing off. Readiness waits for it; the guard asks whose it is.
import { stored } from '../store.js';
import { now } from './wait.js';

/** What a piece of the page's work goes back to. */
export interface Origin {
  /** The step of the test during which its first link began, or 0 before any. */
  step: number;
  /** The type of the step's input event that set it off. Missing for the page's own work, and where that is not known. */
  prompt?: string;
}

export interface Task {
  origin: Origin;
  kind: 'timer' | 'interval' | 'request' | 'socket' | 'departure';
  /** The same each time that a clock ticks or a poll asks. For a request, its address without the query. */
  name: string;
  since: number;
  /** A timer's time to run. */
  delay: number;
  /** It has come round before, or follows from something that has. Nobody waits for it. */
  isRoutine: boolean;
  /** Something that Curbcut pressed unasked led to it. */
  isOurs: boolean;
  /** It follows from a field getting a value. */
  isEcho: boolean;
  /** It follows from something that a user did. */
  isPrompted: boolean;
  /** A request by which the page writes of its own accord, as an autosave does. */
  isSave?: boolean;
  wasCancelled?: boolean;
  /** Runs a timer now, in place of when it is due. */
  runEarly?(): void;
}

export interface Outgoing {
  /** The HTTP method, or `MESSAGE` on a socket. */
  method: string;
  url: string;
  body?: unknown;
  /** Nothing waits for its answer. */
  isBeacon?: boolean;
  /** Whether the page has shown that it wants the answer. Missing where that cannot be told. */
  isAwaited?(): boolean;
}

interface Tasks {
  /** `early` when it began before the page's own scripts, so that nothing was missed. */
  tracking?: 'early' | 'late';
  pending: Set<Task>;
  /** The test's latest step in this document, and when it began. */
  step: { id: number; since: number };
  /** The recorder's say, while it is on: the origin of the event that is being handled. */
  originOfEvent?(): Origin | undefined;
  /** Stops the recorder. What Curbcut presses itself is no part of the test's step. */
  endRecording?(): void;
  /** The task that ran last, and when. */
  latest?: { origin: Origin; at: number };
  /** The address that the current history entry had at first. */
  arrivedAt?: string;
  /** The one whose callback is running. */
  running?: Task;
  /** The task behind the events of a request. */
  behind: WeakMap<EventTarget, Task>;
  /** By name: how often each has ended. */
  ends: Map<string, number>;
  /** When a task that was worth waiting for last ended. */
  lastEnd: number;
  /** The guard's say, while it is up. */
  guard?: { claims(cause: Task | undefined): boolean; refuses(request: Outgoing): boolean; afterTask(): void };
}

export const tasks = (): Tasks =>
  stored('tasks', () => ({
    pending: new Set(),
    step: { id: 0, since: 0 },
    behind: new WeakMap(),
    ends: new Map(),
    lastEnd: 0,
  }));

/** A promise's callbacks run after its timer's. This many turns take an `await` through a library's layers. */
export const MICROTASK_TURNS = 50;
const MOST_NAMES = 5000;
const PROMPTS = /^(?:focus|blur|key|mouse|pointer|click|input|change|resize)/;

/** The task that the running script follows from, if that is known. */
export function cause(): Task | undefined {
  const { running, behind } = tasks();
  const target = window.event?.target;
  return running ?? (target ? behind.get(target) : undefined);
}

/** `mostRounds` is how often something of this name may have ended before it counts as routine. */
export function begin(kind: Task['kind'], name: string, mostRounds: number, delay = 0): Task {
  const { pending, ends, guard, step, originOfEvent } = tasks();
  const from = cause();
  const eventType = window.event?.type ?? '';
  const isEcho = from?.isEcho ?? /^(?:input|change)$/.test(eventType);
  const isPrompted = from?.isPrompted ?? PROMPTS.test(eventType);
  // One debounce function serves a whole application, so its timer may have a name that has come round often.
  const isDebounce = kind === 'timer' && !from && isPrompted;
  const hasComeRound = (ends.get(name) ?? 0) >= mostRounds && !isDebounce;
  const isRoutine = (from?.isRoutine ?? false) || hasComeRound;
  const origin = from?.origin ?? originOfEvent?.() ?? { step: step.id };
  const isOurs = guard?.claims(from) ?? false;
  const task = { kind, name, origin, delay, since: now(), isRoutine, isEcho, isPrompted, isOurs };
  pending.add(task);
  return task;
}

export function cancel(task: Task | undefined): void {
  if (task && tasks().pending.delete(task)) task.wasCancelled = true;
}

export function end(task: Task): void {
  const state = tasks();
  if (!state.pending.delete(task)) return;
  if (state.ends.size > MOST_NAMES) state.ends.clear();
  state.ends.set(task.name, (state.ends.get(task.name) ?? 0) + 1);
  if (!task.isRoutine) state.lastEnd = now();
}

/** Puts the rest of this turn of the event loop down to the task. */
export async function runAs(task: Task): Promise<void> {
  const state = tasks();
  state.running = task;
  state.latest = { origin: task.origin, at: now() };
  for (let turn = 0; turn < MICROTASK_TURNS; turn++) await undefined;
  if (state.running === task) state.running = undefined;
  state.guard?.afterTask();
}

// oxlint-disable-next-line typescript/no-explicit-any
type Call = (original: (...args: any[]) => any, self: any, args: any[]) => unknown;

/** For the document's life. A proxy keeps the function's name and properties, and still reads as native code. */
export function intercept<Owner extends object>(owner: Owner, name: keyof Owner, call: Call): void {
  const original = owner[name];
  if (typeof original === 'function') Reflect.set(owner, name, new Proxy(original, { apply: call as never }));
}
