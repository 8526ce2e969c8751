import type { RuleMeta } from '../../../model/rule.js';
import { nameOf } from '../../aria/name.js';
import { withRole } from '../../aria/role.js';
import type { PageNode } from '../../dom/node.js';
import type { Page } from '../../dom/page.js';
import { isVisible } from '../../dom/visibility.js';
import type { Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'moving-element',
  version: 2,
  criteria: ['2.2.2'],
  clauses: { rgaa: ['13.8'], trustedTester: ['2.B'] },
  act: [],
  impact: 'serious',
  help: {
    failure: 'Marquee or blinking text',
    requirement: 'No marquee or blink element is used.',
    why: 'Moving text distracts, and is hard to read for people with low vision or dyslexia.',
    affects: ['cognitive', 'low vision'],
    fix: 'Show the text still, or move it with a control that pauses it.',
    exceptions:
      'Browsers no longer make blink blink, so that is advice. Beside a pause button, a marquee needs review.',
  },
};

export function check(page: Page, report: Reporter): void {
  for (const node of page.withTag('marquee', 'blink').filter(isVisible)) {
    const isBeside = (button: PageNode): boolean =>
      page.referenced(button, 'aria-controls').includes(node) ||
      button.index === node.end + 1 ||
      button.end === node.index - 1;
    const mayPause = withRole(page, 'button').some((button) => isBeside(button) || /pause|stop/i.test(nameOf(button)));
    if (node.tag === 'blink')
      report.fail(node, '<blink> is obsolete, and asks for blinking that cannot be stopped. Remove it.', {
        advice: !report.strict,
      });
    else if (report.strict) report.fail(node, '<marquee> is obsolete. Show the text still.');
    else if (node.attr('scrollamount') === '0') report.pass(node);
    else if (mayPause) report.review(node, 'The <marquee> keeps moving. Does a button on this page stop it?');
    else
      report.fail(node, 'The <marquee> keeps moving and cannot be paused. Show the text still, or add a pause button.');
  }
}
