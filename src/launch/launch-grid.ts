import { Builder, error as errors, type WebDriver } from 'selenium-webdriver';
import { Name } from 'selenium-webdriver/lib/command.js';
import { CurbcutError, messageOf } from '../model/errors.js';
import { capabilitiesFor } from './capabilities.js';
import { GridLine, Overdue } from './grid-line.js';
import { findShortage } from './grid-status.js';
import type { BrowserKind } from './kinds/kind.js';
import type { LaunchOptions } from './launch-options.js';

// Taken now, because suites install fake timers.
const GRID_TIMEOUT = 120_000;
const { setTimeout } = globalThis;

/** Long enough for a hub that was started with the tests. */
const REACH_WAIT = 15_000;
const RETRY_PAUSE = 500;
const QUIT_WAIT = 20_000;

/** Browsers, by Grid, that were waited for in vain. The next test does not wait as long again for the same. */
const absent = new Set<string>();

/** Only the first line, and never a cause: a Grid's further lines repeat the capabilities, credentials included. */
const reasonOf = (error: unknown): string =>
  messageOf(error)
    .split('\n')[0]!
    .replace(/\b(?:Capabilities|caps) ?[{[].*/i, '…')
    .replace(/[.\s]+$/, '')
    .slice(0, 300);

async function reach(line: GridLine, patience: number): Promise<void> {
  let isLate = false;
  setTimeout(() => (isLate = true), patience).unref();
  for (;;) {
    try {
      await line.get('/status', patience);
      return;
    } catch (error) {
      if (isLate || /CERT|SSL|TLS|EPROTO/.test(messageOf(error))) {
        throw new CurbcutError(
          `${line.name} cannot be reached (${reasonOf(error)}). Check its URL, and that it is running.`,
        );
      }
      await new Promise((resolve) => setTimeout(resolve, RETRY_PAUSE));
    }
  }
}

function explainLoss(line: GridLine, kind: BrowserKind, error: unknown): unknown {
  const message = messageOf(error);
  if (/^Unable to execute request for an existing session: (?:Connection error|java\.)/.test(message))
    return new CurbcutError(`${line.name} lost the node that was running ${kind.label}. Check that node and its log.`);
  if (error instanceof errors.NoSuchSessionError && message.includes('Unable to find session')) {
    return new errors.NoSuchSessionError(
      `${line.name} no longer has this ${kind.label} session: its node was lost, or it was idle for longer than the node's session timeout.`,
    );
  }
  if (error instanceof Overdue || (!(error instanceof errors.WebDriverError) && /^E[A-Z_]+ /.test(message)))
    return new CurbcutError(`${line.name} stopped answering (${reasonOf(error)}). Check that it is still running.`);
  return error;
}

/** Gives the faults of a running session in a user's words, and keeps a silent Grid from holding up the exit. */
function watch(driver: WebDriver, line: GridLine, kind: BrowserKind): WebDriver {
  const executor = driver.getExecutor();
  const execute = executor.execute.bind(executor);
  executor.execute = (command) =>
    (command.getName() === Name.QUIT ? line.within(QUIT_WAIT, execute(command)) : execute(command)).catch(
      (error: unknown) => Promise.reject(explainLoss(line, kind, error)),
    );
  return driver;
}

async function wantsCredentials(line: GridLine): Promise<boolean> {
  const answer = await line.get('/status', REACH_WAIT).catch(() => undefined);
  return answer?.status === 401 || answer?.status === 403;
}

export async function launchOnGrid(kind: BrowserKind, options: LaunchOptions, grid: string): Promise<WebDriver> {
  const capabilities = capabilitiesFor(kind, options, { browser: options.browserPath });
  const browserName = String(capabilities.browserName);
  const patience = options.gridTimeout ?? GRID_TIMEOUT;
  const line = new GridLine(grid);
  await reach(line, Math.min(patience, REACH_WAIT));

  const key = `${browserName} ${line.name}`;
  const known = absent.has(key) ? await findShortage(line, browserName) : undefined;
  if (known?.isAbsent) throw new CurbcutError(`${line.name} still cannot start ${kind.label}. ${known.message}`);
  absent.delete(key);
  try {
    // It is asked even when it has no such node, since some Grids start one for a request in their queue.
    const builder = new Builder().disableEnvironmentOverrides().usingServer(grid).usingHttpAgent(line.agent);
    return watch(await line.within(patience, builder.withCapabilities(capabilities).build()), line, kind);
  } catch (error) {
    const isOverdue = error instanceof Overdue;
    const shortage = await findShortage(line, browserName);
    if (isOverdue && shortage?.isAbsent) absent.add(key);
    if (!isOverdue && !shortage && (await wantsCredentials(line))) {
      throw new CurbcutError(
        `${line.name} refused the credentials. Give them in its URL, as https://name:key@host, with special characters percent-encoded.`,
      );
    }
    const what = isOverdue ? ` within ${patience / 1000} s` : `: ${reasonOf(error)}`;
    const advice = shortage?.message ?? 'Check that it has this browser and a free place, and read its log.';
    throw new CurbcutError(`${line.name} did not start ${kind.label}${what}. ${advice}`);
  }
}
