/// <reference types="chai" preserve="true" />
import { carrying } from '../assertion.js';
import { AsyncLocalStorage } from 'node:async_hooks';
import type { WebDriver } from 'selenium-webdriver';
import { printable } from '../../src/model/printable.js';
import { redact } from '../../src/settings/secrets.js';
import { describeElement } from '../describe-element.js';
import { type CheckSubject, inFrameOf, SUBJECT, subjectOf } from '../subject.js';
import { ASSERTIONS } from './assertions.js';
import { mustBeAwaited } from './awaited.js';
import { STATE_ASSERTIONS } from './state-assertions.js';
import type { Claim, Judgement } from './verdicts.js';

type Methods = {
  [Name in keyof typeof ASSERTIONS]: (...args: Parameters<(typeof ASSERTIONS)[Name]>) => Promise<void>;
};

declare global {
  namespace Chai {
    interface Assertion extends Methods {}
    interface Include extends Pick<Methods, 'text' | 'texts' | 'value'> {}
  }
}

const turns = new WeakMap<WebDriver, Promise<unknown>>();
const turnHolder = new AsyncLocalStorage<WebDriver>();

/** Assertions awaited together would press keys over each other. */
function inTurn<Result>(driver: WebDriver, work: () => Promise<Result>): Promise<Result> {
  // An assertion inside another's action would otherwise wait for that one to end.
  if (turnHolder.getStore() === driver) return work();
  const start = (): Promise<Result> => turnHolder.run(driver, work);
  const turn = (turns.get(driver) ?? Promise.resolve()).then(start, start);
  turns.set(driver, turn);
  return turn;
}

async function nameOf(object: unknown, { root }: CheckSubject): Promise<string> {
  if (!root) return 'the page';
  return inFrameOf(object, () => root.element().then(describeElement)).catch(() => 'the element');
}

const isOurs = (name: string, object: unknown): boolean => !(name in STATE_ASSERTIONS) || SUBJECT in Object(object);

/** The Chai plugin: `chai.use(curbcut)`. Each of its assertions must be awaited. */
export function curbcut(chai: Chai.ChaiStatic, utils: Chai.ChaiUtils): void {
  for (const [name, define] of Object.entries<(...args: never[]) => Claim>(ASSERTIONS)) {
    const earlier = Object.getOwnPropertyDescriptor(chai.Assertion.prototype, name);
    // A property that gives the method, so that leaving out the brackets counts as not awaiting it.
    chai.Assertion.addProperty(name, function (this: Chai.AssertionStatic) {
      const object: unknown = utils.flag(this, 'object');
      // Other plugins have names such as `text` and `visible` too, and keep them for their own subjects.
      if (earlier && !isOurs(name, object)) return earlier.get ? earlier.get.call(this) : earlier.value;
      const subject = subjectOf(object);
      const contains = Boolean(utils.flag(this, 'contains'));
      const negated = Boolean(utils.flag(this, 'negate'));
      const note: string | undefined = utils.flag(this, 'message');
      let args: never[] = [];
      // Made here, so that its stack points at the test's own line.
      const failure = new chai.AssertionError('');
      const frames = failure.stack?.split('\n').slice(1) ?? [];
      const verdict = mustBeAwaited(name, async () => {
        const { claim, judge, retries } = define(...args);
        const decide = (): Promise<Judgement> => judge(subject, { negated, contains });
        const { holds, isAccepted, evidence, failures } = await inTurn(subject.driver, () =>
          retries ? decide() : inFrameOf(object, decide),
        );
        if (isAccepted || holds === !negated) return;
        const who = retries && subject.readUntil ? String(subject.root) : await nameOf(object, subject);
        const what = retries && contains ? claim.replace(/^have/, 'contain') : claim;
        const message = `expected ${who} ${negated ? 'not to' : 'to'} ${what}, but ${evidence}`;
        failure.message = redact(note ? `${note}: ${message}` : message)
          .split('\n')
          .map(printable)
          .join('\n');
        failure.stack = [`AssertionError: ${failure.message}`, ...frames].join('\n');
        throw carrying(failures, failure);
      });
      return (...given: never[]) => {
        args = given;
        return verdict;
      };
    });
  }
}

export default curbcut;
// Makes `require('curbcut/chai')` give the plugin itself, with both of its names for compiled imports.
Object.assign(curbcut, { curbcut, default: curbcut });
export { curbcut as 'module.exports' };
