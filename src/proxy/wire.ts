// Between WebDriver's HTTP and Selenium's commands, which are what a watcher reads.
import { error as errors, type WebDriver, WebElement } from 'selenium-webdriver';
import { Command } from 'selenium-webdriver/lib/command.js';
import type { DefiningExecutor } from '../browser/devtools.js';
import { messageOf } from '../model/errors.js';
import { withoutCredentials } from '../settings/credentials.js';
import { isRecord } from '../settings/validation.js';

export interface Request {
  method: string;
  /** What follows `/session/ID`. */
  path: string;
  body: Record<string, unknown>;
}

export interface Reply {
  status: number;
  value: unknown;
}

const ELEMENT = 'element-6066-11e4-a52e-4f735466cecf';

/** The commands that a watcher tells from reads. https://w3c.github.io/webdriver/#endpoints */
const NAMES: Readonly<Record<string, string>> = {
  'POST /url': 'get',
  'POST /back': 'goBack',
  'POST /forward': 'goForward',
  'POST /refresh': 'refresh',
  'POST /timeouts': 'setTimeout',
  'POST /window': 'switchToWindow',
  'DELETE /window': 'close',
  'POST /frame': 'switchToFrame',
  'POST /frame/parent': 'switchToFrameParent',
  'POST /element/:id/click': 'clickElement',
  'POST /element/:id/clear': 'clearElement',
  'POST /element/:id/value': 'sendKeysToElement',
  'POST /execute/sync': 'executeScript',
  'POST /execute/async': 'executeAsyncScript',
  'POST /actions': 'actions',
  'POST /alert/accept': 'acceptAlert',
  'POST /alert/dismiss': 'dismissAlert',
};

function withElements(driver: WebDriver, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => withElements(driver, item));
  if (!isRecord(value)) return value;
  if (typeof value[ELEMENT] === 'string') return new WebElement(driver, value[ELEMENT]);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withElements(driver, item)]));
}

/** The driver is the one to refuse a body that is not as the protocol has it. */
function isWellFormed(name: string, { url, text, actions }: Request['body']): boolean {
  if (name === 'get') return typeof url === 'string';
  if (name === 'sendKeysToElement') return typeof text === 'string';
  const isSequence = (one: unknown): boolean =>
    isRecord(one) && Array.isArray(one.actions) && one.actions.every(isRecord);
  return name !== 'actions' || (Array.isArray(actions) && actions.every(isSequence));
}

export function commandOf(driver: WebDriver, { method, path, body }: Request): Command {
  const id = /^\/element\/([^/]+)\//.exec(path)?.[1];
  const name = NAMES[`${method} ${id ? path.replace(`/element/${id}`, '/element/:id') : path}`];
  if (name && isWellFormed(name, body)) {
    const command = new Command(name).setParameters(withElements(driver, body) as object);
    return id ? command.setParameter('id', new WebElement(driver, id)) : command;
  }
  // Any other goes on as it came, a vendor's too. Selenium would take a colon for the start of a parameter.
  const other = `${method} ${path}`;
  (driver.getExecutor() as DefiningExecutor).defineCommand!(
    other,
    method,
    `/session/:sessionId${path.replaceAll(':', '%3A')}`,
  );
  return new Command(other).setParameters(body);
}

/** https://w3c.github.io/webdriver/#errors */
function statusOf(code: string): number {
  if (/^(?:no such|stale element|detached shadow|invalid session id|unknown command)/.test(code)) return 404;
  if (/^(?:element |invalid |insecure certificate)/.test(code)) return 400;
  return code === 'unknown method' ? 405 : 500;
}

export const refusal = (error: string, message: string, more: object = {}): Reply => ({
  status: statusOf(error),
  value: { error, message, stacktrace: '', ...more },
});

/** A driver's error goes back as it came. One of Curbcut's, such as a step that no key can do, is an unknown error. */
export function replyTo(error: unknown): Reply {
  if (!(error instanceof errors.WebDriverError)) return refusal('unknown error', withoutCredentials(messageOf(error)));
  const text = error instanceof errors.UnexpectedAlertOpenError ? error.getAlertText() : undefined;
  const more = { stacktrace: error.remoteStacktrace ?? '', ...(text !== undefined && { data: { text } }) };
  return refusal(errors.encodeError(error).error, error.message, more);
}
