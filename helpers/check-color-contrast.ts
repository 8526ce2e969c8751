import type { WebDriver } from 'selenium-webdriver';
import { runAudit } from '../src/audit/audit.js';
import type { AuditOptions, ScopeOptions } from '../src/audit/options.js';
import { CurbcutError, rejectUnknownOptions, unknownName } from '../src/model/errors.js';
import type { AuditResult } from '../src/model/findings.js';
import { asserting } from './assertion.js';

export interface ContrastOptions extends ScopeOptions, Pick<AuditOptions, 'variants'> {
  /** `AA` by default. */
  level?: 'AA' | 'AAA';
}

const BY_LEVEL: Readonly<Record<string, AuditOptions>> = {
  AA: { rules: ['text-contrast'] },
  // Whatever fails AA fails this too, so one rule reports each fault once.
  AAA: { rules: ['text-contrast-enhanced'], standard: 'wcag22aaa' },
};

/** Text contrasts enough with what is behind it: 4.5:1 for AA and 7:1 for AAA, or 3:1 and 4.5:1 when large. */
export async function checkColorContrast(driver: WebDriver, options: ContrastOptions = {}): Promise<AuditResult> {
  if (typeof options !== 'object') throw new CurbcutError("Give the level as an option, such as { level: 'AAA' }.");
  rejectUnknownOptions(options, ['level', 'include', 'exclude', 'variants']);
  const { level = 'AA', ...rest } = options;
  if (!Object.hasOwn(BY_LEVEL, level)) throw unknownName('contrast level', String(level), Object.keys(BY_LEVEL));
  return runAudit(driver, { ...rest, ...BY_LEVEL[level] }, { check: 'checkColorContrast' });
}

export const assertColorContrast = asserting(checkColorContrast);
