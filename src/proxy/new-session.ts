// Starts the browser that a suite has asked for, with the suite's own capabilities.
import type { WebDriver } from 'selenium-webdriver';
import { findBrowserKind, KINDS } from '../launch/kinds/index.js';
import type { BrowserKind, RawCapabilities } from '../launch/kinds/kind.js';
import { launchOnGrid } from '../launch/launch-grid.js';
import { launchLocal } from '../launch/launch-local.js';
import { CurbcutError } from '../model/errors.js';
import { recordEarly } from '../session/early.js';
import { keepCapabilitySecrets } from '../settings/credentials.js';
import { settings } from '../settings/settings.js';
import { isRecord } from '../settings/validation.js';

const recordIn = (value: unknown): RawCapabilities => (isRecord(value) ? value : {});

/** The first set that the request offers. https://w3c.github.io/webdriver/#processing-capabilities */
export function capabilitiesIn({ capabilities }: Record<string, unknown>): RawCapabilities {
  if (!isRecord(capabilities)) throw new CurbcutError('The request for a session has no "capabilities".');
  return { ...recordIn(capabilities.alwaysMatch), ...recordIn([capabilities.firstMatch].flat()[0]) };
}

/** Where Selenium's Grid and the hosted ones have the name of a test. */
export function testNameIn(capabilities: RawCapabilities): string | undefined {
  const ofVendors = Object.entries(capabilities)
    .filter(([name]) => /:options$/i.test(name))
    .map(([, options]) => recordIn(options).sessionName ?? recordIn(options).name);
  return [capabilities['se:name'], ...ofVendors].find(
    (name): name is string => typeof name === 'string' && name !== '',
  );
}

function kindOf({ browserName }: RawCapabilities, grid: string | undefined): BrowserKind {
  const name = String(browserName ?? settings().browser[0] ?? 'chrome').replace(/^chrome-headless-shell$/, 'chrome');
  // A Grid may have browsers that Curbcut could not start itself.
  const isKnown = KINDS.some(({ names }) => names.includes(name.toLowerCase()));
  return isKnown || !grid ? findBrowserKind(name) : { ...KINDS[0]!, label: name, optionsKey: '' };
}

export async function startBrowser(asked: RawCapabilities, grid: string | undefined): Promise<WebDriver> {
  keepCapabilitySecrets(asked);
  const { args, browserPath, driverPath, gridTimeout, insecure } = settings();
  const known = kindOf(asked, grid);
  const { optionsKey } = known;
  const theirs = recordIn(asked[optionsKey]);
  const isChromium = /^(?:goog|ms):/.test(optionsKey);
  // Nothing of Curbcut's own defaults, such as the size of the window, which could change what the suite sees.
  const capabilities: BrowserKind['capabilities'] = (options, binaries) => {
    const usual = known.capabilities(options, binaries);
    const needed = isChromium && !grid && process.getuid?.() === 0 ? ['--no-sandbox'] : [];
    const own =
      isChromium || optionsKey.startsWith('moz:') ? { binary: binaries.browser } : recordIn(usual[optionsKey]);
    const all = [...new Set([own.args ?? [], theirs.args ?? [], needed, args].flat())];
    return {
      browserName: usual.browserName,
      // By default any command dismisses an alert, and so a check would take one from the test.
      unhandledPromptBehavior: 'ignore',
      ...(insecure && { acceptInsecureCerts: true }),
      ...(optionsKey.startsWith('moz:') && !asked.unhandledPromptBehavior && { webSocketUrl: true }),
      ...asked,
      ...(optionsKey && { [optionsKey]: { ...own, ...theirs, ...(all.length > 0 && { args: all }) } }),
    };
  };
  const [kind, options] = [
    { ...known, capabilities },
    { grid, browserPath, driverPath, gridTimeout },
  ];
  const driver = await (grid ? launchOnGrid(kind, options, grid) : launchLocal(kind, options));
  await recordEarly(driver);
  return driver;
}
