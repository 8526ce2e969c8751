import { AssertionError } from 'node:assert';
import { blockingFindings } from '../src/audit/triage.js';
import type { AuditResult, Finding } from '../src/model/findings.js';

const MOST_SHOWN = 10;

/** Page text must not drive the terminal. */
const printable = (text: string): string => text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, ' ');

export function explainFindings(findings: readonly Finding[]): string {
  const shown = findings
    .slice(0, MOST_SHOWN)
    .map((finding, index) =>
      [
        `${index + 1}) ${finding.rule} (${finding.clauses.join(', ') || 'advice'}; ${finding.impact})`,
        `   ${finding.message}`,
        `   at ${finding.target.join(' >>> ')}`,
        `   ${finding.html}`,
      ]
        .map(printable)
        .join('\n'),
    );
  if (findings.length > MOST_SHOWN) shown.push(`… and ${findings.length - MOST_SHOWN} more in the report.`);
  return shown.join('\n');
}

/** The `assert…` twin of a helper: it throws when the result has a finding that fails a test. */
export function asserting<Args extends unknown[], Result extends AuditResult>(
  helper: (...args: Args) => Promise<Result>,
): (...args: Args) => Promise<Result> {
  return async (...args) => {
    const result = await helper(...args);
    const failures = blockingFindings(result.findings);
    if (failures.length === 0) return result;
    const count = `${failures.length} accessibility ${failures.length === 1 ? 'failure' : 'failures'}`;
    throw new AssertionError({ message: `${count} on ${result.url}\n${explainFindings(failures)}` });
  };
}
