import { isDisabled, isFocusable } from '../../../engine/dom/focus.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { Page } from '../../../engine/dom/page.js';
import { isDisplayed } from '../../../engine/dom/rendering.js';
import { focusedElement } from '../../../engine/dom/tab-order.js';
import { isBlank } from '../../../engine/dom/text.js';
import { above } from './recognise.js';
import { hasRole, isTextField } from '../../../engine/aria/states.js';
import { mention } from '../../../engine/locate/explain.js';
import { shownText } from '../../../engine/locate/shown-text.js';
import { stored } from '../../../engine/store.js';

/** Where focus is in a grid, and which ways there is something to move to. */
export interface GridPlace {
  row: number;
  /** -1 where the row itself has focus. */
  column: number;
  label: string;
  /** Focus is on the cell or row, and not on a control in it. */
  isOnCell: boolean;
  /** It is in a field, which needs the arrows and Home and End for itself. */
  isInField: boolean;
  has: Record<'next' | 'previous' | 'below' | 'above', boolean>;
}

const cellsOf = (row: PageNode): PageNode[] =>
  row
    .descendants()
    .filter((node) => hasRole(node, 'gridcell', 'cell', 'columnheader', 'rowheader') && above(node, 'row') === row)
    .filter(isDisplayed);

const takesFocus = (node: PageNode): boolean => isFocusable(node) || node.descendants().some(isFocusable);

/** Nothing unless focus, or the active descendant, is in a row of the widget that is being tried. */
export function placeInGrid(): GridPlace | undefined {
  const page = new Page();
  const { current } = stored<{ current?: Element }>('widgets', () => ({}));
  const focused = page.nodeOf(focusedElement());
  const cursor = (focused && page.referenced(focused, 'aria-activedescendant')[0]) ?? focused;
  const row = cursor?.closest((node) => hasRole(node, 'row'));
  const grid = row && above(row, 'grid', 'treegrid');
  // A framework may have drawn the grid anew.
  if (!cursor || !row || !grid || (current?.isConnected && grid.element !== current)) return undefined;

  const rows = page.nodes.filter(
    (node) => hasRole(node, 'row') && above(node, 'grid', 'treegrid') === grid && isDisplayed(node),
  );
  const cells = cellsOf(row);
  const [at, column] = [rows.indexOf(row), cells.findIndex((cell) => cell.contains(cursor))];
  // Where markup says which cells take focus, the others may rightly be skipped. So may headers, gaps and disabled cells.
  const isMarked = rows.some((other) =>
    other === row ? cells.some((cell) => !cell.contains(cursor) && takesFocus(cell)) : takesFocus(other),
  );
  const isStop = (node: PageNode | undefined): boolean =>
    node !== undefined &&
    !isDisabled(node) &&
    (isMarked ? takesFocus(node) : !isBlank(shownText(node)) && !hasRole(node, 'columnheader'));
  const isBodyRow = (other: PageNode): boolean => cellsOf(other).some((cell) => !hasRole(cell, 'columnheader'));
  const hasStop = (other: PageNode | undefined): boolean =>
    other !== undefined && isBodyRow(other) && isStop(column < 0 ? other : cellsOf(other)[column]);
  return {
    // Rows that scroll out of view may leave the page, but their numbers stay.
    row: Number(row.attr('aria-rowindex') ?? at),
    column,
    label: mention(cursor),
    isOnCell: cursor === row || cursor === cells[column],
    isInField: isTextField(cursor) || cursor.tag === 'select',
    has: {
      next: column >= 0 && isStop(cells[column + 1]),
      previous: column > 0 && isStop(cells[column - 1]),
      below: hasStop(rows[at + 1]),
      above: hasStop(rows[at - 1]),
    },
  };
}
