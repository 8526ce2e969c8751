import { chmodSync } from 'node:fs';
import { expect } from 'chai';
import { serve, sharedServers } from '../support/browser.js';
import { plainSuite, WATCH } from './plain-suite.js';
import { project } from './project.js';

const SHARED = `let driver;
  const $ = (css) => driver.findElement(By.css(css));
  before(async () => { driver = await build(); });
  after(() => driver.quit());`;

async function watched(suite, { args = [], env = {}, capabilities = {} } = {}) {
  const app = project({ 'test/a.cjs': `${plainSuite(capabilities)} ${SHARED} ${suite}` });
  const run = await app.mocha([...WATCH, '--timeout', '60000', ...args], env);
  const results = app.results();
  const of = (title) => {
    const { id, ...test } = results.tests.find(({ titlePath }) => titlePath.at(-1) === title);
    const audits = results.audits.filter((audit) => audit.test === id);
    return {
      ...test,
      rules: audits.flatMap(({ findings }) => findings.map(({ rule }) => rule)),
      gaps: audits.flatMap(({ untested }) => untested.map(({ reason }) => reason)).join('\n'),
    };
  };
  return { ...run, results, of };
}

/** An address that is answered only once `release` has been asked for, so a test that waited for it would never end. */
async function gate(name) {
  const [server] = await sharedServers();
  const waiting = [];
  return {
    held: server.route(`/${name}`, (_, response) => waiting.push(response)),
    release: server.route(`/${name}-release`, (_, response) =>
      [...waiting.splice(0), response].forEach((one) => one.end()),
    ),
  };
}

