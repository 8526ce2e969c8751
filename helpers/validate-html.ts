import type { WebDriver } from 'selenium-webdriver';
import { runAudit } from '../src/audit/audit.js';
import { rejectUnknownOptions, unknownName } from '../src/model/errors.js';
import type { AuditResult } from '../src/model/findings.js';
import { markupProbe, type MarkupSettings } from '../src/checks/markup/index.js';
import { asserting } from './assertion.js';

export type ValidateHtmlOptions = MarkupSettings;

const CHOICES = { source: ['served', 'dom'], validator: ['embedded', 'nu'] };

/** Validates the current document's HTML on this machine. Findings give the line and column. */
export async function validateHtml(driver: WebDriver, options: ValidateHtmlOptions = {}): Promise<AuditResult> {
  rejectUnknownOptions(options, Object.keys(CHOICES));
  for (const name of ['source', 'validator'] as const) {
    const value = options[name];
    if (value !== undefined && !CHOICES[name].includes(value)) throw unknownName(name, value, CHOICES[name]);
  }
  return runAudit(driver, { rules: ['html-valid'] }, { check: 'validateHtml', probes: [markupProbe(options)] });
}

export const assertValidHtml = asserting(validateHtml);
