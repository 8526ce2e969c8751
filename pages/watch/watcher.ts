import type { Capabilities, WebDriver } from 'selenium-webdriver';
import type { Command } from 'selenium-webdriver/lib/command.js';
import { warnIfUnsaved } from '../../src/audit/observers.js';
import type { Look } from '../../src/audit/steps.js';
import { currentTest } from '../../src/audit/test-session.js';
import { acceptsScripts } from '../../src/browser/alerts.js';
import { later } from '../../src/browser/time.js';
import { unwatched } from '../../src/browser/unwatched.js';
import type { Scene } from '../../src/engine/locate/scene.js';
import { finder } from '../../src/session/input/finding.js';
import { navigate } from '../../src/session/navigate.js';
import { perform } from '../../src/session/perform.js';
import type { Step } from '../../src/session/step.js';
import { keepTypedSecrets } from '../../src/session/typed-secrets.js';
import { withoutCredentials } from '../../src/settings/credentials.js';
import type { Context } from '../context.js';
import { optionInForce } from '../options.js';
import { replayFindings } from '../replay-findings.js';
import { stepOf } from '../steps.js';
import { type Call, callOf, elementOf, isOwnScript, pendingIn, stepName, typedBy } from './calls.js';
import { Frames, isWayOut } from './frames.js';
import { isAlert, Observer } from './observer.js';
import { type Hands, Replay } from './replay.js';
import { offTheClock, Turns } from './turns.js';

type Send = () => Promise<unknown>;

const UNSEEN: Scene = { target: 'the element', isSecret: false, hasSecretField: false };
/** In milliseconds: the first look after a step, the slowest pace of later ones, and for how long they go on. */
const FOLLOW = { first: 60, slowest: 300, longest: 10_000 };
/** For a command of the test's that is still out when the test ends. */
const LAST_COMMAND_WAIT = 2000;

/** Puts the built-in checks around the calls of one session, and replays them by keyboard. */
export class Watcher {
  hasQuit = false;
  readonly turns: Turns;
  private readonly observer: Observer;
  private readonly hands: Hands = {};
  private readonly frames: Frames;
  private cancelLook: (() => void) | undefined;
  /** Where an alert stays open whatever is sent, a check cannot take one from the test. */
  readonly sparesAlerts: boolean;
  /** The tests that a broken check will fail. */
  private readonly faults = new WeakSet<object>();

  constructor(
    public context: Context,
    capabilities: Capabilities,
  ) {
    this.sparesAlerts = capabilities.get('unhandledPromptBehavior') === 'ignore';
    this.turns = new Turns(context.driver);
    this.turns.scriptTimeout = capabilities.get('timeouts')?.script ?? undefined;
    this.frames = new Frames(context.driver);
    this.observer = new Observer(context.driver, () => this.context.checks);
  }

  /** For each command of the test's. `send` sends it as it is. */
  async handle(command: Command, send: Send): Promise<unknown> {
    // An element that is still being looked for needs turns of its own first.
    await Promise.allSettled(pendingIn(command.getParameters()));
    return this.turns.call(async () => {
      const call = callOf(command);
      if (isOwnScript(command)) this.observer.noteScript();
      const answer = await (call ? unwatched(() => this.perform(call, send)) : send());
      const script: unknown = command.getName() === 'setTimeout' ? command.getParameter('script') : undefined;
      if (script !== undefined) this.turns.scriptTimeout = (script as number | null) ?? Infinity;
      this.turns.isStuck = false;
      return answer;
    });
  }

  /** Before a command of Curbcut's that is no part of a watched call, such as a page object's. */
  async standAside(): Promise<void> {
    if (this.turns.isChecking) return;
    this.cancelLook?.();
    await this.turns.afterChecks();
  }

  private get driver(): WebDriver {
    return this.context.driver;
  }

  private async perform(call: Call, send: Send): Promise<unknown> {
    const { checks } = this.context;
    if (call.kind === 'frame' && (!isWayOut(call.to) || !this.frames.isInside))
      return this.frames.follow(call.to, send);
    this.cancelLook?.();
    if (checks.isOn) this.followTest();
    if (checks.isOn && !currentTest()) warnIfUnsaved();
    const answer = await (call.kind === 'frame' || call.kind === 'leave' || call.kind === 'quit'
      ? this.leave(call, send)
      : this.step(call, send));
    checks.failUnlessInTest();
    return answer;
  }

  private async leave(call: Call & { kind: 'frame' | 'leave' | 'quit' }, send: Send): Promise<unknown> {
    const isDone = call.kind === 'quit' || (call.kind === 'leave' && call.closes);
    await offTheClock(async () => {
      await this.check(async () => {
        if (isDone) await this.finish(true);
        else if (await this.observer.glance(true)) this.frames.comeBackLater();
      });
      if (call.kind === 'quit') await this.observer.close();
    });
    if (call.kind === 'frame') return this.frames.follow(call.to, send);
    this.frames.forget();
    return send().finally(() => (this.hasQuit ||= call.kind === 'quit'));
  }

  private async finish(isLeft: boolean): Promise<void> {
    await this.frames.revisit(() => this.observer.finish(false));
    await this.observer.finish(isLeft);
  }