describe('a watched suite', function () {
  this.timeout(300_000);

  describe('is not kept waiting', () => {
    let run;
    before(async () => {
      const [server] = await sharedServers();
      const { held, release } = await gate('answer');
      const gif = Buffer.from('R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==', 'base64');
      const pages = {
        loading: await serve(
          `<p id="state">Loading…</p><script>fetch('${held}').then(() => (state.textContent = 'Done'))</script>`,
        ),
        saving:
          await serve(`<p id="state" role="status" style="color: #bbb"></p><a href="${await serve('<p>Next')}" style="display: block; margin: 30px">Next</a>
          <button onclick="state.textContent = 'Saving'; (function again() { setTimeout(() => fetch('${held}?' + Math.random()).then(() => (state.textContent = '')), 700) })()">Save</button>`),
        late: await serve(
          `<button onclick="setTimeout(() => { out.innerHTML = '<img id=shown width=9 height=9>'; fetch('${held}').then(() => (out.innerHTML = '')) }, 900)">Go</button><div id="out"></div>`,
        ),
        menu: await serve(`<button aria-expanded="false" onclick="this.ariaExpanded = true; menu.hidden = far.hidden = false">Menu</button><p id="menu" hidden>Orders</p>
          <div id="far" hidden style="margin-top: 3000px"><input><p style="background: url(${server.route('/dot.gif', gif)}), linear-gradient(red, blue)">On a picture</p></div>
          <script>onscroll = () => (menu.hidden = true)</script>`),
        alert: await serve(`<button onclick="alert('Hi')">Go</button>`),
        popup: await serve(
          `<button onclick="window.open('${await serve('<button onclick="window.close()">Done</button>')}')">Go</button>`,
        ),
      };
      run = await watched(
        `const pages = ${JSON.stringify(pages)};
        afterEach(() => fetch('${release}'));
        it('sees a loading state', async () => { await driver.get(pages.loading); assert.equal(await $('#state').getText(), 'Loading…'); });
        it('leaves a passing state', async () => {
          await driver.get(pages.saving);
          await $('button').click();
          assert.equal(await $('#state').getText(), 'Saving');
          await $('a').click();
        });
        it('waits for a state that then goes', async () => {
          await driver.get(pages.late);
          await $('button').click();
          assert.equal(await driver.wait(until.elementLocated(By.id('shown')), 20000).getTagName(), 'img');
          await driver.executeAsyncScript('setTimeout(arguments[0], 2500)');
          await driver.sleep(1500);
          await fetch('${release}');
          await driver.wait(async () => (await driver.findElements(By.id('shown'))).length === 0);
        });
        it('keeps its menu', async () => {
          await driver.get(pages.menu);
          await $('button').click();
          await $('#menu').click();
          assert.deepEqual(await driver.executeScript('return [menu.hidden, scrollY]'), [false, 0]);
        });
        it('gets its own line in errors', async () => {
          for (const call of [() => $('#missing').getText(), async () => { await $('title').click(); }])
            await assert.rejects(async () => { await call(); }, ({ stack }) => stack.includes(__filename) && !stack.includes('curbcut/dist'));
        });
        it('opens an image', () => driver.get('${server.origin}/dot.gif'));
        it('leaves an alert open', async () => { await driver.get(pages.alert); await $('button').click(); });
        it('has a window close itself', async () => {
          await (await driver.switchTo().alert()).accept();
          const home = await driver.getWindowHandle();
          await driver.get(pages.popup);
          await $('button').click();
          await driver.switchTo().window(await driver.wait(async () => (await driver.getAllWindowHandles()).find((one) => one !== home)));
          await driver.wait(until.elementLocated(By.css('button'))).click();
          await driver.wait(async () => (await driver.getAllWindowHandles()).length === 1);
          await driver.switchTo().window(home);
        });
        it('has a short limit for scripts', async () => {
          await driver.manage().setTimeouts({ script: 1 });
          await driver.get(pages.loading);
          await $('#state').click();
          assert.equal((await driver.manage().getTimeouts()).script, 1);
        });`,
        { env: { CURBCUT_CHECKS: 'report' }, args: ['--check-leaks'] },
      );
    });

    it('and all its tests pass', () => expect(run.code, run.output).to.equal(0));

    it('and a state that it left unsettled is listed as not checked, and fails nothing', () => {
      expect(run.of('leaves a passing state').rules).to.eql([]);
      expect(run.of('leaves a passing state').gaps).to.include('still changing when the test went on');
    });

    it('and a state that came to rest between two calls is judged', () =>
      expect(run.of('waits for a state that then goes').rules).to.include('image-name'));

    it('and what is out of view is found without scrolling, and pictured later', () => {
      expect(run.of('keeps its menu').rules).to.include('field-name');
      const finding = run.results.audits.flatMap(({ findings }) => findings).find(({ rule }) => rule === 'field-name');
      expect(run.results.images).to.have.property(finding.screenshot);
    });

    it("and the browser's wrapper round an image is not audited", () =>
      expect(run.of('opens an image').rules).to.eql([]));

    it('and a check that met an alert or a closed window is listed', () => {
      expect(run.of('leaves an alert open').gaps).to.include('alert, confirm or prompt open');
      expect(run.of('has a window close itself').gaps).to.include('window was closed');
    });
  });

  it('keeps the meaning of pageLoadStrategy', async () => {
    const { held, release } = await gate('script');
    const { code, output } = await watched(
      `it('is eager', async () => {
        await driver.get('${await serve(`<script async src="${held}"></script>Hello`)}');
        assert.equal(await driver.executeScript('return document.readyState'), 'interactive');
        await fetch('${release}');
      });`,
      { capabilities: { pageLoadStrategy: 'eager' } },
    );
    expect(code, output).to.equal(0);
  });

  it('runs every test and hook whatever a hook reveals, keeps its timeouts, and retries for no finding', async () => {
    const [flawed, sound] = [await serve('<input>'), await serve('<p>Hello')];
    const { output, of } = await watched(
      `const limits = new Set();
      describe('hooks', () => {
        beforeEach(function () { limits.add(this.timeout()); return driver.get('${sound}'); });
        afterEach(() => driver.get('${flawed}'));
        after(() => driver.get('${flawed}?again'));
        after(() => console.log('LAST HOOK', limits.size));
        for (const title of ['first', 'second']) it(title, () => {});
      });
      describe('retries', function () {
        this.retries(2);
        let attempts = 0;
        it('finds', () => { console.log('ATTEMPT'); return driver.get('${flawed}?finds'); });
        it('is flaky', async () => { await driver.get(attempts++ ? '${sound}' : '${flawed}?flaky'); assert(attempts > 1, 'flake'); });
      });`,
    );
    expect([of('first').state, of('second').state], output).to.eql(['passed', 'passed']);
    expect(output)
      .to.include('LAST HOOK 1')
      .and.match(/In "after each" hook.*built-in checks found/);
    expect(output.match(/ATTEMPT/g)).to.have.length(1);
    expect(of('is flaky')).to.deep.include({ state: 'failed', retries: 1, rules: ['field-name'] });
  });

  it('goes on checking after a test has run out of time', async () => {
    const { of } = await watched(
      `it('hangs', async () => { await driver.get('${await serve('<p>Hello')}'); await new Promise(() => {}); }).timeout(4000);
      it('finds', () => driver.get('${await serve('<input>')}'));`,
    );
    expect(of('hangs').error).to.match(/^Timeout of 4000ms/);
    expect(of('finds').rules).to.eql(['field-name']);
  });

  it('leaves standard output to a reporter that writes a document there', async () => {
    const app = project({ 'test/a.cjs': `it('passes', () => {});` });
    const running = app.mocha([...WATCH, '--reporter', 'json']);
    let document = '';
    running.child.stdout.on('data', (chunk) => (document += chunk));
    expect((await running).output).to.include('Curbcut');
    expect(JSON.parse(document).stats.passes).to.equal(1);
  });

  it('ends a test on a frozen page, and says that it was not checked', async () => {
    const { held, release } = await gate('freeze');
    const frozen = await serve(`<button onclick="fetch('${held}').then(() => { for (;;); })">Go</button>`);
    const app = project({
      'test/a.cjs': `${plainSuite()} let driver;
        before(async () => { driver = await build(); });
        after(async () => { process.kill((await driver.getCapabilities()).get('goog:processID'), 'SIGKILL'); await driver.quit().catch(() => {}); });
        it('freezes', async () => {
          await driver.get('${frozen}');
          await driver.findElement(By.css('button')).click();
          await driver.executeScript('document.title = "Changed"');
          await fetch('${release}');
          await driver.sleep(500);
          await driver.getTitle();
        }).timeout(10000);`,
    });
    const { output } = await app.mocha([...WATCH, '--timeout', '60000']);
    expect(output).to.include('Timeout of');
    expect(JSON.stringify(app.results().audits)).to.include('did not answer in time');
  });
});

