// `mocha --require curbcut/mocha`: gives tests `this.driver`, and saves every audit for the report.
import { createRequire } from 'node:module';
import type { WebDriver } from 'selenium-webdriver';
import { warmUp } from '../audit/audit.js';
import { shortPath } from '../audit/page-names.js';
import { browserName } from '../browser/devtools.js';
import { KeptBrowser } from '../launch/kept-browser.js';
import { CurbcutError, messageOf } from '../model/errors.js';
import { onInterrupt, unlessInterrupted } from '../report/interrupts.js';
import { checkRuleNames } from '../report/run.js';
import { hashIsInShard } from '../report/shards.js';
import { shortHash } from '../settings/hash.js';
import { settings } from '../settings/settings.js';
import { launches } from './launching.js';
import { currentSession, endSession, mainSession } from './session.js';
import { restoreSignInFor, shareSignIns } from './sign-ins.js';
import { closeSuites, suitesIn, trackSuites, trackTest } from './tracking.js';

declare global {
  namespace Mocha {
    interface Context {
      /** Read it in each test: a browser that is lost is replaced. */
      driver: WebDriver;
    }
  }
}

// mochawesome needs this in each worker to receive the suites. Other reporters do not mind it.
if (process.env.MOCHA_WORKER_ID) {
  try {
    createRequire(import.meta.url)('mochawesome/register');
  } catch {
    // It is not installed, so it is not the reporter.
  }
}

const browser = new KeptBrowser();
let rootContext: Mocha.Context;
const guards: (() => void)[] = [];

async function provideDriver(): Promise<void> {
  await unlessInterrupted();
  warmUp();
  if (!launches()) return;
  rootContext.driver = await browser.driver();
  currentSession().browser = await browserName(rootContext.driver);
}

/** The next test, or the next suite's `before` hook, finds a browser that works. */
async function tidyBrowser(clean: boolean, failed?: Mocha.Test): Promise<void> {
  await unlessInterrupted();
  if (!launches()) return;
  const { recorder, origin, browser: name } = currentSession();
  if (failed && !(await browser.isAlive())) {
    recorder.fault({ message: `The browser was lost during "${failed.fullTitle()}".`, browser: name }, origin);
  } else if (await (clean ? browser.reset() : browser.isAlive())) return;
  // If none starts, the next test's hook tries again and says why.
  await provideDriver().catch(() => undefined);
}

/** By file, and by a hash of its path, since a worker sees one file only. */
function keepShard(root: Mocha.Suite, shard: string): void {
  const isOwn = ({ file = '' }: { file?: string }): boolean => hashIsInShard(shortHash(shortPath(file)), shard);
  // Mocha keeps these very lists while it runs, so they are changed in place.
  root.suites.splice(0, Infinity, ...root.suites.filter(isOwn));
  root.tests.splice(0, Infinity, ...root.tests.filter(isOwn));
}

/** While a file runs, a message from Mocha can only recall the worker, which would exit with its browser open. */
function treatRecallAsInterrupt(): () => void {
  const pools = process.listeners('message');
  const interrupt = (): boolean => process.emit('SIGTERM', 'SIGTERM');
  process.on('message', interrupt);
  for (const listener of pools) process.off('message', listener);
  return () => {
    for (const listener of pools) process.on('message', listener);
    process.off('message', interrupt);
  };
}

export const mochaHooks: Mocha.RootHookObject = {
  async beforeAll(this: Mocha.Context) {
    this.runnable().timeout(0);
    const root = this.runnable().parent!;
    const session = currentSession();
    const { shard, reset } = settings();
    rootContext = root.ctx;
    if (shard) keepShard(root, shard);
    if (reset === 'suite') {
      for (const suite of root.suites) {
        suite.afterAll('clean the browser', function () {
          this.runnable().timeout(0);
          return tidyBrowser(true);
        });
      }
    }
    trackSuites(root, session);
    guards.push(onInterrupt(() => browser.close()));
    if (session.endedBy === 'parent') guards.push(treatRecallAsInterrupt());
    try {
      await checkRuleNames();
      if (suitesIn(root).some(({ tests }) => tests.some((test) => !test.isPending()))) await provideDriver();
    } catch (error) {
      session.recorder.fault({ message: `The tests did not start. ${messageOf(error)}` });
      // Mocha would print the cause's stack trace, which the message has explained.
      if (error instanceof CurbcutError) delete error.cause;
      throw (session.startError = error);
    }
  },

  async beforeEach(this: Mocha.Context) {
    this.runnable().timeout(0);
    await provideDriver();
    if (launches()) await restoreSignInFor(this.currentTest!, rootContext.driver);
    trackTest(this.currentTest!, currentSession());
  },

  async afterEach(this: Mocha.Context) {
    this.runnable().timeout(0);
    const test = this.currentTest!;
    await tidyBrowser(settings().reset === 'test', test.isPassed() || test.isPending() ? undefined : test);
  },

  async afterAll(this: Mocha.Context) {
    this.runnable().timeout(0);
    const session = currentSession();
    await browser.close();
    for (const release of guards.splice(0)) release();
    const root = this.runnable().parent!;
    closeSuites(root, session);
    // After the suite's own hooks, in which it may quit its drivers.
    if (!session.endedBy) root.afterAll('write the reports', endSession);
  },
};

/** Set from setup to teardown. Mocha calls each twice where `curbcut/mocha/watch` is required as well. */
let endSharing: (() => void) | undefined;

export function mochaGlobalSetup(): void {
  endSharing ??= shareSignIns();
  mainSession().endedBy ??= 'teardown';
}

export async function mochaGlobalTeardown(): Promise<void> {
  if (!endSharing) return;
  endSharing();
  endSharing = undefined;
  if (mainSession().endedBy !== 'reporter') await endSession();
}
