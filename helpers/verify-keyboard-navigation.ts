import type { WebDriver } from 'selenium-webdriver';
import { runAudit } from '../src/audit/audit.js';
import { rules } from '../src/audit/catalogue.js';
import type { ScopeOptions } from '../src/audit/options.js';
import { resolveElement, type Target } from '../src/audit/targets.js';
import { CurbcutError, rejectUnknownOptions } from '../src/model/errors.js';
import type { AuditResult } from '../src/model/findings.js';
import type { ExpectedStop } from '../src/checks/keyboard/expected-order.js';
import { keyboardProbe } from '../src/checks/keyboard/probe.js';
import { asserting } from './assertion.js';

export interface KeyboardOptions extends ScopeOptions {
  /** Every tab stop in scope, in order. */
  expectedOrder?: Target[];
}

const KEYBOARD_RULES = new Set([
  'keyboard-trap',
  'keyboard-reachable',
  'scrollable-focusable',
  'frame-focusable',
  'focus-order',
  'focus-context-change',
  'skip-link-focus',
]);

async function resolveOrder(driver: WebDriver, targets: Target[]): Promise<ExpectedStop[]> {
  if (!Array.isArray(targets))
    throw new CurbcutError(`"expectedOrder" must be a list of targets, such as ['#email', '#submit'].`);
  const stops: ExpectedStop[] = [];
  for (const target of targets) {
    // A path may lead into a frame, where only the walk can follow it.
    const path = typeof target === 'object' && target !== null && !('element' in target) && 'path' in target;
    stops.push(path ? target.path : await resolveElement(driver, target));
  }
  return stops;
}

/** Presses Tab and Shift+Tab through the page. Gives `tabOrder`, and reports traps and unreachable controls. */
export async function verifyKeyboardNavigation(driver: WebDriver, options: KeyboardOptions = {}): Promise<AuditResult> {
  rejectUnknownOptions(options, ['include', 'exclude', 'expectedOrder']);
  const { expectedOrder, ...scope } = options;
  const expected = expectedOrder === undefined ? undefined : await resolveOrder(driver, expectedOrder);
  const ids = rules.map((rule) => rule.id).filter((id) => KEYBOARD_RULES.has(id));
  return runAudit(
    driver,
    { ...scope, interactive: true, rules: expected ? [...ids, 'expected-tab-order'] : ids },
    { check: 'verifyKeyboardNavigation', probes: [keyboardProbe(expected)], wantsAdvice: false },
  );
}

export const assertKeyboardNavigation = asserting(verifyKeyboardNavigation);
