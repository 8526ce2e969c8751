import { Origin, type WebDriver, type WebElement } from 'selenium-webdriver';
import { press } from '../../browser/keys.js';
import { pageModule } from '../../browser/page-module.js';

export const page = pageModule<typeof import('./page/explore.entry.js')>('explore');

export async function pointAt(driver: WebDriver, place: { origin?: WebElement; x: number; y: number }): Promise<void> {
  const move = { origin: Origin.VIEWPORT, ...place, duration: 0 };
  await driver.actions({ async: true }).move(move).perform();
}

/** In two moves, since some tooltips learn from the second where the pointer is heading. */
export async function restPointer(driver: WebDriver, bundle: Pick<typeof page, 'restingPoint'> = page): Promise<void> {
  const { x, y } = await bundle.restingPoint(driver);
  await pointAt(driver, { x, y: y + 1 });
  await pointAt(driver, { x, y });
}

export async function pressKey(driver: WebDriver, key: string): Promise<void> {
  await page.expectGesture(driver);
  await press(driver, key);
}

export async function tabTo(driver: WebDriver, element: WebElement): Promise<void> {
  try {
    if (await page.standBefore(driver, element)) await press(driver, 'Tab');
  } finally {
    await page.arriveAt(driver, element);
  }
}
