// One session of a suite that runs through the proxy. It is one test in the report.
import type { WebDriver } from 'selenium-webdriver';
import type { Command } from 'selenium-webdriver/lib/command.js';
import { watch } from '../../pages/watch/index.js';
import { asTest, type TestSession } from '../audit/test-session.js';
import { isError } from '../browser/errors.js';
import { clock, within } from '../browser/time.js';
import { unwatched } from '../browser/unwatched.js';
import type { RawCapabilities } from '../launch/kinds/kind.js';
import { messageOf } from '../model/errors.js';
import type { SavedTest } from '../model/saved.js';
import type { Recorder } from '../report/recorder.js';
import { commandOf, type Request } from './wire.js';

const END_WAIT = 120_000;
const MOST_STEPS = 500;

export class ProxiedSession {
  private readonly started = clock();
  private readonly checks: (() => void | Promise<void>)[] = [];
  private readonly test: TestSession;
  /** As the driver gave them, before Selenium turned references into objects. */
  private readonly answers = new WeakMap<Command, unknown>();
  /** The commands that the suite sends by another way than HTTP. */
  private readonly senders = new WeakMap<Command, () => Promise<unknown>>();
  private ending: Promise<void> | undefined;

  constructor(
    readonly driver: WebDriver,
    readonly asked: RawCapabilities,
    readonly saved: SavedTest,
    private readonly recorder: Recorder,
  ) {
    this.test = {
      atEnd: (check) => void this.checks.push(check),
      keyPresses: (step, count) => void (saved.keyPresses ??= []).push({ step, count }),
      step: (step) => void ((saved.steps ??= []).length < MOST_STEPS && saved.steps.push(step)),
      isUnchecked: saved.unchecked !== undefined,
    };
    const executor = driver.getExecutor();
    const execute = executor.execute.bind(executor);
    executor.execute = async (command) => {
      this.answers.set(command, await (this.senders.get(command)?.() ?? execute(command)));
      return this.answers.get(command);
    };
    watch(driver);
    recorder.test(saved);
  }

  forward(request: Request): Promise<unknown> {
    return this.execute(commandOf(this.driver, request));
  }

  /** `send` takes the place of the HTTP request. */
  execute(command: Command, send?: () => Promise<unknown>): Promise<unknown> {
    if (send) this.senders.set(command, send);
    return asTest(this.test, async () => {
      try {
        await this.driver.execute(command);
        return this.answers.get(command) ?? null;
      } catch (error) {
        // As a driver does by default, which the suite expects.
        if (isError(error, 'UnexpectedAlertOpenError') && !this.asked.unhandledPromptBehavior)
          await unwatched(async () => (await this.driver.switchTo().alert()).dismiss()).catch(() => undefined);
        throw error;
      }
    });
  }

  /** Checks the last page, quits the browser and saves the test. A finding is for the report, and never for the suite. */
  end(): Promise<void> {
    return (this.ending ??= asTest(this.test, async () => {
      const { saved, recorder } = this;
      const errors: unknown[] = [];
      await within(END_WAIT, 'Quitting the browser', this.driver.quit()).catch((error) => errors.push(error));
      for (const check of this.checks)
        await within(END_WAIT, 'The last check', Promise.resolve().then(check)).catch((error) => errors.push(error));
      for (const error of errors.filter((one) => !isError(one, 'AssertionError'))) {
        saved.cutShort = true;
        const message = `"${saved.titlePath.join(' ')}" was not checked to its end. ${messageOf(error).split('\n')[0]}`;
        recorder.fault({ message, browser: saved.browser }, { test: saved.id });
      }
      saved.state = errors.length > 0 ? 'failed' : 'passed';
      saved.duration = Math.round(clock() - this.started);
      if (errors.length > 0) saved.error = errors.map(messageOf).join('\n\n');
      recorder.test(saved);
    }));
  }
}
