// Promises of a grid or treegrid: the arrows move among its cells, and Tab leaves it.
import { press } from '../../../browser/keys.js';
import { until } from '../../../browser/until.js';
import { pageModule } from '../../../browser/page-module.js';
import type { GridPlace } from '../page/grid.entry.js';
import { WIDGET_FOCUS, WIDGET_KEYBOARD } from '../rules.js';
import { across } from './moving.js';
import type { Step, Trial } from './trial.js';

const grid = pageModule<typeof import('../page/grid.entry.js')>('grid');

type Way = keyof GridPlace['has'];

const OPPOSITE: Record<Way, Way> = { next: 'previous', previous: 'next', below: 'above', above: 'below' };

const LEADS: Record<Way, (from: GridPlace, to: GridPlace) => boolean> = {
  next: (from, to) => to.row === from.row && to.column > from.column,
  previous: (from, to) => to.row === from.row && to.column < from.column,
  below: (from, to) => to.row > from.row,
  above: (from, to) => to.row < from.row,
};

const differs = (from: GridPlace | undefined, to: GridPlace | undefined): boolean =>
  from?.row !== to?.row || from?.column !== to?.column;

function keyFor({ state }: Trial, way: Way): string {
  const [next, previous] = across(state);
  return { next, previous, below: 'ArrowDown', above: 'ArrowUp' }[way];
}

async function placeAfter(
  trial: Trial,
  key: string,
  from: GridPlace | undefined,
  patience = trial.settings.timeout,
): Promise<GridPlace | undefined> {
  await press(trial.driver, key);
  return until(
    () => grid.placeInGrid(trial.driver),
    (to) => differs(from, to),
    patience,
  );
}

/** A cell may hold several controls, which the key passes first. */
async function moves(trial: Trial, way: Way, from: GridPlace): Promise<boolean> {
  const key = keyFor(trial, way);
  let to = await placeAfter(trial, key, from);
  for (let last = from, left = 5; to && !differs(from, to) && to.label !== last.label && left > 0; left--)
    [last, to] = [to, await placeAfter(trial, key, from)];
  const fix = 'Handle the key, and move focus or aria-activedescendant to the neighbouring cell.';
  const message = `${key} does not move from ${from.label} to the cell beside, above or below it. ${fix}`;
  return trial.judge(to !== undefined && LEADS[way](from, to), WIDGET_KEYBOARD, 'arrow-keys', message);
}

/** One step along each axis, and back. */
export const movesAmongCells: Step = async (trial) => {
  const read = (): Promise<GridPlace | undefined> => grid.placeInGrid(trial.driver);
  // Focus may start on the grid itself.
  if (!((await read()) ?? (await placeAfter(trial, 'ArrowDown', undefined)))) {
    if (trial.state.items.length === 0) {
      trial.record.untested(
        [WIDGET_KEYBOARD],
        `The arrow keys were not tried, because ${trial.state.self.label} shows no rows.`,
      );
      return false;
    }
    const message = `ArrowDown does not lead to a cell of ${trial.state.self.label}. Move focus or aria-activedescendant to one.`;
    return trial.judge(false, WIDGET_KEYBOARD, 'arrow-keys', message);
  }
  let hasTried = false;
  for (const axis of [
    ['below', 'above'],
    ['next', 'previous'],
  ] as const) {
    const from = await read();
    const way = from && !from.isInField ? axis.find((one) => from.has[one]) : undefined;
    if (!from || !way) continue;
    hasTried = true;
    if (!(await moves(trial, way, from))) return false;
    const there = await read();
    if (there?.has[OPPOSITE[way]] && !there.isInField && !(await moves(trial, OPPOSITE[way], there))) return false;
  }
  if (!hasTried)
    trial.record.untested(
      [WIDGET_KEYBOARD],
      `The arrow keys were not tried, because no cell lies beside the one that has focus in ${trial.state.self.label}, or that one is a field.`,
    );
  return true;
};

/** The pattern asks for Home and End, but every cell can be reached without them. */
export const jumpsInRow: Step = async (trial) => {
  for (const [key, way] of [
    ['End', 'next'],
    ['Home', 'previous'],
  ] as const) {
    const from = await grid.placeInGrid(trial.driver);
    if (!from?.has[way] || from.isInField || differs(from, await placeAfter(trial, key, from, trial.briefly))) continue;
    const message = `${key} does not move from ${from.label} to the end of its row. Are the rows short enough to do without it?`;
    trial.review(WIDGET_KEYBOARD, 'Home and End', message);
    break;
  }
  return true;
};

/** A link or a button in a cell may be a stop of its own, and so may the row of headers. */
export const leavesWithTab: Step = async (trial) => {
  const from = await grid.placeInGrid(trial.driver);
  const first = from && (await placeAfter(trial, 'Tab', from, trial.briefly));
  const second =
    first?.isOnCell && differs(from, first) ? await placeAfter(trial, 'Tab', first, trial.briefly) : undefined;
  const fix = 'Leave tabindex="0" on the current cell only, and move among the cells with the arrow keys.';
  const message = `Tab goes from cell to cell inside ${trial.state.self.label}, which should be one tab stop. ${fix}`;
  return trial.judge(!second?.isOnCell || !differs(first, second), WIDGET_FOCUS, 'one-tab-stop', message);
};
