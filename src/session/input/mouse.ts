import { type Actions, Button, Key, Origin, type WebElement } from 'selenium-webdriver';
import type { Aim } from '../../engine/locate/aim.js';
import { messageOf } from '../../model/errors.js';
import { isWebKit } from '../../browser/devtools.js';
import type { Remote } from '../../browser/page-module.js';
import { afterwards, mayCloseWindow } from '../../browser/alerts.js';
import { isError, NotYet } from '../../browser/errors.js';
import { finder, type Match } from './finding.js';
import type { Click, Input } from './input.js';
import { parseKey, pressKeys } from '../../browser/keys.js';
import type { Step } from '../step.js';

const BUTTONS = { left: Button.LEFT, middle: Button.MIDDLE, right: Button.RIGHT };

/** Libraries start a drag only after a move of some pixels. */
const DRAG_START = 12;

const DRAG_REST = 200;

export class Mouse implements Input {
  constructor(private readonly step: Step) {}

  async click(target: Pick<Match, 'element' | 'label'>, how: Click = {}): Promise<void> {
    const { driver } = this.step;
    const element = target.label ?? target.element;
    const { button = 'left', modifiers = [], isDouble } = how;
    if (button === 'left' && modifiers.length === 0 && !isDouble && (await this.clicksPlainly(element))) return;
    const held = modifiers.flatMap(parseKey);
    const actions = await this.moveTo(element);
    // WebKit's driver never lets go of the right button, and from then on types no capitals.
    if (button === 'right' && (await isWebKit(driver)))
      return actions.perform().then(() => finder.sendMenuEvent(driver, element));
    for (const key of held) actions.keyDown(key);
    for (let left = isDouble ? 2 : 1; left > 0; left--) actions.press(BUTTONS[button]).release(BUTTONS[button]);
    for (const key of held) actions.keyUp(key);
    await mayCloseWindow(actions.perform());
  }

  async hover({ element }: Pick<Match, 'element'>): Promise<void> {
    await (await this.moveTo(element)).perform();
  }

  async drag({ element }: Pick<Match, 'element'>, target: WebElement): Promise<void> {
    const { driver } = this.step;
    await this.aim(target);
    const pickUp = await this.moveTo(element);
    // In WebKit, a drag of the browser's own takes focus from the window for good.
    if ((await finder.watchDrag(driver, element)) && (await isWebKit(driver)))
      return finder.finishDrag(driver, element, target);
    await pickUp.press().move({ origin: Origin.POINTER, x: DRAG_START, y: 0, duration: 50 }).perform();
    try {
      // What is dragged may cover the target, which is then aimed at all the same.
      const aim = await finder.aim(driver, target);
      const place = typeof aim === 'string' ? { origin: target, x: 0, y: 0 } : aim;
      await driver
        .actions()
        .move({ ...place, y: place.y - 1, duration: 100 })
        // A sortable list takes no notice of the pointer while it makes room.
        .pause(DRAG_REST)
        .move({ ...place, y: place.y + 1, duration: 50 })
        .move({ ...place, duration: 50 })
        .perform();
    } finally {
      await driver.actions().release().perform();
    }
    await afterwards(driver, () => finder.finishDrag(driver, element, target));
  }

  /** Sending keys to an element focuses it. */
  async enter(): Promise<void> {}

  async press({ element, holdsFocus }: Match, key: string): Promise<void> {
    const { driver } = this.step;
    if (holdsFocus) return mayCloseWindow(pressKeys(driver, [key]));
    try {
      await element.sendKeys(Key.chord(...parseKey(key)));
    } catch (error) {
      if (!isError(error, 'ElementNotInteractableError') || !(await finder.lendFocus(driver, element))) throw error;
      await pressKeys(driver, [key]);
    }
  }

  openers(field: Match): (() => Promise<void>)[] {
    return [() => this.click(field), () => pressKeys(this.step.driver, ['ArrowDown'])];
  }

  async choose(field: Pick<Match, 'element'>, { element }: Pick<Match, 'element'>): Promise<void> {
    await finder.awaitChoice(this.step.driver, field.element);
    await element.click();
  }

  /** The driver's own click takes one round trip, but refuses some elements that a person can click. */
  private async clicksPlainly(element: WebElement): Promise<boolean> {
    try {
      await element.click();
      return true;
    } catch (error) {
      const isRefusal = isError(error, 'ElementClickInterceptedError', 'ElementNotInteractableError');
      // Chromium's driver stumbles over an element that has a box, but no part of it to hit.
      if (isRefusal || /Cannot read properties of (?:undefined|null)/.test(messageOf(error))) return false;
      throw error;
    }
  }

  private async aim(element: WebElement): Promise<Remote<Aim>> {
    const aim = await finder.aim(this.step.driver, element);
    if (typeof aim === 'string') throw new NotYet(aim);
    return aim;
  }

  private async moveTo(element: WebElement): Promise<Actions> {
    return this.step.driver.actions().move({ ...(await this.aim(element)), duration: 0 });
  }
}
