import type { WebDriver } from 'selenium-webdriver';
import { isError, isPassing } from './errors.js';

const isClosed = (error: unknown): boolean => isError(error, 'NoSuchWindowError', 'NoSuchSessionError');

/** Any script would dismiss an open `alert()` that the test means to answer, and a closed window runs none. */
export function acceptsScripts(driver: WebDriver): Promise<boolean> {
  return driver
    .switchTo()
    .alert()
    .then(
      () => false,
      (error: unknown) => !isClosed(error),
    );
}

/** Reads what came of an action. Gives nothing if that opened an alert, or took away the element, page or window. */
export async function afterwards<Value>(driver: WebDriver, read: () => Promise<Value>): Promise<Value | undefined> {
  if (!(await acceptsScripts(driver))) return undefined;
  return read().catch((error: unknown) =>
    isPassing(error) || isClosed(error) || isError(error, 'NoSuchElementError') ? undefined : Promise.reject(error),
  );
}

/** For input that may close its own window, after which the driver cannot lift the key or button. */
export const mayCloseWindow = (input: Promise<void>): Promise<void> =>
  input.catch((error: unknown) => (isError(error, 'NoSuchWindowError') ? undefined : Promise.reject(error)));
