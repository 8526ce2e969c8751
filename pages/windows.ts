// Steps that are about the browser, and not about an element: its address, its alerts and its other windows.
import { acceptsScripts } from '../src/browser/alerts.js';
import { acrossNavigation, isError, NotYet } from '../src/browser/errors.js';
import { finder, leaveOwedFrames } from '../src/session/input/finding.js';
import { whenReady } from '../src/session/ready.js';
import { patiently, type Step } from '../src/session/step.js';
import { until } from '../src/browser/until.js';
import { unwatched, watched } from '../src/browser/unwatched.js';
import { withoutCredentials } from '../src/settings/credentials.js';
import type { Context } from './context.js';

export function awaitAddress(
  { driver, checks }: Context,
  step: Step,
  fits: (address: string) => boolean,
): Promise<void> {
  return unwatched(async () => {
    await patiently(step, async () => {
      const address = await driver.getCurrentUrl();
      if (!fits(address)) throw new NotYet(`the address is ${withoutCredentials(address)}.`);
    });
    await checks.catchUp(step.name);
  });
}

/** Gives the alert's message. Without an `answer` it is dismissed, and with `true` accepted as it is. */
export function answerAlert({ driver, checks }: Context, step: Step, answer?: string | true): Promise<string> {
  return unwatched(async () => {
    const alert = await patiently(step, () =>
      Promise.resolve(driver.switchTo().alert()).catch((error: unknown) => {
        throw isError(error, 'NoSuchAlertError')
          ? new NotYet('the page has opened no alert, confirm or prompt.')
          : error;
      }),
    );
    const message = await alert.getText();
    if (typeof answer === 'string') await alert.sendKeys(answer);
    await (answer === undefined ? alert.dismiss() : alert.accept());
    if (await acceptsScripts(driver)) await leaveOwedFrames(driver);
    await checks.after(step.name);
    return message;
  });
}

export function visitPopup<Result>(
  { driver, checks }: Context,
  step: Step,
  open: () => Promise<unknown>,
  work: () => Promise<Result>,
): Promise<Result> {
  return unwatched(async () => {
    const [home, before] = [await driver.getWindowHandle(), await driver.getAllWindowHandles()];
    await watched(open);
    const popup = await patiently(step, async () => {
      const opened = (await driver.getAllWindowHandles()).find((handle) => !before.includes(handle));
      if (!opened) throw new NotYet('no window or tab has opened.');
      return opened;
    });
    await driver.switchTo().window(popup);
    try {
      // A window starts blank, and its page follows, unless its opener writes into it.
      await until(
        () => acrossNavigation(() => finder.isBlank(driver)),
        (isBlank) => !isBlank,
        step.timeout,
      );
      await whenReady(driver);
      await checks.after(step.name);
      const result = await watched(work);
      if (await acceptsScripts(driver)) await checks.catchUp('close the popup').catch(unlessClosed);
      return result;
    } finally {
      await driver
        .switchTo()
        .window(popup)
        .then(() => driver.close())
        .catch(unlessClosed);
      await driver.switchTo().window(home);
    }
  });
}

/** A popup may close itself at any moment. */
function unlessClosed(error: unknown): void {
  if (!isError(error, 'NoSuchWindowError')) throw error;
}
