// Promises of single controls: buttons, toggles, ranges and tooltips.
import { press } from '../../../browser/keys.js';
import type { WidgetState } from '../page/widget-state.js';
import { TOOLTIP_DISMISSIBLE, WIDGET_KEYBOARD, WIDGET_STATE } from '../rules.js';
import { across, type Axis } from './moving.js';
import { page, type Step, type Trial } from './trial.js';

const MOST_PRESSES = 500;

/** A plain control has no state to watch, so any reaction counts, and a click shows what one looks like. */
export const activatesWith =
  (...keys: string[]): Step =>
  async (trial) => {
    const { driver } = trial;
    const { label, panel } = trial.state.self;
    for (const key of keys) {
      if (!(await trial.regainFocus())) {
        trial.record.untested([WIDGET_KEYBOARD], `${key} was not tried, because ${label} no longer takes focus.`);
        return false;
      }
      await page.forgetSigns(driver);
      await press(driver, key);
      if (await trial.reacts()) {
        trial.record.pass(WIDGET_KEYBOARD);
        if (panel && key === keys[0]) await tellsOfItsPanel(trial);
        continue;
      }
      await page.click(driver);
      if (await trial.reacts())
        trial.judge(
          false,
          WIDGET_KEYBOARD,
          key,
          `${key} does nothing on ${label}, though a click does. Use the native element, or handle that key.`,
        );
      else
        trial.review(
          WIDGET_KEYBOARD,
          key,
          `Neither ${key} nor a click on ${label} had an effect that could be seen. Does the key work?`,
        );
    }
    return true;
  };

async function tellsOfItsPanel(trial: Trial): Promise<void> {
  const before = trial.initial.self;
  const { self, popup, hasFocus } = await trial.look();
  if (self.panel?.shown === before.panel?.shown || popup || !hasFocus || self.label !== before.label) return;
  const message = `${self.label} shows or hides what it controls, and does not say so. Give it aria-expanded.`;
  trial.judge(self.expanded !== undefined, WIDGET_STATE, 'has-state', message);
}

/** Closes whatever a button opened. */
export async function dismiss(trial: Trial): Promise<void> {
  if (!(await trial.look()).shown || trial.state.popup)
    await trial.press('Escape', (state) => state.shown && !state.popup);
}

export const checksWithSpace: Step = async (trial) => {
  // The third press brings a mixed checkbox round.
  for (let count = 0; count < 2 || (count < 3 && trial.state.self.checked !== trial.initial.self.checked); count++) {
    const before = trial.state.self.checked;
    const changed = await trial.press(
      'Space',
      ({ self }) => Boolean(self.checked) !== Boolean(before) || (self.checked !== before && before !== undefined),
    );
    if (!(await trial.judgeChange(changed, 'Space', 'toggles', 'aria-checked'))) return false;
  }
  return true;
};

const isOn = ({ self }: WidgetState): boolean => (self.expanded ?? self.pressed) === true;

async function panelFollows(trial: Trial, before: WidgetState): Promise<boolean> {
  const { panel, expanded, label } = before.self;
  if (!panel || expanded === undefined) return true;
  const follows = await trial.sees(({ self }) => self.panel?.look !== panel.look && (expanded || self.panel?.shown));
  const message = `aria-expanded on ${label} becomes "${!expanded}", but what it controls is ${expanded ? 'still' : 'not'} shown. Keep the two in step.`;
  return trial.judge(follows, WIDGET_STATE, 'shows-panel', message);
}

/** Enter and Space each flip the state. In an accordion or a set of toggles, only a neighbour may be able to turn it off. */
export const flips =
  (attribute: string): Step =>
  async (trial) => {
    let isLocked = false;
    for (const key of ['Enter', 'Space']) {
      await trial.regainFocus();
      let before = trial.state;
      const flip = (): Promise<boolean> => trial.press(key, (state) => isOn(state) !== isOn(before));
      let flipped: boolean = !(isLocked && isOn(before)) && (await flip());
      if (!flipped && isOn(before) && (await page.turnOnPeer(trial.driver))) {
        isLocked = await trial.sees((state) => !isOn(state));
        await trial.regainFocus();
        before = trial.state;
        flipped = await flip();
      }
      if (!(await trial.judgeChange(flipped, key, key, attribute)) || !(await panelFollows(trial, before)))
        return false;
    }
    return true;
  };

