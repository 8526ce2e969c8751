// Each test as its row of steps, with what was said, pressed and found at each.
import type { SavedAudit, SavedResults, SavedStep, SavedTest } from '../model/saved.js';
import { groupBy } from './collections.js';
import type { Issue } from './digest-types.js';
import { idOf } from './issues.js';

export interface ShownStep extends SavedStep {
  keyPresses?: number;
  /** The ids of the findings that the test first met here. */
  issues?: string[];
  /** Keys of `images`. */
  before?: string;
  after?: string;
}

export type ShownTest = Omit<SavedTest, 'steps'> & { steps?: ShownStep[] };

function stepsOf(
  { steps: saved = [], keyPresses = [] }: SavedTest,
  audits: SavedAudit[],
  ids: Set<string>,
): ShownStep[] {
  const steps = saved.map((step): ShownStep => ({ ...step }));
  for (const { step: name, count } of keyPresses) {
    const step = steps.find((one) => one.name === name && one.keyPresses === undefined);
    if (step) step.keyPresses = count;
  }
  const met = new Set<string>();
  let from = 0;
  for (const { step: name, findings, around } of audits) {
    const isIt = (step: ShownStep): boolean => name === step.name || name === `before ${step.name}`;
    // Audits come in order, which tells apart steps of the same name. A late one may belong further back.
    const later = steps.findIndex((step, at) => at >= from && isIt(step));
    const step = later >= 0 ? steps[(from = later)] : steps.findLast(isIt);
    if (!step) continue;
    const fresh = findings.map(idOf).filter((id) => ids.has(id) && !met.has(id) && met.add(id));
    if (fresh.length > 0) step.issues = [...(step.issues ?? []), ...fresh];
    step.before ??= around?.before;
    step.after ??= around?.after;
  }
  return steps;
}

export function withJourneys({ tests, audits }: SavedResults, issues: readonly Issue[]): ShownTest[] {
  const [byTest, ids] = [groupBy(audits, ({ test }) => test), new Set(issues.map(({ id }) => id))];
  return tests.map((test) => (test.steps ? { ...test, steps: stepsOf(test, byTest.get(test.id) ?? [], ids) } : test));
}
