import type { RuleMeta } from '../../../model/rule.js';
import { isAllBold } from '../../content/prose.js';
import { groupBy } from '../../dom/memo.js';
import { textContentOf } from '../../dom/native.js';
import type { PageNode } from '../../dom/node.js';
import type { Page } from '../../dom/page.js';
import { collapse } from '../../dom/text.js';
import { type Reporter, reviewOnce } from '../../rule.js';
import { type Cell, gridOf } from '../../tables/grid.js';
import { dataTables, hasHeaders } from '../../tables/kinds.js';

export const meta: RuleMeta = {
  id: 'table-headers-missing',
  version: 1,
  criteria: ['1.3.1'],
  clauses: { rgaa: ['5.6'], trustedTester: ['14.B'] },
  act: [],
  impact: 'serious',
  help: {
    failure: 'Data table with no header cells',
    requirement: 'A table whose first row names its columns marks those names as headers.',
    why: 'Without headers a screen reader reads bare values, and does not say what each one is.',
    affects: ['screen reader'],
    fix: 'Use th for the cells that name a column or row.',
    exceptions:
      'It fails only where the first row is plainly the header: it is in a thead, or alone is bold, or has words above columns of figures. Other regular grids of short values need review.',
  },
};

const LEAST_ROWS = 3;
/** Longer texts in every cell are a layout. */
const LONGEST_VALUE = 80;
/** A longer text in the first row is content, not the name of a column. */
const LONGEST_NAME = 40;
/** A table of data may have a few empty, long or linked cells. */
const LEAST_VALUE_SHARE = 0.8;

const textOf = ({ node }: Cell): string => collapse(textContentOf(node.element));
const isFigure = (cell: Cell): boolean => /^\P{L}*\d\P{L}*\p{L}{0,3}$/u.test(textOf(cell));
const isBold = ({ node }: Cell): boolean => isAllBold(node);

function signOfHeader([first, ...rest]: Cell[][]): string | undefined {
  const names = first!.filter((cell) => textOf(cell) !== '');
  if (names.length < Math.max(2, first!.length - 1) || !names.every((cell) => textOf(cell).length <= LONGEST_NAME))
    return undefined;
  if (names.some(({ node }) => node.descendants().some((inner) => /^(?:input|select|textarea)$/.test(inner.tag))))
    return undefined;
  if (first![0]!.node.parent!.parent!.tag === 'thead') return 'is in a <thead>';
  if (names.every(isBold) && !rest.some((row) => row.every(isBold))) return 'alone is bold';
  const headsFigures = ({ column }: Cell): boolean => rest.every((row) => isFigure(row[column]!));
  // In a list of names and values, the first value may be the only one that is a word.
  const isMatrix = first!.length > 2 && !names.some(isFigure);
  return isMatrix && names.some(headsFigures) ? 'has words above a column of figures' : undefined;
}

export function check(page: Page, report: Reporter): void {
  const unsure: PageNode[] = [];
  for (const table of dataTables(page).filter((node) => node.inScope)) {
    if (hasHeaders(table)) {
      report.pass(table);
      continue;
    }
    const { cells, rowCount, widths } = gridOf(table);
    const width = widths[0]!;
    const isRegular = widths.every((other) => other === width) && cells.length === rowCount * width;
    // A strict audit has failed a large table already.
    if (rowCount < LEAST_ROWS || width < 2 || !isRegular || (report.strict && width > 2)) continue;
    const sign = signOfHeader([...groupBy(cells, ({ row }) => row).values()]);
    const isValue = (cell: Cell): boolean =>
      textOf(cell) !== '' && textOf(cell).length <= LONGEST_VALUE && !cell.node.children.some(({ tag }) => tag === 'a');
    if (sign) report.fail(table, `The first row ${sign}, but the table has no header cells. Make its cells <th>.`);
    else if (width > 2 && cells.filter(isValue).length >= LEAST_VALUE_SHARE * cells.length) unsure.push(table);
  }
  const question =
    'The table looks like data, and has no header cells. Do its columns or rows need names? Then mark those as <th>.';
  reviewOnce(report, unsure, question);
}
