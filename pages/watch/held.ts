// A finding counts only if it is true of a state that a person can rest in. A watched test is not kept waiting for that,
// so an audit with new findings is held here until the work that was under way at the time is over.
import { announceAudit, type AuditEvent } from '../../src/audit/observers.js';
import type { RevealedFinding } from '../../src/audit/steps.js';
import type { AuditResult, Finding } from '../../src/model/findings.js';
import { settings } from '../../src/settings/settings.js';
import type { BuiltInChecks } from '../built-in-checks.js';

/** The step after which something was seen. */
export interface Sighting {
  id: number;
  name: string;
}

/** In place of a step: the page has not finished loading, so not even a clean audit counts. */
export const STARTING = -1;

const NEVER_RESTED = 'The page was still changing when the test went on, so what was found may only have been passing.';

/** As if those findings had not been made, and their rules not checked. */
function without(result: AuditResult, unsure: readonly Finding[]): AuditResult {
  if (unsure.length === 0) return result;
  const findings = result.findings.filter((finding) => !unsure.includes(finding));
  const rules = [...new Set(unsure.map(({ rule }) => rule))];
  const left = rules.filter((id) => !findings.some(({ rule }) => rule === id)).map((id) => [id, 'untested']);
  const untested = [...result.untested, { rules, reason: NEVER_RESTED, target: unsure[0]!.target }];
  return { ...result, findings, untested, outcomes: { ...result.outcomes, ...Object.fromEntries(left) } };
}

/** Of one document. */
export class Held {
  /** Its latest audit, until all of that has been told. */
  private audit: { event: AuditEvent; at: Sighting } | undefined;
  private readonly firstSeen = new Map<string, Sighting>();

  constructor(private readonly checks: BuiltInChecks) {}

  get isHolding(): boolean {
    return this.audit !== undefined;
  }

  /** `atWork` is the earliest step whose work was not over when the page was read. */
  async take(event: AuditEvent, at: Sighting, atWork: number | undefined): Promise<void> {
    const isStillThere = ({ fingerprint }: Finding): boolean =>
      event.result.findings.some((other) => other.fingerprint === fingerprint);
    // What went by itself was passing. What went with a later step will never be known.
    if (this.audit && this.audit.at.id < at.id)
      await this.drop(this.news().filter((finding) => !isStillThere(finding)));
    this.audit = { event, at };
    const news = this.news();
    for (const key of this.firstSeen.keys())
      if (!news.some(({ fingerprint }) => fingerprint === key)) this.firstSeen.delete(key);
    for (const { fingerprint } of news) if (!this.firstSeen.has(fingerprint)) this.firstSeen.set(fingerprint, at);
    await this.release(atWork);
  }

  /** Tells what has outlasted the work that might have changed it. The page must be as the audit saw it. */
  async release(atWork: number | undefined): Promise<void> {
    if (!this.audit) return;
    const { event, at } = this.audit;
    const news = this.news();
    const seenAt = ({ fingerprint }: Finding): Sighting => this.firstSeen.get(fingerprint) ?? at;
    // A baseline takes all, or a slower run would call the rest new.
    const isSure = (finding: Finding): boolean =>
      atWork === undefined || seenAt(finding).id < atWork || settings().updateBaseline;
    const [sure, unsure] = [news.filter(isSure), news.filter((finding) => !isSure(finding))];
    if (sure.length === 0 && (unsure.length > 0 || atWork === STARTING)) return;
    if (unsure.length === 0) this.audit = undefined;
    const result = without(event.result, unsure);
    await announceAudit({ ...event, result, step: (sure[0] ? seenAt(sure[0]) : at).name });
    this.checks.admit(result.findings.map((finding): RevealedFinding => ({ ...finding, step: seenAt(finding).name })));
  }

  /** For a document that is out of reach. */
  async giveUp(): Promise<void> {
    if (!this.audit) return;
    const { event } = this.audit;
    const news = this.news();
    if (news.length > 0) await this.drop(news);
    else {
      const untested = [
        ...event.result.untested,
        { rules: event.rules.map(({ id }) => id), reason: 'The page had not finished loading when the test left it.' },
      ];
      await announceAudit({ ...event, result: { ...event.result, untested }, isPast: true });
    }
    this.audit = undefined;
  }

  private news(): Finding[] {
    const { findings } = this.audit!.event.result;
    return this.checks.ledger.unseen(findings).filter(({ status = 'new' }) => status === 'new');
  }

  private async drop(gone: readonly Finding[]): Promise<void> {
    const { event } = this.audit!;
    if (gone.length > 0) await announceAudit({ ...event, result: without(event.result, this.news()), isPast: true });
  }
}
