import { pageModule } from '../../browser/page-module.js';
import type { Mechanism } from './page/bypass.entry.js';
import type { RuleMeta } from '../../model/rule.js';
import type { Probe } from '../probe.js';
import { meta as anyWay } from './bypass-blocks.js';
import { meta as collapsible } from './bypass-collapsible.js';
import { meta as heading } from './bypass-heading.js';
import { meta as landmark } from './bypass-landmark.js';
import { meta as skipLink } from './bypass-skip-link.js';

const page = pageModule<typeof import('./page/bypass.entry.js')>('bypass');

/** For each rule, the mechanisms that satisfy it and what is missing otherwise. */
const WAYS: readonly [RuleMeta, Mechanism[], string][] = [
  [anyWay, ['heading', 'landmark', 'skipLink', 'collapse'], 'no heading, landmark, skip link or toggle gets past them'],
  [heading, ['heading'], 'no visible heading follows them'],
  [landmark, ['landmark'], 'no landmark starts after them'],
  [skipLink, ['skipLink'], 'no link moves focus past them'],
  [collapsible, ['collapse'], 'nothing collapses them'],
];

export const bypass: Probe = {
  rules: WAYS.map(([rule]) => rule),
  async run({ driver, documents, report, interactive }) {
    if (documents[0].scope.include) return;
    const found = await page.bypassMechanisms(driver, interactive);
    for (const [rule, mechanisms, missing] of WAYS) {
      if (found.kind === 'unfetched')
        report.untested(rule, `No linked page could be fetched to compare with, such as ${found.address}.`);
      if (found.kind === 'nothingToSkip') report.pass(rule);
      if (found.kind !== 'repeated') continue;
      const offers = mechanisms.map((mechanism) => found.offers[mechanism]);
      const message = `Blocks that other pages repeat come before ${found.firstOwnText}, and ${missing}`;
      if (offers.includes('yes')) report.pass(rule);
      else if (offers.includes('maybe'))
        report.add(rule, found.subject, {
          outcome: 'cantTell',
          message: `${message}, unless a scripted control does. Does one?${interactive ? '' : ' An interactive audit tries them.'}`,
        });
      else report.add(rule, found.subject, { outcome: 'failed', message: `${message}. ${rule.help.fix}` });
    }
  },
};
