import type { WebDriver } from 'selenium-webdriver';
import { runAudit } from '../src/audit/audit.js';
import type { ScopeOptions } from '../src/audit/options.js';
import type { AuditResult } from '../src/model/findings.js';
import { FOCUS_RULES } from '../src/checks/focus/rules.js';
import { asserting } from './assertion.js';

/** Each tab stop shows that it has focus, clearly enough, and is not hidden under other content. */
export function checkFocusVisible(driver: WebDriver, options: ScopeOptions = {}): Promise<AuditResult> {
  const rules = FOCUS_RULES.map((rule) => rule.id);
  return runAudit(driver, { ...options, rules, interactive: true }, { check: 'checkFocusVisible' });
}

export const assertFocusVisible = asserting(checkFocusVisible);
