import { setTimeout as sleep } from 'node:timers/promises';
import { printable } from '../helpers/assertion.js';
import { isNavigation } from '../src/audit/faults.js';
import { redact } from '../src/audit/secrets.js';
import type { Remote } from '../src/browser/page-module.js';
import type { Match as PageMatch, Need } from '../src/engine/locate/lookup.js';
import { CurbcutError, messageOf } from '../src/model/errors.js';
import { finder, isError } from './browser-state.js';
import type { Context } from './context.js';
import { optionInForce } from './options.js';
import type { Path } from './queries.js';

export type Match = Remote<PageMatch> & { hasUncheckedChanges: boolean };

const POLL = 40;

/** Why a step cannot be done yet. */
export class NotYet extends Error {}

export const stepFailure = (step: string, reason: string): CurbcutError =>
  new CurbcutError(redact(`Cannot ${step}${reason}`).split('\n').map(printable).join('\n'));

const isPassing = (error: unknown): boolean =>
  error instanceof NotYet || isError(error, 'StaleElementReferenceError', 'ElementNotInteractableError');

/** Tries until the page lets the step be done, or the time is up. */
export async function patiently<Result>(
  context: Context,
  step: string,
  attempt: () => Promise<Result>,
  timeout = optionInForce(context.options, 'timeout'),
): Promise<Result> {
  let deadline: number | undefined;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (!isPassing(error)) throw error;
      // From the first refusal, so that a built-in check or a long keyboard journey does not use up the time.
      deadline ??= performance.now() + timeout;
      const reason = error instanceof NotYet ? error.message : messageOf(error).split('\n')[0];
      if (performance.now() >= deadline) throw stepFailure(step, ` after ${timeout} ms: ${reason}`);
    }
    await sleep(POLL);
  }
}

export const whileNavigating = (error: unknown): never => {
  throw isNavigation(error) ? new NotYet('the page kept navigating.') : error;
};

/** The one element that a path stands for now. A change that no check has seen is audited `now`, or left for `later`. */
export async function matchNow(
  context: Context,
  path: Path,
  need: Need,
  step: string,
  catchUp: 'now' | 'later' = 'now',
): Promise<Match> {
  const { driver, checks } = context;
  const { match, problem, isInvalid, changed } = await finder
    .lookUp(driver, [...path.queries], need, checks.isOn)
    .catch(whileNavigating);
  if (isInvalid) throw stepFailure(step, `: ${problem}`);
  if (!match) throw new NotYet(problem);
  if (changed && catchUp === 'now') await checks.catchUp(step);
  return { ...match, hasUncheckedChanges: changed && catchUp === 'later' };
}
