import type { RuleMeta } from '../../../model/rule.js';
import { judgeNames } from '../../aria/appeals.js';
import { linksOf } from '../../aria/role.js';
import type { Page } from '../../dom/page.js';
import { isExposed } from '../../dom/rendering.js';
import type { Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'link-name',
  version: 1,
  criteria: ['4.1.2', '2.4.4', '2.4.9'],
  clauses: { rgaa: ['6.2'], trustedTester: ['6.A'] },
  act: ['c487ae'],
  impact: 'serious',
  help: {
    failure: 'Link without a name',
    requirement: 'Each link has an accessible name.',
    why: 'A screen reader reads out the URL, or only "link", so nobody can tell where it leads.',
    affects: ['screen reader', 'motor'],
    fix: 'Put text in the link. For an image link, give the image an alt that names the destination.',
    exceptions: 'Image map areas have a rule of their own.',
  },
};

export function check(page: Page, report: Reporter): void {
  const links = linksOf(page).filter((link) => link.tag !== 'area' && isExposed(link));
  judgeNames(
    report,
    links,
    () =>
      'The link has no accessible name. Give it text, alt text on its image, or an aria-label that says where it leads.',
  );
}
