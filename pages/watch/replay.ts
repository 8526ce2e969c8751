// Does by keyboard what a plain Selenium call would do.
import type { WebElement } from 'selenium-webdriver';
import { Command } from 'selenium-webdriver/lib/command.js';
import { afterwards } from '../../src/browser/alerts.js';
import { until } from '../../src/browser/until.js';
import { Blocked, replay } from '../../src/session/input/reaching.js';
import { NotYet } from '../../src/browser/errors.js';
import { alone, finder, lookUp, type Match } from '../../src/session/input/finding.js';
import type { Click } from '../../src/session/input/input.js';
import { type Findings, JudgingKeyboard } from '../../src/checks/replay/keyboard.js';
import { Mouse } from '../../src/session/input/mouse.js';
import { parseKey, pressKeys } from '../../src/browser/keys.js';
import type { Step } from '../../src/session/step.js';
import type { Call } from './calls.js';
import { type Gesture, heldAfter } from './gestures.js';

const CLICKS: Readonly<Record<string, Click>> = {
  click: {},
  'double-click': { isDouble: true },
  'right-click': { button: 'right' },
  'middle-click': { button: 'middle' },
};

const CLOSING_WAIT = 600;

/** What earlier calls have left. */
export interface Hands {
  /** What the pointer would be over by now. */
  over?: WebElement;
  /** The modifiers that are down. */
  held?: string[];
  /** A drag is under way, which the mouse carries on. */
  isDown?: boolean;
}

export class Replay {
  readonly keyboard: JudgingKeyboard;

  /** `asGiven` sends the call unchanged. */
  constructor(
    private readonly step: Step,
    private readonly asGiven: () => Promise<unknown>,
    private readonly hands: Hands,
    findings?: Findings,
  ) {
    this.keyboard = new JudgingKeyboard(step, findings);
  }

  async perform(call: Call): Promise<unknown> {
    try {
      if (call.kind === 'actions') return await this.chain(call.gestures);
      if (!('element' in call)) return await this.asGiven();
      if (call.kind === 'submit') return await this.submit(call.element);
      const { match } = await lookUp(this.step, alone(call.element), { need: 'shown', acts: true });
      // What is hidden or disabled gets the driver's own answer, which the suite may rely on.
      if (!match || (!match.isEnabled && !(await call.element.isEnabled()))) return await this.asGiven();
      const act = (): Promise<unknown> =>
        call.kind === 'click' ? this.click(match) : this.type(match, call.kind === 'type');
      // So does what is behind a modal dialog.
      return await this.unlessBlocked(act, this.asGiven);
    } catch (error) {
      if (!(error instanceof NotYet)) throw error;
      // The driver tells a stale element in its own words.
      if ('element' in call) await call.element.getTagName();
      throw this.keyboard.failure(error.message);
    }
  }

  /** Keys are quicker than a mouse in some things, so a dialog that is just closing is waited for. */
  private async unlessBlocked(act: () => Promise<unknown>, instead: () => Promise<unknown>): Promise<unknown> {
    const attempt = (): Promise<{ answer: unknown } | undefined> =>
      act().then(
        (answer) => ({ answer }),
        (error: unknown) => (error instanceof Blocked ? undefined : Promise.reject(error)),
      );
    const done = await until(attempt, Boolean, CLOSING_WAIT);
    return done ? done.answer : instead();
  }

  private async noteKeys(gestures: readonly Gesture[]): Promise<void> {
    const before = this.hands.held ?? [];
    this.hands.held = heldAfter(before, gestures);
    // From now on the page follows them too.
    if (this.hands.held.length > before.length)
      await afterwards(this.step.driver, () => replay.stillHeld(this.step.driver, []));
  }

