import type { WebDriver } from 'selenium-webdriver';
import type { Moment } from '../engine/acting/changes.js';
import type { Readiness } from '../engine/acting/ready.js';
import { pageModule } from '../browser/page-module.js';
import { acceptsScripts } from '../browser/alerts.js';
import { perSession } from './session.js';
import { isError, isPassing } from '../browser/errors.js';
import { markImports } from './imports.js';
import { clock } from '../browser/time.js';
import { until } from '../browser/until.js';

export const living = pageModule<typeof import('../engine/entries/ready.js')>('ready');

/** In milliseconds: how long a page may keep working without a sign that it is unfinished, and with one. */
const BOUND = { working: 5000, unfinished: 10_000 };

/** A long poll holds up the first page of a site, and not each one. */
const longPolls = perSession(() => new Set<string>());

/** Whether it is on a page which never became ready. Other audits need not ask. */
const doubt = perSession(() => ({ isRaised: false }));

/**
 * Waits for a page that has just loaded to finish starting. Gives why it cannot be judged, if it is still empty or
 * busy at the bound. An open alert ends the wait, and stays open.
 */
export async function whenReady(driver: WebDriver): Promise<string | undefined> {
  const started = clock();
  const look = async (): Promise<Readiness> => {
    if (!(await acceptsScripts(driver))) return { state: 'ready', lingering: [] };
    const isImporting = markImports(driver, BOUND.working);
    try {
      const seen = await living.readiness(driver, [...longPolls(driver)]);
      return isImporting() ? { ...seen, state: 'working' } : seen;
    } catch (error) {
      // An alert that opens just after the test for one is dismissed by the driver.
      if (isError(error, 'UnexpectedAlertOpenError')) return { state: 'working', lingering: [] };
      if (!isPassing(error)) throw error;
      return { state: 'working', reason: 'it kept navigating', lingering: [] };
    }
  };
  const isOver = ({ state, reason }: Readiness): boolean =>
    state !== 'working' || (!reason && clock() - started > BOUND.working);
  const { reason, lingering } = await until(look, isOver, BOUND.unfinished);
  if (!reason) {
    for (const address of lingering) longPolls(driver).add(address);
    return undefined;
  }
  doubt(driver).isRaised = true;
  return explained(await living.giveUp(driver).catch(() => reason));
}

const explained = (reason: string | undefined): string | undefined =>
  reason && `The page never became ready: ${reason} when the wait for it ended.`;

/** Why the current page cannot be judged, if `whenReady` gave up on it and it has not finished since. */
export async function whyUnready(driver: WebDriver): Promise<string | undefined> {
  const reason = doubt(driver).isRaised ? await living.whyUnready(driver) : undefined;
  if (!reason) doubt(driver).isRaised = false;
  return explained(reason);
}

/** Waits for rest, and gives whether the page has moved since that moment. One that an alert holds has not. */
export const hasMovedSince = (driver: WebDriver, moment: Moment): Promise<boolean> =>
  living
    .hasMovedSince(driver, moment)
    .catch((error: unknown) => (isPassing(error) ? acceptsScripts(driver) : Promise.reject(error)));
