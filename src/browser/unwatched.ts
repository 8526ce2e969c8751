import { AsyncLocalStorage } from 'node:async_hooks';
import { processWide } from '../settings/process-wide.js';

const state = processWide('own-work', () => ({ isWatching: false, scope: new AsyncLocalStorage<true>() }));

/** Following asynchronous work slows every promise, so it starts only when a driver is watched. */
export const startWatching = (): void => void (state.isWatching = true);

/** Marks Curbcut's own commands, which a watched driver must not take for steps of the test. */
export const unwatched = <Result>(work: () => Result): Result =>
  state.isWatching ? state.scope.run(true, work) : work();

/** For a test's own code that Curbcut calls. */
export const watched = <Result>(work: () => Result): Result => state.scope.exit(work);

export const isOwnWork = (): boolean => state.scope.getStore() === true;

/** One piece of checking around a watched call. Once a command of it has got no answer, it sends no more. */
export const checking = processWide('checking', () => new AsyncLocalStorage<{ isOver: boolean }>());
