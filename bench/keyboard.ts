// Measures the keyboard walk and the interactive audit. Build first, then `npx tsx bench/keyboard.ts`:
//   walk                       300 stops, against pressing Tab and reading focus at each
//   audit <folder> <page>      a full interactive audit, against @axe-core/webdriverjs
//   repeat <folder> [times]    audits each page twenty times and compares the results
import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/webdriverjs';
import { lookup } from 'mime-types';
import { Key, type WebDriver } from 'selenium-webdriver';
import { audit, launch } from '../index.js';

const STOPS = 300;
const ROUNDS = 5;
const LOOPBACK_ARGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];
const LINKS = Array.from({ length: STOPS }, (_, n) => `<p><a href="#${n}">Link ${n}</a></p>`).join('');
const WALK_PAGE = `<!doctype html><html lang="en"><title>Walk</title>${LINKS}`;

type Contender = [name: string, run: () => Promise<unknown>];

/** Takes turns on fresh loads, so that noise falls on both, and compares medians. */
async function race(
  driver: WebDriver,
  url: string,
  ours: Contender,
  theirs: Contender,
  target: number,
): Promise<boolean> {
  const times = new Map([ours, theirs].map((contender) => [contender, [] as number[]]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [[, run], taken] of times) {
      await driver.get(url);
      const start = performance.now();
      await run();
      taken.push(performance.now() - start);
    }
  }
  const [a, b] = [...times].map(([[name], taken]) => {
    const median = taken.sort((x, y) => x - y)[ROUNDS >> 1]!;
    console.log(`${name}: ${Math.round(median)} ms (median of ${ROUNDS})`);
    return median;
  });
  console.log(`ratio: ${(a! / b!).toFixed(2)} (target: at most ${target})`);
  return a! / b! <= target;
}

function walk(driver: WebDriver, origin: string): Promise<boolean> {
  const inBursts = async (): Promise<void> => {
    const { tabOrder } = await audit(driver, { rules: ['keyboard-trap'], interactive: true });
    if (tabOrder?.length !== STOPS) throw new Error(`The walk found ${tabOrder?.length} stops of ${STOPS}.`);
  };
  const oneByOne = async (): Promise<void> => {
    for (let stop = 0; stop < STOPS; stop++) {
      await driver.actions({ async: true }).sendKeys(Key.TAB).perform();
      await driver.executeScript('return document.activeElement.textContent');
    }
  };
  return race(driver, `${origin}/`, ['walk', inBursts], ['press, then read', oneByOne], 0.4);
}

function againstAxe(driver: WebDriver, url: string): Promise<boolean> {
  const ours: Contender = ['interactive audit', () => audit(driver, { interactive: true })];
  return race(driver, url, ours, ['@axe-core/webdriverjs', () => new AxeBuilder(driver).analyze()], 1);
}

async function repeat(driver: WebDriver, origin: string, folder: string, times: number): Promise<boolean> {
  const pages = readdirSync(folder).filter((name) => name.endsWith('.html'));
  let steady = 0;
  for (const page of pages) {
    const results = new Set<string>();
    for (let round = 0; round < times; round++) {
      await driver.get(`${origin}/${page}`);
      const { findings, outcomes } = await audit(driver, { interactive: true });
      results.add(JSON.stringify({ findings, outcomes }));
    }
    if (results.size === 1) steady++;
    else console.log(`${page} gave ${results.size} different results:\n${[...results].join('\n')}`);
  }
  console.log(`${steady} of ${pages.length} pages gave the same result ${times} times`);
  return pages.length > 0 && steady === pages.length;
}

const [mode, folder, argument] = process.argv.slice(2);
if (!(mode === 'walk' || (mode === 'audit' && argument) || (mode === 'repeat' && folder))) {
  console.error('Usage: keyboard.ts walk | audit <folder> <page> | repeat <folder> [times]');
  process.exit(2);
}

const server = createServer((request, response) => {
  const { pathname } = new URL(request.url!, 'http://127.0.0.1');
  const body = folder ? readFile(join(folder, pathname)) : Promise.resolve(WALK_PAGE);
  body.then(
    (content) => response.writeHead(200, { 'content-type': lookup(pathname) || 'text/html' }).end(content),
    () => response.writeHead(404).end(),
  );
});
await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
const driver = await launch({ args: LOOPBACK_ARGS });
try {
  await driver.manage().setTimeouts({ script: 300_000 });
  let met: boolean;
  if (mode === 'walk') met = await walk(driver, origin);
  else if (mode === 'audit') met = await againstAxe(driver, `${origin}/${argument}`);
  else met = await repeat(driver, origin, folder!, Number(argument ?? 20));
  process.exitCode = met ? 0 : 1;
} finally {
  await driver.quit();
  server.closeAllConnections();
  server.close();
}
