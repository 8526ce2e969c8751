import { Builder, type WebDriver } from 'selenium-webdriver';
import chrome from 'selenium-webdriver/chrome.js';
import which from 'which';

export interface LaunchOptions {
  browser?: string;
  grid?: string;
  /** Extra command-line arguments for the browser. */
  args?: string[];
}

export async function launch(options: LaunchOptions = {}): Promise<WebDriver> {
  const settings = new chrome.Options();
  settings.setChromeBinaryPath(which.sync('chromium'));
  settings.addArguments(
    '--headless=new',
    '--window-size=1280,900',
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ...(options.args ?? []),
  );
  return new Builder()
    .forBrowser('chrome')
    .setChromeOptions(settings)
    .setChromeService(new chrome.ServiceBuilder(which.sync('chromedriver')))
    .build();
}
