import { roleOf, withRole } from '../aria/role.js';
import { ownedContent } from '../aria/tree.js';
import { perNode, perPage } from '../dom/memo.js';
import type { PageNode } from '../dom/node.js';
import { isExposed, isRendered } from '../dom/rendering.js';

export interface Cell {
  node: PageNode;
  row: number;
  column: number;
  rows: number;
  columns: number;
  isHeader: boolean;
}

export interface Grid {
  cells: Cell[];
  rowCount: number;
  /** How many columns each row fills, spans included. */
  widths: number[];
}

const isTable = (node: PageNode): boolean => node.tag === 'table' || /^(?:table|grid|treegrid)$/.test(roleOf(node));
const isRow = (node: PageNode): boolean => node.tag === 'tr' || roleOf(node) === 'row';
const isCell = (node: PageNode): boolean =>
  node.tag === 'td' || node.tag === 'th' || /^(?:cell|gridcell|rowheader|columnheader)$/.test(roleOf(node));

/** The nearest matching descendants, without those of nested tables. */
function partsOf(node: PageNode, test: (node: PageNode) => boolean): PageNode[] {
  return ownedContent(node).flatMap((child) =>
    child instanceof Text || isTable(child) || !isRendered(child) ? [] : test(child) ? [child] : partsOf(child, test),
  );
}

function spanOf(cell: PageNode, name: 'colspan' | 'rowspan', most: number): number {
  const span = parseInt(cell.attr(name) ?? cell.attr(`aria-${name}`) ?? '1', 10);
  return span === 0 && name === 'rowspan' ? most : Math.min(span > 0 ? span : 1, most);
}

/** HTML's table model, for native and ARIA tables alike. */
export const gridOf = perNode((table): Grid => {
  const rows = partsOf(table, isRow);
  const cells: Cell[] = [];
  const widths: number[] = [];
  /** By column, the first row that is free again. */
  const busyUntil: number[] = [];
  let groupEnd = 0;
  rows.forEach((rowNode, row) => {
    // A span ends with its row group.
    if (row === groupEnd) while (rows[groupEnd]?.parent === rowNode.parent) groupEnd++;
    const rowsLeft = rowNode.tag === 'tr' ? groupEnd - row : rows.length - row;
    let column = 0;
    for (const node of partsOf(rowNode, isCell)) {
      while ((busyUntil[column] ?? 0) > row) column++;
      if (Number(node.attr('aria-colindex')) > column)
        column = Math.min(Number(node.attr('aria-colindex')) - 1, 10_000);
      const cell = {
        node,
        row,
        column,
        rows: spanOf(node, 'rowspan', rowsLeft),
        columns: spanOf(node, 'colspan', 1000),
        isHeader: roleOf(node).endsWith('header'),
      };
      cells.push(cell);
      for (let left = cell.columns; left > 0; left--) busyUntil[column++] = row + cell.rows;
    }
    widths.push(busyUntil.findLastIndex((until) => until > row) + 1);
  });
  return { cells, rowCount: rows.length, widths };
});

/** Tables that assistive technology is told are tables. */
export const exposedTables = perPage((page) => withRole(page, 'table', 'grid', 'treegrid').filter(isExposed));

export const spannedRange = (start: number, length: number): number[] =>
  [...Array(length).keys()].map((offset) => start + offset);
