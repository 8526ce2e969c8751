import type { WebDriver } from 'selenium-webdriver';
import { runAudit } from '../src/audit/audit.js';
import type { AuditOptions } from '../src/audit/options.js';
import { pageModule } from '../src/browser/page-module.js';
import type { AuditResult } from '../src/model/findings.js';

const overlay = pageModule<typeof import('../src/engine/entries/highlight.js')>('highlight');

/** Audits the page and outlines what failed, with its message, for someone who watches a headed browser. */
export async function highlight(driver: WebDriver, options: AuditOptions = {}): Promise<AuditResult> {
  // Earlier outlines would get in the way of checks that look at pixels.
  await overlay.showFindings(driver, []);
  const result = await runAudit(driver, options, { check: 'highlight' });
  const failures = result.findings.filter((finding) => finding.outcome === 'failed');
  await overlay.showFindings(
    driver,
    failures.map(({ target, rule, message }) => ({ target, rule, message })),
  );
  return result;
}