  private async step(call: Call, send: Send): Promise<unknown> {
    const { driver, checks, options } = this.context;
    const byKeyboard = optionInForce(options, 'input') === 'keyboard';
    const typed = typedBy(call);
    const act = (): Promise<unknown> =>
      call.kind === 'get' ? navigate(driver, call.address).then(() => null) : send();
    if (!checks.isOn && !byKeyboard && !typed) return act();
    const scene = call.kind === 'answer' ? UNSEEN : await offTheClock(() => this.lookBefore(call));
    const step = stepOf(this.context, stepName(call, scene.target));
    keepTypedSecrets(driver, typed, scene, await elementOf(call)?.getId());
    if (checks.isOn)
      await this.observer.begin(
        step.name,
        call.kind === 'get' ? withoutCredentials(call.address) : undefined,
        call.kind === 'answer',
      );
    if (call.kind === 'get' || call.kind === 'history') this.frames.forget();
    if (call.kind === 'actions' && call.gestures.some(({ kind }) => kind === 'hover')) this.observer.expectChange();
    const judge = checks.isOn ? { after: () => this.follow() } : undefined;
    if (!byKeyboard || call.kind === 'get') return perform(step, act, { judge });
    // The driver would have waited for the page that a click loads.
    const waitsFor = call.kind === 'click' || call.kind === 'actions' ? (['next page'] as const) : [];
    return offTheClock(() => perform(step, () => this.replay(step, call, send), { judge, waitsFor }));
  }

  private async replay(step: Step, call: Call, send: Send): Promise<unknown> {
    const replay = new Replay(step, send, this.hands, replayFindings(this.context));
    try {
      return (await replay.perform(call)) ?? null;
    } finally {
      if (replay.keyboard.presses > 0) currentTest()?.keyPresses(step.name, replay.keyboard.presses);
    }
  }

  /** The last look at the state that the call is about to change. */
  private async lookBefore(call: Call): Promise<Scene> {
    const { driver, observer } = this;
    const element = elementOf(call);
    if (call.kind === 'get' || (call.kind === 'history' && call.reloads)) {
      await this.check(() => this.finish(true));
      return UNSEEN;
    }
    let look: Look | undefined;
    let alert: unknown;
    const read = async (): Promise<void> => {
      look = await observer
        .beforeStep(element, call.kind !== 'history', typedBy(call).length > 2 || call.kind === 'clear')
        .catch((error: unknown) => {
          if (isAlert(error)) alert = error;
          // The call will meet a stale element by itself, and the page is still to be checked.
          return element && !alert ? observer.beforeStep(undefined, false) : Promise.reject(error);
        });
      await observer.take(look!, true);
    };
    if (this.context.checks.isOn) await this.check(read, true);
    else
      return finder
        .sceneOf(driver, element)
        .catch((error: unknown) => (isAlert(error) && !this.sparesAlerts ? Promise.reject(error) : UNSEEN));
    // The driver has dismissed it, so the call fails as it would have.
    if (alert && !this.sparesAlerts) throw alert;
    return look?.scene ?? UNSEEN;
  }

  /** Looks again a moment after the call has returned, for as long as the page is at work. */
  private async follow(wait = FOLLOW.first, left = FOLLOW.longest): Promise<void> {
    // A look between two calls could take an alert from the test, and outside a test nothing would hear of its findings.
    if (!this.sparesAlerts || !currentTest())
      return offTheClock(() => this.check(async () => void (await this.observer.glance())));
    const look = async (): Promise<void> => {
      let isBusy = false;
      if (!isCancelled) await this.check(async () => void (isBusy = await this.observer.glance()));
      if (isBusy && !isCancelled && left > 0) await this.follow(Math.min(wait * 1.3, FOLLOW.slowest), left - wait);
    };
    let isCancelled = false;
    const cancel = later(wait, () => void this.turns.between(look).catch(() => undefined));
    this.cancelLook = () => {
      isCancelled = true;
      cancel();
    };
  }

  /** A test may end on a page that no step has met, such as one that a script has sent it to. */
  private followTest(): void {
    this.context.checks.ledger.atEnd.set(this, async () => {
      this.cancelLook?.();
      // A test that has run out of time may have left a command hanging.
      if (await this.turns.isFreeWithin(LAST_COMMAND_WAIT))
        await this.turns.between(() => this.check(() => this.finish(false)));
      else await this.observer.miss(new Error('The page did not answer.'));
      await unwatched(() => this.observer.close());
    });
  }

  /** Whatever goes wrong in a check, the test's own steps go on. `meetsAlerts` if the test's next command would. */
  private async check(work: () => Promise<void>, meetsAlerts = false): Promise<void> {
    const { driver, checks } = this.context;
    if (!checks.isOn || this.hasQuit) return;
    try {
      if (this.turns.isStuck) throw new Error('The page did not answer.');
      await this.turns.check(async () => {
        if (this.sparesAlerts || meetsAlerts || (await acceptsScripts(driver))) return work();
        await driver.getWindowHandle();
        throw Object.assign(new Error('An alert is open.'), { name: 'UnexpectedAlertOpenError' });
      });
    } catch (error) {
      if (await unwatched(() => this.observer.miss(error))) return;
      const test = currentTest();
      if (!test) throw error;
      if (!this.faults.has(test)) test.atEnd(() => Promise.reject(error));
      this.faults.add(test);
    }
  }
}
