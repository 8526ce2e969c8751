import type { WebDriver } from 'selenium-webdriver';
import { testRunner } from '../src/audit/test-runner.js';
import { asTest, type TestSession } from '../src/audit/test-session.js';
import { current, renewals } from '../src/session/expiry.js';
import { perform } from '../src/session/perform.js';
import { unwatched, watched } from '../src/browser/unwatched.js';
import { noteSignIn, replaceSignIn, saveSignIn, type SignIn, switchSignIn } from '../src/session/sign-in.js';
import { CurbcutError } from '../src/model/errors.js';
import { processWide } from '../src/settings/process-wide.js';
import { settings } from '../src/settings/settings.js';

/** The steps were checked when they first ran, and a later test is not to answer for their findings. */
const UNCHECKED: TestSession = { isUnchecked: true, atEnd: () => undefined, keyPresses: () => undefined };

const saved = processWide('sign-ins', () => new Map<string, SignIn>());

/**
 * Runs `steps` the first time that a run asks for this name, and saves the cookies and storage that they leave.
 * Later calls restore those, also in other workers. From a `before` hook, it holds for each test of that suite.
 * When it has expired, the steps run again.
 */
export async function signInOnce(driver: WebDriver, name: string, steps: () => Promise<unknown>): Promise<void> {
  if (typeof driver?.executeScript !== 'function' || typeof name !== 'string' || typeof steps !== 'function')
    throw new CurbcutError(
      "signInOnce() takes a driver, a name and the steps: signInOnce(driver, 'admin', async () => { … }).",
    );
  /** Gives one that another worker has made since `stale`, or else runs the steps. */
  async function obtain(browser: WebDriver, stale?: SignIn): Promise<{ signIn: SignIn; isMade: boolean }> {
    let isMade = false;
    async function make(): Promise<SignIn> {
      await switchSignIn(browser, undefined);
      current(browser).opened = [];
      const step = { driver: browser, name: 'sign in', timeout: settings().timeout };
      // The answer to the last step may be what sets the cookie.
      await perform(step, () => watched(steps), { waitsFor: ['next page', 'ready'] });
      isMade = true;
      return saveSignIn(browser);
    }
    const signIn = await (testRunner.shareSignIn?.(name, make, stale) ?? make());
    return { signIn, isMade };
  }

  async function renew(browser: WebDriver, stale: SignIn): Promise<void> {
    noteSignIn(browser, stale);
    const { signIn, isMade } = await obtain(browser, stale);
    // Suites hold on to the object.
    Object.assign(stale, signIn);
    if (!isMade) await replaceSignIn(browser, stale);
    noteSignIn(browser, stale);
  }

  await unwatched(async () => {
    const { signIn, isMade } = saved.has(name) ? { signIn: saved.get(name)!, isMade: false } : await obtain(driver);
    saved.set(name, signIn);
    renewals.set(signIn, (browser) => {
      const work = (): Promise<void> => asTest(UNCHECKED, () => unwatched(() => renew(browser, signIn)));
      return testRunner.offTheClock?.(work) ?? work();
    });
    if (isMade) noteSignIn(driver, signIn);
    else await switchSignIn(driver, signIn);
    testRunner.keepSignIn?.(driver, signIn);
  });
}
