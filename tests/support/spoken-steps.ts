import { AccessiblePage } from '../../index.js';
import { currentTest, setCurrentTest } from '../../src/audit/test-session.js';
import { serve } from './browser.js';

const ORDER = `<!doctype html><html lang="en"><title>Order</title><h1>Order</h1>
  <label>Name <input></label> <label>Gift <input type="checkbox"></label>
  <button onclick="s.textContent = 'Saved'">Save</button> <button>Clear</button> <p id="s" role="status"></p>`;

/** Runs a short test with a page object, and gives its steps as they would be saved. */
export async function spokenSteps(driver, input) {
  const [steps, endings, outer] = [[], [], currentTest()];
  setCurrentTest({ atEnd: (check) => endings.push(check), keyPresses() {}, step: (step) => steps.push(step) });
  try {
    const page = new AccessiblePage(driver, { input, checks: 'report' });
    await page.open(await serve(ORDER));
    await page.byLabel('Name').fill('Private');
    await page.byLabel('Gift').check();
    await page.byRole('button', { name: 'Save' }).click();
    await page.byRole('button', { name: 'Clear' }).press('Escape');
    await page.press('Escape');
    for (const check of endings) await check();
  } finally {
    setCurrentTest(outer);
  }
  return steps;
}
