import { AssertionError } from 'node:assert';
import type { Hook, Runnable, Suite, Test } from 'mocha';
import { shortPath } from '../audit/page-names.js';
import { reasonToLeave, setCurrentTest, type TestSession } from '../audit/test-session.js';
import { within } from '../browser/time.js';
import { messageOf } from '../model/errors.js';
import type { SavedTest } from '../model/saved.js';
import { isInterrupted } from '../report/interrupts.js';
import { withoutCredentials } from '../settings/credentials.js';
import { shortHash } from '../settings/hash.js';
import { processWide } from '../settings/process-wide.js';
import { redactDeep } from '../settings/secrets.js';
import { settings } from '../settings/settings.js';
import { keepBrief } from './brief.js';
import { noteRunning } from './running.js';
import type { MochaSession } from './session.js';

const END_CHECK_WAIT = 60_000;
const MOST_STEPS = 500;

/** The hooks and the reporter may both offer the same test. */
const tracked = processWide('tracked', () => new WeakSet<Runnable>());
const begun = processWide('begun', () => new Map<Test, SavedTest>());
const ended = processWide('ended', () => new WeakSet<Test>());

/** `repeat` tells apart the tests of one file that have the same full title. */
export const testId = (file: string, fullTitle: string, repeat: number): string =>
  `${shortHash(shortPath(file), fullTitle, repeat)}-${settings().browser[0] ?? 'chrome'}`;

export const suitesIn = (suite: Suite): Suite[] => [suite, ...suite.suites.flatMap(suitesIn)];

const HOOK_LISTS = ['_beforeAll', '_afterAll', '_beforeEach', '_afterEach'];
const hooksOf = (suite: Suite, lists = HOOK_LISTS): Hook[] => lists.flatMap((name) => Reflect.get(suite, name) ?? []);

const repeats = processWide('repeats', () => new WeakMap<Runnable, number>());

const firstAttemptAt = (runnable: Runnable): Runnable =>
  (Reflect.get(runnable, '_retriedTest') as Test | undefined) ?? runnable;

function savedAs(runnable: Test | Hook, session: MochaSession): SavedTest {
  const file = runnable.file ?? runnable.parent?.file ?? '';
  return {
    id: testId(file, runnable.fullTitle(), repeats.get(firstAttemptAt(runnable)) ?? 0),
    kind: runnable.type,
    titlePath: runnable.titlePath(),
    ...(file && { file: shortPath(file) }),
    browser: session.browser,
    state: 'unfinished',
    duration: 0,
    retries: (Reflect.get(runnable, '_currentRetry') as number) || undefined,
  };
}

/** In place, since Mocha's reporters print this very object. */
function maskSecrets(error: unknown): void {
  if (!(error instanceof Error)) return;
  for (const key of ['stack', 'message', 'actual', 'expected']) {
    const value: unknown = Reflect.get(error, key);
    try {
      const safe = typeof value === 'string' ? withoutCredentials(value) : redactDeep(value);
      if (JSON.stringify(safe) !== JSON.stringify(value)) Reflect.set(error, key, safe);
    } catch {
      // A value that refers to itself, such as a driver, is not printed in full either.
    }
  }
}

/** Mocha names what was left on its timer when a check last stopped it. */
function nameOwnTimeout(error: unknown, runnable: Runnable): void {
  if (!(error instanceof Error) || Reflect.get(error, 'code') !== 'ERR_MOCHA_TIMEOUT') return;
  for (const key of ['message', 'stack'] as const)
    error[key] = error[key]!.replace(/Timeout of \d+ms/, `Timeout of ${runnable.timeout()}ms`);
}

