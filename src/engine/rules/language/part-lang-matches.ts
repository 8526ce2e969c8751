import type { RuleMeta } from '../../../model/rule.js';
import { isKnownLanguage, languageParts, sampleLanguage } from '../../content/language.js';
import type { Page } from '../../dom/page.js';
import type { Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'part-lang-matches',
  version: 3,
  criteria: ['3.1.2'],
  clauses: { rgaa: ['8.8'], trustedTester: ['11.B'] },
  act: ['off6ek'],
  impact: 'serious',
  help: {
    failure: 'Passage declares the wrong language',
    requirement: 'Each lang attribute in the body names the language of its text.',
    why: 'A screen reader switches to the declared language and mispronounces the passage.',
    affects: ['screen reader', 'cognitive'],
    fix: 'Set lang to the language that the passage is written in.',
    exceptions:
      'Detection is statistical and knows 60 languages. Single words and code are not judged, and close calls need review.',
  },
};

export function check(page: Page, report: Reporter): void {
  for (const part of languageParts(page)) {
    const sample = isKnownLanguage(part.attr('lang')!) ? sampleLanguage(part) : undefined;
    if (sample?.passages.length) report.defer(part, sample);
  }
}
