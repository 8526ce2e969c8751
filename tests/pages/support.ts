import { AccessiblePage } from '../../index.js';
import { setCurrentTest } from '../../src/audit/test-session.js';
import { serve, sharedDriver } from '../support/browser.js';

export async function pageWith(markup, options = {}) {
  return new AccessiblePage(await sharedDriver(), { checks: 'off', timeout: 100, ...options }).open(
    await serve(markup),
  );
}

/** Stands in for the root hooks while `body` runs. Gives what the test's end threw, and the keys counted. */
export async function inTest(body) {
  const checks = [];
  const presses = [];
  setCurrentTest({ atEnd: (check) => checks.push(check), keyPresses: (...counted) => presses.push(counted) });
  try {
    await body();
    const ended = (async () => {
      for (const check of checks) await check();
    })();
    return { presses, error: await ended.catch((error) => error) };
  } finally {
    setCurrentTest(undefined);
  }
}

export const messageOf = (promise) =>
  promise.then(
    () => 'did not fail',
    (error) => error.message,
  );
