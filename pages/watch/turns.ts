// A test's commands and Curbcut's checks take turns, so that no command finds the driver in a frame that an audit has entered.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { WebDriver } from 'selenium-webdriver';
import type { Command } from 'selenium-webdriver/lib/command.js';
import { testRunner } from '../../src/audit/test-runner.js';
import { within } from '../../src/browser/time.js';
import { checking, unwatched } from '../../src/browser/unwatched.js';
import { CurbcutError } from '../../src/model/errors.js';

/** In milliseconds. It is also WebDriver's own default for scripts. */
const ANSWER_WAIT = 30_000;

const calling = new AsyncLocalStorage<{ of: Turns; isOpen: boolean }>();

export const offTheClock = <Result>(work: () => Promise<Result>): Promise<Result> =>
  testRunner.offTheClock?.(work) ?? work();

export class Turns {
  /** The suite's own limit for its scripts, once it has set one. */
  scriptTimeout: number | undefined;
  /** The page has stopped answering, so nothing of ours is sent until a command of the test's gets through. */
  isStuck = false;
  private last: Promise<void> = Promise.resolve();
  private checksUnderWay = 0;
  private running: Promise<void> | undefined;

  constructor(private readonly driver: WebDriver) {}

  /** Takes a turn for a call of the test's. One that a call leads to, such as a sign-in that is done again, shares its turn. */
  async call(work: () => Promise<unknown>): Promise<unknown> {
    if (calling.getStore()?.isOpen && calling.getStore()?.of === this) return work();
    const [turn, release] = [{ of: this, isOpen: true }, await this.take()];
    try {
      return await calling.run(turn, work);
    } finally {
      turn.isOpen = false;
      release();
    }
  }

  /** Gives the function that ends the turn. A wait behind a check is not charged to the test. */
  private take(): Promise<() => void> {
    const before = this.last;
    let release: () => void;
    this.last = new Promise((resolve) => (release = resolve));
    return (this.checksUnderWay > 0 ? offTheClock(() => before) : before).then(() => release);
  }

  /** Takes a turn for a check that no call of the test's has asked for. */
  async between(work: () => Promise<void>): Promise<void> {
    const turn = this.take();
    this.checksUnderWay++;
    const release = await turn;
    try {
      await (this.running = work());
    } finally {
      this.checksUnderWay--;
      release();
    }
  }

  /** Whether the test's commands so far have all been answered, or are within this time. */
  isFreeWithin(milliseconds: number): Promise<boolean> {
    return within(milliseconds, 'A command', this.last).then(
      () => true,
      () => false,
    );
  }

  /** Whether the code that asks is part of a check. */
  get isChecking(): boolean {
    return checking.getStore() !== undefined;
  }

  /** For Curbcut's work that is no part of a turn, such as a page object's. */
  async afterChecks(): Promise<void> {
    await this.running?.catch(() => undefined);
  }

  /** Runs a check inside a turn, with time-outs of its own. */
  check<Result>(work: () => Promise<Result>): Promise<Result> {
    const run = async (): Promise<Result> => {
      const { scriptTimeout: script = ANSWER_WAIT } = this;
      if (script >= ANSWER_WAIT) return work();
      await this.driver.manage().setTimeouts({ script: ANSWER_WAIT });
      return work().finally(() => this.driver.manage().setTimeouts({ script }));
    };
    return checking.run({ isOver: false }, () => unwatched(run));
  }

  /** Sends a command of Curbcut's, within a deadline if a test may be waiting behind it. */
  async send(command: Command, send: () => Promise<unknown>): Promise<unknown> {
    const check = checking.getStore();
    if (!check) return send();
    // What puts the session back is queued behind the command that hangs, as the test's next will be.
    if (check.isOver && /^(?:switchToFrameParent|setTimeout)$/.test(command.getName()))
      return void send().catch(() => undefined);
    const stuck = new CurbcutError(`The page did not answer within ${ANSWER_WAIT / 1000} s.`);
    if (check.isOver) throw stuck;
    let isAnswered = false;
    return within(
      ANSWER_WAIT + 2000,
      'The page',
      send().finally(() => (isAnswered = true)),
    ).catch((error: unknown) => {
      const isSilent = !isAnswered || /Timed out receiving message from renderer|script timeout/i.test(String(error));
      if (!isSilent) throw error;
      check.isOver = this.isStuck = true;
      throw stuck;
    });
  }
}
