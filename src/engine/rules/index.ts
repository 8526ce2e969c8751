import type { RuleMeta } from '../../model/rule.js';
import type { Check } from '../rule.js';
import * as names from './names/index.js';
import * as section508 from './section508/index.js';

export interface EngineRule {
  meta: RuleMeta;
  check: Check;
  /** Its folder. The bundler finds the rule at `<family>/<id>`. */
  family: string;
}

const FAMILIES: Record<string, Record<string, Omit<EngineRule, 'family'>>> = { names, section508 };

export const ENGINE_RULES: readonly EngineRule[] = Object.entries(FAMILIES).flatMap(([family, rules]) =>
  Object.values(rules).map(({ meta, check }) => ({ meta, check, family })),
);
