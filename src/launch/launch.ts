import type { WebDriver } from 'selenium-webdriver';
import { CurbcutError } from '../model/errors.js';
import { recordEarly } from '../session/early.js';
import { until } from '../browser/until.js';
import { warnOfDropped } from './capabilities.js';
import { devtools } from '../browser/devtools.js';
import { findBrowserKind } from './kinds/index.js';
import { launchOnGrid } from './launch-grid.js';
import { chooseBuiltIn, startWithOrca } from './orca/index.js';
import { launchLocal } from './launch-local.js';
import { checkLaunchOptions, type LaunchOptions, parseViewport } from './launch-options.js';
import { pageModule } from '../browser/page-module.js';

export type { LaunchOptions };

const page = pageModule<typeof import('../engine/entries/window-size.js')>('window-size');
const RESIZE_WAIT = 1000;

/** Sizes the window so that the page, and not the window's frame, has the wanted size. */
async function fitViewport(driver: WebDriver, wanted: { width: number; height: number }): Promise<void> {
  const window = driver.manage().window();
  const [outer, inner] = [await window.getRect(), await page.innerSize(driver)];
  const fits = async (): Promise<boolean> => {
    const { width, height } = await page.innerSize(driver);
    return width === wanted.width && height === wanted.height;
  };
  await window.setRect({
    width: wanted.width + outer.width - inner.width,
    height: wanted.height + outer.height - inner.height,
  });
  if (await until(fits, Boolean, RESIZE_WAIT)) return;
  // Windows have a smallest and a largest size.
  await devtools(driver, 'Emulation.setDeviceMetricsOverride', { ...wanted, deviceScaleFactor: 0, mobile: false });
  if (await fits()) return;
  const got = await page.innerSize(driver);
  throw new CurbcutError(
    `This browser cannot show a ${wanted.width}x${wanted.height} viewport: it stops at ${got.width}x${got.height}. Choose another size.`,
  );
}

/** Starts a browser on this machine or on a Grid. The caller quits it. */
export async function launch(options: LaunchOptions = {}): Promise<WebDriver> {
  checkLaunchOptions(options);
  warnOfDropped(options);
  const kind = findBrowserKind(options.browser ?? 'chrome');
  const driver = await (options.screenReader === 'orca'
    ? startWithOrca(kind, options, (shown, environment) => launchLocal(kind, shown, environment))
    : options.grid
      ? launchOnGrid(kind, options, options.grid)
      : launchLocal(kind, options));
  if (options.screenReader === 'built-in') chooseBuiltIn(driver);
  kind.adapt?.(driver, options);
  try {
    await recordEarly(driver);
    const viewport = parseViewport(options.viewport);
    if (viewport) await fitViewport(driver, viewport);
    else if (kind.startsSmall) await driver.manage().window().setRect({ width: 1280, height: 900 });
    return driver;
  } catch (error) {
    await driver.quit().catch(() => undefined);
    throw error;
  }
}
