import { CurbcutError } from '../model/errors.js';

// Taken now, because suites install fake timers.
const { setTimeout, clearTimeout } = globalThis;

/** Milliseconds since the process began. */
export const clock: () => number = performance.now.bind(performance);

/** Gives up on `work` after a time. `what` completes "… took more than 5 s". */
export function within<Value>(milliseconds: number, what: string, work: PromiseLike<Value>): Promise<Value> {
  let timer: NodeJS.Timeout;
  const late = new Promise<never>((_, reject) => {
    const refuse = (): void => reject(new CurbcutError(`${what} took more than ${milliseconds / 1000} s.`));
    timer = setTimeout(refuse, milliseconds);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

export const pause = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/** It does not keep the process alive. Gives the function that calls it off. */
export function later(milliseconds: number, work: () => void): () => void {
  const timer = setTimeout(work, milliseconds).unref();
  return () => clearTimeout(timer);
}
