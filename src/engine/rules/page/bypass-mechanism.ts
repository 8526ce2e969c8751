import type { RuleMeta } from '../../../model/rule.js';
import { linksOf, withRole } from '../../aria/role.js';
import { showsItsOwnContent } from '../../content/landmarks.js';
import type { Page } from '../../dom/page.js';
import { isExposed } from '../../dom/rendering.js';
import type { Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'bypass-mechanism',
  version: 1,
  criteria: ['2.4.1'],
  clauses: { rgaa: ['12.7'], trustedTester: ['9.A'] },
  act: [],
  impact: 'serious',
  wholePage: true,
  help: {
    failure: 'No heading, main landmark or skip link',
    requirement: 'A page with many links offers a heading, a main landmark or a skip link.',
    why: 'Without one, keyboard and screen reader users go through the same links on every page.',
    affects: ['keyboard', 'screen reader'],
    fix: 'Wrap the content in main, start it with a heading, and add a skip link.',
    exceptions:
      'From one page it cannot be known what is repeated, so this needs review. `bypass-blocks` fetches other pages and decides.',
  },
};

/** Fewer than this are hardly a block to bypass. */
const MANY_LINKS = 8;

export function check(page: Page, report: Reporter): void {
  const links = linksOf(page);
  if (!showsItsOwnContent(page) || links.length < MANY_LINKS) return;
  const canSkip =
    withRole(page, 'heading', 'main').some(isExposed) ||
    links.slice(0, 5).some((link) => /^#./.test(link.keyword('href')));
  if (canSkip) report.pass(page.root);
  else
    report.review(
      page.root,
      'The page has no heading, main landmark or skip link. If other pages repeat its first links, add one. Do they?',
    );
}
