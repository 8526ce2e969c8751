// Whether a page that has just loaded has finished starting.
import { read } from '../dom/native.js';
import { Page } from '../dom/page.js';
import { stored } from '../store.js';
import { busySign } from './busy.js';
import { watch, watchPage } from './changes.js';
import { isAwaited, rest } from './rest.js';
import { WAITS } from './waits.js';
import { tasks } from './tasks.js';
import { track } from './tracking.js';
import { delay, listenersRun, now } from './wait.js';

/** Where the page's first scripts ran unseen, only a quiet spell speaks for their having finished. */
const QUIET_UNSEEN = 700;
/** What no script can follow, such as a worker or a database, gets this long to fill a page that looks unfinished. */
const QUIET_UNFINISHED = 1000;

/** After this, a sign of loading no longer holds a watched test's findings back. */
const LONGEST_START = 10_000;

export interface Readiness {
  /** `stuck` when it is unfinished, and nothing that could finish it is under way. */
  state: 'ready' | 'working' | 'stuck';
  /** The sign that it is unfinished, if it has one. */
  reason?: string;
  /** Requests that have been open for too long to wait for. */
  lingering: string[];
}

const visit = (): { since: number; gaveUp?: string; hasStarted?: boolean } => stored('visit', () => ({ since: now() }));

const lastArrival = (): number =>
  (performance.getEntriesByType?.('resource').at(-1) as PerformanceResourceTiming | undefined)?.responseEnd ?? 0;

function started(lingering: string[]): Readiness {
  visit().hasStarted = true;
  return { state: 'ready', lingering };
}

/** Whether the page has yet to be found ready, by `readiness` or by `isStarting`. */
export const mayBeStarting = (): boolean => !visit().hasStarted && !visit().gaveUp;

/** Without waiting: whether the page is plainly unfinished. */
export function isStarting(page: Page): boolean {
  if (!mayBeStarting()) return false;
  const isYoung = now() - visit().since < WAITS.startUp.requests;
  if (isYoung && (read(document, 'readyState') !== 'complete' || read(document, 'fonts').status !== 'loaded'))
    return true;
  const isAtWork = [...tasks().pending].some((task) => task.origin.step === 0 && isAwaited(task, WAITS.startUp));
  const sign = busySign(page);
  if (sign) return (sign.isSure || isAtWork) && now() - visit().since < LONGEST_START;
  visit().hasStarted = !isAtWork;
  return false;
}

/** `longPolls` lingered on earlier pages. They are waited for only while the page shows a sign. */
export async function readiness(longPolls: string[]): Promise<Readiness> {
  const { since } = visit();
  const state = tasks();
  if (!listenersRun()) return { state: 'ready', lingering: [] };
  if (!state.tracking) {
    track();
    watchPage(new Page());
  }
  const requests = [...state.pending].filter(({ kind }) => kind === 'request');
  for (const request of requests) request.isRoutine ||= longPolls.includes(request.name);
  const lingering = requests
    .filter((request) => now() - request.since >= WAITS.startUp.requests)
    .map(({ name }) => name);
  const isAtRest = await rest(WAITS.startUp);
  if (read(document, 'readyState') !== 'complete')
    return { state: 'working', reason: 'it was still loading', lingering };
  // Fonts are asked for at layout.
  read(document, 'documentElement').getBoundingClientRect();
  const fonts = read(document, 'fonts');
  const hasFonts = fonts.status === 'loaded' || now() - since > WAITS.startUp.requests;
  if (!hasFonts) await Promise.race([fonts.ready, delay(WAITS.startUp.limit)]);

  const page = new Page();
  watchPage(page);
  const sign = busySign(page);
  const pending = [...state.pending];
  const isUnseen = state.tracking === 'late' && page.withTag('script').length > 0;
  const quietFor = now() - Math.max(since, state.lastEnd, watch().stillFrom, isUnseen ? lastArrival() : 0);
  const isAtWork = !isAtRest || !hasFonts || pending.some((task) => isAwaited(task, WAITS.startUp));
  const mayFinish = isUnseen || pending.some(({ kind, isRoutine }) => kind === 'request' || !isRoutine);
  const working = { state: 'working', reason: sign?.reason, lingering } as const;
  if (isAtWork || (isUnseen && quietFor < QUIET_UNSEEN) || (sign && mayFinish)) return working;
  if (!sign) return started(lingering);
  if (quietFor < QUIET_UNFINISHED || (sign.isSure && pending.length > 0)) return working;
  return sign.isSure ? { ...working, state: 'stuck' } : started(lingering);
}

/**
 * Ends the wait, and gives why the page cannot be judged, if it cannot. A sign that is not sure counts only while a
 * request is open, or might be: a gallery of spinners has finished.
 */
export function giveUp(): string | undefined {
  const sign = busySign(new Page());
  const { tracking, pending } = tasks();
  const isAsking = tracking !== 'early' || [...pending].some(({ kind }) => kind === 'request' || kind === 'departure');
  return (visit().gaveUp = sign && (sign.isSure || isAsking) ? sign.reason : undefined);
}

/** For an audit: whether the page is still as it was when the wait for it was given up. */
export function whyUnready(): string | undefined {
  const state = visit();
  return (state.gaveUp &&= busySign(new Page())?.reason);
}
