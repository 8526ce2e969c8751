import { Capabilities } from 'selenium-webdriver';
import selenium from 'selenium-webdriver/chrome.js';
import { chromiumArguments, chromiumMismatch } from './chromium.js';
import { type BrowserKind, onWindows, started } from './kind.js';

export const chrome: BrowserKind = {
  names: ['chrome', 'chromium'],
  label: 'Chrome',
  optionsKey: 'goog:chromeOptions',
  browser: {
    variables: ['CHROME_BIN', 'CHROME_PATH'],
    commands: [
      'google-chrome',
      'google-chrome-stable',
      'chromium',
      'chromium-browser',
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      ...onWindows('Google\\Chrome\\Application\\chrome.exe'),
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

  async startLocal(capabilities, { driver: path, environment }) {
    const service = new selenium.ServiceBuilder(path).setEnvironment(environment ?? null).build();
    return started(service, () => selenium.Driver.createSession(new Capabilities(capabilities), service));
  },

  mismatchIn: chromiumMismatch,
};
