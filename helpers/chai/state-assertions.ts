// Assertions on what a locator shows. Each tries again until it holds or the time is up.
import { alone, lookUp, type Reading } from '../../src/session/input/finding.js';
import { patiently } from '../../src/session/step.js';
import { until } from '../../src/browser/until.js';
import { CurbcutError, rejectUnknownOptions } from '../../src/model/errors.js';
import { settings } from '../../src/settings/settings.js';
import type { CheckSubject } from '../subject.js';
import { type Claim, elementOf } from './verdicts.js';

export interface RetryOptions {
  /** In milliseconds. By default it is the page's `timeout`. */
  timeout?: number;
}

type Expected = string | RegExp;

/** `holds` gives nothing where there is no one element to speak of, which fails the negation too. */
interface Test {
  holds(all: Reading[], isPart: boolean): boolean | undefined;
  evidence(all: Reading[]): string;
}

const show = (text: Expected): string => (typeof text === 'string' ? `"${text}"` : String(text));
const matches = (count: number): string =>
  count === 0 ? 'nothing matches' : count === 1 ? '1 element matches' : `${count} elements match`;

function fits(actual: string, expected: Expected, isPart: boolean): boolean {
  if (expected instanceof RegExp) return actual.search(expected) >= 0;
  return isPart ? actual.includes(expected) : actual === expected;
}

const tidy = (text: Expected): Expected => (typeof text === 'string' ? text.trim().replace(/\s+/g, ' ') : text);

function checkExpected(name: string, expected: unknown): void {
  if (typeof expected !== 'string' && !(expected instanceof RegExp))
    throw new CurbcutError(`${name}() takes text or a regular expression, but got ${String(expected)}.`);
}

async function readUntil(
  subject: CheckSubject,
  name: string,
  test: (all: Reading[]) => boolean,
  timeout?: number,
): Promise<Reading[]> {
  if (subject.readUntil) return subject.readUntil(test, timeout);
  const queries = alone(await elementOf(subject, name));
  const step = { driver: subject.driver, name: 'read the element', timeout: timeout ?? settings().timeout };
  return until(
    async () => (await patiently(step, () => lookUp(step, queries, { need: 'all' }))).all ?? [],
    test,
    step.timeout,
  );
}

function retried(name: string, claim: string, options: RetryOptions, { holds, evidence }: Test): Claim {
  if (typeof options !== 'object' || options === null)
    throw new CurbcutError(`The options of ${name}() must be an object, such as { timeout: 10000 }.`);
  rejectUnknownOptions(options, ['timeout']);
  return {
    claim,
    retries: true,
    async judge(subject, { negated, contains }) {
      const all = await readUntil(subject, name, (now) => holds(now, contains) === !negated, options.timeout);
      return { holds: holds(all, contains), evidence: `${evidence(all)}.` };
    },
  };
}

const ofOne = (
  holds: (one: Reading, isPart: boolean) => boolean | undefined,
  evidence: (one: Reading) => string,
): Test => ({
  holds: (all, isPart) => (all.length === 1 ? holds(all[0]!, isPart) : undefined),
  evidence: (all) => (all.length === 1 ? evidence(all[0]!) : matches(all.length)),
});

export const STATE_ASSERTIONS = {
  /** Its rendered text, in full. After `contain` or `include`, any part. */
  text(expected: Expected, options: RetryOptions = {}): Claim {
    checkExpected('text', expected);
    const test = ofOne(
      ({ text, isShown }, isPart) => (isShown ? fits(text, tidy(expected), isPart) : undefined),
      ({ text, isShown }) => (isShown ? `its text is "${text}"` : 'it is not shown'),
    );
    return retried('text', `have the text ${show(expected)}`, options, test);
  },

  /** The text of each match, in order. After `contain` or `include`, there may be others. */
  texts(expected: readonly Expected[], options: RetryOptions = {}): Claim {
    if (!Array.isArray(expected)) throw new CurbcutError('texts() takes a list of texts or regular expressions.');
    for (const one of expected) checkExpected('texts', one);
    return retried('texts', `have the texts [${expected.map(show).join(', ')}]`, options, {
      holds: (all, isPart) =>
        isPart
          ? expected.every((one) => all.some(({ text }) => fits(text, tidy(one), false)))
          : all.length === expected.length && all.every(({ text }, index) => fits(text, tidy(expected[index]!), false)),
      evidence: (all) => `its texts are [${all.map(({ text }) => show(text)).join(', ')}]`,
    });
  },

  count(expected: number, options: RetryOptions = {}): Claim {
    if (!Number.isInteger(expected) || expected < 0)
      throw new CurbcutError(`count() takes a whole number, but got ${String(expected)}.`);
    return retried('count', `have a count of ${expected}`, options, {
      holds: ({ length }) => length === expected,
      evidence: ({ length }) => matches(length),
    });
  },

  value(expected: Expected, options: RetryOptions = {}): Claim {
    checkExpected('value', expected);
    const test = ofOne(
      ({ value }, isPart) => fits(value, expected, isPart),
      ({ value }) => `its value is "${value}"`,
    );
    return retried('value', `have the value ${show(expected)}`, options, test);
  },

  /** With `not`, it may also be gone. */
  visible: (options: RetryOptions = {}): Claim =>
    retried('visible', 'be visible', options, {
      holds: (all) => all.some(({ isShown }) => isShown),
      evidence: (all) =>
        all.length === 0 ? matches(0) : all.some(({ isShown }) => isShown) ? 'it is shown' : 'it is not shown',
    }),

  /** It, or something in it, has focus. */
  focused: (options: RetryOptions = {}): Claim =>
    retried(
      'focused',
      'be focused',
      options,
      ofOne(
        ({ holdsFocus }) => holdsFocus,
        ({ holdsFocus }) => (holdsFocus ? 'it has focus' : 'focus is elsewhere'),
      ),
    ),

  checked: (options: RetryOptions = {}): Claim =>
    retried(
      'checked',
      'be checked',
      options,
      ofOne(
        ({ checked }) => (checked === undefined ? undefined : checked === true),
        ({ checked }) =>
          ({
            true: 'it is checked',
            false: 'it is not checked',
            mixed: 'it is partly checked',
            undefined: 'it is no checkbox, radio or switch',
          })[`${checked}`],
      ),
    ),

  enabled: (options: RetryOptions = {}): Claim =>
    retried(
      'enabled',
      'be enabled',
      options,
      ofOne(
        ({ isEnabled }) => isEnabled,
        ({ isEnabled }) => (isEnabled ? 'it is enabled' : 'it is disabled'),
      ),
    ),
};
