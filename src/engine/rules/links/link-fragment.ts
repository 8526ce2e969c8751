import type { RuleMeta } from '../../../model/rule.js';
import { fragmentTarget } from '../../content/fragments.js';
import { exposedLinks } from '../../content/links.js';
import type { PageNode } from '../../dom/node.js';
import type { Page } from '../../dom/page.js';
import { quote } from '../../dom/text.js';
import { type Reporter, reviewOnce } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'link-fragment',
  version: 1,
  criteria: [],
  act: [],
  impact: 'moderate',
  help: {
    failure: 'Link to a missing part of the page',
    requirement: 'Each link to a part of the page has a target.',
    why: 'A skip link or contents entry that leads nowhere leaves keyboard users where they were.',
    affects: ['keyboard', 'screen reader'],
    fix: 'Give the target the id that the link names.',
    exceptions:
      'Fragments that look like routes of an application are left out. On a page with script, a missing target needs review.',
  },
};

export function check(page: Page, report: Reporter): void {
  const scripted = page.withTag('script').length > 0;
  const links = exposedLinks(page).filter(
    (link) => /^#[^/!?=:]+$/.test(link.keyword('href')) && link.keyword('href') !== '#top',
  );
  const broken = links.filter((link) => !fragmentTarget(page, link.attr('href')!.trim().slice(1)));
  const message = (link: PageNode): string => `Nothing on the page has the id that ${quote(link.attr('href')!)} names.`;
  for (const link of links) report.pass(link);
  if (!scripted) for (const link of broken) report.fail(link, `${message(link)} Correct the link or add the id.`);
  else if (broken[0]) reviewOnce(report, broken, `${message(broken[0])} Does script handle the link?`);
}
