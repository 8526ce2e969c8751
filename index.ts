export * from './helpers/index.js';
export * from './pages/index.js';
export { audit } from './src/audit/audit.js';
export { rules } from './src/audit/catalogue.js';
export { launch } from './src/launch/launch-configured.js';
export type { AuditOptions, ScopeOptions } from './src/audit/options.js';
export { accessibleDescription, accessibleName, accessibleRole } from './src/audit/semantics.js';
export type { Target } from './src/audit/targets.js';
export type { LaunchOptions } from './src/launch/launch.js';
export type { Answer } from './src/model/answers.js';
export { CurbcutError } from './src/model/errors.js';
export type {
  AuditResult,
  CriterionResult,
  Finding,
  Impact,
  Outcome,
  PageState,
  Source,
  TabStop,
  Untested,
} from './src/model/findings.js';
export type { RuleMeta } from './src/model/rule.js';
