import type { WebDriver } from 'selenium-webdriver';
import { CurbcutError } from '../model/errors.js';
import type { AuditResult } from '../model/findings.js';
import type { Selection } from './selection.js';

/** Runs `auditOnce` under each variant and merges the results. */
export async function underVariants(
  _driver: WebDriver,
  _variants: readonly string[],
  _selection: Selection,
  _auditOnce: () => Promise<AuditResult>,
): Promise<AuditResult> {
  throw new CurbcutError('Variants are not available yet.');
}
