import type { WebElement } from 'selenium-webdriver';
import { stepsOf } from '../../audit/steps.js';
import { select } from '../../session/input/choosing.js';
import { finder } from '../../session/input/finding.js';
import { keyLabel, pressKeys } from '../../browser/keys.js';
import { Mouse } from '../../session/input/mouse.js';
import { patternOf } from '../../browser/patterns.js';
import { pause } from '../../browser/time.js';
import { setFiles } from '../../session/input/typing.js';
import { CurbcutError } from '../../model/errors.js';
import { settings } from '../../settings/settings.js';
import type { Gesture, Path, State } from './actions.js';
import { pathText, type Stage } from './stage.js';

const HOLDS: Record<Exclude<State, 'hidden'>, (element: WebElement) => Promise<boolean>> = {
  found: async () => true,
  visible: (element) => element.isDisplayed(),
  selected: (element) => element.isSelected(),
  enabled: (element) => element.isEnabled(),
  disabled: async (element) => !(await element.isEnabled()),
};

async function waitFor(stage: Stage, target: Path, state: State): Promise<void> {
  const { pageTimeout } = settings();
  const holds = async (): Promise<boolean | undefined> =>
    state === 'hidden' ? !(await stage.isShown(target)) : stage.ifFound(target, ({ element }) => HOLDS[state](element));
  if ((await stage.whyNever(pageTimeout, holds)) === undefined) return;
  throw new CurbcutError(`${pathText(target)} was still not ${state} after ${pageTimeout / 1000} s.`);
}

export async function perform(stage: Stage, gesture: Gesture): Promise<unknown> {
  switch (gesture.verb) {
    case 'click':
      return stage.on(gesture.target, (match) => stage.click(gesture.target, match), 'click');
    case 'type': {
      const { text, delay } = gesture;
      // Kept across tries, so that a field which is replaced half-way gets no letter twice.
      const left = delay ? [...text] : [text];
      return stage.on(
        gesture.target,
        async (match) => {
          const { element, isSecret } = match;
          if (match.field === 'file') return setFiles(match, [text], false);
          if (isSecret) await stage.notePassword(text);
          while (left.length > 0) {
            await element.sendKeys(left[0]!);
            left.shift();
            if (delay && left.length > 0) await pause(delay);
          }
        },
        'type into',
      );
    }
    case 'change':
      stepsOf(stage.driver).noteScript();
      return stage.on(gesture.target, async ({ element, isSecret }) => {
        if (isSecret) await stage.notePassword(gesture.text);
        const problem = await finder.setValue(stage.driver, element, gesture.text);
        if (problem) throw new CurbcutError(`${pathText(gesture.target)} cannot be changed. ${problem}`);
      });
    case 'select': {
      const { target, text } = gesture;
      const step = stage.step(`select "${text}" in ${pathText(target)}`);
      return stage.on(
        target,
        (field) => select(step, new Mouse(step), field, [{ pattern: patternOf(text), text }], false),
        'select in',
      );
    }
    case 'press': {
      const { target, keys } = gesture;
      const key = keys.join('+');
      if (!target) return stage.act(`press ${keyLabel(key)}`, () => pressKeys(stage.driver, [key]));
      const mouse = new Mouse(stage.step(`press a key on ${pathText(target)}`));
      return stage.on(
        target,
        (match) => mouse.press({ ...match, holdsFocus: false }, key),
        `press ${keyLabel(key)} on`,
      );
    }
    case 'dismiss':
      return stage.dismiss(gesture);
    case 'eval':
      stepsOf(stage.driver).noteScript();
      return stage.driver.executeScript(gesture.script);
    case 'wait':
      return waitFor(stage, gesture.target, gesture.state);
    case 'sleep':
      return pause(gesture.time);
  }
}
