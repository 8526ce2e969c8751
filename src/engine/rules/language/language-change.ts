import type { RuleMeta } from '../../../model/rule.js';
import { isKnownLanguage, type LanguageSample, primarySubtag } from '../../content/language.js';
import { passagesOf } from '../../content/prose.js';
import type { PageNode } from '../../dom/node.js';
import type { Page } from '../../dom/page.js';
import { shorten } from '../../dom/text.js';
import type { Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'language-change',
  version: 1,
  criteria: [],
  clauses: { rgaa: ['8.7'], trustedTester: ['11.B'] },
  act: [],
  impact: 'moderate',
  help: {
    failure: 'Unmarked change of language',
    requirement: 'A passage in another language is marked with lang.',
    why: "A screen reader pronounces it by the rules of the page's language.",
    affects: ['screen reader', 'cognitive'],
    fix: 'Put a lang attribute on the passage.',
    exceptions:
      'Detection is statistical and needs about eight words, so this needs review. It reads up to 2,000 passages.',
  },
};

/** In characters: detection needs about eight words. */
const SHORTEST_PASSAGE = 40;
const MOST_PASSAGES = 2000;

export function check(page: Page, report: Reporter): void {
  const languageOf = (node: PageNode): string =>
    primarySubtag(node.closest((above) => above.keyword('lang') !== '')?.attr('lang') ?? '');
  const passages = passagesOf(page).filter(
    ({ block, parts, text }) =>
      text.length >= SHORTEST_PASSAGE &&
      isKnownLanguage(languageOf(block)) &&
      parts.every((part) => languageOf(part) === languageOf(block)),
  );
  // A passage with its own lang is judged by part-lang-matches.
  const unmarked = passages.filter(({ block }) => !block.has('lang'));
  for (const { block, text } of unmarked.slice(0, MOST_PASSAGES))
    report.defer(block, { declared: languageOf(block), passages: [shorten(text, 400)] } satisfies LanguageSample);
  if (unmarked.length > MOST_PASSAGES)
    report.untested(`Only the first ${MOST_PASSAGES} of ${unmarked.length} passages were read.`);
}
