import type { WebDriver } from 'selenium-webdriver';
import { type AuditResult, type Finding, type Impact, IMPACTS } from '../model/findings.js';
import { rollUp } from '../model/rollup.js';
import type { RuleMeta } from '../model/rule.js';
import { waiverKey } from '../model/saved.js';
import { findStandard } from '../model/standards.js';
import { processWide } from '../settings/process-wide.js';
import { redactDeep } from '../settings/secrets.js';
import { settings } from '../settings/settings.js';
import { currentAnswers } from './answers-file.js';
import { withAnswers } from './answers.js';
import { compareWithBaseline, currentBaseline } from './baseline.js';
import { namePage } from './page-names.js';
import { hasExpired, matchWaivers, type WaiversByFingerprint } from './waivers.js';

/** The keys of the waivers that matched in an audit, so that reports can point out the unused ones. */
export const waiversMatched = processWide('waivers', () => new WeakMap<AuditResult, string[]>());

async function withWaivers(
  driver: WebDriver,
  result: AuditResult,
  inStates?: WaiversByFingerprint,
): Promise<{ findings: Finding[]; matched: string[] }> {
  const { waivers } = settings();
  if (waivers.length === 0) return { findings: result.findings, matched: [] };
  const matches = await matchWaivers(driver, result, waivers);
  for (const finding of result.findings) {
    const whileOpen = finding.state && inStates?.get(finding.fingerprint);
    if (whileOpen) matches.set(finding, whileOpen);
  }
  const findings = result.findings.map((finding): Finding => {
    const waiver = matches.get(finding)?.find((candidate) => !hasExpired(candidate));
    if (!waiver) return { ...finding, status: 'new' };
    const { reason, expires } = waiver;
    return { ...finding, status: 'waived', waiver: { reason, ...(expires && { expires }) } };
  });
  return { findings, matched: [...new Set([...matches.values()].flat().map(waiverKey))] };
}

function answered(given: AuditResult, rules: readonly RuleMeta[]): AuditResult {
  const answers = currentAnswers();
  if (!answers) return given;
  const result = withAnswers(answers, namePage(given.url).page, given);
  return { ...result, criteria: rollUp(findStandard(result.standard), rules, result.outcomes, result.findings) };
}

/**
 * Applies the answers, the waivers and the baseline of the current settings. Selectors need the live page.
 * They are matched on the true values, and then secrets are masked.
 */
export async function triage(
  driver: WebDriver,
  given: AuditResult,
  rules: readonly RuleMeta[],
  inStates?: WaiversByFingerprint,
): Promise<AuditResult> {
  const result = answered(given, rules);
  // Waivers first, because a waived element uses up none of the baseline's count.
  const { findings, matched } = await withWaivers(driver, result, inStates);
  const marked = { ...result, findings };
  const baseline = currentBaseline();
  if (baseline) {
    const versions = new Map(rules.map(({ id, version }) => [id, version]));
    marked.findings = compareWithBaseline(baseline, { ...marked, page: namePage(result.url).page }, (id) =>
      versions.get(id),
    );
  }
  const masked = redactDeep(marked);
  if (matched.length > 0) waiversMatched.set(masked, matched);
  return masked;
}

export function isBlocking({ outcome, status = 'new', impact }: Finding, threshold: Impact): boolean {
  return outcome === 'failed' && status === 'new' && IMPACTS.indexOf(impact) <= IMPACTS.indexOf(threshold);
}

/** The findings that fail a test or a run. None does while the baseline is being updated. */
export function blockingFindings(findings: readonly Finding[]): Finding[] {
  const { threshold, updateBaseline } = settings();
  return updateBaseline ? [] : findings.filter((finding) => isBlocking(finding, threshold));
}
