import { AsyncLocalStorage } from 'node:async_hooks';
import type { Runnable } from 'mocha';
import { testRunner } from '../audit/test-runner.js';
import { clock } from '../browser/time.js';
import { processWide } from '../settings/process-wide.js';

interface Running {
  runnable: Runnable;
  since: number;
  /** How many pieces of work have stopped its clock. */
  pauses: number;
  /** The time that has been added to its timeout. */
  added: number;
  /** Mocha goes on from its timer, and would take the rest of the run into the context that set it. */
  inOwnContext: ReturnType<typeof AsyncLocalStorage.snapshot>;
}

const state = processWide<{ now?: Running }>('running', () => ({}));

/** The test or hook whose body is running. */
export const runningNow = (): Runnable | undefined => state.now?.runnable;

export function noteRunning(runnable: Runnable | undefined): void {
  // A hook runs again for the next test, and a test may be retried.
  const { now } = state;
  if (now?.added) Reflect.set(now.runnable, '_timeout', Math.max(0, now.runnable.timeout() - now.added));
  state.now = runnable && { runnable, since: clock(), pauses: 0, added: 0, inOwnContext: AsyncLocalStorage.snapshot() };
}

/** A suite's timeouts were set for its own steps, and not for audits between them. */
testRunner.offTheClock = async (work) => {
  const running = state.now;
  if (!running || running.runnable.timeout() === 0 || running.pauses > 0) return work();
  const { runnable } = running;
  const paused = clock();
  running.pauses++;
  runnable.clearTimeout();
  try {
    return await work();
  } finally {
    running.pauses--;
    if (state.now === running && runnable.timeout() > 0) {
      const allowed = Math.ceil(runnable.timeout() + clock() - paused);
      running.added += allowed - runnable.timeout();
      // Mocha's timer always starts afresh, and at the end Mocha compares the whole duration with the field.
      running.inOwnContext(() =>
        runnable.timeout(Math.max(1, Math.ceil(allowed - (clock() - running.since)))).resetTimeout(),
      );
      Reflect.set(runnable, '_timeout', allowed);
    }
  }
};
