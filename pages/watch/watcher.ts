import { AssertionError } from 'node:assert';
import { type WebDriver, type WebElement } from 'selenium-webdriver';
import type { Command } from 'selenium-webdriver/lib/command.js';
import { testRunner } from '../../src/audit/test-runner.js';
import { currentTest, type TestSession } from '../../src/audit/test-session.js';
import { acceptsScripts, afterwards } from '../../src/browser/alerts.js';
import { isError, isPassing } from '../../src/browser/errors.js';
import { awaitNextPage, finder } from '../../src/session/input/finding.js';
import { navigate } from '../../src/session/navigate.js';
import { keepTypedSecrets } from '../../src/session/typed-secrets.js';
import { whenReady } from '../../src/session/ready.js';
import { unwatched } from '../../src/browser/unwatched.js';
import type { Scene } from '../../src/engine/locate/scene.js';
import { messageOf } from '../../src/model/errors.js';
import { redact } from '../../src/settings/secrets.js';
import type { Context } from '../context.js';
import { optionInForce } from '../options.js';
import { stepOf } from '../steps.js';
import { type Call, callOf, elementOf, NAMED_KEYS, stepName, typedBy } from './calls.js';
import { Replay } from './replay.js';

type Send = () => Promise<unknown>;

const UNSEEN: Scene = { changed: false, isBlank: true, target: 'the element', isSecret: false, hasSecretField: false };

const offTheClock = <Result>(work: () => Promise<Result>): Promise<Result> => testRunner.offTheClock?.(work) ?? work();

/** The test's own next call will meet the same, and is the one to tell. */
const isOutOfReach = (error: unknown): boolean =>
  isPassing(error) ||
  isError(error, 'UnexpectedAlertOpenError', 'NoSuchWindowError', 'NoSuchSessionError', 'NoSuchElementError') ||
  /an alert, confirm or prompt open/.test(messageOf(error));

/** Puts the built-in checks around the calls of one session, and replays them by keyboard. */
export class Watcher {
  hasQuit = false;
  private queue: Promise<unknown> = Promise.resolve();
  private hasEnteredFrame = false;
  private followed: TestSession | undefined;
  private readonly pointer: { over?: WebElement } = {};

  constructor(public context: Context) {}

  /** A test's commands take turns, so that none finds the driver in a frame that an audit has entered. */
  async handle(command: Command, send: Send): Promise<unknown> {
    const call = callOf(command);
    // An element that is still being looked for may need a later turn.
    await (call && elementOf(call))?.getId();
    const turn = this.queue.then(() => (call ? unwatched(() => this.perform(call, send)) : send()));
    this.queue = turn.catch(() => undefined);
    return turn;
  }

  private get driver(): WebDriver {
    return this.context.driver;
  }

  private async perform(call: Call, send: Send): Promise<unknown> {
    switch (call.kind) {
      case 'quit':
        try {
          await this.catchUp('quit');
        } finally {
          await send().finally(() => (this.hasQuit = true));
        }
        return null;
      case 'frame':
        if (call.direction === 'in') this.hasEnteredFrame = true;
        else if (this.hasEnteredFrame) await this.catchUp('leave the frame');
        return send();
      case 'leave':
        await this.catchUp('leave the window');
        return send();
      default:
        return this.step(call, send);
    }
  }

  private async step(call: Call, send: Send): Promise<unknown> {
    const { driver, checks, options } = this.context;
    const byKeyboard = optionInForce(options, 'input') === 'keyboard';
    const typed = typedBy(call);
    if (!checks.isOn && !byKeyboard && !typed) return call.kind === 'get' ? this.open(call.address) : send();
    this.followTest();

    const scene = call.kind === 'answer' ? UNSEEN : await this.look(elementOf(call));
    const step = stepOf(this.context, stepName(call, scene.target));
    keepTypedSecrets(driver, typed, scene, await elementOf(call)?.getId());
    if (scene.changed && !scene.isBlank) await this.check(step.name, () => checks.catchUp(step.name));

    let answer: unknown;
    if (call.kind === 'get') answer = await this.open(call.address);
    else if (byKeyboard) {
      const replay = new Replay(step, send, this.pointer);
      answer = await offTheClock(() => replay.perform(call)).finally(() => {
        if (replay.keyboard.presses > 0) currentTest()?.keyPresses(step.name, replay.keyboard.presses);
      });
    } else answer = await send();
    if (!checks.isOn && !byKeyboard) return answer;

    await this.check(step.name, async () => {
      if (call.kind === 'get' || call.kind === 'history') {
        this.hasEnteredFrame = false;
        await whenReady(driver);
        const mayBeBlank = call.kind !== 'get' || !/^(?:https?|file):/i.test(call.address);
        if (mayBeBlank && ((await afterwards(driver, () => finder.isBlank(driver))) ?? true)) return;
      } else if (call.kind === 'type' ? NAMED_KEYS.test(typed) : byKeyboard || call.kind !== 'click') {
        // The driver waits for the page that a click loads, and not for one that a key or a script does.
        await afterwards(driver, () => awaitNextPage(step));
      }
      const hovers = call.kind === 'actions' && call.gestures.some(({ kind }) => kind === 'hover');
      if (hovers && checks.isOn) await afterwards(driver, () => finder.noteChange(driver));
      await checks.after(step.name);
    });
    return answer ?? null;
  }

  private open(address: string): Promise<void> {
    return navigate(this.driver, address);
  }

  /** An open alert fails this as it would have failed the call. Any other trouble is left for the call to meet. */
  private look(element?: WebElement): Promise<Scene> {
    return offTheClock(() => finder.sceneOf(this.driver, this.context.checks.isOn, element)).catch((error: unknown) =>
      isError(error, 'UnexpectedAlertOpenError') ? Promise.reject(error) : UNSEEN,
    );
  }

  /** Audits what has come since the last step, unless an alert is open. */
  private async catchUp(next: string): Promise<void> {
    const { driver, checks } = this.context;
    if (!checks.isOn || this.hasQuit) return;
    await this.check(next, async () => {
      if (!(await acceptsScripts(driver))) return;
      const { changed, isBlank } = await this.look();
      if (changed) await (isBlank ? finder.takeChanges(driver) : checks.catchUp(next));
    });
  }

  /** A test may end on a page that no step has met, such as one that a script has sent it to. */
  private followTest(): void {
    const test = currentTest();
    if (test !== this.followed) test?.atEnd(() => unwatched(() => this.catchUp('the end of the test')));
    this.followed = test;
  }

  /** Whatever goes wrong in a check, the test's own steps go on. */
  private async check(step: string, work: () => Promise<void>): Promise<void> {
    try {
      await offTheClock(work);
    } catch (error) {
      if (isOutOfReach(error)) return;
      const test = currentTest();
      // A suite may go to an address that does not answer on purpose.
      if (/^The page did not load/.test(messageOf(error)))
        process.emitWarning(redact(`Not checked after "${step}": the browser shows its error page.`), 'CurbcutWarning');
      else if (test && !(error instanceof AssertionError)) test.atEnd(() => Promise.reject(error));
      else throw error;
    }
  }
}