  /** A held Control would turn Tab into another command. It is let go on the way, and held again for the last key. */
  private async withKeysUp(act: (modifiers: string[]) => Promise<void>): Promise<void> {
    const { driver } = this.step;
    const held = (this.hands.held = this.hands.held?.length ? await replay.stillHeld(driver, this.hands.held) : []);
    if (held.length === 0) return act([]);
    const move = (how: 'keyUp' | 'keyDown'): Promise<void> =>
      held
        .flatMap(parseKey)
        .reduce((actions, code) => actions[how](code), driver.actions())
        .perform();
    await move('keyUp');
    await act(held).finally(() => afterwards(driver, () => move('keyDown')));
  }

  private async click(match: Match): Promise<void> {
    const list = await finder.selectOf(this.step.driver, match.element);
    await this.withKeysUp((modifiers) =>
      list ? this.keyboard.choose({ element: list }, match) : this.keyboard.click(match, { modifiers }),
    );
  }

  private async type(match: Match, appends: boolean): Promise<unknown> {
    if (!match.holdsFocus && !match.isDocument) {
      await this.keyboard.enter(match);
      // Tab selects a field's text, whereas Selenium adds to it.
      if (appends && match.field === 'text' && match.value !== '')
        await pressKeys(this.step.driver, [match.onMac ? 'Meta+ArrowDown' : 'Control+End']);
    }
    return this.asGiven();
  }

  private async submit(element: WebElement): Promise<void> {
    const sender = await finder.senderOf(this.step.driver, element);
    if (!sender)
      throw this.keyboard.failure('there is no form with a submit button, or with a field that takes Enter.');
    await this.keyboard.reach(sender);
    await this.keyboard.send('Enter');
  }

  private async drag(gestures: readonly Gesture[]): Promise<unknown> {
    const { driver } = this.step;
    const pointed = gestures.filter((gesture) => gesture.kind !== 'other');
    const start = pointed.find(({ kind }) => kind === 'drag');
    const { point } = start ?? {};
    const source = point ? await finder.pointedAt(driver, point.x, point.y, point.origin) : this.hands.over;
    if (start && source) await this.keyboard.askAboutDrag(source);
    // Replay has not taken the pointer there yet.
    if (start && source && !point) await new Mouse(this.step).hover({ element: source });
    this.hands.isDown = start ? pointed.at(-1)!.staysDown : !pointed.some(({ kind }) => kind === 'drop');
    return this.asGiven();
  }

  private async chain(gestures: readonly Gesture[]): Promise<unknown> {
    const { driver } = this.step;
    if (gestures.every(({ kind }) => kind === 'other')) {
      const answer = await this.asGiven();
      await this.noteKeys(gestures);
      return answer;
    }
    // A new press shows that the suite has let go in between, as clearing its actions does.
    this.hands.isDown &&= gestures.every(({ kind }) => /^(?:hover|drop|other)$/.test(kind));
    if (this.hands.isDown || gestures.some(({ kind }) => kind === 'drag')) return this.drag(gestures);
    for (const gesture of gestures) {
      if (gesture.kind === 'other') {
        await driver.execute(new Command('actions').setParameter('actions', [gesture.sequence]));
        await this.noteKeys([gesture]);
        continue;
      }
      const { kind, point } = gesture;
      if (kind === 'drop') continue;
      if (point) this.hands.over = await finder.pointedAt(driver, point.x, point.y, point.origin);
      // A move to a place on the screen takes the pointer out of the way, and reveals nothing.
      if (kind === 'hover' && !point?.origin) continue;
      const element = this.hands.over;
      if (!element) throw this.keyboard.failure('the pointer is over no element.');
      const act = (modifiers: string[]): Promise<void> =>
        kind === 'hover'
          ? this.keyboard.hover({ element })
          : this.keyboard.click({ element }, { ...CLICKS[kind], modifiers });
      // A pointer would land on the backdrop, and not on the element.
      await this.unlessBlocked(
        () => this.withKeysUp(act),
        async () => undefined,
      );
    }
    return null;
  }
}
