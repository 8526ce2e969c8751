// Waits for a page to come to rest. Every wait is bounded, and what never stops is waited for once.
import { animationsIn, queryAll } from '../dom/native.js';
import { Page } from '../dom/page.js';
import { stored } from '../store.js';
import { noteMove, watch, watchedRoots, watchPage } from './changes.js';
import { asIfEnded, isForeseeable, kindOf, targetOf } from './foresight.js';
import { type Task, tasks } from './tasks.js';
import { delay, idle, now } from './wait.js';
import { type Patience, WAITS } from './waits.js';

const STEP = 10;
/** A timer that is this late has been lost to a fake clock. */
const OVERDUE = 1000;
/** No rule of a passive audit reads these. */
const DECORATION = /^(?:box-shadow|outline|caret|-webkit-text)/;

/** Elements that were still being animated when a wait ran out. */
const restless = (): WeakSet<Element> => stored('restless', () => new WeakSet());

export function endingAnimations(roots: readonly (Document | ShadowRoot)[], within: number): Animation[] {
  return roots.flatMap(animationsIn).filter((animation) => {
    if (animation.playState !== 'running' || restless().has(targetOf(animation)!)) return false;
    if (animation instanceof CSSTransition && DECORATION.test(animation.transitionProperty)) return false;
    const played = Number(animation.currentTime);
    const end = Number(animation.effect?.getComputedTiming().endTime);
    return (animation.playbackRate < 0 ? played : end - played) / Math.abs(animation.playbackRate) <= within;
  });
}

export function isAwaited({ kind, isRoutine, since, delay: length }: Task, patience: Patience): boolean {
  const age = now() - since;
  if (isRoutine) return false;
  if (kind === 'timer') return length <= patience.timers && age < length + OVERDUE;
  return age < (kind === 'socket' ? Math.min(patience.requests, patience.timers) : patience.requests);
}

/** Waits until no such task is pending. Gives no promise when none is. */
function outlast(isOwed: (task: Task) => boolean, limit: number): Promise<void> | undefined {
  const isPending = (): boolean => [...tasks().pending].some(isOwed);
  const wait = async (deadline: number): Promise<void> => {
    while (isPending() && now() < deadline) await delay(STEP);
  };
  return isPending() ? wait(now() + limit) : undefined;
}

export const isWorking = (patience: Patience): boolean =>
  now() < watch().stillFrom || [...tasks().pending].some((task) => isAwaited(task, patience));

/** Gives whether the page came to rest within the limit. */
export async function rest(patience: Patience): Promise<boolean> {
  const deadline = now() + patience.limit;
  // An end is often followed by a clean-up in a later task, so rest is two quiet looks with the queue drained between.
  for (let looks = 0; now() < deadline;) {
    const animations = endingAnimations(watchedRoots(), patience.animations);
    if (animations.length > 0) {
      await Promise.race([Promise.allSettled(animations.map(({ finished }) => finished)), delay(deadline - now())]);
      noteMove();
    } else if (isWorking(patience)) await delay(STEP);
    else if (looks++ > 0) return true;
    else {
      await idle();
      continue;
    }
    looks = 0;
  }
  return false;
}

/** Like `rest`, in a document whose shadow roots may not be watched yet. */
export async function settle(patience: Patience = WAITS.glance, page?: Page): Promise<void> {
  if (page || !watch().observed.has(document)) watchPage(page ?? new Page());
  if (await rest(patience)) return;
  for (const target of endingAnimations(watchedRoots(), patience.animations).map(targetOf))
    if (target) restless().add(target);
}

const SLOWEST_FADE_STEP = 130;

/** In a document that nobody has watched, an inline opacity may be one step of a scripted fade. Each is doubted once. */
function mayBeFading({ roots }: Page): boolean {
  const doubted = stored('doubted', () => new WeakSet<Element>());
  const fading = roots
    .flatMap((root) => [...queryAll(root, '[style*="opacity"]')] as HTMLElement[])
    .filter((element) => !doubted.has(element) && Number(element.style.opacity) % 1 > 0);
  for (const element of fading) doubted.add(element);
  return fading.length > 0;
}

/** Reads the page at rest. One that is still already costs no wait, and no second walk. */
export function atRest<Result>(
  read: (page: Page) => Result | Promise<Result>,
  page = new Page(),
): Result | Promise<Result> {
  if (!watch().observed.has(document) && mayBeFading(page)) noteMove(SLOWEST_FADE_STEP);
  if (!isWorking(WAITS.glance) && endingAnimations(page.roots, WAITS.glance.animations).length === 0) return read(page);
  return settle(WAITS.glance, page).then(() => read(new Page()));
}

