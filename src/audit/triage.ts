import { type AuditResult, type Finding, type Impact, IMPACTS } from '../model/findings.js';
import type { RuleMeta } from '../model/rule.js';
import { waiverKey } from '../model/saved.js';
import { compareWithBaseline, currentBaseline } from './baseline.js';
import { type AuditEvent, type AuditObserver, observeAudits } from './observers.js';
import { namePage } from './page-names.js';
import { processWide } from './process-wide.js';
import { settings } from './settings.js';
import { hasExpired, matchWaivers } from './waivers.js';

/** The keys of the waivers that matched in an audit, so that reports can point out the unused ones. */
export const waiversMatched = processWide('waivers', () => new WeakMap<AuditResult, string[]>());

/** Marks a result's findings with the baseline of the current settings. */
export function triage(result: AuditResult, rules: readonly RuleMeta[]): AuditResult {
  const baseline = currentBaseline();
  if (!baseline) return result;
  const versions = new Map(rules.map(({ id, version }) => [id, version]));
  const audit = { ...result, page: namePage(result.url).page };
  return { ...result, findings: compareWithBaseline(baseline, audit, (id) => versions.get(id)) };
}

async function applyWaivers({ driver, result, rules }: AuditEvent): Promise<void> {
  const { waivers } = settings();
  if (waivers.length === 0) return;
  const matches = await matchWaivers(driver, result, waivers);
  result.findings = result.findings.map((finding): Finding => {
    const waiver = matches.get(finding)?.find((candidate) => !hasExpired(candidate));
    if (!waiver) return { ...finding, status: 'new' };
    const { reason, expires } = waiver;
    return { ...finding, status: 'waived', waiver: { reason, ...(expires && { expires }) } };
  });
  // Again, because a waived element uses up none of the baseline's count.
  result.findings = triage(result, rules).findings;
  waiversMatched.set(result, [...new Set([...matches.values()].flat().map(waiverKey))]);
}

const observersOfAllCopies = processWide('observers-of-all', () => new Set<AuditObserver>());

// Selectors need the live page. As the first observer, this runs before anything else sees the result.
observeAudits(async (event) => {
  await applyWaivers(event);
  for (const observer of observersOfAllCopies) await observer(event);
});

/** As `observeAudits`, and also for the audits of another copy of the package in this process. */
export function observeEveryAudit(observer: AuditObserver): () => void {
  observersOfAllCopies.add(observer);
  return () => observersOfAllCopies.delete(observer);
}

export function isBlocking({ outcome, status = 'new', impact }: Finding, threshold: Impact): boolean {
  return outcome === 'failed' && status === 'new' && IMPACTS.indexOf(impact) <= IMPACTS.indexOf(threshold);
}

/** The findings that fail a test or a run. None does while the baseline is being updated. */
export function blockingFindings(findings: readonly Finding[]): Finding[] {
  const { threshold, updateBaseline } = settings();
  return updateBaseline ? [] : findings.filter((finding) => isBlocking(finding, threshold));
}
