import type { WebDriver } from 'selenium-webdriver';
import { processWide } from '../../settings/process-wide.js';
import type { BrowserKind } from '../kinds/kind.js';
import type { LaunchOptions } from '../launch-options.js';
import type { Orca } from './orca.js';

const running = processWide('orcas', () => new WeakMap<WebDriver, Orca>());

const withoutOrca = processWide('without-orca', () => new WeakSet<WebDriver>());

/** For a browser that was launched with the built-in reader by name, whatever the settings say. */
export const chooseBuiltIn = (driver: WebDriver): void => void withoutOrca.add(driver);
export const choseBuiltIn = (driver: WebDriver): boolean => withoutOrca.has(driver);

/** Nothing for a browser that was started without it. */
export const orcaOf = (driver: WebDriver): Orca | undefined => running.get(driver);

/** Starts Orca, and then the browser in a window on Orca's display. They end together. */
export async function startWithOrca(
  kind: BrowserKind,
  options: LaunchOptions,
  start: (options: LaunchOptions, environment: Record<string, string>) => Promise<WebDriver>,
): Promise<WebDriver> {
  const [{ Orca }, { findPrograms, refuseWhereOrcaCannotWork }] = await Promise.all([
    import('./orca.js'),
    import('./needs.js'),
  ]);
  refuseWhereOrcaCannotWork(kind, options);
  const orca = new Orca(findPrograms());
  try {
    await orca.start();
    const own = kind.label === 'Firefox' ? [] : ['--force-renderer-accessibility', '--ozone-platform=x11'];
    const driver = await start(
      { ...options, headless: false, args: [...own, ...(options.args ?? [])] },
      orca.environment,
    );
    const quit = driver.quit.bind(driver);
    driver.quit = () => quit().finally(() => orca.stop());
    running.set(driver, orca);
    return driver;
  } catch (error) {
    await orca.stop();
    throw error;
  }
}
