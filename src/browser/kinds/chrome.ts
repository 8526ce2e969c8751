import { Capabilities } from 'selenium-webdriver';
import selenium from 'selenium-webdriver/chrome.js';
import type { LaunchOptions } from '../launch-options.js';
import type { BrowserKind } from './kind.js';

function chromiumArguments({ grid, headless = true, userAgent, args = [] }: LaunchOptions): string[] {
  return [
    headless && '--headless=new',
    '--window-size=1280,900',
    // Chromium refuses to start as root with its sandbox on. Everyone else keeps it.
    !grid && process.getuid?.() === 0 && '--no-sandbox',
    // Containers give /dev/shm 64 MB, which a long page outgrows.
    !grid && process.platform === 'linux' && '--disable-dev-shm-usage',
    userAgent && `--user-agent=${userAgent}`,
    ...args,
  ].filter((argument) => typeof argument === 'string');
}

const onWindows = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((folder) =>
  process.env[folder] ? `${process.env[folder]}\\Google\\Chrome\\Application\\chrome.exe` : [],
);

export const chrome: BrowserKind = {
  names: ['chrome', 'chromium'],
  label: 'Chrome',
  browser: {
    variables: ['CHROME_BIN', 'CHROME_PATH'],
    commands: [
      'google-chrome',
      'google-chrome-stable',
      'chromium',
      'chromium-browser',
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      ...onWindows,
    ],
  },
  driver: {
    variables: ['CHROMEDRIVER_PATH', 'SE_CHROMEDRIVER'],
    npm: { name: 'chromedriver', path: (loaded) => loaded.path },
    commands: ['chromedriver'],
  },
  installHint:
    'Install Chrome and its driver (on Debian: sudo apt-get install chromium chromium-driver), or set CHROME_BIN and CHROMEDRIVER_PATH.',

  capabilities: (options, { browser }) => ({
    browserName: 'chrome',
    'goog:chromeOptions': { args: chromiumArguments(options), ...(browser && { binary: browser }) },
  }),

  async startLocal(capabilities, { driver: path }) {
    const service = new selenium.ServiceBuilder(path).build();
    const driver = selenium.Driver.createSession(new Capabilities(capabilities), service);
    await driver.getSession();
    return driver;
  },

  mismatchIn(message) {
    const versions = /only supports \D+(\d+)[^]*?Current browser version is ([\d.]+)/.exec(message);
    return versions ? { driver: versions[1]!, browser: versions[2]! } : undefined;
  },
};
