import type { RuleMeta } from '../../../model/rule.js';
import { announcedFor, exposedLinks, isEnglish } from '../../content/links.js';
import { nextSiblingOf } from '../../dom/native.js';
import type { PageNode } from '../../dom/node.js';
import type { Page } from '../../dom/page.js';
import { judge, type Reporter, reviewOnce } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'link-new-window',
  version: 1,
  criteria: [],
  act: [],
  impact: 'minor',
  help: {
    failure: 'Link opens a new window without warning',
    requirement: 'A link that opens a new window says so.',
    why: 'The Back button stops working, and people who cannot see the new tab do not know why.',
    affects: ['screen reader', 'cognitive', 'low vision'],
    fix: 'Add "(opens in a new tab)" to the link\'s text, or drop the target.',
    exceptions: 'The warning is recognised in English. In other languages it needs review.',
  },
};

export function check(page: Page, report: Reporter): void {
  const links = exposedLinks(page).filter(
    (link) => link.keyword('target') === '_blank' || /window\.open\(/.test(link.attr('onclick') ?? ''),
  );
  const warns = (link: PageNode): boolean =>
    /\b(?:new|another|separate) (?:browser )?(?:window|tab)|external|pop-?up/.test(
      `${announcedFor(link)} ${nextSiblingOf(link.element)?.textContent?.slice(0, 40).toLowerCase()}`,
    );
  judge(
    report,
    links.filter(isEnglish),
    (link) => !warns(link) && 'The link opens a new window without saying so. Add "(opens in a new tab)" to its text.',
  );
  reviewOnce(
    report,
    links.filter((link) => !isEnglish(link)),
    'The link opens a new window. Does its text say so?',
  );
}
