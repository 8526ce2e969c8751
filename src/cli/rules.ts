import { ruleSet } from '../audit/engines.js';
import { belongsTo } from '../audit/selection.js';
import { STEP_RULES } from '../checks/steps/rules.js';
import { CRITERIA } from '../model/criteria.js';
import { unknownName } from '../model/errors.js';
import type { RuleMeta } from '../model/rule.js';
import { findStandard, ownClauses, requiredBy } from '../model/standards.js';
import { plural } from '../report/text.js';
import { settings } from '../settings/settings.js';
import { EXIT } from './exit-code.js';

const RUNS: Record<NonNullable<RuleMeta['needs']>, string> = {
  exploration: 'In audits that explore: it opens, hovers over and focuses what the page has.',
  interaction: 'In interactive audits: it presses keys or resizes the window.',
  'other-pages': 'Under the standard "all", or by name: it fetches other pages of the site.',
  request: 'By name, or through its helper.',
  helper: 'Through its helper, if it has one.',
};

function criterionText(id: string): string {
  const criterion = CRITERIA.find((known) => known.id === id);
  return criterion ? `${id} ${criterion.name} (${criterion.level})` : id;
}

function explain(rule: RuleMeta): string {
  const { id, version, impact, criteria, act, needs, help } = rule;
  const usually =
    criteria.length > 0 ? 'In every audit whose standard has its criteria.' : 'Under the standard "all", or by name.';
  const onSteps = STEP_RULES.some((step) => step.id === id) ? ["On a test's steps, in the built-in checks."] : [];
  const fields = Object.entries({
    Failure: help.failure,
    Why: help.why,
    Affects: help.affects.join(', '),
    Fix: help.fix,
    Exceptions: help.exceptions,
    Impact: impact,
    WCAG: criteria.map(criterionText).join('; ') || 'None: this is advice.',
    Clauses: ownClauses(rule).join(', '),
    'ACT rules': act.join(', '),
    Runs: [...onSteps, needs ? RUNS[needs] : usually, ...requiredBy(rule).map(({ name }) => `Under ${name} too.`)].join(
      ' ',
    ),
    Version: String(version),
  }).flatMap(([name, value]) => (value ? `${name.padEnd(11)}${value}` : []));
  return [`${id}: ${help.requirement}`, '', ...fields].join('\n');
}

function list(rules: readonly RuleMeta[]): string {
  const rows = rules.map(({ id, impact, criteria, help }) => [
    id,
    impact,
    criteria.join(' ') || 'advice',
    help.requirement,
  ]);
  const all = [['RULE', 'IMPACT', 'WCAG', 'REQUIREMENT'], ...rows];
  const widths = [0, 1, 2].map((column) => Math.max(...all.map((row) => row[column]!.length)));
  const lines = all.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  '));
  return [...lines, '', `${plural(rules.length, 'rule')}. "curbcut rules <id>" explains one.`].join('\n');
}

export async function showRules(id: string | undefined, flags: { standard?: string; json?: boolean }): Promise<number> {
  const { rules } = await ruleSet(settings().customRules);
  const rule = rules.find((known) => known.id === id?.toLowerCase());
  if (id !== undefined && !rule) {
    throw unknownName(
      'rule',
      id,
      rules.map((known) => known.id),
      '`curbcut rules` lists them all.',
    );
  }
  const listed = flags.standard ? rules.filter((known) => belongsTo(findStandard(flags.standard!), known)) : rules;
  const text = flags.json ? JSON.stringify(rule ?? listed, null, 2) : rule ? explain(rule) : list(listed);
  process.stdout.write(`${text}\n`);
  return EXIT.passed;
}
