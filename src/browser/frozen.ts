// A driver's own limit for scripts does not hold while the page's script is stuck in a loop.
import type { WebDriver } from 'selenium-webdriver';
import { CurbcutError } from '../model/errors.js';
import { within } from './time.js';

const ANSWER_WAIT = 120_000;

/** Drivers with a command that has not been answered in time. Any other would queue behind it. */
const frozen = new WeakSet<WebDriver>();

export async function unlessFrozen<Answer>(
  driver: WebDriver,
  send: () => Promise<Answer>,
  limit = ANSWER_WAIT,
): Promise<Answer> {
  const refusal = (): Error =>
    new CurbcutError(`The page did not answer within ${limit / 1000} s. A script of its own may be stuck in a loop.`);
  if (frozen.has(driver)) throw refusal();
  let isAnswered = false;
  const answer = send().finally(() => {
    isAnswered = true;
    frozen.delete(driver);
  });
  return within(limit, 'The page', answer).catch((error: unknown) => {
    if (isAnswered) throw error;
    frozen.add(driver);
    throw refusal();
  });
}
