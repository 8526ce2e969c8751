import type { WebDriver, WebElement } from 'selenium-webdriver';
import { CurbcutError } from '../src/model/errors.js';
import { BuiltInChecks } from './built-in-checks.js';
import { checkPageOptions, type PageOptions } from './options.js';

/** What a page object shares with its components and locators. */
export interface Context {
  driver: WebDriver;
  options: PageOptions;
  checks: BuiltInChecks;
}

export function createContext(driver: WebDriver, options: PageOptions, roots?: () => Promise<WebElement[]>): Context {
  if (typeof driver?.executeScript !== 'function') {
    throw new CurbcutError(
      'A page object needs a WebDriver. In Mocha, use `function ()` and not an arrow to reach this.driver, and load the hooks with --require curbcut/mocha.',
    );
  }
  checkPageOptions(options);
  return { driver, options, checks: new BuiltInChecks(driver, options, roots) };
}
