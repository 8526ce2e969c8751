// A baseline must not depend on luck: the run that makes it waits for what a later, slower run could see.
import type { WebDriver } from 'selenium-webdriver';
import { afterwards } from '../browser/alerts.js';
import { until } from '../browser/until.js';
import { WAITS } from '../engine/acting/waits.js';
import { settings } from '../settings/settings.js';
import { living } from './ready.js';

export type LateWait = 'remedy' | 'afterTest';

/** Calls `check` after each change that the page's timers and requests are yet to make. Any other run does not wait. */
export async function throughLateChanges(driver: WebDriver, wait: LateWait, check: () => Promise<void>): Promise<void> {
  if (!settings().updateBaseline) return;
  const look = async (): Promise<boolean> => {
    const mayChange = (await afterwards(driver, () => living.nextChange(driver, wait))) ?? false;
    if (mayChange) await afterwards(driver, check);
    return mayChange;
  };
  await until(look, (mayChange) => !mayChange, WAITS[wait].limit);
}
