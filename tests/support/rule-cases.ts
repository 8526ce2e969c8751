import { expect } from 'chai';
import { audit } from '../../index.js';
import { open } from './browser.js';

/** One test per page. `cases` is `{ outcome: { title: markup } }`. */
export function ruleCases(rule, cases, options = {}) {
  describe(rule, () => {
    for (const [outcome, pages] of Object.entries(cases)) {
      for (const [title, markup] of Object.entries(pages)) {
        it(`${outcome}: ${title}`, async () => {
          const result = await audit(await open(markup), { rules: [rule], interactive: true, ...options });
          const seen = [
            ...result.findings.map((finding) => finding.message),
            ...result.untested.map((gap) => gap.reason),
          ];
          expect(result.outcomes[rule], seen.join('\n')).to.equal(outcome);
        });
      }
    }
  });
}
