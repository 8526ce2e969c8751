import { isNavigation } from '../browser/errors.js';
import { CurbcutError } from '../model/errors.js';

/** Says in a user's words why the browser could not be read. Other errors pass through. */
export function explainFault(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  const explained = (message: string): CurbcutError => new CurbcutError(message, { cause: error });
  if (error.name === 'UnexpectedAlertOpenError') {
    return explained(
      'The page has an alert, confirm or prompt open, so it cannot be checked. Accept or dismiss it before the audit.',
    );
  }
  if (error.name === 'StaleElementReferenceError') {
    return explained(
      'An element given to the audit is no longer on the page. Find it again, or pass a selector or a locator.',
    );
  }
  if (isNavigation(error)) {
    return explained(
      'The page gave no answer: it navigated or opened an alert while it was being checked. Wait for it to settle before the audit.',
    );
  }
  if (error.name === 'ScriptTimeoutError') {
    return explained(
      "The audit did not end within the driver's script timeout, or the page navigated. Raise the timeout, or check part of the page with include.",
    );
  }
  const refusal = /(?:"[^\n]*" is not a valid CSS selector or XPath\.|The page has more than \d+ elements[^\n]*)/.exec(
    error.message,
  );
  return refusal ? explained(refusal[0]) : error;
}
