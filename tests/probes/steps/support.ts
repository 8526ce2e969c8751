import { By, Key } from 'selenium-webdriver';
import { watch } from '../../../index.js';
import { observeAudits } from '../../../src/audit/observers.js';
import { STEP_RULES } from '../../../src/checks/steps/rules.js';
import { inTest } from '../../pages/support.js';
import { serve, sharedDriver } from '../../support/browser.js';

export const click = (css) => (driver) => driver.findElement(By.css(css)).click();
export const type = (css, ...keys) => (driver) => driver.findElement(By.css(css)).sendKeys(...keys.map((key) => Key[key] ?? key));
export const until = (script) => (driver) => driver.wait(() => driver.executeScript(`/* wait */ return ${script}`).catch(() => false), 20_000, script, 20);

/** Runs plain Selenium calls in a watched test. Gives the findings on its steps, and what was listed as not checked. */
export async function walk(markup, ...steps) {
  const driver = await sharedDriver();
  const results = [];
  const stop = observeAudits((event) => void results.push({ ...event.result, step: event.step }));
  try {
    await inTest(async () => {
      await watch(driver, { checks: 'report', audit: { rules: ['page-title', ...STEP_RULES.map(({ id }) => id)] } }).get(await serve(markup));
      for (const step of steps) await step(driver);
    });
  } finally {
    stop();
    watch(driver, { checks: 'off' });
  }
  const findings = results.flatMap(({ findings: found, step }) => found.map((finding) => ({ ...finding, step })));
  const ids = (outcome) => findings.filter((finding) => finding.outcome === outcome).map(({ rule }) => rule);
  return { findings, failed: ids('failed'), asked: ids('cantTell'), gaps: results.flatMap(({ untested }) => untested) };
}
