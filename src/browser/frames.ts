import type { WebDriver, WebElement } from 'selenium-webdriver';
import { isWebKit } from './devtools.js';
import { pageModule } from './page-module.js';

const page = pageModule<typeof import('../engine/entries/window-size.js')>('window-size');

/** Runs `work` inside nested frames, then returns to the frame that the driver was in. */
export async function withinFrames<Result>(
  driver: WebDriver,
  frames: readonly (WebElement | number)[],
  work: () => Promise<Result>,
): Promise<Result> {
  const [outer, ...inner] = frames;
  if (outer === undefined) return work();
  await driver.switchTo().frame(outer);
  try {
    return await withinFrames(driver, inner, work);
  } finally {
    await driver.switchTo().parentFrame();
  }
}

/** WebKit's driver gives focus to each frame that it switches to. Each document keeps its own focused element. */
export const switchingMovesFocus = (driver: WebDriver): Promise<boolean> => isWebKit(driver);

const PATIENCE = 2000;

/** Drivers wait for a frame to load before they enter it, for minutes by default. This bounds the wait. */
export async function finishesLoading(driver: WebDriver, frame: WebElement): Promise<boolean> {
  const { pageLoad } = await driver.manage().getTimeouts();
  await driver.manage().setTimeouts({ pageLoad: PATIENCE });
  try {
    const entered = await driver
      .switchTo()
      .frame(frame)
      .then(
        // Some drivers do not wait.
        async () => !(await page.isLoading(driver).catch(() => false)),
        (error: Error) => (error.name === 'TimeoutError' ? false : Promise.reject(error)),
      );
    // The driver is in the frame even when its wait timed out.
    await driver.switchTo().parentFrame();
    return entered;
  } finally {
    await driver.manage().setTimeouts({ pageLoad });
  }
}
