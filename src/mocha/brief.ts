// A first run may fail every test. The terminal then gets one line for each, and the causes once, at the end.
import { withUsersFrames } from '../model/errors.js';
import type { Finding } from '../model/findings.js';
import { groupBy } from '../report/collections.js';
import { plural } from '../report/text.js';
import { processWide } from '../settings/process-wide.js';

/** For the failures that a process prints in full. */
const ROOM_IN_LINES = 24;
const MOST_RULES = 4;

const printed = processWide('printed-failures', () => ({ lines: 0 }));

/** Changes only what Mocha's reporters print. The message, which the reports have, stays whole. */
export function keepBrief(error: unknown): void {
  const { findings } = Object(error) as { findings?: readonly Finding[] };
  if (!findings || !(error instanceof Error) || error.message.includes('\n\nAlso: ')) return;
  const { length } = error.message.split('\n');
  error.stack = withUsersFrames(`${error.name}: ${error.message}`, error.stack);
  if (printed.lines + length <= ROOM_IN_LINES) return void (printed.lines += length);
  const rules = [...groupBy(findings, ({ rule }) => rule)].map(([rule, { length: count }]) => `${rule} (${count})`);
  const listed = [...rules.slice(0, MOST_RULES), ...(rules.length > MOST_RULES ? ['…'] : [])].join(', ');
  const line = `${plural(findings.length, 'accessibility failure')}: ${listed}`;
  error.stack = withUsersFrames(line, error.stack);
  Object.defineProperty(error, 'inspect', { value: () => line });
}
