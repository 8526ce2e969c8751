// Promises about getting to a widget, and about moving among its items.
import type { ListState, WidgetState } from '../page/widget-state.js';
import { WIDGET_FOCUS, WIDGET_KEYBOARD, WIDGET_STATE } from '../rules.js';
import { page, type Step, type Trial } from './trial.js';

/** The key for the next item, and the key for the previous one. */
export type Axis = readonly [string, string];
type ListOf = (state: WidgetState) => ListState | undefined;

export const DOWN: Axis = ['ArrowDown', 'ArrowUp'];
export const across = ({ rightToLeft }: ListState): Axis =>
  rightToLeft ? ['ArrowLeft', 'ArrowRight'] : ['ArrowRight', 'ArrowLeft'];

export function axisOf(list: ListState): Axis {
  const horizontalByDefault = /^(?:tablist|toolbar|menubar|radio)/.test(list.role);
  return (list.orientation ? list.orientation === 'horizontal' : horizontalByDefault) ? across(list) : DOWN;
}

const MOST_MOVES = 8;
const itself: ListOf = (state) => state;
export const itsPopup: ListOf = (state) => state.popup;

export const reachable: Step = async (trial) => {
  const { stops, inToolbar, self } = trial.state;
  const fix = 'Give it, or its current item, tabindex="0".';
  trial.judge(stops > 0 || inToolbar, WIDGET_KEYBOARD, 'reachable', `Tab does not stop at ${self.label}. ${fix}`);
  if (stops === 0 && !inToolbar) return false;
  await trial.tabIn();
  const tookFocus = await trial.sees((state) => state.hasFocus || state.popup?.hasFocus);
  const message = `Focus does not stay on ${self.label}: it goes to ${trial.state.focus}. Let it keep focus.`;
  return trial.judge(tookFocus, WIDGET_KEYBOARD, 'reachable', message);
};

export const oneTabStop: Step = async (trial) => {
  if (trial.state.stops <= 1 || trial.state.inToolbar) return trial.judge(true, WIDGET_FOCUS, 'one-tab-stop', '');
  const { at: resumeAt, stops, self } = trial.state;
  await page.focus(trial.driver);
  const { at } = await trial.look();
  await trial.press('Tab', (state) => !state.hasFocus || state.at !== at, trial.briefly);
  const next = trial.state.at === at ? undefined : trial.state.items[trial.state.at];
  const fix = 'Leave tabindex="0" on the current item only, and move among the items with the arrow keys.';
  const message = `Tab goes on to ${next?.label} inside ${self.label}, which has ${stops} tab stops and should have one. ${fix}`;
  trial.judge(!next || next.keepsArrows, WIDGET_FOCUS, 'one-tab-stop', message);
  if (resumeAt >= 0) await page.focus(trial.driver, resumeAt);
  return trial.regainFocus();
};

/** Disabled items may be skipped, unless focus is on one, which shows that they take it. */
function hasFurther({ items, at }: ListState, direction: 1 | -1): boolean {
  const rest = direction === 1 ? items.slice(at + 1) : items.slice(0, Math.max(at, 0));
  return rest.some((item) => !item.disabled || items[at]?.disabled);
}

/** A virtual list holds only the items around the current one, so places in it say nothing of direction. */
const hasShifted = (from: ListState, to: ListState): boolean =>
  from.items[0]?.label !== to.items[0]?.label && from.items[from.at]?.label !== to.items[to.at]?.label;

/** Presses a key, and tells whether another item became current. */
function moves(trial: Trial, key: string, listOf: ListOf, patience?: number): Promise<boolean> {
  const from = listOf(trial.state);
  const hasMoved = (to?: ListState): boolean => !!to && to.at >= 0 && (to.at !== from?.at || hasShifted(from, to));
  return trial.press(key, (state) => hasMoved(listOf(state)), patience);
}

/** Moves to a neighbour, and gives the key that leads back. */
export async function stepAside(trial: Trial, [next, previous]: Axis): Promise<string | undefined> {
  for (const [key, back] of hasFurther(trial.state, 1)
    ? [
        [next, previous],
        [previous, next],
      ]
    : [
        [previous, next],
        [next, previous],
      ])
    if (await moves(trial, key!, itself)) return back;
  return undefined;
}

