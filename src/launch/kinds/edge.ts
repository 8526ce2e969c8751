import { Capabilities } from 'selenium-webdriver';
import selenium from 'selenium-webdriver/edge.js';
import { chromiumArguments, chromiumMismatch } from './chromium.js';
import { type BrowserKind, onWindows, started } from './kind.js';

export const edge: BrowserKind = {
  names: ['edge'],
  label: 'Edge',
  optionsKey: 'ms:edgeOptions',
  browser: {
    variables: ['EDGE_BIN'],
    commands: [
      'microsoft-edge',
      'microsoft-edge-stable',
      '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
      ...onWindows('Microsoft\\Edge\\Application\\msedge.exe'),
    ],
  },
  driver: { variables: ['EDGEDRIVER_PATH', 'SE_EDGEDRIVER'], commands: ['msedgedriver'] },
  installHint: 'Install Microsoft Edge and msedgedriver, or set EDGE_BIN and EDGEDRIVER_PATH.',

  capabilities: (options, { browser }) => ({
    browserName: 'MicrosoftEdge',
    'ms:edgeOptions': { args: chromiumArguments(options), ...(browser && { binary: browser }) },
  }),

  async startLocal(capabilities, { driver: path, environment }) {
    const service = new selenium.ServiceBuilder(path).setEnvironment(environment ?? null).build();
    return started(service, () => selenium.Driver.createSession(new Capabilities(capabilities), service));
  },

  mismatchIn: chromiumMismatch,
};
