import type { RuleMeta } from '../../../model/rule.js';
import { announcedFor, exposedLinks } from '../../content/links.js';
import type { Page } from '../../dom/page.js';
import { judge, type Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'link-placeholder-target',
  version: 1,
  criteria: [],
  act: [],
  impact: 'minor',
  help: {
    failure: 'Link that leads nowhere',
    requirement: 'Links lead somewhere, and buttons do the rest.',
    why: 'A link to "#" or to script is announced as a link but acts as a button, and Space does not work on it.',
    affects: ['screen reader', 'keyboard', 'cognitive'],
    fix: 'Use a button element for an action, or give the link a real URL.',
    exceptions: 'A link to "#" that says it goes to the top, or that has another role, is left out.',
  },
};

export function check(page: Page, report: Reporter): void {
  judge(
    report,
    exposedLinks(page).filter((link) => link.has('href')),
    (link) => {
      const href = link.keyword('href');
      if (href.startsWith('javascript:'))
        return 'The link runs script and leads nowhere. Use a <button>, or a real address.';
      return (
        href === '#' &&
        !/\btop\b/.test(announcedFor(link)) &&
        'The link\'s address is only "#". Use a <button> for an action, or a real address.'
      );
    },
  );
}
