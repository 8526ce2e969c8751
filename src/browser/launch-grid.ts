import { Builder, type WebDriver } from 'selenium-webdriver';
import { CurbcutError, messageOf } from '../model/errors.js';
import { capabilitiesFor } from './capabilities.js';
import type { BrowserKind } from './kinds/kind.js';
import type { LaunchOptions } from './launch-options.js';

export async function launchOnGrid(kind: BrowserKind, options: LaunchOptions, grid: string): Promise<WebDriver> {
  try {
    return await new Builder()
      .disableEnvironmentOverrides()
      .usingServer(grid)
      .withCapabilities(capabilitiesFor(kind, options, { browser: options.browserPath }))
      .build();
  } catch (error) {
    // Only the first line, and no cause: a Grid's further lines repeat the capabilities, credentials included.
    const reason = messageOf(error).split('\n')[0] || (error as NodeJS.ErrnoException).code;
    throw new CurbcutError(
      `The Grid at ${new URL(grid).origin} did not start ${kind.label}: ${reason}. Check that it is running and has a node for this browser.`,
    );
  }
}
