import type { RuleMeta } from '../../../model/rule.js';
import { textContentOf } from '../../dom/native.js';
import type { Page } from '../../dom/page.js';
import { isDisplayed } from '../../dom/rendering.js';
import { isBlank } from '../../dom/text.js';
import { type Reporter, reviewOnce } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'hidden-content',
  version: 1,
  criteria: [],
  act: [],
  impact: 'minor',
  needs: 'request',
  help: {
    failure: 'Hidden content was not checked',
    requirement: 'Content that is hidden during the audit is checked in a state that shows it.',
    why: 'Rules leave out what is hidden, so closed menus and panels can hide failures too.',
    affects: ['screen reader', 'keyboard', 'low vision'],
    fix: 'Add a test step that reveals the content, and audit again.',
  },
};

export function check(page: Page, report: Reporter): void {
  const hidden = (page.body?.descendants() ?? []).filter(
    (node) =>
      node.isHtml &&
      !/^(?:script|style|template|noscript|option|datalist)$/.test(node.tag) &&
      !isDisplayed(node) &&
      isDisplayed(node.parent!) &&
      !isBlank(textContentOf(node.element)),
  );
  reviewOnce(report, hidden, 'This content is hidden, so it was not checked. Does a test reveal it?');
}
