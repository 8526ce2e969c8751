import { CurbcutError } from '../../src/model/errors.js';
import { includes } from '../../src/reader/screen-reader.js';
import { transcriptDiff } from '../check-transcript.js';
import { type Action, checkArguments, type JourneyOptions, performer } from '../journey.js';
import { readerInUse } from '../screen-reader.js';
import type { StoredText } from '../stored-lines.js';
import { type CheckSubject, targetIn } from '../subject.js';
import type { Claim } from './verdicts.js';

async function saidDuring(
  subject: CheckSubject,
  action: Action,
  options: JourneyOptions,
  until?: string | RegExp,
): Promise<string> {
  if (action === undefined)
    throw new CurbcutError("Speech needs its action: say('Saved', () => save.click()), or sayNothing(save).");
  checkArguments(subject.driver, options);
  const reader = subject.reader ?? (await readerInUse(subject.driver));
  return reader.listen(await performer(subject.driver, await targetIn(subject, action)), { ...options, until });
}

const evidenceOf = (said: string): string => `the screen reader said ${said ? `"${said}"` : 'nothing'}.`;

/** The assertions on what a screen reader says. An action is a function, or a target to click. */
export const SPEECH_ASSERTIONS = {
  /** What is said of the action contains this text or matches this pattern, at once or before the time is up. */
  say: (expected: string | RegExp, action: Action, options: JourneyOptions = {}): Claim => ({
    claim: `say ${typeof expected === 'string' ? `"${expected}"` : expected}`,
    async judge(subject, { negated }) {
      if (!(expected instanceof RegExp) && (typeof expected !== 'string' || expected.trim() === ''))
        throw new CurbcutError('say() takes some text or a regular expression. For silence, use sayNothing(action).');
      // Words that must not come are waited for only as long as the test asks.
      const until = negated && options?.timeout === undefined ? undefined : expected;
      const said = await saidDuring(subject, action, options, until);
      return { holds: includes(said, expected), evidence: evidenceOf(said) };
    },
  }),

  sayNothing: (action: Action, options: JourneyOptions = {}): Claim => ({
    claim: 'say nothing',
    async judge(subject, { negated }) {
      const said = await saidDuring(subject, action, options, negated || options?.timeout ? /\S/ : undefined);
      return { holds: said === '', evidence: evidenceOf(said) };
    },
  }),

  /** All that the reader has said so far matches a stored copy. */
  transcript: (stored: StoredText): Claim => ({
    claim: 'have the given transcript',
    async judge({ driver, reader }) {
      const diff = await transcriptDiff(reader ?? (await readerInUse(driver)), stored);
      return { holds: !diff, evidence: diff ?? 'it is the same.' };
    },
  }),
};
