import type { WebDriver } from 'selenium-webdriver';
import { CurbcutError } from '../model/errors.js';
import { printableLines } from '../model/printable.js';
import { redact } from '../settings/secrets.js';
import { retrying } from '../browser/until.js';

/** One thing that is done to a page. */
export interface Step {
  driver: WebDriver;
  /** It follows "Cannot", as in `click button "Save"`. */
  name: string;
  /** How long the page may take to allow it, in milliseconds. */
  timeout: number;
  /** Who asks for it: the test, unless it says otherwise. */
  by?: 'test' | 'curbcut';
}

export const stepFailure = ({ name }: Step, reason: string): CurbcutError =>
  new CurbcutError(printableLines(redact(`Cannot ${name}${reason}`)));

/** Tries until the page lets the step be done, or the time is up. */
export const patiently = <Result>(step: Step, attempt: () => Promise<Result>): Promise<Result> =>
  retrying(attempt, step.timeout, (reason) => stepFailure(step, ` after ${step.timeout} ms: ${reason}`));
