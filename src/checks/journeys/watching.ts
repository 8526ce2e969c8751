import { randomUUID } from 'node:crypto';
import type { WebDriver } from 'selenium-webdriver';
import { acrossNavigation } from '../../browser/errors.js';
import { until } from '../../browser/until.js';
import { pageModule } from '../../browser/page-module.js';
import type { Observation } from './page/actions.entry.js';
import { wakeWindow } from './window.js';

export const page = pageModule<typeof import('./page/actions.entry.js')>('actions');

/** A page that has not changed for this long, in milliseconds, is taken to have finished responding. */
export const QUIET = 300;

export interface Watched {
  /** One action may be watched inside another. */
  id: string;
  before: Observation;
  /** Waits until the test passes, or the time is up. */
  observe(test: (seen: Observation) => unknown): Promise<Observation>;
  /** Nothing has changed for a while, since the action ended. */
  isSettled(seen: Observation): boolean;
}

/** Runs the action while the page is watched, and then `judge`. An error of the action is the caller's own. */
export async function watching<Result>(
  driver: WebDriver,
  action: () => unknown,
  timeout: number,
  judge: (watched: Watched) => Promise<Result>,
): Promise<Result> {
  const id = randomUUID();
  await wakeWindow(driver);
  const before = await page.start(driver, id);
  try {
    await action();
    const ended = performance.now();
    return await judge({
      id,
      before,
      observe: (test) => until(() => acrossNavigation(() => page.observe(driver, id)), test, timeout),
      isSettled: ({ quietFor, isWaiting }) => !isWaiting && Math.min(quietFor, performance.now() - ended) >= QUIET,
    });
  } finally {
    // What went wrong before matters more than a failure to tidy up.
    await page.stop(driver, id).catch(() => {});
  }
}
