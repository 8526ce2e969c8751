import { andOthers } from '../../engine/rule.js';
import { groupBy } from '../../engine/dom/memo.js';
import type { Verdict } from '../../model/findings.js';
import { inPage, type Keyboard } from '../keyboard/keyboard.js';
import type { ProbeContext } from '../probe.js';
import type { ByKey } from './by-key.js';
import type { Cover } from './page/covers.js';
import type { Hidden } from './page/survey.js';
import { NOT_OBSCURED } from './rules.js';

/** Once the key has agreed on this many stops under one cover, they speak for the rest. */
const WITNESSES = 5;

type Reading = 'hidden' | 'clear' | 'not reached';

const FOLLOW_UP: Record<Cover['kind'] | 'not reached', string> = {
  // WCAG accepts content that the user opened and can put away without moving focus.
  popup: 'Does Escape close that popup? If not, close it when focus leaves.',
  'stand-in': 'Does that content stand in for it? If not, move it clear.',
  pinned: 'Set scroll-padding to the size of that content, or keep it clear of the page.',
  'not reached':
    'That was seen with focus set by script, since the key did not lead there again. Is it so by keyboard?',
};

/** Reports the stops that are still hidden when the real key has brought focus to them. */
export async function judgeHidden(
  { driver, report }: ProbeContext,
  keyboard: Keyboard,
  byKey: ByKey,
  suspects: readonly Hidden[],
): Promise<void> {
  const { place } = byKey;
  const told = new Set<number>();
  const add = async ({ id, backward, cover }: Hidden, outcome: Verdict['outcome'], rest: string): Promise<void> => {
    const message = `When ${backward ? 'Shift+Tab' : 'Tab'} reaches this element, it is wholly hidden under ${cover.name}. ${rest}`;
    const subject = await keyboard.in(place, () => inPage.subjectOf(driver, id));
    report.add(NOT_OBSCURED, subject, { outcome, message }, place.document);
  };
  const questions: [Hidden, string][] = [];
  for (const group of groupBy(suspects, ({ cover, backward }) => `${backward} ${cover.name}`).values()) {
    const readings: Reading[] = [];
    for (const suspect of group.filter(({ id }) => !told.has(id))) {
      const { id, backward, cover } = suspect;
      if (readings.length < WITNESSES || new Set(readings).size > 1) {
        const seen = await byKey.reach(id, backward, () => inPage.coverOnArrival(driver, id));
        readings.push(!seen ? 'not reached' : seen.cover ? 'hidden' : 'clear');
      }
      const reading = readings.at(-1);
      if (reading === 'clear') continue;
      told.add(id);
      if (cover.kind !== 'pinned') questions.push([suspect, FOLLOW_UP[cover.kind]]);
      else if (reading === 'not reached') questions.push([suspect, FOLLOW_UP[reading]]);
      else await add(suspect, 'failed', FOLLOW_UP.pinned);
    }
  }
  for (const [first, ...others] of groupBy(questions, ([{ cover }]) => cover.name).values())
    await add(first![0], 'cantTell', first![1] + andOthers(others.length));
}
