import type { RuleMeta } from '../../../model/rule.js';
import type { Page } from '../../dom/page.js';
import { type Reporter, reviewOnce } from '../../rule.js';
import { exposedTables } from '../../tables/grid.js';
import { isLayoutTable } from '../../tables/kinds.js';

export const meta: RuleMeta = {
  id: 'table-layout',
  version: 1,
  criteria: [],
  clauses: { rgaa: ['5.3'], trustedTester: ['14.C'] },
  act: [],
  impact: 'minor',
  help: {
    failure: 'Table used for layout',
    requirement: 'Tables hold data, and are not used for layout.',
    why: 'A screen reader announces rows and columns that mean nothing, and the layout cannot reflow.',
    affects: ['screen reader', 'low vision'],
    fix: 'Lay the content out with CSS. Until then, add role="presentation".',
    exceptions: 'Layout is recognised by shape and content, so this needs review.',
  },
};

export function check(page: Page, report: Reporter): void {
  const tables = exposedTables(page).filter((table) => table.tag === 'table');
  for (const table of tables) report.pass(table);
  reviewOnce(
    report,
    tables.filter(isLayoutTable),
    'The table has no headers and is shaped like a layout. Is it one? Then use CSS, or add role="presentation".',
  );
}
