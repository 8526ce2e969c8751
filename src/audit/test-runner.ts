import type { WebDriver } from 'selenium-webdriver';
import type { SignIn } from '../session/sign-in.js';
import { processWide } from '../settings/process-wide.js';

/** What a test runner's hooks offer for the whole run. Without them, each of these is missing. */
export interface TestRunner {
  /** Runs `work` without charging its time to the timeout of the test or hook. */
  offTheClock?<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Gives the sign-in that another worker has made under this name, later than `stale`, or else makes and shares it. */
  shareSignIn?(name: string, make: () => Promise<SignIn>, stale?: SignIn): Promise<SignIn>;
  /** Called from a `before` hook, it has the sign-in restored for each test of that suite. */
  keepSignIn?(driver: WebDriver, signIn: SignIn): void;
}

export const testRunner: TestRunner = processWide('runner', () => ({}));
