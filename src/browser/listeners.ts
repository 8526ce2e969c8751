import type { WebDriver } from 'selenium-webdriver';
import { devtools } from './devtools.js';

/**
 * Hands the console's `getEventListeners` to the function that a page module has left in the top
 * document with `stored(name, …)`. Where the browser has no DevTools, that function is never called.
 */
export async function lendListenerReader(driver: WebDriver, name: string): Promise<void> {
  await devtools(driver, 'Runtime.evaluate', {
    expression: `void window[Symbol.for(${JSON.stringify(`curbcut.store.${name}`)})]?.(getEventListeners)`,
    includeCommandLineAPI: true,
  });
}
