import { Key, type WebDriver } from 'selenium-webdriver';
import { Command, Name } from 'selenium-webdriver/lib/command.js';

/**
 * Firefox and WebKit keep a chord's modifiers down until the end of `sendKeys`, so text after Control+A is
 * never typed. Each chord therefore ends a command of its own.
 */
export function releaseChords(driver: WebDriver): void {
  const executor = driver.getExecutor();
  const execute = executor.execute.bind(executor);
  executor.execute = async (command) => {
    const text: unknown = command.getName() === Name.SEND_KEYS_TO_ELEMENT && command.getParameter('text');
    if (typeof text !== 'string' || !text.includes(Key.NULL)) return execute(command);
    for (const part of text.split(Key.NULL).filter(Boolean))
      await execute(
        new Command(command.getName()).setParameters({ ...command.getParameters(), text: part, value: [...part] }),
      );
    return null;
  };
}
