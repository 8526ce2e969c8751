import { AssertionError } from 'node:assert';
import { blockingFindings } from '../src/audit/triage.js';
import { remarkOn } from '../src/model/answers.js';
import type { AuditResult, Finding, Untested } from '../src/model/findings.js';
import { printable } from '../src/model/printable.js';
import { wasNotAskedFor } from '../src/model/rollup.js';
import { sourceText, speechText } from '../src/model/source-text.js';

const MOST_SHOWN = 10;

const requirementOf = ({ clauses, criteria }: Finding): string =>
  clauses.join(', ') || criteria.map((id) => `WCAG ${id}`).join(', ') || 'advice';

export function explainFindings(findings: readonly Finding[]): string {
  const shown = findings
    .slice(0, MOST_SHOWN)
    .map((finding, index) =>
      [
        `${index + 1}) ${finding.rule} (${requirementOf(finding)}; ${finding.impact})`,
        `   ${finding.message}`,
        ...(remarkOn(finding) ? [`   ${remarkOn(finding)}`] : []),
        ...(finding.steps ? [`   after: ${finding.steps.join(', then ')}`] : []),
        `   at ${finding.target.join(' >>> ')}`,
        `   ${finding.html}`,
        ...(finding.speech === undefined ? [] : [`   ${speechText(finding.speech)}`]),
        ...(finding.source ? [`   source: ${sourceText(finding.source)}`] : []),
      ]
        .map(printable)
        .join('\n'),
    );
  if (findings.length > MOST_SHOWN) shown.push(`… and ${findings.length - MOST_SHOWN} more in the report.`);
  return shown.join('\n');
}

export const countFailures = ({ length }: readonly Finding[]): string =>
  `${length} accessibility ${length === 1 ? 'failure' : 'failures'}`;

/** Lets the Mocha hooks print a long failure in brief. */
export const carrying = (findings: readonly Finding[] | undefined, error: Error): Error =>
  Object.defineProperty(error, 'findings', { value: findings });

/** What was asked for and could not be checked. */
export function gapsIn({ untested }: AuditResult): Untested[] {
  return untested.filter((gap) => !wasNotAskedFor(gap));
}

export function explainGaps(gaps: readonly Untested[]): string {
  return gaps
    .slice(0, MOST_SHOWN)
    .map(({ rules: ids, reason, target }) => {
      const which = ids.length > 3 ? `${ids.length} rules` : ids.join(', ');
      return printable(`- ${which}${target ? ` at ${target.join(' >>> ')}` : ''}: ${reason}`);
    })
    .join('\n');
}

/**
 * The `assert…` twin of a helper: it throws when the result has a finding that fails a test, and warns of
 * what could not be checked.
 */
export function asserting<Args extends unknown[], Result extends AuditResult>(
  helper: (...args: Args) => Promise<Result>,
): (...args: Args) => Promise<Result> {
  return async (...args) => {
    const result = await helper(...args);
    const failures = blockingFindings(result.findings);
    if (failures.length > 0)
      throw carrying(
        failures,
        new AssertionError({
          message: `${countFailures(failures)} on ${result.url}\n${explainFindings(failures)}`,
        }),
      );
    const gaps = gapsIn(result);
    if (gaps.length > 0) process.emitWarning(`Not checked on ${result.url}:\n${explainGaps(gaps)}`, 'CurbcutWarning');
    return result;
  };
}
