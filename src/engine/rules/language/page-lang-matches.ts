import type { RuleMeta } from '../../../model/rule.js';
import { isKnownLanguage, sampleLanguage } from '../../content/language.js';
import { read } from '../../dom/native.js';
import type { Page } from '../../dom/page.js';
import type { Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'page-lang-matches',
  version: 3,
  criteria: ['3.1.1'],
  clauses: { rgaa: ['8.4'], trustedTester: ['11.A'] },
  act: ['ucwvc8'],
  impact: 'serious',
  wholePage: true,
  help: {
    failure: 'Page declares the wrong language',
    requirement: "The page's declared language is the one that most of it is written in.",
    why: 'A screen reader pronounces the text by the rules of the declared language.',
    affects: ['screen reader', 'cognitive'],
    fix: "Set lang on the html element to the page's main language.",
    exceptions:
      'Detection is statistical and knows 60 languages. It samples the text, leaves out code, and sends close calls to review.',
  },
};

export function check(page: Page, report: Reporter): void {
  if (page.isHtml && isKnownLanguage(page.root.attr('lang') ?? ''))
    report.defer(page.root, sampleLanguage(page.root, read(document, 'title')));
}
