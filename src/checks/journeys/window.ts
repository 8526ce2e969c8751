import { Key, type WebDriver } from 'selenium-webdriver';
import { pageModule } from '../../browser/page-module.js';

const page = pageModule<typeof import('./page/window-focus.entry.js')>('window-focus');

/** Once Tab has left a page, its window fires no focus events, even on later pages, until a key is pressed in it. */
export async function wakeWindow(driver: WebDriver): Promise<void> {
  if (!(await page.hasFocus(driver)))
    await driver.actions({ async: true }).keyDown(Key.SHIFT).keyUp(Key.SHIFT).perform();
}
