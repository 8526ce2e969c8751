import type { RuleMeta } from '../../../model/rule.js';
import { roleOf } from '../../aria/role.js';
import { isNativelyFocusable, isTabbable } from '../../dom/focus.js';
import type { Page } from '../../dom/page.js';
import { isExposed } from '../../dom/rendering.js';
import { isVisible } from '../../dom/visibility.js';
import { judge, type Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'focusable-role',
  version: 1,
  criteria: [],
  act: [],
  impact: 'minor',
  help: {
    failure: 'Tab stop without a role',
    requirement: 'Each tab stop has a role that says what it is.',
    why: 'A screen reader user who lands on a bare div cannot tell whether or how to operate it.',
    affects: ['screen reader', 'keyboard'],
    fix: 'Use a button or link, add a role, or remove the tabindex.',
    exceptions: 'Scrolling regions and empty tab stops that pass focus on are left out.',
  },
};

export function check(page: Page, report: Reporter): void {
  const stops = page
    .withAttribute('tabindex')
    .filter((node) => isTabbable(node) && !isNativelyFocusable(node) && isExposed(node) && isVisible(node));
  judge(
    report,
    stops,
    (node) =>
      /^(?:generic|paragraph|heading|listitem|)$/.test(roleOf(node)) &&
      !/auto|scroll/.test(node.css('overflow-x') + node.css('overflow-y')) &&
      `<${node.tag}> is in the tab order but has no interactive role. Make it a button or link, or remove the tabindex.`,
  );
}
