import type { WebElement } from 'selenium-webdriver';
import type { Response } from '../../engine/entries/replay.js';
import type { Bearing } from '../../engine/locate/bearing.js';
import { afterwards, mayCloseWindow } from '../../browser/alerts.js';
import type { Match } from './finding.js';
import type { Click, Input } from './input.js';
import { pressKeys } from '../../browser/keys.js';
import { clickIdly } from './idle-click.js';
import { Blocked, replay, Route } from './reaching.js';
import { type Step, stepFailure } from '../step.js';

type Target = Pick<Match, 'element'>;

const RESPONSE_WAIT = 750;

/** One step, done as someone without a mouse would do it. Focus is never moved by script. */
export class Keyboard implements Input {
  /** Keys that moved focus or operated a control. Typed text is not counted. */
  presses = 0;

  constructor(protected readonly step: Step) {}

  async click({ element }: Target, { button = 'left', modifiers = [], isDouble }: Click = {}): Promise<void> {
    const purpose = await replay.purposeOf(this.step.driver, element);
    if (purpose.kind === 'blocked') throw new Blocked(purpose.by);
    if (purpose.kind === 'nothing') return;
    const isPlain = button === 'left' && !isDouble;
    if (purpose.kind === 'idle' && isPlain && (await clickIdly(this, element, purpose.control))) return;
    const bearing = await this.reach(element);
    const { operation, control, atCell, arrived } = bearing;
    const held = (key: string): string => [...modifiers, key].join('+');
    if (button === 'right') {
      if (await this.respondsTo('Shift+F10', 'menu')) return;
      throw this.failure(`focus is on ${control}, but the menu key (Shift+F10) opened no menu of the page's.`);
    }
    if (isDouble) {
      for (const key of ['Enter', 'F2']) if (await this.respondsTo(held(key), 'change')) return;
      throw this.failure(`a double click has no key of its own, and Enter and F2 changed nothing on ${control}.`);
    }
    if (button === 'middle') return this.send('Control+Enter');
    const keys = operation.keys.map(held);
    if (keys.length === 0) return this.moveCaret(arrived ? bearing.caretKey : undefined);
    if (operation.isSure && arrived) return this.send(keys[0]!);
    for (const key of keys) {
      if (!(await this.respondsTo(key, 'any'))) continue;
      // On a cell, Enter may only have led in to the control.
      const now = atCell
        ? await afterwards(this.step.driver, () => replay.bearing(this.step.driver, element))
        : undefined;
      if (now?.arrived && key === 'Enter') await this.send(key);
      return;
    }
    throw this.failure(
      `focus is on ${arrived ? control : bearing.focus}, but ${keys.join(' and ')} did nothing. It seems to handle clicks only. Use a native control, or handle the key.`,
    );
  }

  /** What the pointer reveals, focus must reveal too. */
  async hover({ element }: Target): Promise<void> {
    await this.reach(element);
  }

  async drag({ element }: Target, _: WebElement, keys: readonly string[] = []): Promise<void> {
    const { control } = await this.reach(element);
    let didAnything = false;
    for (const key of keys) didAnything = (await this.respondsTo(key, 'change')) || didAnything;
    if (!didAnything) throw this.failure(`focus is on ${control}, but ${keys.join(', ')} changed nothing.`);
  }

  async enter({ element, field }: Match): Promise<void> {
    // The browser's file dialog is out of WebDriver's reach, and the input is often hidden behind a button.
    if (field === 'file' || (await this.reach(element)).arrived) return;
    await this.send('Enter');
    const { arrived, control, focus } = await this.reach(element);
    if (!arrived) throw this.failure(`focus never reached ${control}. Enter and F2 do not lead into it from ${focus}.`);
  }

  async press({ element, holdsFocus }: Match, key: string): Promise<void> {
    if (!holdsFocus) await this.reach(element);
    await this.send(key);
  }

  openers({ element, field }: Match): (() => Promise<void>)[] {
    // Enter in a text field may send its form.
    const keys = field === 'text' ? ['ArrowDown', 'Alt+ArrowDown'] : ['Enter', 'Space', 'ArrowDown'];
    return keys.map((key) => async () => {
      await this.reach(element);
      await this.send(key);
    });
  }

  async choose(field: Target, option: Pick<Match, 'element' | 'isSelected'>): Promise<void> {
    const { driver } = this.step;
    await this.reach(field.element);
    const keys = await replay.keysToOption(driver, option.element);
    if (keys.length === 0) return;
    await this.send(...keys);
    const isSelected = await afterwards(driver, () => option.element.isSelected());
    // The page may replace the list or leave. That is as it should be only if the first key was also the last.
    if (isSelected === undefined ? keys.length > 1 : isSelected === option.isSelected) {
      throw this.failure(
        'the arrow keys did not get to the option. The page blocks them, or acts on each option that they pass.',
      );
    }
  }

  /** Tab selects a field's text, which the next letter would replace. A click leaves a caret. */
  async moveCaret(key: string | undefined): Promise<void> {
    if (key) await pressKeys(this.step.driver, [key]);
  }

  /** Moves focus to the element with Tab, Shift+Tab and the arrow keys. */
  reach(element: WebElement): Promise<Bearing> {
    return new Route(
      this.step,
      element,
      (key) => this.send(key),
      () => this.onDialog(),
    ).follow();
  }

  /** A modal dialog has opened while focus was on its way. The next keys will close it. */
  protected async onDialog(): Promise<void> {}

  async send(...keys: string[]): Promise<void> {
    await mayCloseWindow(pressKeys(this.step.driver, keys));
    this.presses += keys.length;
  }

  failure(reason: string): Error {
    return stepFailure(this.step, ` by keyboard: ${reason}`);
  }

  private async respondsTo(key: string, response: Response): Promise<boolean> {
    const { driver } = this.step;
    await replay.awaitResponse(driver);
    await this.send(key);
    return (await afterwards(driver, () => replay.responded(driver, response, RESPONSE_WAIT))) ?? true;
  }
}
