import type { RuleMeta } from '../../../model/rule.js';
import { isEnglish } from '../../content/links.js';
import { passagesOf } from '../../content/prose.js';
import type { Page } from '../../dom/page.js';
import { quote } from '../../dom/text.js';
import type { Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'sensory-instruction',
  version: 1,
  criteria: [],
  clauses: { rgaa: ['10.9'], trustedTester: ['13.B'] },
  act: [],
  impact: 'moderate',
  help: {
    failure: 'Instruction relies on position, shape or colour',
    requirement: 'Instructions do not rely on position, shape or colour alone.',
    why: '"The box on the right" and "fields in red" mean nothing to someone who cannot see them, or on a phone.',
    affects: ['screen reader', 'colour vision', 'low vision', 'cognitive'],
    fix: 'Name the thing by its label or heading as well.',
    exceptions: 'The phrases are English. The text may name the thing in another way too, so this needs review.',
  },
};

const THING = '(?:button|link|icon|box|field|menu|tab|arrow|item|panel|column|sidebar|list|form|option|row)s?';
const LOOK = '(?:red|green|blue|yellow|orange|purple|pink|gr[ae]y)';
const BY_SENSES = new RegExp(
  `\\b(?:${THING} (?:on|to|at) the (?:(?:top|bottom|far) )?(?:left|right)(?! of)|(?:click|press|select|tap|use|see|choose)(?: on)? the (?:${LOOK}|round|square|left-hand|right-hand) ${THING}|(?:marked|shown|highlighted|${THING})(?: are)? in ${LOOK})\\b`,
  'i',
);

export function check(page: Page, report: Reporter): void {
  for (const { block, text } of passagesOf(page)) {
    const phrase = isEnglish(block) ? BY_SENSES.exec(text)?.[0] : undefined;
    if (phrase)
      report.review(block, `${quote(phrase)} points to something by how it looks or where it is. Is it also named?`);
    else report.pass(block);
  }
}
