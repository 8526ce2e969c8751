import type { RuleMeta } from '../../../model/rule.js';
import { read } from '../../dom/native.js';
import type { Page } from '../../dom/page.js';
import { ownerOf, selectNodes } from '../../locate/xpath.js';
import type { Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'xpath-count',
  version: 1,
  criteria: [],
  act: [],
  impact: 'moderate',
  needs: 'helper',
  help: {
    failure: 'XPath check selects an unexpected count',
    requirement: "Each of the team's own XPath checks selects as many nodes as expected.",
    why: 'A team knows things about its pages that no general rule does.',
    affects: ['screen reader'],
    fix: "Follow the check's own message, or correct its expected count.",
    exceptions: 'XPath sees the current document only, and not into frames or shadow roots.',
  },
};

/** `input` lists the expressions. The helper counts what each selects. */
export function check(page: Page, report: Reporter): void {
  (report.input as string[]).forEach((xpath, index) => {
    for (const found of selectNodes(xpath)) {
      // A host's child that no slot takes is still in the markup. Its nearest rendered ancestor stands for it.
      let owner: Element | null = ownerOf(found);
      while (owner && !page.nodeOf(owner)) owner = read(owner, 'parentElement');
      report.defer(page.nodeOf(owner) ?? page.root, index);
    }
  });
}
