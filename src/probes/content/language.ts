import type { LanguageSample } from '../../engine/content/language.js';
import { meta as pageLanguage } from '../../engine/rules/language/page-lang-matches.js';
import { meta as partLanguage } from '../../engine/rules/language/part-lang-matches.js';
import { deferredTo, type Probe } from '../probe.js';
import { detectLanguage, languageName } from './detect-language.js';

export const declaredLanguage: Probe = {
  rules: [pageLanguage, partLanguage],
  async run({ documents, report }) {
    const unsupported = new Set<string>();
    for (const document of documents) {
      for (const { rule, subject, data } of deferredTo<LanguageSample>(document, pageLanguage, partLanguage)) {
        const { verdict, language } = await detectLanguage(data.declared, data.passages);
        if (verdict === 'match') report.pass(rule);
        if (verdict === 'unsupported' && !unsupported.has(rule + data.declared)) {
          unsupported.add(rule + data.declared);
          report.untested(rule, `The language detector does not know ${languageName(data.declared)}.`);
        }
        if (!language) continue;
        const found = `The text is declared as ${languageName(data.declared)} but ${verdict === 'doubt' ? 'may be' : 'reads as'} ${languageName(language)}.`;
        const message =
          verdict === 'doubt' ? `${found} Is it? If so, set lang="${language}".` : `${found} Set lang="${language}".`;
        report.add(rule, subject, { outcome: verdict === 'doubt' ? 'cantTell' : 'failed', message }, document);
      }
    }
  },
};
