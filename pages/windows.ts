// Steps that are about the browser, and not about an element: its address, its alerts and its other windows.
import { acceptsScripts } from '../src/browser/alerts.js';
import { isError, NotYet } from '../src/browser/errors.js';
import { leaveOwedFrames } from '../src/session/input/finding.js';
import { perform } from '../src/session/perform.js';
import { patiently, type Step } from '../src/session/step.js';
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
  const respond = async (): Promise<string> => {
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
    return message;
  };
  return perform(step, respond, { judge: checks });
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
    try {
      await perform(step, () => driver.switchTo().window(popup), { waitsFor: ['content', 'ready'], judge: checks });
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
