import { withinFrames } from '../../browser/frames.js';
import { pageModule } from '../../browser/page-module.js';
import type { ProbeRule } from '../../model/probe-rules.js';
import { deliver } from '../deliver.js';
import type { Probe } from '../probe.js';

const page = pageModule<typeof import('./page/time-limits.entry.js')>('time-limits');

export const TIME_LIMIT: ProbeRule = {
  id: 'time-limit',
  version: 1,
  criteria: ['2.2.1'],
  clauses: { rgaa: ['13.1'], trustedTester: ['8.A'] },
  act: [],
  impact: 'serious',
  needs: 'interaction',
  help: {
    failure: 'Time limit that cannot be extended',
    requirement: 'No timer takes away an action or the page without a warning and a way to get more time.',
    why: 'People who read, type or find a button slowly lose the action, or their work.',
    affects: ['cognitive', 'motor', 'screen reader', 'low vision'],
    fix: 'Keep a message with an action until it is dismissed. Warn at least 20 seconds before signing out, with a button to stay.',
    exceptions:
      'It needs a page that Curbcut or a watched driver opened, whose timers are tracked from the start. A long timer is run early only when a scan explores, and otherwise needs review. Limits that a server or a ticking counter sets are not seen, so it never passes.',
  },
};

/** Runs ahead of the other probes, and `timeLimitProbe` after them, so that a message runs out meanwhile. */
export const messageGlanceProbe: Probe = {
  rules: [TIME_LIMIT],
  async run({ driver, documents }) {
    for (const { frames, scope } of documents) await withinFrames(driver, frames, () => page.glance(driver, scope));
  },
};

export const timeLimitProbe: Probe = {
  rules: [TIME_LIMIT],
  async run({ driver, documents, report }) {
    for (const document of documents)
      deliver(report, document, await withinFrames(driver, document.frames, () => page.judgeTimeLimits(driver)));
  },
};
