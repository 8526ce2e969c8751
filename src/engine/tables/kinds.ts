import { perNode, perPage } from '../dom/memo.js';
import type { PageNode } from '../dom/node.js';
import { exposedTables, gridOf } from './grid.js';

const LAYOUT_CONTENT = /^(?:h[1-6]|table|form|nav|main|header|footer|aside|section|article|iframe)$/;

export const hasHeaders = (table: PageNode): boolean => gridOf(table).cells.some((cell) => cell.isHeader);

/** A table with no sign of data, that is a single row or column or holds parts of a page. */
export const isLayoutTable = perNode((table): boolean => {
  if (table.has('role') || hasHeaders(table) || table.children.some((child) => child.tag === 'caption')) return false;
  const { rowCount, widths } = gridOf(table);
  return (
    rowCount < 2 ||
    widths.every((width) => width < 2) ||
    table.descendants().some((node) => LAYOUT_CONTENT.test(node.tag))
  );
});

export const dataTables = perPage((page) =>
  exposedTables(page).filter(
    (table) => table.tag === 'table' && gridOf(table).cells.length > 0 && !isLayoutTable(table),
  ),
);
