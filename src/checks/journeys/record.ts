import type { NoteList } from '../../engine/acting/notes.js';
import type { Subject, Verdict } from '../../model/findings.js';
import type { ProbeRule } from '../../model/probe-rules.js';

/** The verdicts of one journey. A promise that is broken twice on one element is reported once. */
export class JourneyRecord implements NoteList {
  readonly passed: NoteList['passed'] = [];
  readonly verdicts: NoteList['verdicts'] = [];
  readonly gaps: NoteList['gaps'] = [];

  pass(...rules: ProbeRule[]): void {
    this.passed.push(...rules.map(({ id }) => id));
  }

  fail(rule: ProbeRule, subject: Subject, promise: string, message: string): void {
    this.add(rule, subject, { outcome: 'failed', key: promise, measured: { promise }, message });
  }

  review(rule: ProbeRule, subject: Subject, promise: string, message: string): void {
    this.add(rule, subject, { outcome: 'cantTell', key: promise, measured: { promise }, message });
  }

  /** Passes the rule when the promise holds, and fails it otherwise. */
  judge(holds: boolean, rule: ProbeRule, subject: Subject, promise: string, message: string): boolean {
    if (holds) this.pass(rule);
    else this.fail(rule, subject, promise, message);
    return holds;
  }

  untested(rules: readonly ProbeRule[], reason: string): void {
    this.gaps.push(...rules.map(({ id }) => ({ rule: id, reason })));
  }

  private add({ id }: ProbeRule, subject: Subject, verdict: Verdict): void {
    const place = subject.target.join();
    const isKnown = this.verdicts.some(
      (known) => known.rule === id && known.verdict.key === verdict.key && known.subject.target.join() === place,
    );
    if (!isKnown) this.verdicts.push({ rule: id, subject, verdict });
  }
}
