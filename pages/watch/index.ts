// Hooks into `execute`, through which every call of a driver and of its elements passes.
import { fileURLToPath } from 'node:url';
import type { Capabilities, WebDriver } from 'selenium-webdriver';
import type { Command } from 'selenium-webdriver/lib/command.js';
import { isError } from '../../src/browser/errors.js';
import { isOwnWork, startWatching, unwatched } from '../../src/browser/unwatched.js';
import { CurbcutError, rejectUnknownOptions } from '../../src/model/errors.js';
import { processWide } from '../../src/settings/process-wide.js';
import { isRecord } from '../../src/settings/validation.js';
import { createContext } from '../context.js';
import type { PageOptions } from '../options.js';
import { Watcher } from './watcher.js';

export type WatchOptions = Omit<PageOptions, 'baseUrl'>;

type Execute = (this: WebDriver, command: Command) => Promise<unknown>;

const shared = processWide('watch', () => ({
  /** By session, since `build()` gives one driver, and another when it is awaited. */
  watchers: new WeakMap<object, Watcher>(),
  /** What `watch()` was given, until the session has started. */
  options: new WeakMap<object, WatchOptions>(),
  hooked: new WeakSet<object>(),
  /** A driver may have an `execute` of its own around that of its class, and both are hooked. */
  handled: new WeakSet<Command>(),
  watchesAll: false,
  /** The executors of sessions that leave an unexpected alert open. */
  sparingAlerts: new WeakSet<object>(),
}));

const refusal = (name: string, message: string): Error => Object.assign(new Error(message), { name });

/** Our own script gives nothing if an alert opens while it runs. One more would dismiss that alert. */
async function sendOwn(
  driver: WebDriver,
  watcher: Watcher,
  command: Command,
  send: () => Promise<unknown>,
): Promise<unknown> {
  if (watcher.hasQuit) throw refusal('NoSuchSessionError', 'The driver has quit.');
  await watcher.standAside();
  const answer = await watcher.turns.send(command, send);
  const isOurs = String(command.getParameter('script')).startsWith('if (window[Symbol.for(');
  if (answer !== null || !isOurs || watcher.sparesAlerts) return answer;
  const alert = await Promise.resolve(driver.switchTo().alert()).catch(() => undefined);
  if (alert) throw refusal('UnexpectedAlertOpenError', 'The page has opened an alert.');
  return answer;
}

async function watcherOf(driver: WebDriver): Promise<Watcher | undefined> {
  const options = shared.options.get(driver.getExecutor());
  if (!options && !shared.watchesAll) return undefined;
  const session = await driver.getSession().catch(() => undefined);
  if (!session) return undefined;
  const known = shared.watchers.get(session);
  if (!known)
    shared.watchers.set(session, new Watcher(createContext(driver, options ?? {}), session.getCapabilities()));
  else if (options && options !== known.context.options) known.context = createContext(driver, options);
  return shared.watchers.get(session);
}

const isFrame = (line: string): boolean => /^\s+at /.test(line);
const OWN_FOLDERS = ['../', '../../src/'].flatMap((path) => {
  const address = new URL(path, import.meta.url);
  return [address.href, fileURLToPath(address)];
});
const isOwnFrame = (line: string): boolean => OWN_FOLDERS.some((folder) => line.includes(folder));

/** Our own frames would push the test's out of the stack. Call it where the hook catches the error. */
function withCallersFrames(error: unknown): unknown {
  if (!(error instanceof Error) || !error.stack) return error;
  const lines = error.stack.split('\n');
  const firstOwn = lines.findIndex((line) => isFrame(line) && isOwnFrame(line));
  const callers = new Error()
    .stack!.split('\n')
    .filter((line) => isFrame(line) && !isOwnFrame(line) && !line.includes('node:internal'));
  const kept = firstOwn < 0 ? lines.filter((line) => !callers.includes(line)) : lines.slice(0, firstOwn);
  error.stack = [...kept, ...callers].join('\n');
  return error;
}

function hook(prototype: { execute: Execute }): void {
  if (shared.hooked.has(prototype)) return;
  shared.hooked.add(prototype);
  startWatching();
  const { execute } = prototype;
  prototype.execute = async function (command) {
    const send = (): Promise<unknown> => execute.call(this, command);
    if (shared.handled.has(command)) return send();
    shared.handled.add(command);
    const watcher = await watcherOf(this);
    if (!watcher) return send();
    if (isOwnWork()) return sendOwn(this, watcher, command, send);
    try {
      return await watcher.handle(command, send);
    } catch (error) {
      // As a driver does by default, which the suite expects.
      if (isError(error, 'UnexpectedAlertOpenError') && shared.sparingAlerts.has(this.getExecutor()))
        await unwatched(async () => (await this.switchTo().alert()).dismiss()).catch(() => undefined);
      throw withCallersFrames(error);
    }
  };
}

/**
 * Gives a driver's plain Selenium calls the built-in checks, and keyboard replay. It gives back the same driver.
 * The options are those of a page object.
 */
export function watch<Driver extends WebDriver>(driver: Driver, options: WatchOptions = {}): Driver {
  if (typeof driver?.execute !== 'function') {
    const given = driver instanceof Promise ? 'a promise: await it first' : typeof driver;
    throw new CurbcutError(`watch() takes a WebDriver, but got ${given}.`);
  }
  if (isRecord(options as unknown)) rejectUnknownOptions(options, ['checks', 'input', 'timeout', 'audit']);
  shared.options.set(driver.getExecutor(), createContext(driver, options).options);
  // Up from this very driver, whose class may come from another copy of selenium-webdriver.
  for (let owner: object | null = driver; owner; owner = Object.getPrototypeOf(owner))
    if (Object.hasOwn(owner, 'execute')) hook(owner as { execute: Execute });
  return driver;
}

interface DriverClass {
  prototype: { execute: Execute };
  createSession(executor: object, capabilities: Capabilities, ...rest: unknown[]): WebDriver;
}

/** Watches every driver of a copy of selenium-webdriver, also those that are built later. */
export function watchAll(driverClass: DriverClass): void {
  shared.watchesAll = true;
  hook(driverClass.prototype);
  if (shared.hooked.has(driverClass)) return;
  shared.hooked.add(driverClass);
  const { createSession } = driverClass;
  driverClass.createSession = function (executor, capabilities, ...rest) {
    // By default any command dismisses an alert, and so a check would take one that opens late from the test.
    if (typeof capabilities?.has !== 'function' || capabilities.has('unhandledPromptBehavior'))
      return createSession.call(this, executor, capabilities, ...rest);
    shared.sparingAlerts.add(executor);
    const own = new (capabilities.constructor as typeof Capabilities)().merge(capabilities);
    return createSession.call(this, executor, own.set('unhandledPromptBehavior', 'ignore'), ...rest);
  };
}
