import type { WebDriver } from 'selenium-webdriver';
import { CurbcutError } from '../model/errors.js';
import { keepAddressSecrets, keepCapabilitySecrets, withoutCredentials } from '../settings/credentials.js';
import { settings } from '../settings/settings.js';
import { isRecord } from '../settings/validation.js';
import type { LaunchOptions } from './launch.js';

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
  'screenReader',
] as const;

/** Starts a browser on this machine or on a Grid. Options that are left out come from the settings. The caller quits it. */
export async function launch(options: LaunchOptions = {}): Promise<WebDriver> {
  const browsers = await import('./launch.js');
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
    const merged: LaunchOptions = { ...shared, browser: browser[0], ...given };
    if (current.insecure) merged.capabilities = { acceptInsecureCerts: true, ...merged.capabilities };
    return await browsers.launch(merged);
  } catch (error) {
    // A new error, since the old one's stack and cause repeat the message.
    if (error instanceof Error && withoutCredentials(error.message) !== error.message) {
      throw new CurbcutError(withoutCredentials(error.message));
    }
    throw error;
  }
}
