// Ends the drivers and browsers that this process started, however it ends. Nothing in Node runs after a SIGKILL.
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { basename } from 'node:path';
import type { WebDriver } from 'selenium-webdriver';

/** Each line is the whole list. The pipe closes when this process is gone. */
const WAIT_AND_KILL = 'while read -r line; do pids=$line; done; [ -z "$pids" ] || kill -KILL $pids';

const living = new Set<number>();
let reaper: ChildProcess | undefined;

function tellReaper(): void {
  if (!reaper) {
    // In a group of its own, so that Ctrl-C does not end it first.
    reaper = spawn('sh', ['-c', WAIT_AND_KILL], { detached: true, stdio: ['pipe', 'ignore', 'ignore'] });
    for (const source of [reaper, reaper.stdin!]) source.on('error', () => undefined);
    reaper.unref();
    (reaper.stdin as Socket).unref();
  }
  reaper.stdin!.write(`${[...living].join(' ')}\n`);
  if (living.size > 0) return;
  reaper.stdin!.end();
  reaper = undefined;
}

function keep(pid: number): () => void {
  living.add(pid);
  tellReaper();
  // The system may give an ended process's id to another.
  return () => living.delete(pid) && tellReaper();
}

function parentOf(pid: number): number {
  try {
    // The name before it, in brackets, may hold anything.
    if (process.platform === 'linux')
      return Number(/.*\) \S+ (\d+)/s.exec(readFileSync(`/proc/${pid}/stat`, 'utf8'))![1]);
    return Number(execFileSync('ps', ['-o', 'ppid=', '-p', String(pid)], { encoding: 'utf8', timeout: 2000 }));
  } catch {
    return 0;
  }
}

function descendsFrom(ancestors: ReadonlySet<number>, pid: unknown): pid is number {
  if (!Number.isInteger(pid)) return false;
  for (let above = parentOf(pid as number); above > 1; above = parentOf(above)) if (ancestors.has(above)) return true;
  return false;
}

const browsers = new WeakMap<WebDriver, number>();

/** Selenium does not say which process its driver is, so Node's own notice of new children is heard meanwhile. */
export async function reaped(start: () => Promise<WebDriver>): Promise<WebDriver> {
  // On Windows, Node's children end with it.
  if (process.platform === 'win32') return start();
  const drivers = new Set<number>();
  const onChild = (message: unknown): void => {
    const child = (message as { process: ChildProcess }).process;
    child.once('spawn', () => {
      if (!/driver|Xvfb/i.test(basename(child.spawnfile))) return;
      drivers.add(child.pid!);
      child.once('exit', keep(child.pid!));
    });
  };
  subscribe('child_process', onChild);
  const driver = await start().finally(() => unsubscribe('child_process', onChild));
  const capabilities = await driver.getCapabilities();
  // The number is one of the driver's own world, which may be a container, or Windows under WSL.
  const pid: unknown = capabilities.get('goog:processID') ?? capabilities.get('moz:processID');
  if (descendsFrom(drivers, pid)) {
    browsers.set(driver, pid);
    const [forget, quit] = [keep(pid), driver.quit.bind(driver)];
    driver.quit = () => quit().finally(forget);
  }
  return driver;
}

/** Only of a browser that descends from a driver which this process started. */
export const browserProcess = (driver: WebDriver): number | undefined => browsers.get(driver);
