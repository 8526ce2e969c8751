import { rejects } from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { expect } from 'chai';
import { launch } from '../../src/launch/launch.js';
import { LOOPBACK_ARGS, serve, sharedServers } from '../support/browser.js';

/** Answers as a chromedriver that is too old for the browser. */
const STALE_DRIVER = `#!${process.execPath}
const message = 'session not created: This version of ChromeDriver only supports Chrome version 120\\nCurrent browser version is 156.0.1.2 with binary path x';
require('node:http').createServer((request, response) => {
  if (request.url === '/status') return response.end('{"value":{"ready":true}}');
  response.writeHead(500).end(JSON.stringify({ value: { error: 'session not created', message } }));
}).listen(Number(/--port=(\\d+)/.exec(process.argv.join(' '))[1]), '127.0.0.1');`;

describe('launch', () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'curbcut-launch-'))));
  after(() => rmSync(folder, { recursive: true }));

  it('gives a viewport narrower than any window, a user agent and merged capabilities', async () => {
    const driver = await launch({
      browser: 'Chromium',
      viewport: '375x667',
      userAgent: 'Nightly/1',
      capabilities: { pageLoadStrategy: 'eager', 'goog:chromeOptions': { args: LOOPBACK_ARGS } },
    });
    try {
      await driver.get(await serve('<p>Hello</p>'));
      const seen = await driver.executeScript('return [innerWidth, innerHeight, navigator.userAgent]');
      expect(seen).to.deep.equal([375, 667, 'Nightly/1']);
      expect((await driver.getCapabilities()).getPageLoadStrategy()).to.equal('eager');
    } finally {
      await driver.quit();
    }
  });

  it('names both versions when the driver does not match the browser', async () => {
    const driverPath = join(folder, 'chromedriver.cjs');
    writeFileSync(driverPath, STALE_DRIVER, { mode: 0o755 });
    await rejects(launch({ driverPath }), /chromedriver.cjs is for Chrome 120, but .* is version 156\.0\.1\.2/);
  });

  it('sends a Grid the options, and keeps its credentials out of the error', async () => {
    const [server] = await sharedServers();
    let sent;
    server.route('/grid/session', async (request, response) => {
      sent = (await json(request)).capabilities.alwaysMatch;
      response.writeHead(500).end(JSON.stringify({ value: { error: 'session not created', message: 'No node' } }));
    });
    const grid = `${server.origin.replace('//', '//ci:hunter2@')}/grid`;
    const error = await launch({ grid, headless: false, proxy: 'socks5://127.0.0.1:9' }).catch((thrown) => thrown);
    expect(error.message).to.include('No node').and.not.include('hunter2');
    expect(sent.proxy).to.deep.equal({ proxyType: 'manual', socksProxy: '127.0.0.1:9', socksVersion: 5 });
    expect(sent['goog:chromeOptions'].args).to.deep.equal(['--window-size=1280,900']);
  });

  for (const [options, message] of [
    [{ browser: 'chrom' }, /Unknown browser "chrom". Did you mean "chrome"/],
    [{ headles: true }, /Unknown option "headles". Did you mean "headless"/],
    [{ viewport: 'wide' }, /"viewport" must be a width and height/],
    [{ grid: 'localhost:4444' }, /"grid" must be an address/],
    [{ proxy: 'http://me:secret@127.0.0.1:9' }, /without credentials/],
    [{ driverPath: '/no/such/driver' }, /"driverPath" names \/no\/such\/driver, which is not an executable/],
    ['chrome', /takes an object/],
  ]) {
    it(`refuses ${JSON.stringify(options)}`, () => rejects(launch(options), message));
  }
});
