import type { WebDriver } from 'selenium-webdriver';
import { devtools } from './devtools.js';
import { pageModule } from './page-module.js';

const page = pageModule<typeof import('../engine/entries/window-size.js')>('window-size');

/** A window behind another sends no focus events, matches no `:focus` and slows its timers. */
export async function bringToFront(driver: WebDriver): Promise<void> {
  const { hasFocus, isTop } = await page.standing(driver);
  if (hasFocus) return;
  // Switching to a window leaves the current frame, to which there is no sure way back.
  if (isTop) await driver.switchTo().window(await driver.getWindowHandle());
  else await devtools(driver, 'Page.bringToFront');
}
