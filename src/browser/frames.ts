import type { WebDriver, WebElement } from 'selenium-webdriver';

/** Runs `work` inside nested frames, then returns to the frame that the driver was in. */
export async function withinFrames<Result>(
  driver: WebDriver,
  frames: readonly WebElement[],
  work: () => Promise<Result>,
): Promise<Result> {
  const [outer, ...inner] = frames;
  if (!outer) return work();
  await driver.switchTo().frame(outer);
  try {
    return await withinFrames(driver, inner, work);
  } finally {
    await driver.switchTo().parentFrame();
  }
}
