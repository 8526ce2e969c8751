import type { WebDriver } from 'selenium-webdriver';
import { explainFault } from '../audit/faults.js';
import { acceptsScripts } from '../browser/alerts.js';
import { NotYet } from '../browser/errors.js';
import { perform } from '../session/perform.js';
import { navigate } from '../session/navigate.js';
import { living, whenReady, whyUnready } from '../session/ready.js';
import { retrying } from '../browser/until.js';
import { isWebKit } from '../browser/devtools.js';
import { pageModule } from '../browser/page-module.js';
import { CurbcutError, messageOf } from '../model/errors.js';
import { settings } from '../settings/settings.js';
import { isCertificateError, untrusted } from '../settings/site.js';

const page = pageModule<typeof import('../engine/entries/response.js')>('response');

const MOST_ALERTS = 10;

/** The server answered, but with something other than a web page. */
export class NotAPage extends CurbcutError {}

function whyNotLoaded(error: unknown): string {
  if ((error as Error).name === 'TimeoutError') {
    return `The page did not load within ${settings().pageTimeout / 1000} s. Raise --page-timeout if it is just slow.`;
  }
  if (isCertificateError(error)) return `The page did not load: ${untrusted()}.`;
  const message = messageOf(error).split('\n')[0]!;
  const reason = /net::(\w+)|about:neterror\?e=(\w+)/.exec(message)?.slice(1).find(Boolean) ?? message;
  return `The page did not load (${reason}). Check the URL and the server.`;
}

/** The driver dismisses an alert and fails the command that met it, so the command is sent again. */
export async function pastAlerts<Value>(command: () => Promise<Value>): Promise<Value> {
  for (let tries = 1; ; tries++) {
    try {
      return await command();
    } catch (error) {
      if (tries === MOST_ALERTS || !/UnexpectedAlert|opened an alert/.test(String(error))) throw error;
    }
  }
}

/** Gives the address that it ended on. Anything but a web page that was served without an error is refused, never audited as clean. */
export async function loadPage(driver: WebDriver, address: string): Promise<string> {
  await driver.manage().setTimeouts({ pageLoad: settings().pageTimeout });
  // A download or an empty answer leaves the last page in place, and another fragment does not load it again.
  await pastAlerts(() => driver.get('about:blank'));
  const step = { driver, name: 'open the page', timeout: settings().pageTimeout };
  const load = (): Promise<void> =>
    navigate(driver, address).catch((error: unknown) => {
      if (error instanceof CurbcutError) throw error;
      if (!/UnexpectedAlert/.test(String(error))) throw new CurbcutError(whyNotLoaded(error));
    });
  await perform(step, load, { waitsFor: ['ready'] });
  // An alert holds up the page's start, and ends the wait for it.
  for (let alerts = 1; alerts < MOST_ALERTS && !(await acceptsScripts(driver)); alerts++)
    await perform(step, () => pastAlerts(() => driver.getTitle()), { waitsFor: ['ready'] });
  const { url, contentType, status: told } = await pastAlerts(() => page.response(driver));
  const isOnline = /^https?:/.test(url);
  const status = told ?? (isOnline ? await page.fetchStatus(driver) : undefined) ?? 0;
  if (status >= 400) throw new CurbcutError(`The server answered with HTTP ${status}, so the page was not checked.`);
  if (url === 'about:blank') {
    const mayBeUntrusted = address.startsWith('https:') && (await isWebKit(driver));
    const hint = mayBeUntrusted ? ' So does an untrusted certificate in WebKit; --insecure accepts one.' : '';
    throw new NotAPage(`The URL gave a download or nothing, and not a page.${hint}`);
  }
  if (!isOnline) {
    throw new CurbcutError(
      'The page did not load. Check the URL, the server and its certificate; --insecure accepts an untrusted one.',
    );
  }
  if (!/html|svg/.test(contentType)) throw new NotAPage(`The URL gave ${contentType}, and not a web page.`);
  return url;
}

/** For `--wait-for`. It gives the page as long as a load may take. */
export async function awaitNamedElement(driver: WebDriver): Promise<void> {
  const { waitFor, pageTimeout } = settings();
  if (!waitFor) return;
  let hasWaited = false;
  const look = async (): Promise<void> => {
    if (await pastAlerts(() => living.shows(driver, waitFor)).catch((error) => Promise.reject(explainFault(error))))
      return;
    hasWaited = true;
    throw new NotYet();
  };
  const late = `Nothing that matches "${waitFor}" was shown within ${pageTimeout / 1000} s, so the page was not checked. Look at --wait-for, or raise --page-timeout.`;
  await retrying(look, pageTimeout, () => new CurbcutError(late));
  if (hasWaited) await whenReady(driver);
}

/** After the checks of a page that never became ready: what they found is kept, and the run is incomplete. */
export async function refuseUnready(driver: WebDriver): Promise<void> {
  const reason = await whyUnready(driver);
  if (reason) throw new CurbcutError(`${reason} If it is only slow, name an element of it with --wait-for.`);
}

/** For a page that actions have led to. A form that is sent back with 400, 401 or 422 is a state worth checking. */
export async function refuseErrorPage(driver: WebDriver): Promise<void> {
  const { url, status = 0 } = await page.response(driver);
  if (status === 404 || status === 410 || status >= 500) {
    throw new CurbcutError(`The actions led to an answer with HTTP ${status}, so the page was not checked.`);
  }
  if (!/^(?:https?|blob):/.test(url)) throw new CurbcutError('The actions led to a page that did not load.');
}
