import { PNG } from 'pngjs';
import type { WebDriver } from 'selenium-webdriver';
import { devtools, isWebKit } from './devtools.js';
import { pageModule } from './page-module.js';

const screen = pageModule<typeof import('../engine/entries/screen.js')>('screen');

/** Device pixels, four bytes each (RGBA), row by row from the top left. */
export interface Bitmap {
  width: number;
  height: number;
  data: Uint8Array;
}

/** What the top document's viewport shows, scrollbars included, whichever frame the driver is in. */
export async function capture(driver: WebDriver): Promise<Bitmap> {
  // The others draw the page afresh. WebKit copies the window, which may lag behind it.
  if (await isWebKit(driver)) await screen.painted(driver);
  const quick = await devtools<{ data: string }>(driver, 'Page.captureScreenshot', { optimizeForSpeed: true });
  const encoded = quick?.data ?? (await driver.takeScreenshot());
  const { width, height, data } = PNG.sync.read(Buffer.from(encoded, 'base64'), { checkCRC: false });
  return { width, height, data };
}
