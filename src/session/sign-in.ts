// What keeps a user signed in: cookies and web storage. All of it is secret.
import type { IWebDriverOptionsCookie as Cookie, WebDriver } from 'selenium-webdriver';
import type { Stored } from '../engine/entries/storage.js';
import { CurbcutError } from '../model/errors.js';
import { isPlainWord, keepFormerSecret, keepSecret } from '../settings/secrets.js';
import { acrossNavigation } from '../browser/errors.js';
import { navigate } from './navigate.js';
import { current, hasRunOut, renewals, secondsNow, SIGNS_IN } from './expiry.js';
import { devtools } from '../browser/devtools.js';
import { pageModule } from '../browser/page-module.js';

const storage = pageModule<typeof import('../engine/entries/storage.js')>('storage');

interface DevToolsCookie {
  name: string;
  value: string;
  httpOnly: boolean;
  session: boolean;
  expires?: number;
}

export interface SignIn extends Stored {
  /** Of every site, where DevTools gives them. */
  allCookies?: DevToolsCookie[];
  cookies: Cookie[];
  /** In seconds since 1970. */
  savedAt?: number;
  /** The paths that its steps opened. */
  opened?: string[];
}

/** Masking every value would blank out words such as "dark" wherever a page has them. */
const TOKEN = /[\w.~+/=%:-]{12,}/g;

function keepSecrets({ allCookies = [], cookies, local, session }: SignIn): void {
  const stored = [...local, ...session].map(([name, value]) => ({ name, value, httpOnly: false }));
  for (const { name = '', value = '', httpOnly } of [...allCookies, ...cookies, ...stored]) {
    const isNamedSo = SIGNS_IN.test(name) && !/^(?:true|false|null)$/.test(value);
    // A role or a locale is no secret, though no script may read it.
    if (isNamedSo || (httpOnly && !value.split(/[-_./]/).every(isPlainWord))) keepSecret(value);
    else if (httpOnly) keepFormerSecret(value);
    for (const token of value.match(TOKEN) ?? []) if (/\d/.test(token) && !/^https?:/.test(token)) keepSecret(token);
  }
}

export async function saveSignIn(driver: WebDriver): Promise<SignIn> {
  const stored = await acrossNavigation(() => storage.readStorage(driver));
  if (!stored)
    throw new CurbcutError(
      'The sign-in ended on a page without a site. Let its steps end on a page of the application.',
    );
  const allCookies = (await devtools<{ cookies: DevToolsCookie[] }>(driver, 'Network.getAllCookies'))?.cookies;
  const cookies = allCookies ? [] : await driver.manage().getCookies();
  const signIn = { ...stored, allCookies, cookies, savedAt: secondsNow(), opened: current(driver).opened };
  if ([signIn.local, signIn.session, allCookies ?? signIn.cookies].every(({ length }) => length === 0)) {
    throw new CurbcutError(
      'The sign-in left no cookie and nothing in web storage. End its steps by waiting for something that only a signed-in user sees.',
    );
  }
  keepSecrets(signIn);
  return signIn;
}

/** Storage can be written only from its origin. Nearly every site answers the first address without running a script. */
async function goToOrigin(driver: WebDriver, address: string): Promise<void> {
  const { origin } = new URL(address);
  for (const landing of [`${origin}/robots.txt`, address]) {
    await navigate(driver, landing).catch(() => undefined);
    const here = await acrossNavigation(() => storage.readStorage(driver)).catch(() => undefined);
    if (here && new URL(here.address).origin === origin) return;
  }
  throw new CurbcutError(`The sign-in cannot be restored, because no page of ${origin} stays open.`);
}

/** Leaves the browser signed in, on a blank page. */
async function restoreSignIn(driver: WebDriver, signIn: SignIn): Promise<void> {
  const { allCookies, cookies, address, local, session } = signIn;
  keepSecrets(signIn);
  if (allCookies) {
    const restored = allCookies.map((cookie) => (cookie.session ? { ...cookie, expires: undefined } : cookie));
    if (!(await devtools(driver, 'Network.setCookies', { cookies: restored })))
      throw new CurbcutError('The browser did not take the cookies of the saved sign-in.');
  }
  if (cookies.length + local.length + session.length > 0) {
    await goToOrigin(driver, address);
    for (const { domain, sameSite, ...cookie } of cookies) {
      // A domain that is given makes a cookie one for subdomains too. Firefox reports `None` where nothing was set.
      const scope = domain?.startsWith('.') ? { domain } : {};
      await driver
        .manage()
        .addCookie({ ...cookie, ...scope, ...((sameSite !== 'None' || cookie.secure) && { sameSite }) });
    }
    await storage.writeStorage(driver, local, session);
  }
  await driver.get('about:blank');
}

async function undoSignIn(driver: WebDriver, { address }: SignIn): Promise<void> {
  await goToOrigin(driver, address);
  await storage.clearStorage(driver);
  if (!(await devtools(driver, 'Network.clearBrowserCookies'))) await driver.manage().deleteAllCookies();
}

export const signInOf = (driver: WebDriver): SignIn | undefined => current(driver).signIn;

export function noteSignIn(driver: WebDriver, signIn: SignIn | undefined): void {
  Object.assign(current(driver), { signIn, isUntried: false, opened: undefined });
}

/** Takes the place of another user's sign-in, if the browser has one. One that has run out is done again. */
export async function switchSignIn(driver: WebDriver, signIn: SignIn | undefined): Promise<void> {
  if (signIn && hasRunOut(signIn) && renewals.has(signIn)) {
    await renewals.get(signIn)!(driver);
    return driver.get('about:blank');
  }
  await replaceSignIn(driver, signIn);
}

export async function replaceSignIn(driver: WebDriver, signIn: SignIn | undefined): Promise<void> {
  const before = signInOf(driver);
  noteSignIn(driver, undefined);
  if (before && before !== signIn) await undoSignIn(driver, before);
  if (signIn) await restoreSignIn(driver, signIn);
  Object.assign(current(driver), { signIn, isUntried: signIn !== undefined });
}
