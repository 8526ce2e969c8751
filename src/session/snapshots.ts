// Screenshots that no step waits for: they go through the socket while the driver gets on with the test.
import type { WebDriver } from 'selenium-webdriver';
import { perSession, Session } from './session.js';

interface Camera {
  /** The tab that was last sent to a page, and its DevTools session. */
  tab?: { handle: string; sessionId: string };
  isBusy?: boolean;
}

const cameraOf = perSession((): Camera => ({}));

export function aimCamera(driver: WebDriver, tab: Camera['tab']): void {
  cameraOf(driver).tab = tab;
}

/** Starts one now. The function gives it as a data URL, if the browser could take it and the driver is still in that tab. */
export function snap(driver: WebDriver): () => Promise<string | undefined> {
  const camera = cameraOf(driver);
  const { tab } = camera;
  if (!tab || camera.isBusy) return async () => undefined;
  camera.isBusy = true;
  const params = { format: 'jpeg', quality: 45, optimizeForSpeed: true };
  const taking = Session.of(driver)
    .channel()
    .then((channel) => channel?.send<{ data: string }>('Page.captureScreenshot', params, tab.sessionId))
    .catch(() => undefined)
    .finally(() => (camera.isBusy = false));
  return async () => {
    const shot = (await driver.getWindowHandle().catch(() => undefined)) === tab.handle ? await taking : undefined;
    return shot && `data:image/jpeg;base64,${shot.data}`;
  };
}
