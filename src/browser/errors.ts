// What a driver's error means. By name and words, not `instanceof`: a suite may load another copy of selenium-webdriver.
import { messageOf } from '../model/errors.js';

/** Why a step cannot be done yet. */
export class NotYet extends Error {}

export const isError = (error: unknown, ...names: string[]): boolean => names.includes((error as Error)?.name);

/** The document was replaced while a script was running in it. Each driver has its own words for that. */
export const isNavigation = (error: unknown): boolean =>
  /page gave no answer|document (?:was )?unloaded|execution context|context was destroyed|aborted by navigation|target navigated|does not belong to the document|frame detached/i.test(
    messageOf(error),
  );

/** The page is between states, and another try may work. */
export const isPassing = (error: unknown): boolean =>
  error instanceof NotYet ||
  isNavigation(error) ||
  isError(
    error,
    'StaleElementReferenceError',
    'ElementNotInteractableError',
    'ElementClickInterceptedError',
    'NoSuchFrameError',
    'DetachedShadowRootError',
  );

/** A page that redirects may leave more than once while it is being read. */
const MOST_NAVIGATIONS = 4;

/** A read that meets a navigation fails, and the next one finds the new document. */
export async function acrossNavigation<Value>(read: () => Promise<Value>): Promise<Value> {
  for (let met = 0; ; met++) {
    try {
      return await read();
    } catch (error) {
      if (!isPassing(error) || met === MOST_NAVIGATIONS) throw error;
    }
  }
}
