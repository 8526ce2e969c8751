// What the journey helpers share: their arguments, and the road from their verdicts to the report.
import type { WebDriver } from 'selenium-webdriver';
import { runAudit } from '../src/audit/audit.js';
import { stepsOf } from '../src/audit/steps.js';
import { resolveElement, type Target } from '../src/audit/targets.js';
import { watched } from '../src/browser/unwatched.js';
import type { NoteList } from '../src/engine/acting/notes.js';
import { CurbcutError, rejectUnknownOptions } from '../src/model/errors.js';
import type { AuditResult } from '../src/model/findings.js';
import type { RuleMeta } from '../src/model/rule.js';
import { deliver } from '../src/checks/deliver.js';

/** A function that does something in the browser, or a target to click. */
export type Action = Target | (() => unknown);

export interface JourneyOptions {
  /** How long the page may take to respond, in milliseconds. */
  timeout?: number;
}

export const PATIENCE = 2000;

/** Refuses bad arguments before anything is done to the page. */
export function checkArguments(driver: WebDriver, options: JourneyOptions, ...ownOptions: string[]): void {
  if (typeof driver?.executeScript !== 'function') {
    throw new CurbcutError(
      'The first argument must be a WebDriver. In Mocha, use `function ()` and not an arrow to reach this.driver.',
    );
  }
  if (typeof options !== 'object' || options === null || options instanceof RegExp)
    throw new CurbcutError('The options must be an object, such as { timeout: 3000 }.');
  rejectUnknownOptions(options, ['timeout', ...ownOptions]);
  const { timeout } = options;
  if (timeout !== undefined && !(Number.isFinite(timeout) && timeout > 0))
    throw new CurbcutError(`"timeout" must be a number of milliseconds above 0, but is ${timeout}.`);
}

export async function performer(driver: WebDriver, action: Action): Promise<() => unknown> {
  const [act, steps] = [await callOf(driver, action), stepsOf(driver)];
  return async () => {
    steps.helpers++;
    try {
      await act();
    } finally {
      steps.helpers--;
    }
  };
}

async function callOf(driver: WebDriver, action: Action): Promise<() => unknown> {
  if (typeof action === 'function') return () => watched(action);
  if (action instanceof Promise)
    throw new CurbcutError('The action has started already. Pass a function, such as () => button.click().');
  // A locator's own click waits for its element, and follows keyboard-only replay.
  const { click } = Object(action) as { click?: () => unknown };
  if (typeof click === 'function') return () => watched(() => click.call(action));
  const element = await resolveElement(driver, action);
  return () => watched(() => element.click());
}

export function reportJourney(
  driver: WebDriver,
  check: string,
  rules: readonly RuleMeta[],
  notes: NoteList,
): Promise<AuditResult> {
  return runAudit(
    driver,
    { rules: rules.map(({ id }) => id) },
    { check, probes: [{ rules, run: async ({ report, documents }) => deliver(report, documents[0], notes) }] },
  );
}
