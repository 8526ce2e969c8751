import { requires } from '../model/clauses.js';
import { CurbcutError, unknownName } from '../model/errors.js';
import type { RuleMeta } from '../model/rule.js';
import { DEFAULT_STANDARD, findStandard, type Standard } from '../model/standards.js';
import { EXPLORING_RULES, PATTERN_RULES } from '../checks/explore/rules.js';
import { STATUS_MESSAGE } from '../checks/steps/rules.js';
import type { AuditOptions } from './options.js';

export interface Selection {
  standard: Standard;
  rules: RuleMeta[];
  wantsAdvice: boolean;
  /** The ids of the rules that also fail markup errors. */
  strict: ReadonlySet<string>;
}

const EXPLORED = new Set<string>([...EXPLORING_RULES, ...PATTERN_RULES, STATUS_MESSAGE].map(({ id }) => id));

/** Whether exploring gives the rule what it needs. */
export const isExplored = ({ id }: RuleMeta): boolean => EXPLORED.has(id);

export function belongsTo(standard: Standard, rule: RuleMeta): boolean {
  if (rule.needs === 'exploration') return false;
  if (requires(standard.scheme, rule)) return rule.needs !== 'helper';
  if (rule.needs === 'request' || rule.needs === 'helper') return false;
  if (standard.id === 'all') return true;
  return rule.needs !== 'other-pages' && standard.criteria.some(({ id }) => rule.criteria.includes(id));
}

function lookUp(option: string, ids: unknown, known: readonly RuleMeta[]): RuleMeta[] {
  if (!Array.isArray(ids)) throw new CurbcutError(`"${option}" must be a list of rule ids, such as ['image-name'].`);
  return [...new Set(ids)].map((id) => {
    const rule = known.find((candidate) => candidate.id === id);
    if (rule) return rule;
    throw unknownName(
      'rule',
      String(id),
      known.map((candidate) => candidate.id),
      '`curbcut rules` lists them all.',
    );
  });
}

export function selectRules(options: AuditOptions, all: readonly RuleMeta[]): Selection {
  const standard = findStandard(options.standard ?? DEFAULT_STANDARD);
  for (const name of ['strict', 'explore'] as const)
    if (typeof (options[name] ?? false) !== 'boolean') throw new CurbcutError(`"${name}" must be true or false.`);
  // Advice that the standard requires by a clause of its own counts in full already.
  const isStrict = (rule: RuleMeta): boolean =>
    options.strict === true && !(rule.strictCriteria && requires(standard.scheme, rule));
  const known = all.map((rule) =>
    rule.strictCriteria && isStrict(rule) ? { ...rule, criteria: rule.strictCriteria } : rule,
  );
  const skipped = lookUp('skip', options.skip ?? [], known);
  const chosen = options.rules
    ? lookUp('rules', options.rules, known)
    : known.filter((rule) =>
        belongsTo(standard, options.explore && isExplored(rule) ? { ...rule, needs: undefined } : rule),
      );
  const rules = chosen.filter((rule) => !skipped.includes(rule));
  if (rules.length === 0)
    throw new CurbcutError('No rule is selected, so nothing would be checked. Look at "rules" and "skip".');
  const strict = new Set(rules.filter(isStrict).map(({ id }) => id));
  return { standard, rules, strict, wantsAdvice: standard.id === 'all' || options.rules !== undefined };
}
