import type { RuleMeta } from '../../../model/rule.js';
import { duplicateIds } from '../../content/duplicate-ids.js';
import { addTo } from '../../dom/memo.js';
import { rootOf, textContentOf } from '../../dom/native.js';
import type { PageNode } from '../../dom/node.js';
import type { Page } from '../../dom/page.js';
import { isExposed, isRendered } from '../../dom/rendering.js';
import { collapse, quote, tokensOf } from '../../dom/text.js';
import type { Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'id-unique-referenced',
  version: 1,
  criteria: ['1.3.1', '4.1.2'],
  clauses: { rgaa: ['8.2'], trustedTester: [] },
  act: [],
  impact: 'serious',
  help: {
    failure: 'Duplicate id that a label or ARIA refers to',
    requirement: 'An id that a label or ARIA attribute refers to belongs to one element.',
    why: 'Every reference goes to the first element with the id, so the others lose their label or get the wrong one.',
    affects: ['screen reader', 'motor'],
    fix: 'Give each element its own id, and update the references.',
    exceptions: 'Duplicates with the same text give the same name and pass. A single reference needs review.',
  },
};

const REFERRING = [
  'for',
  'aria-labelledby',
  'aria-describedby',
  'aria-controls',
  'aria-owns',
  'aria-activedescendant',
  'aria-errormessage',
];

export function check(page: Page, report: Reporter): void {
  const referrers = new Map<string, { node: PageNode; attribute: string }[]>();
  for (const attribute of REFERRING) {
    for (const node of page.withAttribute(attribute).filter(isExposed)) {
      report.pass(node);
      for (const id of tokensOf(node.attr(attribute))) addTo(referrers, id, { node, attribute });
    }
  }
  if (referrers.size === 0) return;
  for (const owners of duplicateIds(page)) {
    const [first, second] = owners as [PageNode, PageNode];
    const id = first.attr('id')!;
    const uses = (referrers.get(id) ?? []).filter(({ node }) => rootOf(node.element) === rootOf(first.element));
    const givesText = uses.every(({ attribute }) => attribute.endsWith('by'));
    const sameText = owners.every(
      (owner) => collapse(textContentOf(owner.element)) === collapse(textContentOf(first.element)),
    );
    const onlyFirstShown = owners.slice(1).every((owner) => !isRendered(owner)) && isRendered(first);
    if (uses.length === 0 || (givesText && sameText) || onlyFirstShown) continue;
    const message = `${owners.length} elements have the id ${quote(id)}, and ${uses[0]!.attribute} reaches only the first. Give each its own id.`;
    if (uses.length >= owners.length) report.fail(second, message);
    else report.review(second, `${message} Is the first the one that was meant?`);
  }
}
