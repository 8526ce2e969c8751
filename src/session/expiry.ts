// Tells that a saved sign-in no longer holds, and has it done again.
import type { WebDriver } from 'selenium-webdriver';
import { afterwards } from '../browser/alerts.js';
import { pageModule } from '../browser/page-module.js';
import { processWide } from '../settings/process-wide.js';
import { perSession } from './session.js';
import type { SignIn } from './sign-in.js';

const storage = pageModule<typeof import('../engine/entries/storage.js')>('storage');

export const SIGNS_IN = /sess|token|auth|secret|jwt|sid$/i;
/** In seconds. One that ends sooner than this would end in the middle of the test. */
const MARGIN = 5;
/** Taken now, because suites install fake timers. */
const { now } = Date;

interface Current {
  signIn?: SignIn;
  /** It has been restored, and no page has been opened since. */
  isUntried?: boolean;
  /** The paths that are opened while the steps of a sign-in run. */
  opened?: string[];
}

/** The sign-in that the browser has now. */
export const current = perSession((): Current => ({}));

/** Runs the steps again, and puts what they leave in the place of what was saved. */
export const renewals = processWide('renewals', () => new WeakMap<SignIn, (driver: WebDriver) => Promise<void>>());

function tokenEnds(text: string): number[] {
  return [...text.matchAll(/eyJ[\w-]+\.(eyJ[\w-]+)\./g)].flatMap(([, claims]) => {
    const end = /"exp":\s*(\d+)/.exec(Buffer.from(claims!, 'base64url').toString());
    return end ? Number(end[1]) : [];
  });
}

/** In seconds since 1970: when the first cookie or token that may sign the user in ends. */
function endOf({ allCookies = [], cookies, local, session, savedAt = 0 }: SignIn): number {
  const dated = [
    ...allCookies.map((cookie) => ({ ...cookie, end: cookie.session ? undefined : cookie.expires })),
    ...cookies.map((cookie) => ({ ...cookie, end: cookie.expiry as number | undefined })),
  ];
  const telling = dated.filter(({ name, httpOnly }) => httpOnly || SIGNS_IN.test(name));
  const values = [...dated.map(({ value }) => value), ...[...local, ...session].map(([, value]) => value!)];
  const ends = [
    ...(telling.length > 0 ? telling : dated).flatMap(({ end }) => end ?? []),
    ...values.flatMap(tokenEnds),
  ];
  // What was about to end when it was saved would have the steps run before every page.
  return Math.min(...ends.filter((end) => end > savedAt).map((end) => Math.max(end - MARGIN, (savedAt + end) / 2)));
}

export const secondsNow = (): number => now() / 1000;

export const hasRunOut = (signIn: SignIn): boolean => secondsNow() > endOf(signIn);

/** Before a page is opened. Gives whether a sign-in page in its place would show that the sign-in has ended. */
export async function renewIfRunOut(driver: WebDriver, address: string): Promise<boolean> {
  const state = current(driver);
  const { signIn, isUntried } = state;
  if (URL.canParse(address)) state.opened?.push(new URL(address).pathname);
  state.isUntried = false;
  // After its first page the sign-in is the test's own: it may have signed out, and the site may have given a newer cookie.
  if (!signIn) return false;
  if (!isUntried || (await driver.getCurrentUrl()) !== 'about:blank') return hasRunOut(signIn);
  if (!hasRunOut(signIn)) return true;
  await renewals.get(signIn)?.(driver);
  return false;
}

/** The server may have ended the session before its cookie. Gives whether it had, and the steps have run again. */
export async function renewIfTurnedAway(driver: WebDriver, address: string): Promise<boolean> {
  const { signIn } = current(driver);
  const landed = await afterwards(driver, () => storage.landing(driver));
  if (!signIn || !landed || !URL.canParse(address)) return false;
  const path = (text: string): string => text.replace(/\/$/, '');
  const [asked, here] = [path(new URL(address).pathname), path(landed.pathname)];
  const isSignInPage =
    here !== path(new URL(signIn.address).pathname) &&
    (landed.asksForPassword ||
      signIn.opened?.some((one) => path(one) === here) ||
      /(?:log|sign)[-_]?[io]n\b/i.test(here));
  if (here === asked || !isSignInPage) return false;
  await renewals.get(signIn)?.(driver);
  return true;
}
