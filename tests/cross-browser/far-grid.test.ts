import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { CHROMIUM_ARGS, loopbackCapabilities } from '../../bench/loopback.js';
import { AccessiblePage, launch } from '../../index.js';
import { project } from '../mocha/project.js';
import { wrap } from '../support/browser.js';
import { startServer } from '../support/server.js';
import { startFarGrid } from './far-grid.js';

describe('a Grid on another machine', function () {
  this.timeout(300_000);
  let grid, site, other, capabilities;
  const heard = [];
  const scan = (app, args) =>
    app.curbcut(['scan', ...args, '--grid', grid.address, '--no-screenshots'], {
      CURBCUT_ARGS: '',
      CURBCUT_CAPABILITIES: JSON.stringify(capabilities),
    });

  before(async function () {
    // Only root may make a network namespace. CI must run this.
    if (process.getuid() !== 0 && !process.env.CI) this.skip();
    grid = await startFarGrid();
    [site, other] = await Promise.all([startServer(grid.here), startServer(grid.here)]);
    capabilities = loopbackCapabilities(CHROMIUM_ARGS.map((arg) => arg.replace('127.0.0.1', grid.here)));
    for (const server of [site, other]) {
      server.route('/count', ({ method, headers }, response) => {
        heard.push(`${method} ${server === site ? 'site' : 'other'} ${headers['x-stage']}`);
        response.end();
      });
    }
  });
  after(async () => {
    for (const server of [site, other]) server?.close();
    await grid?.stop();
  });

  for (const browser of ['chrome', 'firefox']) {
    it(`sends a header to the site alone, and stops a worker's write, in ${browser}`, async () => {
      site.route('/worker.js', `onmessage = () => fetch('/count', { method: 'POST' }).catch(() => {})`);
      const page = site.route(
        '/page',
        wrap(`<img alt="" src="/count"><img alt="" src="${other.origin}/count"><a href="#top">Top</a>
          <script>const worker = new Worker('/worker.js')</script><input aria-label="Name" onblur="worker.postMessage(1)">`),
      );
      heard.length = 0;
      const app = project();
      const args = [page, '--browser', browser, '--header', 'X-Stage: pass-4711', '--rules', 'keyboard-trap'];
      const { code, output } = await scan(app, args);
      expect(code, output).to.equal(0);
      expect([...new Set(heard)]).to.have.members(['GET site pass-4711', 'GET other undefined']);
      expect(app.results().audits[0].sideEffects.blocked).to.eql([`POST ${site.origin}/count`]);
    });

    it(`uploads a file that only this machine has, in ${browser}`, async () => {
      const file = join(grid.unshared, 'notes.txt');
      writeFileSync(file, 'Hello');
      const driver = await launch({ browser, grid: grid.address, capabilities });
      try {
        const form = site.route('/form', wrap('<input type="file" aria-label="File">'));
        const page = await new AccessiblePage(driver, { checks: 'off' }).open(form);
        await page.byLabel('File').fill(file);
        expect(await driver.executeScript('return document.querySelector("input").files[0].text()')).to.equal('Hello');
      } finally {
        await driver.quit();
      }
    });
  }

  it('has `curbcut run` in front of it', async () => {
    const page = site.route('/faulty', wrap('<button></button>'));
    const app = project({
      'suite.cjs': `const { Builder } = require('selenium-webdriver');
        const driver = new Builder().withCapabilities(${JSON.stringify({
          browserName: 'chrome',
          'goog:chromeOptions': { args: ['--headless', ...capabilities['goog:chromeOptions'].args] },
        })}).build();
        driver.get('${page}').finally(() => driver.quit());`,
    });
    const env = { CURBCUT_ARGS: '', SELENIUM_REMOTE_URL: grid.address };
    const { code, output } = await app.curbcut(['run', '--', process.execPath, 'suite.cjs'], env);
    expect([code, output.includes('button-name')], output).to.eql([1, true]);
  });

  it('says that local files cannot be scanned there', async () => {
    const { code, output } = await scan(project({ 'page.html': wrap('Local') }), ['page.html']);
    expect(output).to.include('Local files are served to this machine only');
    expect(code).to.equal(2);
  });
});
