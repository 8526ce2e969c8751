import { launch } from '../../index.js';
import { startServer } from './server.js';

process.env.SE_OFFLINE = 'true';
process.env.SE_AVOID_STATS = 'true';

/** Chromium's toolbar, profile, page cache and a large window take half of a test's processor time. None is needed. */
const LEAN_ARGS = [
  '--app=data:,',
  '--window-size=900,640',
  '--incognito',
  '--disable-features=BackForwardCache,RenderDocument,InitialWebUI,PreloadTopChromeWebUI,WebUIReloadButton,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup',
];

/** Keeps Chromium on loopback. */
export const LOOPBACK_ARGS = [
  ...LEAN_ARGS,
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--autoplay-policy=no-user-gesture-required',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** Keeps every browser on loopback. Each is sent its own part. */
export const LOOPBACK_CAPABILITIES = {
  'goog:chromeOptions': { args: LOOPBACK_ARGS },
  'moz:firefoxOptions': {
    prefs: {
      'network.dns.disabled': true,
      'network.trr.mode': 5,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
      'dom.push.connection.enabled': false,
    },
  },
  // Every other host goes to a kind of proxy that does not exist, and so has no port.
  'webkitgtk:browserOptions': {
    args: ['--proxy=nowhere://127.0.0.1', '--ignore-host=127.0.0.1', '--ignore-host=localhost'],
  },
};

export const TEST_BROWSER = process.env.TEST_BROWSER ?? 'chrome';

let browser;
let servers;
let pages = 0;

/** One browser for all tests of a process. */
export const sharedDriver = () => (browser ??= launch({ browser: TEST_BROWSER, capabilities: LOOPBACK_CAPABILITIES }));

/** Two servers, so that the second is another origin. */
export const sharedServers = () => (servers ??= Promise.all([startServer(), startServer()]));

/** A sound document around `body`, unless `body` is a whole document already. */
export const wrap = (body) =>
  /^\s*<(?:!doctype|html|\?xml)/i.test(body)
    ? body
    : `<!doctype html><html lang="en"><head><title>Test page</title></head><body>${body}</body></html>`;

/** Serves the markup and gives its address. */
export async function serve(body, { otherOrigin = false } = {}) {
  return (await sharedServers())[otherOrigin ? 1 : 0].route(`/page-${++pages}.html`, wrap(body));
}

/** Opens the markup in the shared browser and gives the driver. */
export async function open(body) {
  const driver = await sharedDriver();
  await driver.get(await serve(body));
  return driver;
}

export async function closeShared() {
  const [closing, listening] = [browser, servers];
  browser = servers = undefined;
  await (await closing)?.quit();
  for (const server of (await listening) ?? []) server.close();
}
