import { Capabilities, WebDriver } from 'selenium-webdriver';
import { type RawCapabilities, started } from './kinds/kind.js';
import { http, remote } from '../browser/selenium-modules.js';
import type { VirtualDisplay } from './virtual-display.js';

/** Starts a session through a driver that Selenium has no class for. The driver and the display end with it. */
export async function startWithDriver(
  path: string,
  capabilities: RawCapabilities,
  display?: VirtualDisplay,
): Promise<WebDriver> {
  const service = new remote.DriverService.Builder(path)
    .setHostname('127.0.0.1')
    .setEnvironment({ ...(process.env as Record<string, string>), ...display?.variables })
    .build();
  const stop = async (): Promise<void> => {
    await service.kill();
    await display?.stop();
  };
  const executor = new http.Executor(service.start().then((address) => new http.HttpClient(address)));
  return started(service, () => WebDriver.createSession(executor, new Capabilities(capabilities), stop));
}
