// Promises about which item of a composite is selected, checked or open.
import type { WidgetState } from '../page/widget-state.js';
import { WIDGET_KEYBOARD, WIDGET_STATE } from '../rules.js';
import { across, axisOf, DOWN, goTo, stepAside, walk } from './moving.js';
import { page, type Step, type Trial } from './trial.js';

const isChosen = ({ items, at }: WidgetState): boolean => items[at]?.chosen ?? false;
const hasChoice = ({ items }: WidgetState): boolean => items.filter((item) => !item.disabled).length > 1;

async function onlyOneChosen(trial: Trial, attribute: string): Promise<boolean> {
  const others = ({ items, at }: WidgetState): string[] =>
    items.filter((item, index) => item.chosen && index !== at).map(({ label }) => label);
  const holds = await trial.sees((state) => others(state).length === 0);
  const message = `${others(trial.state)[0]} keeps ${attribute}="true" after another was chosen. Set it to "false".`;
  return trial.judge(holds, WIDGET_STATE, 'one-chosen', message);
}

/** Moves to an enabled neighbour. False when there is none to try. */
async function toNeighbour(trial: Trial): Promise<boolean> {
  const { items, at } = trial.state;
  const usable = items.flatMap((item, index) => (item.disabled || index === at ? [] : [index]));
  const index = usable.find((other) => other > at) ?? usable.at(-1);
  return index !== undefined && ((await goTo(trial, index)) || trial.state.at !== at);
}

/** Selection may follow focus, or wait for one of the keys. */
export const choosesWith =
  (attribute: string, ...keys: string[]): Step =>
  async (trial) => {
    if (!(await toNeighbour(trial))) return true;
    let chosen = await trial.sees(isChosen, trial.briefly);
    // Where the item's panel is showing already, a key has nothing left to do.
    const { items, at } = trial.state;
    if (!chosen && items[at]?.panel?.shown && items.some(({ panel }) => panel?.shown === false)) {
      const message = `The panel of ${trial.state.focus} is shown, but ${attribute} does not follow. Update it with each change.`;
      chosen = trial.judge(await trial.sees(isChosen), WIDGET_STATE, 'chooses', message);
      if (!chosen) return false;
    }
    for (const key of keys) chosen ||= await trial.press(key, isChosen);
    return (
      (await trial.judgeChange(chosen, keys.join(' or '), 'chooses', attribute)) && onlyOneChosen(trial, attribute)
    );
  };

export const showsPanel: Step = async (trial) => {
  const panel = (state: WidgetState): boolean | undefined => state.items[state.at]?.panel?.shown;
  if (!isChosen(trial.state) || panel(trial.state) === undefined) return true;
  const message = `${trial.state.focus} is selected, but the panel that it controls is not shown. Show it, or correct aria-controls.`;
  return trial.judge(await trial.sees(panel), WIDGET_STATE, 'shows-panel', message);
};

export const selectsOptions: Step = async (trial) => {
  if (!trial.state.multiple) return choosesWith('aria-selected', 'Space', 'Enter')(trial);
  const item = trial.state.items[trial.state.at];
  if (!item || item.disabled) return true;
  const toggled = await trial.press('Space', (state) => isChosen(state) !== item.chosen);
  if (toggled) await trial.press('Space', (state) => isChosen(state) === item.chosen);
  return trial.judgeChange(toggled, 'Space', 'chooses', 'aria-selected');
};

/** In a toolbar the arrows only move, and Space checks. Elsewhere both pairs of arrows move and check. */
export const checksRadios: Step = async (trial) => {
  const { inToolbar, orientation } = trial.state;
  if (inToolbar) return (await walk(trial, across(trial.state))) && choosesWith('aria-checked', 'Space')(trial);
  if (!trial.state.items.some((item) => item.chosen) && trial.state.at >= 0) {
    const checked = await trial.press('Space', isChosen);
    if (!(await trial.judgeChange(checked, 'Space', 'chooses', 'aria-checked'))) return false;
  }
  for (const axis of orientation ? [axisOf(trial.state)] : [DOWN, across(trial.state)])
    if (!(await walk(trial, axis, undefined, 3))) return false;
  if (!hasChoice(trial.state) || !(await stepAside(trial, axisOf(trial.state)))) return true;
  if (trial.state.items[trial.state.at]?.disabled) return true;
  const message = `An arrow key moves to ${trial.state.items[trial.state.at]?.label} without checking it. Set aria-checked as focus moves.`;
  return (
    trial.judge(await trial.sees(isChosen), WIDGET_STATE, 'chooses', message) && onlyOneChosen(trial, 'aria-checked')
  );
};

export const opensBranches: Step = async (trial) => {
  const at = trial.state.items.findIndex((item) => item.expanded !== undefined && !item.disabled);
  if (at < 0 || !(await goTo(trial, at))) return true;
  const [open, close] = across(trial.state);
  const { label, expanded: wasOpen } = trial.state.items[at]!;
  const turn = async (expanded: boolean): Promise<boolean> => {
    const key = expanded ? open : close;
    const turned = await trial.press(key, (state) => Boolean(state.items[at]?.expanded) === expanded);
    return trial.judgeChange(turned, key, expanded ? 'opens' : 'closes', 'aria-expanded');
  };
  if (wasOpen && !(await turn(false))) return false;
  const closedLength = trial.state.items.length;
  if (!(await turn(true))) return false;
  if (await trial.sees((state) => state.items.length > closedLength)) {
    const entered = await trial.press(open, (state) => state.at > at);
    if (
      !trial.judge(
        entered,
        WIDGET_KEYBOARD,
        'to-child',
        `${open} on the open ${label} does not move to its first child. Handle that key.`,
      )
    )
      return false;
    // On an open child the same key would close that child.
    const left = await trial.press(
      trial.state.items[trial.state.at]?.expanded ? 'ArrowUp' : close,
      (state) => state.at === at,
    );
    if (
      !trial.judge(
        left,
        WIDGET_KEYBOARD,
        'to-parent',
        `${close} on a child of ${label} does not move to its parent. Handle that key.`,
      )
    )
      return false;
  } else {
    trial.review(WIDGET_STATE, 'opens', `${label} says that it is expanded, but no more items are shown. Is it empty?`);
  }
  return wasOpen || turn(false);
};

/** Chooses again what was chosen at first. */
export async function restoreChoice(trial: Trial): Promise<void> {
  const index = trial.initial.items.findIndex((item) => item.chosen);
  if (index < 0 || trial.initial.multiple || (await trial.look()).items[index]?.chosen) return;
  await page.click(trial.driver, index);
  await trial.sees((state) => state.items[index]?.chosen, trial.briefly);
}
