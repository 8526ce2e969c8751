import type { WebDriver } from 'selenium-webdriver';
import { runAudit } from '../src/audit/audit.js';
import { ruleFamily } from '../src/audit/catalogue.js';
import type { ScopeOptions } from '../src/audit/options.js';
import type { AuditResult } from '../src/model/findings.js';
import { asserting } from './assertion.js';

/** Roles, attributes, values, references and required structure follow ARIA, and nothing hidden takes focus. */
export function validateAria(driver: WebDriver, options: ScopeOptions = {}): Promise<AuditResult> {
  return runAudit(driver, { ...options, rules: ruleFamily('aria') }, { check: 'validateAria' });
}

export const assertValidAria = asserting(validateAria);
