import { messageOf } from '../model/errors.js';
import { isNavigation, isPassing, NotYet } from './errors.js';
import { clock, pause } from './time.js';

const POLL = 25;

/** The one polling loop. Reads until the reading passes the test or the time is up, and gives the last reading. */
export async function until<Reading>(
  read: () => Reading | Promise<Reading>,
  test: (reading: Reading) => unknown,
  patience: number,
): Promise<Reading> {
  // From the end of the first reading, so that a built-in check or a long keyboard journey does not use up the time.
  for (let deadline: number | undefined; ; await pause(POLL)) {
    // The last reading starts after the deadline, so that a slow machine cannot use up the time by itself.
    const isLast = patience <= 0 || clock() >= (deadline ?? Infinity);
    const reading = await read();
    if (test(reading) || isLast) return reading;
    deadline ??= clock() + patience;
  }
}

/** Tries until the page lets `attempt` end well. When the time is up, it throws what `giveUp` makes of the last reason. */
export async function retrying<Result>(
  attempt: () => Promise<Result>,
  patience: number,
  giveUp: (reason: string) => Error,
): Promise<Result> {
  const tryOnce = (): Promise<{ result: Result } | { error: unknown }> =>
    attempt().then(
      (result) => ({ result }),
      (error: unknown) => (isPassing(error) ? { error } : Promise.reject(error)),
    );
  const last = await until(tryOnce, (tried) => 'result' in tried, patience);
  if ('result' in last) return last.result;
  if (last.error instanceof NotYet) throw giveUp(last.error.message);
  throw giveUp(isNavigation(last.error) ? 'the page kept navigating.' : messageOf(last.error).split('\n')[0]!);
}