export async function goTo(trial: Trial, index: number, listOf = itself): Promise<boolean> {
  let list = listOf(trial.state);
  for (let left = (list?.items.length ?? 0) + 1; list && list.at !== index && left > 0; left--) {
    if (!(await moves(trial, axisOf(list)[list.at < index ? 0 : 1], listOf))) break;
    list = listOf(trial.state);
  }
  return list?.at === index;
}

/** Whether the two keys work, each the other way round. It is asked when the first press of `key` went wrong. */
async function isReversed(trial: Trial, [key, opposite]: Axis, listOf: ListOf, hasMoved: boolean): Promise<boolean> {
  if (!(await moves(trial, opposite, listOf, trial.briefly))) return false;
  return hasMoved || moves(trial, key, listOf, trial.briefly);
}

/** From one end straight to the other, past items that it should have stopped at. */
const wentRound = ({ items, at }: ListState, to: number): boolean =>
  Math.abs(to - at) === items.length - 1 && items.slice(1, -1).some((item) => !item.disabled);

/** Walks some items one way and then back. Wrapping at the ends is optional, so it never asks for that. */
export async function walk(trial: Trial, axis: Axis, listOf = itself, most = MOST_MOVES): Promise<boolean> {
  const list = (): ListState => listOf(trial.state) ?? { ...trial.state, items: [], at: -1 };
  const stuck = async (key: string, from: string): Promise<boolean> => {
    // The key may work for the eye alone.
    for (const again of [key, axis.find((other) => other !== key)!]) {
      await page.noteHighlight(trial.driver);
      await trial.press(again, () => false, 0);
      const problem = await page.unexposedHighlight(trial.driver);
      if (problem) return trial.judge(false, WIDGET_STATE, 'highlight', problem);
    }
    const fix = 'Handle the key, and move focus or aria-activedescendant to the next item.';
    return trial.judge(false, WIDGET_KEYBOARD, 'arrow-keys', `${key} does not move on from ${from}. ${fix}`);
  };
  if (list().items.length === 0) {
    trial.record.untested(
      [WIDGET_KEYBOARD],
      `The arrow keys were not tried, because ${trial.state.self.label} shows no items.`,
    );
    return true;
  }
  if (list().at < 0 && !(await moves(trial, axis[0], listOf))) return stuck(axis[0], trial.state.self.label);

  const start = list().at;
  const first = hasFurther(list(), 1) ? 1 : -1;
  for (const direction of [first, -first] as (1 | -1)[]) {
    const keys: Axis = direction === 1 ? axis : [axis[1], axis[0]];
    for (let count = 0; count < most && hasFurther(list(), direction); count++) {
      const from = list();
      const item = from.items[from.at];
      if (!item || (direction !== first && count > 0 && from.at === start)) break;
      if (from.role === 'toolbar' && item.keepsArrows) {
        await page.focus(trial.driver, from.at + direction);
        await trial.look();
        continue;
      }
      const moved = await moves(trial, keys[0], listOf);
      const isOpening = count === 0 && direction === first;
      if (moved && hasShifted(from, list())) continue;
      if (moved && Math.sign(list().at - from.at) === direction && !(isOpening && wentRound(from, list().at))) continue;
      if (isOpening && (await isReversed(trial, keys, listOf, moved))) {
        const why = from.rightToLeft
          ? 'In right-to-left text, ArrowLeft leads to the next item.'
          : 'Is that how they are laid out?';
        trial.review(
          WIDGET_KEYBOARD,
          'arrow-direction',
          `${keys.join(' and ')} move against the order of the items. ${why}`,
        );
        return true;
      }
      if (!moved) return stuck(keys[0], item.label);
      break;
    }
  }
  trial.record.pass(WIDGET_KEYBOARD);
  return true;
}

export const arrowKeys: Step = (trial) => walk(trial, axisOf(trial.state));