describe('a run that never began', function () {
  this.timeout(180_000);

  it('is not green when a hook waits for what can never come', async () => {
    const app = project({
      'test/a.cjs': `before(async function () { await null; this.runnable().clearTimeout(); await new Promise(() => {}); }); it('runs', () => {});`,
    });
    const { code, output } = await app.mocha(WATCH);
    expect(code, output).to.be.above(0);
    expect(app.results().faults[0].message).to.include('stopped short');
  });

  it('names a driver that is missing', async () => {
    const app = project({ 'test/a.cjs': `it('runs', () => {});` });
    const { code, output } = await app.mocha(['--require', 'curbcut/mocha'], {
      PATH: app.path('test'),
      SE_OFFLINE: 'true',
      SE_CACHE_PATH: app.path('cache'),
    });
    expect(code, output).to.be.above(0);
    expect(output).to.match(/No (?:Chrome|driver).* was found/);
  });

  for (const [title, script, message] of [
    ['cannot be started', '#!/no/such/shell', /did not start/],
    [
      'never answers',
      `#!${process.execPath}
      require('node:http').createServer((request, response) => request.url === '/status' && response.end('{}')).listen(/--port=(\\d+)/.exec(process.argv)[1], '127.0.0.1');`,
      /took more than 60 s\. Its driver gave no answer/,
    ],
  ]) {
    it(`names a driver that ${title}`, async () => {
      const app = project({ 'test/a.cjs': `it('runs', () => {});`, chromedriver: script });
      chmodSync(app.path('chromedriver'), 0o755);
      const { code, output } = await app.mocha(['--require', 'curbcut/mocha'], {
        CHROMEDRIVER_PATH: app.path('chromedriver'),
      });
      expect(code, output).to.be.above(0);
      expect(output).to.match(message);
    });
  }
});
