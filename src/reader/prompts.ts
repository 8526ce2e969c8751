// Tells whether `alert()` or `confirm()` is open without asking the driver, which would cost a round trip for each key.
import type { WebDriver } from 'selenium-webdriver';
import { perSession } from '../session/session.js';

interface Prompts {
  tabs: Map<string, boolean>;
  hasOpened: boolean;
  isListening?: boolean;
}

const promptsOf = perSession((): Prompts => ({ tabs: new Map(), hasOpened: false }));
const channelOf = perSession((session) => session.channel());

async function subscribe(driver: WebDriver, tab: string): Promise<boolean> {
  const [prompts, channel] = [promptsOf(driver), await channelOf(driver)];
  if (!channel) return false;
  const event = channel.protocol === 'bidi' ? 'browsingContext.userPromptOpened' : 'Page.javascriptDialogOpening';
  if (!prompts.isListening) channel.on(event, () => (prompts.hasOpened = true));
  prompts.isListening = true;
  if (channel.protocol === 'bidi') await channel.send('session.subscribe', { events: [event], contexts: [tab] });
  else {
    const { sessionId } = await channel.send<{ sessionId: string }>('Target.attachToTarget', {
      targetId: tab,
      flatten: true,
    });
    await channel.send('Page.enable', {}, sessionId);
  }
  return true;
}

/** Gives a test for whether one may have opened in the current tab since it was last made. */
export async function watchPrompts(driver: WebDriver): Promise<(isLikely: boolean) => boolean> {
  const [prompts, tab] = [promptsOf(driver), await driver.getWindowHandle()];
  if (!prompts.tabs.has(tab)) prompts.tabs.set(tab, await subscribe(driver, tab).catch(() => false));
  return (isLikely) => {
    const { hasOpened } = prompts;
    prompts.hasOpened = false;
    return prompts.tabs.get(tab) ? hasOpened : isLikely;
  };
}

/** What is said of the browser's own dialog, if one is open. It stays open, for the test to answer. */
export async function promptWords(driver: WebDriver): Promise<string | undefined> {
  const text = await driver
    .switchTo()
    .alert()
    .then(
      (alert) => alert.getText(),
      () => undefined,
    );
  return text === undefined ? undefined : `alert dialog, ${text}`;
}