export async function restoreToggle(trial: Trial): Promise<void> {
  const isRestored = (state: WidgetState): boolean => isOn(state) === isOn(trial.initial);
  if (isOn(trial.initial) && !isRestored(await trial.look())) await page.click(trial.driver);
  await page.restorePeers(trial.driver);
  if (isRestored(await trial.look())) return;
  await page.click(trial.driver);
  await trial.sees(isRestored, trial.briefly);
}

const valueOf = (state: WidgetState): number => state.range.now ?? 0;

/** Either direction will do, as long as the two keys undo each other. Gives the change that the first key makes. */
async function adjustsWith(trial: Trial, [more, less]: Axis): Promise<number | undefined> {
  const change = async (key: string, patience?: number): Promise<number> => {
    const before = trial.state.range.now;
    await trial.press(key, (state) => state.range.now !== before, patience);
    return valueOf(trial.state) - (before ?? 0);
  };
  const { now, max } = trial.state.range;
  let [first, second] = now !== undefined && now === max ? [less, more] : [more, less];
  let there = await change(first);
  if (there === 0) {
    // It may be at an end, or against another thumb.
    const reacted = await trial.reacts(0);
    there = await change(second, reacted ? trial.briefly : undefined);
    if (there === 0)
      return void (await trial.judgeChange(false, `${first} or ${second}`, 'arrow-keys', 'aria-valuenow'));
    [first, second] = [second, first];
  }
  const back = await change(second);
  if (!(await trial.judgeChange(back !== 0, second, 'arrow-keys', 'aria-valuenow'))) return undefined;
  const message = `${first} and ${second} change the value of ${trial.state.self.label} the same way. Make one undo the other.`;
  if (!trial.judge(now === undefined || there * back < 0, WIDGET_KEYBOARD, 'arrow-keys', message)) return undefined;
  return first === more ? there : back;
}

const UP: Axis = ['ArrowUp', 'ArrowDown'];

export const spins: Step = async (trial) => (await adjustsWith(trial, UP)) !== undefined;

export const slides: Step = async (trial) => {
  const { inToolbar, isNative } = trial.state;
  if (!inToolbar && (await adjustsWith(trial, across(trial.state))) === undefined) return false;
  const step = await adjustsWith(trial, UP);
  if (step === undefined || isNative || inToolbar) return step !== undefined;

  const start = valueOf(trial.initial);
  const { min = 0, max = 100 } = trial.state.range;
  // The nearer end comes last, since the way back is by single steps.
  const [far, near] = start - min < max - start ? (['End', 'Home'] as const) : (['Home', 'End'] as const);
  const jumps = (key: string): Promise<boolean> => {
    const before = valueOf(trial.state);
    return trial.press(key, (state) => valueOf(state) !== before);
  };
  const [wentFar, wentNear] = [await jumps(far), await jumps(near)];
  // Another thumb may have been in the way at first.
  const dead = !(wentFar || (wentNear && (await jumps(far)))) ? far : wentNear ? undefined : near;
  const message = `${dead} does not take ${trial.state.self.label} to the end of its range. Handle that key.`;
  trial.judge(!dead, WIDGET_KEYBOARD, 'home-end', message);
  const steps = Math.round((start - valueOf(trial.state)) / step);
  if (steps !== 0) await press(trial.driver, UP[steps > 0 ? 0 : 1], Math.min(Math.abs(steps), MOST_PRESSES));
  return true;
};

export const hasTrigger: Step = async (trial) => {
  const message = 'No element refers to this tooltip. Point aria-describedby at it from the control that shows it.';
  await page.blur(trial.driver);
  return trial.judge(trial.state.role !== 'tooltip', WIDGET_STATE, 'describes', message);
};

export const showsTooltip: Step = async (trial) => {
  const { label } = trial.state.self;
  // Tooltips wait on purpose.
  const shown = await trial.sees(({ tooltip }) => tooltip.shown, trial.settings.timeout * 2);
  if (
    !trial.judge(
      shown,
      WIDGET_KEYBOARD,
      'opens',
      `Focusing ${label} does not show its tooltip. Show it on focus as well as on hover.`,
    )
  )
    return false;
  trial.judge(
    trial.state.tooltip.tied,
    WIDGET_STATE,
    'describes',
    `${label} does not refer to its tooltip. Add aria-describedby.`,
  );
  const dismissed = await trial.press('Escape', ({ tooltip, hasFocus }) => !tooltip.shown && hasFocus);
  const message = `Escape does not hide the tooltip of ${label} and leave focus where it is. Handle that key.`;
  return trial.judge(dismissed, TOOLTIP_DISMISSIBLE, 'Escape', message);
};
