import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { lookup } from 'mime-types';
import type { WebDriver } from 'selenium-webdriver';
import { launch, type LaunchOptions } from '../index.js';
import { loopbackCapabilities } from './loopback.js';

/** Gives a page's body by its path, or nothing for a missing one. */
export type Site = (path: string) => string | Buffer | undefined | Promise<string | Buffer | undefined>;

export const folderSite =
  (folder: string): Site =>
  (path) =>
    readFile(join(folder, path)).catch(() => undefined);

/** Serves a site on loopback to a new Chrome, or to the browser that TEST_BROWSER names, runs `measure`, and exits with 0 if it met its target. */
export async function runBench(
  site: Site,
  measure: (driver: WebDriver, origin: string) => Promise<boolean>,
  options: LaunchOptions = {},
): Promise<void> {
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url!, 'http://127.0.0.1').pathname);
    const body = await site(path);
    // A page that stands in for an outside site has a path such as /outside/w3.org.
    const isPage = typeof body === 'string' && body.startsWith('<!doctype html>');
    const type = (!isPage && lookup(path)) || 'text/html';
    if (body === undefined) response.writeHead(404).end('Not found');
    else
      response
        .writeHead(200, {
          'content-type': type === 'text/html' ? `${type}; charset=utf-8` : type,
          'content-length': Buffer.byteLength(body),
        })
        .end(body);
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  const driver = await launch({
    browser: process.env.TEST_BROWSER ?? 'chrome',
    capabilities: loopbackCapabilities(),
    ...options,
  });
  try {
    await driver.manage().setTimeouts({ script: 300_000 });
    process.exitCode = (await measure(driver, `http://127.0.0.1:${(server.address() as AddressInfo).port}`)) ? 0 : 1;
  } finally {
    await driver.quit();
    server.close().closeAllConnections();
  }
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!;

/** Median milliseconds. The contenders take turns, each on a fresh load, so that noise falls on all alike. */
export async function race<Name extends string>(
  driver: WebDriver,
  url: string,
  contenders: Record<Name, () => Promise<unknown>>,
  rounds = 5,
): Promise<Record<Name, number>> {
  const entries = Object.entries<() => Promise<unknown>>(contenders).map(([name, run]) => ({
    name,
    run,
    times: [] as number[],
  }));
  for (let round = 0; round < rounds; round++) {
    for (const { run, times } of entries) {
      await driver.get(url);
      const start = performance.now();
      await run();
      times.push(performance.now() - start);
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}

export function usage(text: string): never {
  console.error(`Usage: npx tsx ${text}`);
  process.exit(2);
}
