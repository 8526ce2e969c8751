import { homedir } from 'node:os';
import { join } from 'node:path';
import { Capabilities } from 'selenium-webdriver';
import selenium from 'selenium-webdriver/firefox.js';
import { Command, Name } from 'selenium-webdriver/lib/command.js';
import { isError } from '../../browser/errors.js';
import { checking } from '../../browser/unwatched.js';
import type { LaunchOptions } from '../launch-options.js';
import { narrowWindowProfile } from './firefox-profile.js';
import { type BrowserKind, onWindows, started } from './kind.js';

const PREFERENCES = {
  // A window that is not in front gets focus events too.
  'focusmanager.testmode': true,
  // Tab stops at links, which on macOS otherwise depends on a system setting.
  'accessibility.tabfocus': 7,
  // Sound that a page starts must play for the audit to notice it.
  'media.autoplay.default': 0,
  'toolkit.legacyUserProfileCustomizations.stylesheets': true,
};

/** geckodriver refuses a second profile. */
function bringsProfile({ args = [], capabilities }: LaunchOptions): boolean {
  const raw = capabilities?.['moz:firefoxOptions'] as { args?: unknown } | undefined;
  return [args, raw?.args].flat().some((argument) => /^--?(?:profile|P)(?:[= ]|$)/.test(String(argument)));
}

export const firefox: BrowserKind = {
  names: ['firefox'],
  label: 'Firefox',
  optionsKey: 'moz:firefoxOptions',
  browser: {
    variables: ['FIREFOX_BIN'],
    // Ubuntu's command is a wrapper round this one, and geckodriver refuses it.
    commands: [
      '/snap/firefox/current/usr/lib/firefox/firefox',
      'firefox',
      'firefox-esr',
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      ...onWindows('Mozilla Firefox\\firefox.exe'),
    ],
  },
  driver: {
    variables: ['GECKODRIVER_PATH', 'SE_GECKODRIVER'],
    npm: { name: 'geckodriver', path: (loaded) => (loaded.download as () => Promise<string>)() },
    commands: ['geckodriver', join(homedir(), '.cargo', 'bin', 'geckodriver')],
  },
  installHint:
    'Install Firefox and geckodriver (on Debian: sudo apt-get install firefox-esr, then cargo install --locked geckodriver), or set FIREFOX_BIN and GECKODRIVER_PATH.',

  capabilities: ({ headless = true, userAgent, args = [], capabilities }, { browser }) => ({
    browserName: 'firefox',
    ...(!capabilities?.unhandledPromptBehavior && { webSocketUrl: true, unhandledPromptBehavior: 'ignore' }),
    'moz:firefoxOptions': {
      args: [...(headless ? ['-headless'] : []), '--width=1280', '--height=900', ...args],
      prefs: { ...PREFERENCES, ...(userAgent && { 'general.useragent.override': userAgent }) },
      ...(!bringsProfile({ args, capabilities }) && { profile: narrowWindowProfile() }),
      ...(browser && { binary: browser }),
    },
  }),

  // With BiDi on, Firefox would dismiss an alert as it opens, before a test could answer it. So it is told to leave them
  // alone, and WebDriver's default is kept here: the next command that meets an alert dismisses it, and fails.
  // A check leaves it to the test.
  adapt(driver, { capabilities }) {
    if (capabilities?.unhandledPromptBehavior) return;
    const execute = driver.execute.bind(driver);
    driver.execute = (command) =>
      execute(command).catch(async (error: unknown) => {
        if (isError(error, 'UnexpectedAlertOpenError') && !checking.getStore())
          await execute(new Command(Name.DISMISS_ALERT)).catch(() => undefined);
        throw error;
      });
  },

  async startLocal(capabilities, { driver: path, environment: given = process.env }) {
    // It lets the driver set preferences while Firefox runs, which is how variants such as dark are made.
    const environment = { MOZ_REMOTE_ALLOW_SYSTEM_ACCESS: '1', ...given } as Record<string, string>;
    // Left out and not passed as 0, so that a refusal holds however Firefox reads it.
    if (environment.MOZ_REMOTE_ALLOW_SYSTEM_ACCESS !== '1') delete environment.MOZ_REMOTE_ALLOW_SYSTEM_ACCESS;
    const service = new selenium.ServiceBuilder(path).setEnvironment(environment).build();
    return started(service, () => selenium.Driver.createSession(new Capabilities(capabilities), service));
  },
};
