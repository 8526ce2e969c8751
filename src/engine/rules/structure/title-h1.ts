import type { RuleMeta } from '../../../model/rule.js';
import { hasName, nameOf } from '../../aria/name.js';
import { headingLevel, withRole } from '../../aria/role.js';
import { read } from '../../dom/native.js';
import type { Page } from '../../dom/page.js';
import { isExposed } from '../../dom/rendering.js';
import { isBlank, quote, wordsOf } from '../../dom/text.js';
import type { Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'title-h1',
  version: 1,
  criteria: [],
  act: [],
  impact: 'minor',
  wholePage: true,
  help: {
    failure: 'Title and main heading disagree',
    requirement: "The page's title and its main heading are about the same thing.",
    why: 'The title is how people find the page among tabs, bookmarks and search results.',
    affects: ['screen reader', 'cognitive'],
    fix: 'Start the title with the words of the main heading.',
    exceptions: 'They may differ with good reason, so this needs review.',
  },
};

/** Stems, so that "Ordering" meets "Orders". Scripts without spaces are compared by pairs of characters. */
const stemsOf = (text: string): string[] =>
  wordsOf(text).flatMap((word) =>
    /^[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\d]+$/u.test(word)
      ? [word.slice(0, 4)]
      : [...word].map((_, at) => word.slice(at, at + 2)),
  );

export function check(page: Page, report: Reporter): void {
  const headings = withRole(page, 'heading').filter(
    (node) => headingLevel(node) === 1 && isExposed(node) && hasName(node),
  );
  const title = read(document, 'title');
  if (headings.length === 0 || isBlank(title)) return;
  const inTitle = stemsOf(title);
  if (headings.some((heading) => stemsOf(nameOf(heading)).some((stem) => inTitle.includes(stem))))
    report.pass(page.root);
  else
    report.review(
      page.root,
      `The title ${quote(title)} shares no word with the heading ${quote(nameOf(headings[0]!))}. Does it describe this page?`,
    );
}
