// Writes docs/rules.md from the rules' own metadata.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { rules } from '../src/audit/catalogue.js';
import { STEP_RULES } from '../src/checks/steps/rules.js';
import type { RuleMeta } from '../src/model/rule.js';
import { ownClauses } from '../src/model/standards.js';

const RUNS: Record<NonNullable<RuleMeta['needs']>, string> = {
  exploration: 'with `explore` only',
  interaction: 'interactive audits only',
  'other-pages': 'under `all` or by name, as it fetches other pages',
  request: 'by name or through its helper',
  helper: 'through its helper, if it has one',
};

const escape = (text: string): string => text.replaceAll('<', '&lt;').replaceAll('*', '\\*');

function section(rule: RuleMeta): string {
  const { id, version, criteria, act, impact, needs, help } = rule;
  const facts = [
    criteria.length > 0 && `WCAG ${criteria.join(', ')}`,
    rule.strictCriteria && `WCAG ${rule.strictCriteria.join(', ')} in a strict audit`,
    ...ownClauses(rule),
    impact,
    STEP_RULES.some((step) => step.id === id) && "[on a test's steps](built-in-checks.md)",
    needs && RUNS[needs],
    ...act.map((rule) => `[ACT ${rule}](https://www.w3.org/WAI/standards-guidelines/act/rules/${rule}/)`),
    `version ${version}`,
  ];
  return [
    `### ${id}`,
    '',
    `**${escape(help.requirement)}** ${facts.filter(Boolean).join(' · ')}`,
    '',
    `- Why: ${escape(help.why)} Affects: ${help.affects.join(', ')}.`,
    `- Fix: ${escape(help.fix)}`,
    ...(help.exceptions ? [`- Limits: ${escape(help.exceptions)}`] : []),
    '',
  ].join('\n');
}

export function ruleReference(): string {
  return [
    '# Rule reference',
    '',
    'Generated from the rules by `npm run generate`. `curbcut rules <id>` prints the same for one rule.',
    '[Standards](standards.md) explains which rules run when.',
    '',
    '## WCAG rules',
    '',
    ...rules.filter((rule) => rule.criteria.length > 0).map(section),
    '## Advice',
    '',
    'WCAG does not require these. They run under the standard `all`, or by name. One that lists an RGAA or Trusted Tester',
    'clause runs under that standard too.',
    '',
    ...rules.filter((rule) => rule.criteria.length === 0).map(section),
  ].join('\n');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync('docs/rules.md', ruleReference());
