import { createHash } from 'node:crypto';
import { requires } from '../model/clauses.js';
import {
  type AuditResult,
  type Finding,
  type Likeness,
  type Outcome,
  type Subject,
  type TabStop,
  type Untested,
  type Verdict,
  worseOutcome,
} from '../model/findings.js';
import { idOfRule, type RuleRef } from '../model/probe-rules.js';
import { rollUp } from '../model/rollup.js';
import type { RuleMeta } from '../model/rule.js';
import { type AuditedDocument, type ProbeReporter, throughFrames } from '../checks/probe.js';
import type { Selection } from './selection.js';

function fingerprintOf(rule: string, identity: string, key = ''): string {
  return createHash('sha256').update(`${rule}\n${key}\n${identity}`).digest('hex').slice(0, 16);
}

/** One rule may find several kinds of failure. The first sentence tells which, once its values are taken out. */
function likenessHash(rule: string, { component, own }: Likeness, { key, message, measured }: Verdict): string {
  const kind = message.replace(/"[^"]*"|#[\da-f]+|\d+(?:\.\d+)?/g, '').split('. ')[0];
  const failure = fingerprintOf(rule, component, [key?.replace(/\d+/g, '0'), kind, measured?.foreground].join());
  return own === undefined ? failure : `${failure}-${fingerprintOf(rule, own).slice(0, 8)}`;
}

/** Turns the verdicts of the engine and the probes into one result. */
export class Collector implements ProbeReporter {
  private readonly rules: Map<string, RuleMeta>;
  private readonly outcomes: Record<string, Outcome>;
  private readonly findings: Finding[] = [];
  private readonly gaps: Untested[] = [];
  private readonly inStandard: Set<string>;
  private stops: TabStop[] | undefined;

  constructor(private readonly selection: Selection) {
    this.rules = new Map(selection.rules.map((rule) => [rule.id, rule]));
    this.outcomes = Object.fromEntries(selection.rules.map((rule) => [rule.id, 'inapplicable']));
    this.inStandard = new Set(selection.standard.criteria.map(({ id }) => id));
  }

  private note(rule: string, outcome: Outcome): void {
    if (this.rules.has(rule)) this.outcomes[rule] = worseOutcome(this.outcomes[rule], outcome);
  }

  pass(rule: RuleRef | string): void {
    this.note(idOfRule(rule), 'passed');
  }

  add(ref: RuleRef | string, local: Subject, verdict: Verdict, document?: AuditedDocument): void {
    const id = idOfRule(ref);
    const rule = this.rules.get(id);
    if (!rule) return;
    if (verdict.advice && !this.selection.wantsAdvice) return this.pass(id);
    const { target, html, identity, likeness } = throughFrames(document?.frameSubject, local);
    const required = verdict.advice ? [] : rule.criteria.filter((criterion) => this.inStandard.has(criterion));
    // A rule asked for by name keeps its criteria even where the standard has none of them.
    const criteria = verdict.advice || required.length > 0 ? required : [...rule.criteria];
    const { standard } = this.selection;
    const question = verdict.outcome === 'failed' && requires(standard.scheme, rule) && rule.clauses?.question;
    const outcome = question ? 'cantTell' : verdict.outcome;
    this.note(id, outcome);
    this.findings.push({
      rule: id,
      outcome,
      criteria,
      clauses: verdict.advice ? [] : standard.clauses(rule, required, html),
      impact: rule.impact,
      message: question ? `${verdict.message} ${question}` : verdict.message,
      target,
      html,
      fingerprint: fingerprintOf(id, identity, verdict.key),
      ...(likeness && { likeness: likenessHash(id, likeness, verdict) }),
      ...(verdict.measured && { measured: verdict.measured }),
    });
  }

  untested(refs: RuleRef | string | readonly (RuleRef | string)[], reason: string, target?: string[]): void {
    const rules = [refs]
      .flat()
      .map(idOfRule)
      .filter((id) => this.rules.has(id));
    for (const id of rules) this.note(id, 'untested');
    if (rules.length > 0) this.gaps.push({ rules, reason, ...(target && { target }) });
  }

  tabOrder(stops: TabStop[]): void {
    this.stops = stops;
  }

  result(page: Pick<AuditResult, 'url' | 'title' | 'browser'>): AuditResult {
    const { standard, rules } = this.selection;
    return {
      ...page,
      standard: standard.id,
      outcomes: this.outcomes,
      findings: this.findings,
      untested: this.gaps,
      criteria: rollUp(standard, rules, this.outcomes, this.findings),
      ...(this.stops && { tabOrder: this.stops }),
    };
  }
}
