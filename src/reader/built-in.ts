// The built-in reader's side in Node: it carries each command to the document that the cursor is in.
import { randomUUID } from 'node:crypto';
import type { WebDriver, WebElement } from 'selenium-webdriver';
import { acceptsScripts, mayCloseWindow } from '../browser/alerts.js';
import { isError, isNavigation, isPassing } from '../browser/errors.js';
import { switchingMovesFocus, withinFrames } from '../browser/frames.js';
import { pressKeys } from '../browser/keys.js';
import { pageModule, type Remote } from '../browser/page-module.js';
import { awaitNextPage } from '../session/input/finding.js';
import { settings } from '../settings/settings.js';
import { perSession } from '../session/session.js';
import type { Command } from './commands.js';
import type { Reply, Request } from './page/reader.entry.js';
import { promptWords, watchPrompts } from './prompts.js';
import type { Speaker, Speech } from './speaker.js';

const page = pageModule<typeof import('./page/reader.entry.js')>('reader');

/** Selenium's names for the commands after which the driver may be in another document. */
const MAY_LEAVE =
  /^(?:get|go(?:Back|Forward)|refresh|clickElement|sendKeysToElement|actions|switchToWindow|(?:accept|dismiss)Alert)$/;
/** Keys that a page may answer with `alert()` or `confirm()`. */
const MAY_PROMPT = /enter|return|space|delete|esc|^ $/i;
/** A page that redirects may leave more than once. */
const MOST_LOADS = 4;

/** Counts them, so that a key need not be preceded by a look at the page unless the test has acted. */
const departures = perSession(({ driver }) => {
  const seen = { count: 0 };
  const execute = driver.execute.bind(driver);
  driver.execute = (command) => {
    if (MAY_LEAVE.test(command.getName())) seen.count++;
    return execute(command);
  };
  return seen;
});

export class BuiltInSpeaker implements Speaker {
  readonly name = 'built-in';
  private readonly id = randomUUID();
  private knownDepartures = 0;
  private mayHavePrompt: (isLikely: boolean) => boolean = (isLikely) => isLikely;
  /** The frames that the last command ended in. */
  private frames: WebElement[] = [];

  constructor(
    private readonly driver: WebDriver,
    private scope?: WebElement,
  ) {}

  async start(): Promise<void> {
    this.mayHavePrompt = await watchPrompts(this.driver);
    await this.send({ type: 'catch up' }, true);
  }

  async obey(command: Command): Promise<Speech> {
    const before = command.type === 'activate' ? await this.afterTestsOwnSteps() : [];
    const { said, earlier } = await this.send(command);
    return { said, earlier: [...before, ...earlier] };
  }

  async press(key: string): Promise<Speech> {
    const { driver } = this;
    const before = await this.afterTestsOwnSteps();
    // WebKit's driver took focus out of the frame when it left.
    const frames = this.frames.length > 0 && (await switchingMovesFocus(driver)) ? this.frames : [];
    await withinFrames(driver, frames, () => mayCloseWindow(pressKeys(driver, [key])));
    const { said, earlier } = await this.hear(this.mayHavePrompt(MAY_PROMPT.test(key)));
    return { said, earlier: [...before, ...earlier] };
  }

  async during(action: () => unknown): Promise<Speech> {
    const before = await this.send({ type: 'catch up' });
    await action();
    const { said, earlier } = await this.hear(true);
    // Each key of the action has closed what came before it.
    return { said: [...earlier, ...said], earlier: before.earlier };
  }

  async more(): Promise<Speech> {
    if (!(await acceptsScripts(this.driver))) return { said: [], earlier: [] };
    return { said: (await this.send({ type: 'catch up' })).earlier, earlier: [] };
  }

  /** What they have led to, if there were any. */
  private async afterTestsOwnSteps(): Promise<string[]> {
    if (departures(this.driver).count === this.knownDepartures) return [];
    this.mayHavePrompt = await watchPrompts(this.driver);
    return (await this.send({ type: 'catch up' })).earlier;
  }

  private async hear(mayHavePrompt: boolean): Promise<Speech> {
    const prompt = mayHavePrompt ? await promptWords(this.driver) : undefined;
    return prompt ? { said: [prompt], earlier: [] } : this.send({ type: 'hear' });
  }

  /** Follows a command through the pages that it loads. */
  private async send(given: Command, isFirst = false): Promise<Speech> {
    const speech: Speech = { said: [], earlier: [] };
    const acts = given.type === 'hear' || given.type === 'activate';
    for (let loads = 0, command = given; ; loads++) {
      try {
        const { departure } = await this.inDocument(
          { reader: this.id, command, isFirst, scope: this.scope },
          speech,
          [],
        );
        if (!departure || !acts || loads === MOST_LOADS) break;
        await awaitNextPage(
          { driver: this.driver, name: 'read the next page', timeout: settings().timeout },
          departure,
        );
      } catch (error) {
        if (isError(error, 'NoSuchWindowError') && acts) break;
        if (isError(error, 'StaleElementReferenceError', 'NoSuchElementError') && this.scope) {
          this.scope = undefined;
          continue;
        }
        const mayBePrompt = isNavigation(error) || isError(error, 'UnexpectedAlertOpenError');
        const prompt = mayBePrompt ? await promptWords(this.driver) : undefined;
        if (prompt) return { ...speech, said: [...speech.said, prompt] };
        if (!isPassing(error) || loads >= MOST_LOADS) throw error;
      }
      if (acts) command = { type: 'hear' };
    }
    this.knownDepartures = departures(this.driver).count;
    return speech;
  }

  private async inDocument(request: Remote<Request>, speech: Speech, path: WebElement[]): Promise<Remote<Reply>> {
    const { driver } = this;
    for (let asked = request; ; asked = { ...request, arrival: 'return' }) {
      const reply = await page.obey(driver, asked);
      speech.earlier.push(...reply.earlier);
      await this.listenIn(reply.newFrames);
      const { into } = reply;
      if (!into) {
        this.frames = path;
        if (!(reply.isAtEdge && request.isFrame)) speech.said.push(...reply.said);
        return reply;
      }
      const { command } = request;
      const mark = speech.said.length;
      speech.said.push(...reply.said);
      const onward: Command = command.type === 'activate' && reply.hasActed ? { type: 'hear' } : command;
      const frames = [...path, into.frame];
      const inner = await withinFrames(driver, [into.frame], () =>
        this.inDocument(
          { ...request, command: onward, isFrame: true, arrival: into.arrival, scope: undefined },
          speech,
          frames,
        ),
      );
      if (!inner.isAtEdge) return inner;
      // A jump passes through a frame that has nothing for it without a word.
      if (command.type === 'move' && command.kind) speech.said.length = mark;
    }
  }

  private async listenIn(frames: WebElement[]): Promise<void> {
    const { driver } = this;
    if (frames.length === 0 || (await switchingMovesFocus(driver))) return;
    for (const frame of frames) {
      await withinFrames(driver, [frame], async () => this.listenIn(await page.listen(driver))).catch(
        (error: unknown) => (isPassing(error) ? undefined : Promise.reject(error)),
      );
    }
  }
}
