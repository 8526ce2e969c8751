// Does by keyboard what a plain Selenium call would do.
import type { WebElement } from 'selenium-webdriver';
import { Command } from 'selenium-webdriver/lib/command.js';
import { NotYet } from '../../src/browser/errors.js';
import { alone, finder, lookUp, type Match } from '../../src/session/input/finding.js';
import type { Click } from '../../src/session/input/input.js';
import { Keyboard } from '../../src/session/input/keyboard.js';
import { pressKeys } from '../../src/browser/keys.js';
import type { Step } from '../../src/session/step.js';
import type { Call } from './calls.js';
import type { Gesture } from './gestures.js';

const CLICKS: Readonly<Record<string, Click>> = {
  click: {},
  'double-click': { isDouble: true },
  'right-click': { button: 'right' },
  'middle-click': { button: 'middle' },
};

export class Replay {
  readonly keyboard: Keyboard;

  /** `asGiven` sends the call unchanged. `pointer` holds what the pointer would be over by now. */
  constructor(
    private readonly step: Step,
    private readonly asGiven: () => Promise<unknown>,
    private readonly pointer: { over?: WebElement },
  ) {
    this.keyboard = new Keyboard(step);
  }

  async perform(call: Call): Promise<unknown> {
    try {
      if (call.kind === 'actions') return await this.chain(call.gestures);
      if (!('element' in call)) return await this.asGiven();
      if (call.kind === 'submit') return await this.submit(call.element);
      const { match } = await lookUp(this.step, alone(call.element), { need: 'shown', acts: true });
      // What is hidden or disabled gets the driver's own answer, which the suite may rely on.
      if (!match || (!match.isEnabled && !(await call.element.isEnabled()))) return await this.asGiven();
      return await (call.kind === 'click' ? this.click(match) : this.type(match, call.kind === 'type'));
    } catch (error) {
      if (!(error instanceof NotYet)) throw error;
      // The driver tells a stale element in its own words.
      if ('element' in call) await call.element.getTagName();
      throw this.keyboard.failure(error.message);
    }
  }

  private async click(match: Match): Promise<void> {
    const list = await finder.selectOf(this.step.driver, match.element);
    await (list ? this.keyboard.choose({ element: list }, match) : this.keyboard.click(match));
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

  private async chain(gestures: readonly Gesture[]): Promise<unknown> {
    const { driver } = this.step;
    if (gestures.every(({ kind }) => kind === 'other')) return this.asGiven();
    for (const gesture of gestures) {
      if (gesture.kind === 'other') {
        await driver.execute(new Command('actions').setParameter('actions', [gesture.sequence]));
        continue;
      }
      const { kind, point } = gesture;
      if (kind === 'drag')
        throw this.keyboard.failure('a drag has no keyboard form. Test the keys that the page offers for it.');
      if (point) this.pointer.over = await finder.pointedAt(driver, point.x, point.y, point.origin);
      // A move to a place on the screen takes the pointer out of the way, and reveals nothing.
      if (kind === 'hover' && !point?.origin) continue;
      const element = this.pointer.over;
      if (!element) throw this.keyboard.failure('the pointer is over no element.');
      await (kind === 'hover' ? this.keyboard.hover({ element }) : this.keyboard.click({ element }, CLICKS[kind]));
    }
    return null;
  }
}
