import type { LanguageSample } from '../../engine/content/language.js';
import { meta as languageChange } from '../../engine/rules/language/language-change.js';
import { meta as pageLanguage } from '../../engine/rules/language/page-lang-matches.js';
import { meta as partLanguage } from '../../engine/rules/language/part-lang-matches.js';
import { deferredTo, type Probe } from '../probe.js';
import { countWords, detectLanguage, isOnlyLabels, languageName } from './detect-language.js';

/** A page with fewer words than this shows a name or two, which say nothing of its language. */
const LEAST_WORDS = 5;
/** With fewer, and no sign of a sentence, it has only labels, which many languages borrow from each other. */
const SURE_WORDS = 8;

export const declaredLanguage: Probe = {
  rules: [pageLanguage, partLanguage],
  async run({ documents, report }) {
    const unsupported = new Set<string>();
    for (const document of documents) {
      for (const { rule, subject, data } of deferredTo<LanguageSample>(document, pageLanguage, partLanguage)) {
        const { verdict, language } = await detectLanguage(data.declared, data.passages);
        const text = data.passages.join(' ');
        const hasFewer = (count: number): boolean =>
          rule === pageLanguage && language !== undefined && isOnlyLabels(language, text, count);
        if (rule === pageLanguage && language && countWords(text, LEAST_WORDS) < LEAST_WORDS) continue;
        if (hasFewer(LEAST_WORDS)) continue;
        const isDoubt = verdict === 'doubt' || hasFewer(SURE_WORDS);
        if (verdict === 'match') report.pass(rule);
        if (verdict === 'unsupported' && !unsupported.has(rule + data.declared)) {
          unsupported.add(rule + data.declared);
          report.untested(rule, `The language detector does not know ${languageName(data.declared)}.`);
        }
        if (!language) continue;
        const found = `The text is declared as ${languageName(data.declared)} but ${isDoubt ? 'may be' : 'reads as'} ${languageName(language)}.`;
        const message = isDoubt ? `${found} Is it? If so, set lang="${language}".` : `${found} Set lang="${language}".`;
        report.add(rule, subject, { outcome: isDoubt ? 'cantTell' : 'failed', message }, document);
      }
    }
  },
};

export const unmarkedLanguage: Probe = {
  rules: [languageChange],
  async run({ documents, report }) {
    for (const document of documents) {
      const found = new Set<string>();
      for (const { rule, subject, data } of deferredTo<LanguageSample>(document, languageChange)) {
        const { verdict, language } = await detectLanguage(data.declared, data.passages);
        if (verdict === 'unsupported') {
          report.untested(rule, `The language detector does not know ${languageName(data.declared)}.`);
          break;
        }
        report.pass(rule);
        if (verdict !== 'mismatch' || found.has(language!)) continue;
        found.add(language!);
        const message = `The passage reads as ${languageName(language!)} on a page in ${languageName(data.declared)}. Is it? Then add lang="${language}" to it and to others like it.`;
        report.add(rule, subject, { outcome: 'cantTell', message }, document);
      }
    }
  },
};
