import type { WebDriver } from 'selenium-webdriver';
import { CurbcutError } from '../model/errors.js';
import { settings } from '../settings/settings.js';
import { headersFor, loginFor, withoutLogin } from '../settings/site.js';
import { perSession } from './session.js';
import { runEarly } from './early.js';
import { forgetImports } from './imports.js';
import { sendSiteHeaders } from './site-headers.js';

const signedIn = perSession(() => new Set<string>());

/** Without a socket, only an address can carry a password. The browser then remembers it for the origin. */
async function signInByAddress(driver: WebDriver, url: URL): Promise<void> {
  if (Object.keys(settings().header).length > 0) {
    throw new CurbcutError(
      'Headers need Chrome, Edge or Firefox, and a DevTools or BiDi socket that can be reached from here. This browser has none.',
    );
  }
  if (signedIn(driver).has(url.origin)) return;
  const { username, password } = loginFor(url.href)!;
  const login = { username: encodeURIComponent(username), password: encodeURIComponent(password) };
  await driver.get(Object.assign(new URL(url), login, { hash: '' }).href);
  await driver.get('about:blank');
  signedIn(driver).add(url.origin);
}

/**
 * Loads an address with the site's headers, and follows the page from its first script. Call `whenReady` next.
 * A name and password are taken out of the address, where they would break the page's own `fetch`.
 */
export async function navigate(driver: WebDriver, address: string): Promise<void> {
  const plain = withoutLogin(address);
  await runEarly(driver);
  if (Object.keys(headersFor(plain)).length > 0 && !(await sendSiteHeaders(driver)))
    await signInByAddress(driver, new URL(plain));
  forgetImports(driver);
  await driver.get(plain);
}
