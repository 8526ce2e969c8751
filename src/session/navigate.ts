import type { WebDriver } from 'selenium-webdriver';
import { CurbcutError } from '../model/errors.js';
import { settings } from '../settings/settings.js';
import { withoutLogin } from '../settings/site.js';
import { perSession, Session } from './session.js';
import { runEarly } from './early.js';
import { renewIfRunOut, renewIfTurnedAway } from './expiry.js';
import { forgetImports } from './imports.js';
import { headerTrouble, sendSiteHeaders } from './site-headers.js';

const signedIn = perSession(() => new Set<string>());

/** Without a socket, only an address can carry a password. The browser then remembers it for the origin. */
async function signInByAddress(driver: WebDriver, url: URL, whyNoSocket: string): Promise<void> {
  const given = Session.of(driver).site.loginFor(url.href);
  if (!given || Object.keys(settings().header).length > 0) {
    throw new CurbcutError(
      `Headers need Chrome, Edge or Firefox, and a DevTools or BiDi socket that can be reached from here. ${whyNoSocket}`,
    );
  }
  if (signedIn(driver).has(url.origin)) return;
  const login = { username: encodeURIComponent(given.username), password: encodeURIComponent(given.password) };
  await driver.get(Object.assign(new URL(url), login, { hash: '' }).href);
  await driver.get('about:blank');
  signedIn(driver).add(url.origin);
}

function reportRefusedHeader(driver: WebDriver): void {
  const trouble = headerTrouble(driver);
  const { refusal } = trouble;
  if (!refusal) return;
  trouble.refusal = undefined;
  const names = Object.keys(settings().header);
  const named = names.filter((name) =>
    refusal
      .toLowerCase()
      .split(/[^\w-]+/)
      .includes(name),
  );
  throw new CurbcutError(
    `The browser refuses to send the header "${(named.length > 0 ? named : names).join('" or "')}" (${refusal}). Take it out of the setting "header".`,
  );
}

/** For a page that is about to be opened: has the site's headers sent, and the page followed from its first script. */
export async function prepareFor(driver: WebDriver, address: string, baseUrl?: string): Promise<void> {
  const { site } = Session.of(driver);
  const plain = withoutLogin(address);
  site.visit(address, baseUrl);
  await runEarly(driver);
  const whyNoSocket = Object.keys(site.headersFor(plain)).length > 0 && (await sendSiteHeaders(driver));
  if (whyNoSocket) await signInByAddress(driver, new URL(plain), whyNoSocket);
  forgetImports(driver);
}

/**
 * Loads an address, signed in if the browser should be. Call `whenReady` next.
 * A name and password are taken out of the address, where they would break the page's own `fetch`.
 */
export async function navigate(driver: WebDriver, address: string, baseUrl?: string): Promise<void> {
  const plain = withoutLogin(address);
  const mayHaveEnded = await renewIfRunOut(driver, plain);
  await prepareFor(driver, address, baseUrl);
  const load = (): Promise<void> => driver.get(plain).finally(() => reportRefusedHeader(driver));
  await load();
  if (mayHaveEnded && (await renewIfTurnedAway(driver, plain))) await load();
}