/** Lets `settle` see, and replace, the error that Mocha is about to be told of. It works for every style of test. */
function intercept(runnable: Runnable, before: () => void, settle: (error: unknown) => Promise<unknown>): void {
  const run = runnable.run.bind(runnable);
  runnable.run = (done) => {
    before();
    noteRunning(runnable);
    run((error?: unknown) => {
      noteRunning(undefined);
      nameOwnTimeout(error, runnable);
      // After an interrupt the test fails only because its browser was closed, so it stays unfinished.
      if (!isInterrupted()) void settle(error).then(done, done);
    });
  };
}

/** Runs every check, also after one has failed. */
async function errorsOf(checks: (() => unknown)[]): Promise<unknown[]> {
  const errors: unknown[] = [];
  for (const check of checks) {
    try {
      await within(END_CHECK_WAIT, 'A check at the end of the test', Promise.resolve(check()));
    } catch (error) {
      errors.push(error ?? new Error('A check at the end of the test failed without a reason.'));
    }
  }
  return errors;
}

/** The first error, carrying the messages of the others. */
function joined([first, ...others]: unknown[]): unknown {
  if (first instanceof Error && others.length > 0) {
    const [stack, message] = [first.stack, [first.message, ...others.map(messageOf)].join('\n\nAlso: ')];
    Reflect.set(
      first,
      'stack',
      stack?.replace(first.message, () => message),
    );
    Reflect.set(first, 'message', message);
  }
  return first;
}

/** By test: what the checks found in attempts that failed by themselves. */
const carried = new WeakMap<Runnable, Error[]>();

/** A finding is no reason to run a test again, and a later attempt that does not meet it does not take it back. */
async function endAttempt(test: Test, checks: (() => unknown)[], own: unknown): Promise<unknown> {
  const [errors, earlier] = [await errorsOf(checks), carried.get(firstAttemptAt(test)) ?? []];
  const isFinding = (error: unknown): error is Error => (error as Error).name === 'AssertionError';
  const all = [...errors, ...earlier.filter(({ message }) => !errors.some((error) => messageOf(error) === message))];
  carried.set(
    firstAttemptAt(test),
    all.filter(isFinding).map(({ message }) => new AssertionError({ message })),
  );
  if (!own && all.length > 0 && all.every(isFinding)) test.retries(Reflect.get(test, '_currentRetry') as number);
  return joined(own ? [own, ...all] : all);
}

/** Follows one attempt at a test, from before its `beforeEach` hooks. */
export function trackTest(test: Test, session: MochaSession): void {
  if (tracked.has(test)) return;
  tracked.add(test);
  const unchecked = reasonToLeave(test.fullTitle());
  const saved = { ...savedAs(test, session), ...(unchecked && { unchecked }) };
  const checks: (() => unknown)[] = [];
  const offer: TestSession = {
    isUnchecked: unchecked !== undefined,
    atEnd: (check) => void checks.push(check),
    keyPresses: (step, count) => void (saved.keyPresses ??= []).push({ step, count }),
    step: (step) => void ((saved.steps ??= []).length < MOST_STEPS && saved.steps.push(step)),
  };
  session.origin = { test: saved.id, attempt: saved.retries, context: test.fullTitle() };
  session.recorder.test(saved);
  setCurrentTest(offer);
  intercept(
    test,
    () => {},
    async (own) => {
      const error = test.pending ? own : await endAttempt(test, checks, own);
      setCurrentTest(undefined);
      maskSecrets(error);
      keepBrief(error);
      ended.add(test);
      session.recorder.test({
        ...saved,
        browser: session.browser,
        state: test.pending ? 'skipped' : error ? 'failed' : 'passed',
        ...((own || test.pending) && { cutShort: true }),
        duration: test.duration ?? 0,
        ...(Boolean(error) && !test.pending && { error: messageOf(error) }),
      });
      return error;
    },
  );
  begun.set(test, saved);
}

/** What the checks found in hooks, by suite. It fails the run once the suite's tests have had their turn. */
const heldBack = new Map<Suite, { hook: Hook; error: unknown }[]>();

/** They are saved already, and are no fault of the run. */
class HookFindings extends AssertionError {}

