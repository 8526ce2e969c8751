import type { WebDriver } from 'selenium-webdriver';
import { pageModule } from '../src/browser/page-module.js';
import { messageOf } from '../src/model/errors.js';

export const finder = pageModule<typeof import('../src/engine/entries/locate.js')>('locate');

// By name, not `instanceof`: a suite may load another copy of selenium-webdriver.
export const isError = (error: unknown, ...names: string[]): boolean => names.includes((error as Error)?.name);

/** The document was replaced while a script was running in it. */
export const isNavigation = (error: unknown): boolean =>
  /page gave no answer|document (?:was )?unloaded|execution context|aborted by navigation|target navigated/i.test(
    messageOf(error),
  );

/** Any script would dismiss an open `alert()` that the test means to answer, and a closed window runs none. */
export function acceptsScripts(driver: WebDriver): Promise<boolean> {
  return driver
    .switchTo()
    .alert()
    .then(
      () => false,
      (error: unknown) => !isError(error, 'NoSuchWindowError', 'NoSuchSessionError'),
    );
}
