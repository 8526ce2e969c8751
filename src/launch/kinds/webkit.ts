import type { WebDriver } from 'selenium-webdriver';
import { Name } from 'selenium-webdriver/lib/command.js';
import { CurbcutError } from '../../model/errors.js';
import { afterwards } from '../../browser/alerts.js';
import { until } from '../../browser/until.js';
import { unwatched } from '../../browser/unwatched.js';
import { startWithDriver } from '../driver-process.js';
import { pageModule } from '../../browser/page-module.js';
import { startVirtualDisplay } from '../virtual-display.js';
import type { BrowserKind } from './kind.js';

const installHint =
  'WebKit runs on Linux. Install its driver and Xvfb (on Debian: sudo apt-get install webkit2gtk-driver xvfb), or set WEBKIT_BIN and WEBKITDRIVER_PATH.';

/** MiniBrowser is never on PATH. Debian keeps it under the name of the architecture. */
function miniBrowsers(): string[] {
  if (process.platform !== 'linux') return [];
  const architectures = ['x86_64', 'aarch64'].map((name) => `/usr/lib/${name}-linux-gnu`);
  return [...architectures, '/usr/libexec', '/usr/lib'].flatMap((folder) =>
    ['webkit2gtk-4.1', 'webkitgtk-6.0', 'webkit2gtk-4.0'].map((version) => `${folder}/${version}/MiniBrowser`),
  );
}

const page = pageModule<typeof import('../../engine/entries/window-size.js')>('window-size');

const LOADS: readonly string[] = [Name.GET, Name.REFRESH];
const LOAD_WAIT = 2000;

/** A page that cannot be asked is left to the test's next command, which will say why. */
const whenLoaded = (driver: WebDriver): Promise<unknown> =>
  until(
    () => afterwards(driver, () => page.hasLoaded(driver)),
    (hasLoaded) => hasLoaded !== false,
    LOAD_WAIT,
  ).catch(() => undefined);

export const webkit: BrowserKind = {
  names: ['webkit'],
  label: 'WebKit',
  optionsKey: 'webkitgtk:browserOptions',
  browser: { variables: ['WEBKIT_BIN'], commands: miniBrowsers() },
  driver: { variables: ['WEBKITDRIVER_PATH'], commands: ['WebKitWebDriver'] },
  installHint,
  startsSmall: true,

  capabilities: ({ userAgent, args = [] }, { browser }) => ({
    browserName: 'MiniBrowser',
    'webkitgtk:browserOptions': {
      args: ['--automation', ...(userAgent ? [`--user-agent=${userAgent}`] : []), ...args],
      ...(browser && { binary: browser }),
    },
  }),

  // The driver sometimes answers a load before the page's style sheets and modules have arrived.
  adapt(driver, { capabilities }) {
    if ((capabilities?.pageLoadStrategy ?? 'normal') !== 'normal') return;
    const execute = driver.execute.bind(driver);
    driver.execute = async (command) => {
      const answer = await execute(command);
      if (LOADS.includes(command.getName())) await unwatched(() => whenLoaded(driver));
      return answer;
    };
  },

  async startLocal(capabilities, { driver: path }, { headless = true }) {
    if (!path) throw new CurbcutError(`No WebKitWebDriver was found. ${installHint}`);
    if (!headless) return startWithDriver(path, capabilities);
    // WebKit has no headless mode, so it gets a display of its own.
    const display = await startVirtualDisplay();
    const driver = await startWithDriver(path, capabilities, display);
    try {
      // Its corner goes under the pointer: the window has focus, and nothing in the page is hovered.
      await driver
        .manage()
        .window()
        .setRect({ x: display.pointer.x - 1, y: display.pointer.y - 1 });
      return driver;
    } catch (error) {
      await driver.quit().catch(() => undefined);
      throw error;
    }
  },
};