function failOnHookFindings(suite: Suite, session: MochaSession): void {
  const held = heldBack.get(suite) ?? [];
  heldBack.delete(suite);
  for (const { hook, error } of held) {
    maskSecrets(error);
    const saved = { ...savedAs(hook, session), duration: hook.duration ?? 0 };
    session.recorder.test({ ...saved, state: 'failed', error: messageOf(error) });
  }
  if (held.length > 0)
    throw new HookFindings({
      message: held.map(({ hook, error }) => `In ${hook.title}: ${messageOf(error)}`).join('\n\n'),
    });
}

function holdBack(hook: Hook, error: unknown, session: MochaSession): void {
  const suite = hook.parent!;
  // Last of all, since a hook that fails keeps those after it from running.
  if (!heldBack.has(suite)) {
    suite.afterAll('built-in checks', () => failOnHookFindings(suite, session));
    tracked.add(hooksOf(suite, ['_afterAll']).at(-1)!);
  }
  heldBack.set(suite, [...(heldBack.get(suite) ?? []), { hook, error }]);
}

function trackHook(hook: Hook, session: MochaSession): void {
  const checks: (() => unknown)[] = [];
  const isIn = (list: string): boolean => hooksOf(hook.parent!, [list]).includes(hook);
  // What a `beforeEach` hook reveals belongs to its test, which is yet to end.
  const standsAlone = !isIn('_beforeEach');
  const enter = (): void => {
    if (!standsAlone) return;
    setCurrentTest({ atEnd: (check) => void checks.push(check), keyPresses: () => undefined });
    if (!isIn('_afterEach')) session.origin = { test: savedAs(hook, session).id, context: hook.fullTitle() };
  };
  intercept(hook, enter, async (own) => {
    const error = hook.pending ? own : joined([...(own ? [own] : []), ...(await errorsOf(checks.splice(0)))]);
    if (standsAlone) setCurrentTest(undefined);
    if (error && !own) return holdBack(hook, error, session);
    if (!error || hook.pending || error === session.startError || error instanceof HookFindings) return error;
    maskSecrets(error);
    const reason = messageOf(error);
    const saved = { ...savedAs(hook, session), duration: hook.duration ?? 0 };
    session.recorder.test({ ...saved, state: 'failed', cutShort: true, error: reason });
    const message = `${hook.fullTitle()} failed, so the tests after it may not have run: ${reason.split('\n')[0]}`;
    session.recorder.fault({ message, browser: session.browser }, { test: saved.id });
    return error;
  });
}

/** Prepares the suites of this process, before any of their tests runs. */
export function trackSuites(root: Suite, session: MochaSession): void {
  const seen = new Map<string, number>();
  for (const suite of suitesIn(root)) {
    for (const test of suite.tests) {
      const key = `${test.file} ${test.fullTitle()}`;
      if (!repeats.has(test)) repeats.set(test, seen.get(key) ?? 0);
      seen.set(key, (seen.get(key) ?? 0) + 1);
    }
    for (const hook of hooksOf(suite).filter((candidate) => !tracked.has(candidate))) {
      tracked.add(hook);
      trackHook(hook, session);
    }
  }
}

/** Saves the tests whose bodies never ran, and masks secrets in the source that mochawesome shows. */
export function closeSuites(root: Suite, session: MochaSession): void {
  setCurrentTest(undefined);
  for (const [test, saved] of begun) {
    if (!ended.has(test)) session.recorder.test({ ...saved, state: 'skipped', cutShort: true });
  }
  begun.clear();
  for (const suite of suitesIn(root)) {
    for (const test of suite.tests.filter((candidate) => candidate.state === 'pending' && !tracked.has(candidate))) {
      tracked.add(test);
      session.recorder.test({ ...savedAs(test, session), state: 'skipped' });
    }
    for (const runnable of [...suite.tests, ...hooksOf(suite)]) runnable.body = redactDeep(runnable.body);
  }
}
