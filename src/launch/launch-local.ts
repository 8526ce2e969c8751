import type { WebDriver } from 'selenium-webdriver';
import { CurbcutError, messageOf } from '../model/errors.js';
import { findExecutables } from './binaries.js';
import { capabilitiesFor } from './capabilities.js';
import type { Binaries, BrowserKind } from './kinds/kind.js';
import type { LaunchOptions } from './launch-options.js';
import { reaped } from './reaper.js';

function explain(kind: BrowserKind, binaries: Binaries, message: string): string {
  const versions = kind.mismatchIn?.(message);
  if (versions) {
    return (
      `The driver does not match the browser: ${binaries.driver ?? 'the driver'} is for ${kind.label} ${versions.driver}, ` +
      `but ${binaries.browser ?? 'the browser'} is version ${versions.browser}. ` +
      `Install the driver for version ${parseInt(versions.browser)}, or name one in ${kind.driver.variables[0]}.`
    );
  }
  if (
    /Unable to obtain|argument 'file' cannot be empty|cannot find \w+ binary|no \w+ binary|unable to find binary/i.test(
      message,
    )
  ) {
    const missing = binaries.browser ? `No driver for ${binaries.browser}` : `No ${kind.label}`;
    return `${missing} was found, and none could be downloaded. ${kind.installHint}`;
  }
  if (/already paired/i.test(message))
    return `${kind.label} allows one session at a time. Run without --parallel and --workers, and end any other session.`;
  const used = `browser: ${binaries.browser ?? 'from Selenium Manager'}; driver: ${binaries.driver ?? 'from Selenium Manager'}`;
  return `${kind.label} did not start (${used}): ${message.replace(/\s+/g, ' ')}`;
}

/** Tries each driver that is found, so that a stale npm package does not hide a sound driver on PATH. */
export async function launchLocal(
  kind: BrowserKind,
  options: LaunchOptions,
  environment?: Binaries['environment'],
): Promise<WebDriver> {
  // Asked first, since some drivers wait long for a browser that has already given up.
  const lacksDisplay = process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;
  if (options.headless === false && lacksDisplay && !environment) {
    throw new CurbcutError(
      `${kind.label} cannot show a window, as this machine has no display. Run it headless, or under xvfb-run.`,
    );
  }
  const [browser] = await findExecutables(kind.browser, 'browserPath', options.browserPath);
  const drivers = await findExecutables(kind.driver, 'driverPath', options.driverPath);
  const failures: CurbcutError[] = [];
  // Selenium Manager, which may download, is asked only when no driver was found.
  for (const driver of drivers.length > 0 ? drivers : [undefined]) {
    const binaries = { browser, driver, environment };
    try {
      return await reaped(() => kind.startLocal(capabilitiesFor(kind, options, binaries), binaries, options));
    } catch (cause) {
      if (cause instanceof CurbcutError) throw cause;
      failures.push(new CurbcutError(explain(kind, binaries, messageOf(cause)), { cause }));
    }
  }
  if (failures.length === 1) throw failures[0];
  throw new CurbcutError(failures.map(({ message }) => message).join(' Then: '), { cause: failures[0]!.cause });
}
