import type { WebDriver } from 'selenium-webdriver';
import type { LaunchOptions } from '../browser/launch.js';
import { CurbcutError } from '../model/errors.js';
import { loadDetector } from '../probes/content/detect-language.js';
import { keepAddressSecrets, keepCapabilitySecrets, withoutCredentials } from './credentials.js';
import { settings } from './settings.js';
import { isRecord } from './validation.js';

const LAUNCH_SETTINGS = [
  'grid',
  'gridTimeout',
  'headless',
  'viewport',
  'userAgent',
  'proxy',
  'args',
  'capabilities',
  'browserPath',
  'driverPath',
] as const;

/** Starts a browser on this machine or on a Grid. Options that are left out come from the settings. The caller quits it. */
export async function launch(options: LaunchOptions = {}): Promise<WebDriver> {
  const browsers = await import('../browser/launch.js');
  if (!isRecord(options as unknown)) return browsers.launch(options);
  const current = settings();
  const { browser } = current;
  if (options.browser === undefined && browser.length > 1) {
    throw new CurbcutError(
      `Several browsers are set (${browser.join(', ')}), and one process drives one. Run the suite with "curbcut mocha", or name one browser.`,
    );
  }
  keepAddressSecrets(options.grid);
  keepCapabilitySecrets(options.capabilities);
  const shared = Object.fromEntries(LAUNCH_SETTINGS.map((name) => [name, current[name]]));
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  try {
    // Node is idle while the browser starts, so the first audit need not wait for the detector.
    const warming = current.checks === 'off' ? undefined : loadDetector().catch(() => undefined);
    return (await Promise.all([browsers.launch({ ...shared, browser: browser[0], ...given }), warming]))[0];
  } catch (error) {
    // A new error, since the old one's stack and cause repeat the message.
    if (error instanceof Error && withoutCredentials(error.message) !== error.message) {
      throw new CurbcutError(withoutCredentials(error.message));
    }
    throw error;
  }
}
