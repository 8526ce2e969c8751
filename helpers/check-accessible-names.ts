import type { WebDriver } from 'selenium-webdriver';
import { runAudit } from '../src/audit/audit.js';
import { ruleFamily } from '../src/audit/catalogue.js';
import type { ScopeOptions } from '../src/audit/options.js';
import type { AuditResult } from '../src/model/findings.js';
import { asserting } from './assertion.js';

/** Controls, links, fields, images, areas, frames and SVG have accessible names. */
export function checkAccessibleNames(driver: WebDriver, options: ScopeOptions = {}): Promise<AuditResult> {
  return runAudit(driver, { ...options, rules: ruleFamily('names') }, { check: 'checkAccessibleNames' });
}

export const assertAccessibleNames = asserting(checkAccessibleNames);
