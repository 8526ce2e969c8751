import type { WebDriver } from 'selenium-webdriver';
import type { Display } from '../engine/entries/screen.js';
import { devtools } from './devtools.js';
import { pageModule } from './page-module.js';

const screen = pageModule<typeof import('../engine/entries/screen.js')>('screen');

/** CSS pixels, scrollbars included. */
export interface Viewport {
  width: number;
  height: number;
}

/** The browser cannot be put in the state that a check needs. The message says why. */
export class Unsupported extends Error {
  override name = 'Unsupported';
}

/** The size that DevTools is holding for us, so that nested changes unwind in order. */
const overrides = new WeakMap<WebDriver, Viewport>();

const fits = (a: Viewport, b: Viewport): boolean => a.width === b.width && a.height === b.height;

async function override(
  driver: WebDriver,
  { width, height }: Viewport,
  deviceScaleFactor = 0,
  mobile = false,
): Promise<boolean> {
  const metrics = { width, height, deviceScaleFactor, mobile };
  return (await devtools(driver, 'Emulation.setDeviceMetricsOverride', metrics)) !== undefined;
}

/** Gives the way back. */
async function resize(driver: WebDriver, before: Display, wanted: Viewport): Promise<() => Promise<unknown>> {
  const outer = overrides.get(driver);
  if (await override(driver, wanted)) {
    overrides.set(driver, wanted);
    return async () => {
      if (outer) overrides.set(driver, outer);
      else overrides.delete(driver);
      await (outer ? override(driver, outer) : devtools(driver, 'Emulation.clearDeviceMetricsOverride'));
      // The suite had an override of its own, which ours replaced.
      const now = await screen.viewport(driver, before);
      if (fits(now, before) && now.pixelRatio === before.pixelRatio) return;
      await override(driver, before.handheld ?? before, before.pixelRatio, Boolean(before.handheld));
      await screen.viewport(driver, before);
    };
  }
  const browserWindow = driver.manage().window();
  const { width, height } = await browserWindow.getRect();
  await browserWindow.setRect({
    width: wanted.width + width - before.width,
    height: wanted.height + height - before.height,
  });
  return async () => {
    await browserWindow.setRect({ width, height });
    await screen.viewport(driver, before);
  };
}

/** Runs `work` in a viewport of this size. Throws `Unsupported` when the browser will not give its width. */
export async function withViewport<Result>(
  driver: WebDriver,
  wanted: Viewport,
  work: () => Promise<Result>,
): Promise<Result> {
  const before = await screen.viewport(driver);
  if (!before.isTop) throw new Unsupported('The audit started inside a frame, whose size the window does not set.');
  const restore = await resize(driver, before, wanted);
  try {
    const { width } = await screen.viewport(driver, wanted);
    if (width !== wanted.width)
      throw new Unsupported(`The viewport must be ${wanted.width} px wide, but the browser stops at ${width} px.`);
    return await work();
  } finally {
    await restore();
  }
}

/** Runs `work`, then puts back what resizing does to the scroll position. */
export async function keepingScroll<Result>(driver: WebDriver, work: () => Promise<Result>): Promise<Result> {
  const mark = await screen.markScroll(driver);
  try {
    return await work();
  } finally {
    await screen.restoreScroll(driver, mark);
  }
}
