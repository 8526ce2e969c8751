import { execFileSync, spawnSync } from 'node:child_process';
import { expect } from 'chai';
import { launch } from '../../index.js';
import { LOOPBACK_CAPABILITIES, serve } from '../support/browser.js';
import { startServer } from '../support/server.js';
import { until } from './grid.js';

/** Every live process, with its parent. */
const processes = () =>
  execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat=,comm='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state, name]) => !state.startsWith('Z') && name !== 'ps');

const below = (parent, all = processes()) =>
  all.filter(([, ppid]) => ppid === String(parent)).flatMap(([pid]) => [pid, ...below(pid, all)]);

const allEnded = (pids) => until('its processes end', () => !processes().some(([pid]) => pids.includes(pid)), 20_000);

for (const browser of ['firefox', 'webkit']) {
  describe(`launching ${browser}`, function () {
    this.timeout(120_000);

    it('applies the viewport, user agent and capabilities, and leaves no process behind', async () => {
      const before = below(process.pid);
      const capabilities = { ...LOOPBACK_CAPABILITIES, timeouts: { script: 12_345 } };
      const driver = await launch({ browser, viewport: '600x500', userAgent: 'Nightly/1', capabilities });
      const started = below(process.pid).filter((pid) => !before.includes(pid));
      try {
        await driver.get(await serve('<p>Hello</p>'));
        const seen = 'return [innerWidth, innerHeight, navigator.userAgent, document.hasFocus()]';
        expect(await driver.executeScript(seen)).to.eql([600, 500, 'Nightly/1', true]);
        expect((await driver.manage().getTimeouts()).script).to.equal(12_345);
      } finally {
        await driver.quit();
      }
      expect(started).to.have.length.above(2);
      await allEnded(started);
    });

    it('goes through the proxy', async () => {
      const proxy = await startServer();
      proxy.route('/proxied.html', '<title>From the proxy</title>');
      const capabilities = { 'moz:firefoxOptions': LOOPBACK_CAPABILITIES['moz:firefoxOptions'] };
      const driver = await launch({ browser, proxy: proxy.origin, capabilities });
      try {
        await driver.get('http://shop.invalid/proxied.html');
        expect(await driver.getTitle()).to.equal('From the proxy');
      } finally {
        await driver.quit();
        proxy.close();
      }
    });

    it('explains that a window needs a display', () => {
      const options = JSON.stringify({ browser, headless: false, capabilities: LOOPBACK_CAPABILITIES });
      const { stderr } = spawnSync(
        process.execPath,
        ['--input-type=module', '-e', `await (await (await import('./dist/index.js')).launch(${options})).quit()`],
        { env: { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '' }, encoding: 'utf8', timeout: 60_000 },
      );
      expect(stderr).to.include('this machine has no display');
    });
  });
}
