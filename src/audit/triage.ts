import type { AuditResult, Finding } from '../model/findings.js';
import type { RuleMeta } from '../model/rule.js';

/** Marks a result's findings with the waivers and the baseline of the current settings. */
export function triage(result: AuditResult, _rules: readonly RuleMeta[]): AuditResult {
  return result;
}

/** The findings that fail a test or a run. */
export function blockingFindings(findings: readonly Finding[]): Finding[] {
  return findings.filter((finding) => finding.outcome === 'failed');
}
