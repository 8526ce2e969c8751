import type { WebDriver } from 'selenium-webdriver';
import { testRunner } from '../src/audit/test-runner.js';
import { afterwards } from '../src/browser/alerts.js';
import { awaitNextPage } from '../src/session/input/finding.js';
import { whenReady } from '../src/session/ready.js';
import { unwatched, watched } from '../src/browser/unwatched.js';
import { noteSignIn, saveSignIn, type SignIn, switchSignIn } from '../src/session/sign-in.js';
import { CurbcutError } from '../src/model/errors.js';
import { processWide } from '../src/settings/process-wide.js';
import { settings } from '../src/settings/settings.js';

const saved = processWide('sign-ins', () => new Map<string, SignIn>());

/**
 * Runs `steps` the first time that a run asks for this name, and saves the cookies and storage that they leave.
 * Later calls restore those, also in other workers. From a `before` hook, it holds for each test of that suite.
 */
export async function signInOnce(driver: WebDriver, name: string, steps: () => Promise<unknown>): Promise<void> {
  if (typeof driver?.executeScript !== 'function' || typeof name !== 'string' || typeof steps !== 'function')
    throw new CurbcutError(
      "signInOnce() takes a driver, a name and the steps: signInOnce(driver, 'admin', async () => { … }).",
    );
  await unwatched(async () => {
    let made: SignIn | undefined;
    async function make(): Promise<SignIn> {
      await switchSignIn(driver, undefined);
      await watched(steps);
      // The answer to the last step may be what sets the cookie.
      await afterwards(driver, () => awaitNextPage({ driver, name: 'sign in', timeout: settings().timeout }));
      await whenReady(driver);
      return (made = await saveSignIn(driver));
    }
    const signIn = saved.get(name) ?? (await (testRunner.shareSignIn?.(name, make) ?? make()));
    saved.set(name, signIn);
    if (made) noteSignIn(driver, made);
    else await switchSignIn(driver, signIn);
    testRunner.keepSignIn?.(driver, signIn);
  });
}
