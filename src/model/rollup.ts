import type { CriterionResult, CriterionStatus, Finding, Outcome } from './findings.js';
import type { RuleMeta } from './rule.js';
import type { Standard } from './standards.js';

/** One row per success criterion. A criterion that no rule covered in full needs manual testing. */
export function rollUp(
  standard: Standard,
  rules: readonly Pick<RuleMeta, 'id' | 'criteria'>[],
  outcomes: Readonly<Record<string, Outcome>>,
  findings: readonly Pick<Finding, 'outcome' | 'criteria'>[],
): CriterionResult[] {
  const failed = new Set<string>();
  const doubted = new Set<string>();
  for (const finding of findings) {
    for (const id of finding.criteria) (finding.outcome === 'failed' ? failed : doubted).add(id);
  }

  function statusOf(id: string): CriterionStatus {
    if (failed.has(id)) return 'failed';
    if (doubted.has(id)) return 'needs review';
    const seen = rules.flatMap((rule) => (rule.criteria.includes(id) ? (outcomes[rule.id] ?? []) : []));
    return seen.length === 0 || seen.includes('untested') ? 'needs manual testing' : 'no failure found';
  }

  return standard.criteria.map(({ id, name, level }) => ({ criterion: id, name, level, status: statusOf(id) }));
}
