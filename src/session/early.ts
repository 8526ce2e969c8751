// Runs `src/engine/entries/early.ts` before the scripts of each document that is loaded from now on.
import type { WebDriver } from 'selenium-webdriver';
import { devtools } from '../browser/devtools.js';
import { readBundle } from '../browser/page-module.js';
import { watchImports } from './imports.js';
import { perSession } from './session.js';

const preparedTabs = perSession(() => new Set<string>());

/** Stands in for what DevTools can list: event listeners and ElementInternals. It changes nothing that the page does. */
export const recordEarly = perSession(async (session) => {
  const hasBidi = typeof (await session.driver.getCapabilities()).get('webSocketUrl') === 'string';
  const channel = hasBidi ? await session.channel() : undefined;
  if (channel?.protocol !== 'bidi') return;
  const functionDeclaration = `() => {\n${readBundle('early-record')}\n}`;
  await channel.send('script.addPreloadScript', { functionDeclaration }).catch(() => undefined);
});

const preload = perSession(async (session) => {
  const channel = await session.channel();
  if (channel?.protocol !== 'bidi') return;
  await channel.send('script.addPreloadScript', { functionDeclaration: `() => {\n${readBundle('early')}\n}` });
});

/** Where the browser does not allow it, a document is followed from when it is first met. */
export async function runEarly(driver: WebDriver): Promise<void> {
  const tab = await driver.getWindowHandle();
  if (preparedTabs(driver).has(tab)) return;
  preparedTabs(driver).add(tab);
  await Promise.all([
    devtools(driver, 'Page.addScriptToEvaluateOnNewDocument', { source: readBundle('early') }),
    preload(driver).catch(() => undefined),
    recordEarly(driver),
    watchImports(driver, tab).catch(() => undefined),
  ]);
}
