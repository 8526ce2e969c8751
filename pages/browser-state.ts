import type { WebDriver } from 'selenium-webdriver';
import { pageModule } from '../src/browser/page-module.js';

export const finder = pageModule<typeof import('../src/engine/entries/locate.js')>('locate');

// By name, not `instanceof`: a suite may load another copy of selenium-webdriver.
export const isError = (error: unknown, ...names: string[]): boolean => names.includes((error as Error)?.name);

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
