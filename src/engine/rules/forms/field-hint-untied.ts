import type { RuleMeta } from '../../../model/rule.js';
import { fieldsOf } from '../../aria/fields.js';
import { labelsOf } from '../../aria/labels.js';
import { spokenText } from '../../aria/name.js';
import { isControl } from '../../content/text-block.js';
import type { PageNode } from '../../dom/node.js';
import type { Page } from '../../dom/page.js';
import { isExposed } from '../../dom/rendering.js';
import { quote, wordsOf } from '../../dom/text.js';
import type { Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'field-hint-untied',
  version: 1,
  criteria: [],
  act: [],
  impact: 'moderate',
  help: {
    failure: 'Hint or error not tied to its field',
    requirement: 'A hint or error next to a field is tied to it.',
    why: 'In forms mode a screen reader reads only what is tied to the field.',
    affects: ['screen reader'],
    fix: "Give the text an id, and list it in the field's aria-describedby.",
    exceptions: 'Hints are recognised by their place and their class names, so this needs review.',
  },
};

/** A single word is more likely a unit or a mark than a hint. */
const LEAST_WORDS = 2;
const HINT_CLASS = /hint|help|error|invalid|descri|instruct|form-text|note/i;

function untiedText(field: PageNode, tied: ReadonlySet<PageNode>): PageNode | undefined {
  const siblings = field.parent!.children;
  const at = siblings.indexOf(field);
  const label = labelsOf(field)[0];
  return siblings.slice(Math.max(at - 2, 0), at + 2).find((node) => {
    if (
      !/^(?:p|span|div|small|em)$/.test(node.tag) ||
      !isExposed(node) ||
      node.closest((above) => tied.has(above) || above.tag === 'label')
    )
      return false;
    if (
      node.descendants().some((inner) => isControl(inner) || tied.has(inner) || inner.tag === 'label') ||
      wordsOf(spokenText(node)).length < LEAST_WORDS
    )
      return false;
    const standsBetween = label?.parent === field.parent && label.index < node.index && node.index < field.index;
    return standsBetween || node.tag === 'small' || HINT_CLASS.test(node.attr('class') ?? '');
  });
}

export function check(page: Page, report: Reporter): void {
  const references = ['aria-describedby', 'aria-labelledby', 'aria-errormessage'];
  const tied = new Set(
    references.flatMap((name) => page.withAttribute(name).flatMap((node) => page.referenced(node, name))),
  );
  for (const field of fieldsOf(page)) {
    const hint = untiedText(field, tied);
    if (hint)
      report.review(
        field,
        `The text ${quote(spokenText(hint))} stands next to the field but is not tied to it. Is it a hint or error? Then add aria-describedby.`,
      );
    else report.pass(field);
  }
}
