// Where each cell of a table or grid is, and which cells head it. https://html.spec.whatwg.org/#forming-a-table
import { changeCount } from '../../engine/acting/changes.js';
import { nameOf } from '../../engine/aria/name.js';
import type { PageNode } from '../../engine/dom/node.js';
import { isAriaHidden, isRendered } from '../../engine/dom/rendering.js';
import { stored } from '../../engine/store.js';
import type { Direction } from '../commands.js';
import { isCell, isTable, spokenRole } from './roles.js';
import { inside, lineOf } from './walk.js';

/** Counted from 0, among the rows and columns that are there. */
interface Slot {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

interface Layout {
  grid: Element[][];
  slots: Map<Element, Slot>;
  width: number;
  /** By column, the headers in it from the top down. */
  heads: Set<Element>[];
  changes: number;
}

const MOST_SPAN = 1000;
const isShown = (node: PageNode): boolean => isRendered(node) && !isAriaHidden(node);
const given = (node: PageNode | undefined, name: string): number | undefined =>
  parseInt(node?.attr(name) ?? '', 10) || undefined;

function spanOf(cell: PageNode, way: 'row' | 'col'): number {
  const span = /^t[dh]$/.test(cell.tag) ? given(cell, `${way}span`) : undefined;
  return Math.min(Math.max(span ?? given(cell, `aria-${way}span`) ?? 1, 1), MOST_SPAN);
}

function partsOf(whole: PageNode, isPart: (node: PageNode) => boolean): PageNode[] {
  const opens = (node: PageNode): boolean => isShown(node) && !isPart(node) && !isTable(node);
  return [...inside(whole, opens)].filter((node) => isPart(node) && isShown(node));
}

function layOut(table: PageNode): Layout {
  const rows = partsOf(table, (node) => spokenRole(node) === 'row');
  const layout: Layout = { grid: rows.map(() => []), slots: new Map(), width: 0, heads: [], changes: changeCount() };
  rows.forEach((node, row) => {
    let column = 0;
    for (const cell of partsOf(node, isCell)) {
      while (layout.grid[row]![column]) column++;
      const slot = {
        row,
        column,
        rows: Math.min(spanOf(cell, 'row'), rows.length - row),
        columns: spanOf(cell, 'col'),
      };
      layout.slots.set(cell.element, slot);
      for (let across = column; across < column + slot.columns; across++) {
        for (let down = row; down < row + slot.rows; down++) layout.grid[down]![across] = cell.element;
        if (spokenRole(cell) === 'columnheader') (layout.heads[across] ??= new Set()).add(cell.element);
      }
      layout.width = Math.max(layout.width, column + slot.columns);
    }
  });
  return layout;
}

/** Kept until the page changes, so that moving through a long table does not measure it each time. */
function layoutOf(table: PageNode, cell?: PageNode): Layout {
  const layouts = stored('tables', () => new WeakMap<Element, Layout>());
  const known = layouts.get(table.element);
  const isFresh = known?.changes === changeCount() && (!cell || known.slots.has(cell.element));
  if (!isFresh) layouts.set(table.element, layOut(table));
  return layouts.get(table.element)!;
}

export function sizeOf(table: PageNode): { rows: number; columns: number } {
  const { grid, width } = layoutOf(table);
  return {
    rows: Math.max(given(table, 'aria-rowcount') ?? 0, grid.length),
    columns: Math.max(given(table, 'aria-colcount') ?? 0, width),
  };
}

export interface CellPlace {
  table: Element;
  /** As they are said: from 1, or as `aria-rowindex` and `aria-colindex` have them. */
  row: number;
  column: number;
  rowHeaders: string[];
  columnHeaders: string[];
}

function locate(cell: PageNode): { table: PageNode; layout: Layout; slot: Slot } | undefined {
  const table = lineOf(cell).findLast((above) => isTable(above) || (above.tag === 'table' && !cell.has('role')));
  const layout = table && isTable(table) ? layoutOf(table, cell) : undefined;
  const slot = layout?.slots.get(cell.element);
  return slot && { table: table!, layout: layout!, slot };
}

export function placeOfCell(cell: PageNode): CellPlace | undefined {
  const found = locate(cell);
  if (!found) return undefined;
  const { table, layout, slot } = found;
  const nodes = (elements: Iterable<Element>): PageNode[] =>
    [...new Set(elements)].flatMap((element) => cell.page.nodeOf(element) ?? []);
  const listed = cell.page.referenced(cell, 'headers');
  const isInRow = (header: PageNode): boolean =>
    layout.grid[slot.row]!.includes(header.element) || spokenRole(header) === 'rowheader';
  const above = nodes(layout.heads[slot.column] ?? []).filter(
    ({ element }) => layout.slots.get(element)!.row < slot.row,
  );
  const before = nodes(layout.grid[slot.row]!.slice(0, slot.column)).filter(
    (other) => spokenRole(other) === 'rowheader',
  );
  const row = lineOf(cell).findLast((node) => spokenRole(node) === 'row');
  return {
    table: table.element,
    row: given(cell, 'aria-rowindex') ?? given(row, 'aria-rowindex') ?? slot.row + 1,
    column: given(cell, 'aria-colindex') ?? slot.column + 1,
    rowHeaders: (listed.length > 0 ? listed.filter(isInRow) : before).map(nameOf),
    columnHeaders: (listed.length > 0 ? listed.filter((header) => !isInRow(header)) : above).map(nameOf),
  };
}

/** Nothing at the table's edge. */
export function cellBeside(cell: PageNode, direction: Direction): PageNode | undefined {
  const found = locate(cell);
  if (!found) return undefined;
  const { row, column, rows, columns } = found.slot;
  const [down, across] = {
    left: [row, column - 1],
    right: [row, column + columns],
    up: [row - 1, column],
    down: [row + rows, column],
  }[direction];
  return cell.page.nodeOf(found.layout.grid[down!]?.[across!]);
}

export const cellAround = (node: PageNode): PageNode | undefined =>
  lineOf(node).findLast((above) => isCell(above) && locate(above));
