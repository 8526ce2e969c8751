import { ENGINE_RULES } from '../engine/rules/index.js';
import type { RuleMeta } from '../model/rule.js';
import { PROBES } from '../checks/index.js';

/** Every built-in rule, by id. One that the engine starts and a probe finishes is listed once. */
export const rules: readonly RuleMeta[] = [
  ...new Set([...ENGINE_RULES.map((rule) => rule.meta), ...PROBES.flatMap((probe) => probe.rules)]),
].sort((a, b) => a.id.localeCompare(b.id));

/** The ids of the engine rules in one folder of `src/engine/rules`. */
export const ruleFamily = (name: string): string[] =>
  ENGINE_RULES.filter((rule) => rule.family === name).map((rule) => rule.meta.id);
