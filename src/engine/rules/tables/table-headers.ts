import type { RuleMeta } from '../../../model/rule.js';
import { nameAndSource, spokenText } from '../../aria/name.js';
import { roleOf } from '../../aria/role.js';
import type { PageNode } from '../../dom/node.js';
import type { Page } from '../../dom/page.js';
import { quote } from '../../dom/text.js';
import { andOthers, type Reporter } from '../../rule.js';
import { type Cell, type Grid, gridOf, spannedRange } from '../../tables/grid.js';
import { dataTables } from '../../tables/kinds.js';

export const meta: RuleMeta = {
  id: 'table-headers',
  version: 2,
  criteria: [],
  strictCriteria: ['1.3.1'],
  clauses: { rgaa: ['5.6'], trustedTester: ['14.B'] },
  act: [],
  impact: 'moderate',
  help: {
    failure: 'Data table without proper headers',
    requirement: 'Data tables have header cells, and in a large one each data cell has a header.',
    why: 'Without headers a screen reader reads bare values. With nothing but headers, every cell is read with all those before it.',
    affects: ['screen reader'],
    fix: 'Use th for the cells that name a column or row, and td for the rest.',
    exceptions: 'Whether a grid without headers holds data needs review.',
  },
};

/** In a smaller table, position alone tells what a cell is. */
const LARGE = 3;

/** Cells with content that have no header above them, beside them or by reference. */
function headlessCells({ cells }: Grid): Cell[] {
  const headed = { rows: new Set<number>(), columns: new Set<number>() };
  for (const { node, isHeader, row, rows, column, columns } of cells) {
    if (!isHeader) continue;
    if (roleOf(node) === 'rowheader') for (const line of spannedRange(row, rows)) headed.rows.add(line);
    else for (const line of spannedRange(column, columns)) headed.columns.add(line);
  }
  return cells.filter(
    ({ node, isHeader, row, rows, column, columns }) =>
      !isHeader &&
      !spannedRange(row, rows).some((line) => headed.rows.has(line)) &&
      !spannedRange(column, columns).some((line) => headed.columns.has(line)) &&
      node.page.referenced(node, 'headers').length === 0 &&
      !nameAndSource(node).source.startsWith('aria-label') &&
      spokenText(node) !== '',
  );
}

const declaresData = (table: PageNode): boolean =>
  table.keyword('summary') !== '' ||
  table.children.some((child) => /^(?:caption|thead|tfoot|colgroup)$/.test(child.tag));

export function check(page: Page, report: Reporter): void {
  const advice = report.strict;
  for (const table of dataTables(page)) {
    const grid = gridOf(table);
    const { cells, rowCount, widths } = grid;
    const headers = cells.filter((cell) => cell.isHeader);
    const headless = rowCount >= LARGE && widths.some((width) => width >= LARGE) ? headlessCells(grid) : [];
    if (headless[0] && (headers.length > 0 || (report.strict && declaresData(table))))
      report.fail(
        table,
        `The cell ${quote(spokenText(headless[0].node))} has no header. Give its column or row a <th>.${andOthers(headless.length - 1)}`,
      );
    else if (headers.length === 0)
      report.review(
        table,
        'The table has no header cells. Does it hold data? Then mark the names of its columns or rows as <th>.',
        { advice },
      );
    else if (headers.length === cells.length && rowCount > 1)
      report.fail(table, 'Every cell of the table is a header. Use <td> for the data.', { advice });
    else report.pass(table);
  }
}
