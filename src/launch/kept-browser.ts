import type { IRectangle, ITimeouts, WebDriver } from 'selenium-webdriver';
import { settings } from '../settings/settings.js';
import { clock, within } from '../browser/time.js';
import { unwatched } from '../browser/unwatched.js';
import { devtools } from '../browser/devtools.js';
import { launch } from './launch-configured.js';
import { pageModule } from '../browser/page-module.js';
import { browserProcess } from './reaper.js';
import { noteSignIn } from '../session/sign-in.js';

const storage = pageModule<typeof import('../engine/entries/storage.js')>('storage');

const ANSWER_WAIT = 10_000;
const QUIT_WAIT = 4000;
/** Hosted Grids end a session after about two hours. This leaves the last test or suite an hour. */
const GRID_SESSION = 60 * 60_000;

interface Started {
  driver: WebDriver;
  window: string;
  rect: IRectangle;
  timeouts: ITimeouts;
  since: number;
  /** Of a browser on this machine. */
  pid?: number;
}

const localProcesses = new Set<number>();

function endProcess(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}

/** At a sudden exit Selenium ends the driver, which leaves its browser running. */
const endLocalProcesses = (): void => localProcesses.forEach(endProcess);

async function start(browser: string | undefined): Promise<Started> {
  const driver = await launch({ browser });
  try {
    const pid = browserProcess(driver);
    if (localProcesses.size === 0) process.off('exit', endLocalProcesses).on('exit', endLocalProcesses);
    if (pid) localProcesses.add(pid);
    return {
      driver,
      window: await driver.getWindowHandle(),
      rect: await driver.manage().window().getRect(),
      timeouts: await driver.manage().getTimeouts(),
      since: clock(),
      pid,
    };
  } catch (error) {
    await driver.quit().catch(() => undefined);
    throw error;
  }
}

async function dismissAlert(driver: WebDriver): Promise<void> {
  const alert = await Promise.resolve(driver.switchTo().alert()).catch(() => undefined);
  await alert?.dismiss();
}

/** WebDriver reaches the current origin only. DevTools reaches every one that the tab has visited. */
async function clearSiteData(driver: WebDriver): Promise<void> {
  await storage.clearStorage(driver);
  const history = await devtools<{ entries: { url: string }[] }>(driver, 'Page.getNavigationHistory');
  if (!history) {
    if (/^https?:/.test(await driver.getCurrentUrl())) await driver.manage().deleteAllCookies();
    return driver.get('about:blank');
  }
  // Left first, so that the page cannot store anything again.
  await driver.get('about:blank');
  const origins = history.entries.flatMap(({ url }) => (/^https?:/.test(url) ? new URL(url).origin : []));
  for (const origin of new Set(origins)) {
    await devtools(driver, 'Storage.clearDataForOrigin', { origin, storageTypes: 'all' });
  }
  await devtools(driver, 'Network.clearBrowserCookies');
  await devtools(driver, 'Page.resetNavigationHistory');
}

async function clean({ driver, window, rect, timeouts }: Started): Promise<void> {
  await dismissAlert(driver);
  for (const other of (await driver.getAllWindowHandles()).filter((handle) => handle !== window)) {
    await driver.switchTo().window(other);
    await driver.close();
  }
  await driver.switchTo().window(window);
  await driver.manage().setTimeouts(timeouts);
  await clearSiteData(driver);
  noteSignIn(driver, undefined);
  const now = await driver.manage().window().getRect();
  if (now.width !== rect.width || now.height !== rect.height) await driver.manage().window().setRect(rect);
}

/** One browser that serves many tests or pages. It starts when first asked for, and again after it is lost. */
export class KeptBrowser {
  private started: Promise<Started> | undefined;
  private closing: Promise<void> = Promise.resolve();

  constructor(
    private readonly browser?: string,
    private readonly gridSession = GRID_SESSION,
  ) {}

  async driver(): Promise<WebDriver> {
    try {
      return (await (this.started ??= start(this.browser))).driver;
    } catch (error) {
      this.started = undefined;
      throw error;
    }
  }

  /** Closes a browser that no longer answers, and then gives false. */
  isAlive(): Promise<boolean> {
    return this.survives(({ driver }) => driver.getAllWindowHandles());
  }

  /** Clears windows, alerts, cookies, storage, timeouts and the window's size. One that cannot be cleaned is closed. */
  async reset(): Promise<boolean> {
    await this.closeIfOld();
    return this.survives((started) => unwatched(() => clean(started)));
  }

  /** For a moment at which nothing in the browser is needed any more. */
  async closeIfOld(): Promise<void> {
    const started = await this.started?.catch(() => undefined);
    if (started && settings().grid && clock() - started.since > this.gridSession) await this.close();
  }

  private async survives(work: (started: Started) => Promise<unknown>): Promise<boolean> {
    if (!this.started) return false;
    try {
      await within(ANSWER_WAIT, 'The browser', this.started.then(work));
      return true;
    } catch {
      await this.close();
      return false;
    }
  }

  /** Never throws. */
  close(): Promise<void> {
    const { started } = this;
    this.started = undefined;
    if (started) this.closing = started.then(quit).catch(() => undefined);
    return this.closing;
  }
}

async function quit({ driver, pid }: Started): Promise<void> {
  try {
    await within(QUIT_WAIT, 'Quitting', driver.quit());
  } catch {
    // A browser outlives a driver that was killed or hangs.
    if (pid) endProcess(pid);
  }
  if (pid) localProcesses.delete(pid);
}
