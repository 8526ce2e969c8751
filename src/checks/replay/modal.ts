// The first time that a step is made in a modal dialog, Tab is tried at both of its ends.
import type { WebDriver, WebElement } from 'selenium-webdriver';
import { afterwards } from '../../browser/alerts.js';
import { press } from '../../browser/keys.js';
import { guarded } from '../../session/guard.js';
import { JourneyRecord } from '../journeys/record.js';
import { DIALOG_FOCUS } from '../journeys/rules.js';
import type { Findings } from './keyboard.js';
import { page } from './page.js';

/** Enough to get past a guard and the browser's own controls, and round to the top of the page. */
const MOST_PRESSES = 4;

/** Gives what focus comes to rest on behind the dialog, if it does. */
async function leak(driver: WebDriver, chord: string): Promise<string | undefined> {
  if (!(await page.standAtEnd(driver, chord !== 'Tab'))) return undefined;
  for (let count = 0; count < MOST_PRESSES; count++) {
    await press(driver, chord);
    const { isOver, behind } = await page.afterTab(driver);
    if (isOver) return behind;
  }
  return undefined;
}

export async function tryModal(findings: Findings, target: WebElement): Promise<void> {
  const driver = target.getDriver();
  const dialog = (await findings.wants(DIALOG_FOCUS)) && (await page.untriedModal(driver, target));
  if (!dialog) return;
  const record = new JourneyRecord();
  const tryBothEnds = async (): Promise<void> => {
    await page.beginModal(driver);
    try {
      for (const chord of ['Tab', 'Shift+Tab']) {
        const behind = await leak(driver, chord);
        const message = `${chord} leaves the modal dialog for ${behind} behind it. Use showModal(), or make the rest of the page inert.`;
        record.judge(!behind, DIALOG_FOCUS, dialog, 'keeps-focus', message);
      }
    } finally {
      await afterwards(driver, () => page.endModal(driver));
    }
  };
  await findings.aside(async () => {
    await guarded(driver, tryBothEnds);
    await afterwards(driver, () => page.reopenModal(driver));
  });
  await findings.add(record);
}
