import { LOOPBACK_ARGS } from '../support/browser.js';

/** The top of a suite that knows nothing of Curbcut. */
export const plainSuite = (capabilities = {}) => `const assert = require('node:assert');
  const { Builder, By, Key, until } = require('selenium-webdriver');
  const build = () => new Builder().withCapabilities(${JSON.stringify({
    browserName: 'chrome',
    'goog:chromeOptions': { args: ['--headless', '--no-sandbox', ...LOOPBACK_ARGS] },
    ...capabilities,
  })}).build();`;

export const WATCH = ['--require', 'curbcut/mocha/watch'];