/**
 * When a built-in check runs. The `last` of a test also waits for answers, and passes over a document that had none.
 * One that takes the page `as it stands` waits for nothing.
 */
export type Due = 'if changed' | 'last' | 'now' | 'as it stands';

/**
 * Like `atRest`, but does not wait for animations whose end can be foreseen. `uneventful` gains the kinds that it
 * has waited for, when nothing came of them.
 */
async function atForeseenRest<Result>(
  read: (page: Page) => Result | Promise<Result>,
  uneventful: string[],
): Promise<Result> {
  const page = new Page();
  if (!watch().observed.has(document) && mayBeFading(page)) noteMove(SLOWEST_FADE_STEP);
  const animations = endingAnimations(page.roots, WAITS.glance.animations);
  if (animations.length === 0) return atRest(read, page);
  // A frame is read in a later call, where it stands then.
  const frames = page.withTag('iframe', 'frame');
  const movesFrame = animations.some((animation) =>
    frames.some((frame) => page.nodeOf(targetOf(animation))?.contains(frame)),
  );
  if (!movesFrame && !isWorking(WAITS.glance) && animations.every((animation) => isForeseeable(animation, uneventful)))
    return asIfEnded(animations, () => read(page));
  watchPage(page);
  const [kinds, { count, moves }] = [animations.map(kindOf), watch()];
  await settle(WAITS.glance);
  // Their end is one move. Another would be an animation that followed.
  const wasUneventful = watch().count === count && watch().moves === moves + 1;
  if (wasUneventful && animations.every(({ playState }) => playState === 'finished'))
    uneventful.push(...kinds.filter((kind) => kind !== undefined));
  return atRest(read);
}

/**
 * Reads the page at rest, and notes that state as checked. Gives nothing when no check is due.
 * Without `uneventful` it waits for every animation.
 */
export async function ifDue<Result>(
  due: Due,
  read: (page: Page) => Result | Promise<Result>,
  uneventful?: string[],
): Promise<Result | undefined> {
  const state = watch();
  const check = (page: Page): Result | Promise<Result> => {
    watchPage(page);
    state.checkedAt = state.count;
    return read(page);
  };
  if (due === 'as it stands') {
    const page = new Page();
    return asIfEnded(uneventful ? endingAnimations(page.roots, WAITS.glance.animations) : [], () => check(page));
  }
  if (due === 'last' && state.checkedAt === 0) return undefined;
  if (due === 'last' && tasks().pending.size > 0) await settle({ ...WAITS.glance, requests: WAITS.rest.requests });
  // Otherwise a calendar that opens a moment after focus would be checked on a slow machine only.
  await outlast((task) => task.isPrompted && isAwaited(task, WAITS.echo), WAITS.echo.limit);
  if (due !== 'now' && state.count === state.checkedAt) return undefined;
  // The walk of a page that is still changing would be thrown away.
  if (isWorking(WAITS.glance)) await settle(uneventful ? { ...WAITS.glance, animations: 0 } : WAITS.glance);
  return uneventful ? atForeseenRest(check, uneventful) : atRest(check);
}

/** For a frame, whose changes are audited from the top: whether it has any, which then count as seen. */
export const takeChanges = async (): Promise<boolean> => (await ifDue('if changed', () => true)) ?? false;

/** For a check that keeps its own watch on the page: waits for the animations alone, and what starts as they end. */
export async function animationsEnded(within = WAITS.glance.animations): Promise<void> {
  const patience = { animations: within, timers: 0, requests: 0, limit: 2 * within };
  if (endingAnimations(watchedRoots(), within).length > 0) await settle(patience);
}

/** After a resize of our own: jumps to the end of the transitions that it started, and waits for the page's scripts. */
export async function adapted(): Promise<void> {
  for (const animation of endingAnimations(watchedRoots(), WAITS.resize.animations))
    if (animation instanceof CSSTransition) animation.finish();
  await outlast((task) => task.isOurs && isAwaited(task, WAITS.resize), WAITS.resize.limit);
  await animationsEnded();
}

const LONGEST_SAVE = 1000;

/**
 * Pages pass a value on after a short pause, as from a file's name to a title, and save drafts by themselves. A step
 * that came sooner would find the form half filled in, or send it a second time.
 */
export const formsCaughtUp = (): Promise<void> | undefined =>
  outlast(
    (task) => (task.isSave ? now() - task.since < LONGEST_SAVE : task.isEcho && isAwaited(task, WAITS.echo)),
    LONGEST_SAVE,
  );
