import { readdirSync } from 'node:fs';
import { expect } from 'chai';
import { serve, sharedServers, wrap } from '../support/browser.js';
import { plainSuite } from './plain-suite.js';
import { project } from './project.js';

const BUILD = plainSuite();

describe('curbcut/mocha/watch', function () {
  this.timeout(180_000);

  it('watches drivers that tests build and quit, in parallel, and starts none itself', async () => {
    const late = await serve(`<button onclick="setTimeout(() => this.after(new Image(9, 9)), 1500)">More</button>`);
    const asking =
      await serve(`<p><button onclick="this.textContent = 'Wait'; setTimeout(alert, 150, 'Late')">Ask</button></p>
      <p><a href="${await serve('<input>')}" target="_blank">Help</a></p>`);
    const app = project({
      'test/a.cjs': `${BUILD}
        it('quits inside', async () => {
          const driver = build();
          await driver.get('${late}');
          await driver.findElement(By.css('button')).click();
          await driver.wait(until.elementLocated(By.css('img')));
          await driver.quit();
        });`,
      'test/b.cjs': `${BUILD}
        describe('own hooks', () => {
          let driver;
          before(async () => { driver = await build(); await driver.get('${asking}'); });
          after(() => driver.quit());
          it('meets alerts', async () => {
            await driver.findElement(By.css('button')).click();
            await (await driver.wait(until.alertIsPresent(), 5000)).accept();
            await driver.executeScript('setTimeout(alert)');
            await driver.wait(until.alertIsPresent());
            await require('assert').rejects(driver.getTitle(), { name: 'UnexpectedAlertOpenError' });
            await driver.getTitle();
          });
          it('only reads a second window', async () => {
            const home = await driver.getWindowHandle();
            await driver.findElement(By.css('a')).click();
            await driver.wait(async () => (await driver.getAllWindowHandles()).length > 1);
            await driver.switchTo().window((await driver.getAllWindowHandles()).find((handle) => handle !== home));
            await driver.wait(until.elementLocated(By.css('input')));
            await driver.close();
            await driver.switchTo().window(home);
          });
        });`,
    });
    const args = ['--require', 'curbcut/mocha/watch', '--parallel', '--jobs', '2', '--timeout', '60000'];
    const { code, output } = await app.mocha(args, { CURBCUT_BROWSER_PATH: app.path('test/a.cjs') });
    const { tests, faults } = app.results();
    const errors = Object.fromEntries(
      tests.map(({ titlePath, error }) => [titlePath.at(-1), error?.match(/Step: .*\n.*? \(/)?.[0] ?? error]),
    );
    expect([code, faults, errors], output).to.eql([
      2,
      [],
      {
        'quits inside': 'Step: click button "More"\n1) image-name (',
        'meets alerts': undefined,
        'only reads a second window': 'Step: click link "Help"\n1) field-name (',
      },
    ]);
  });

  it("keeps the checks out of a test's timeout, and works beside curbcut/mocha", async () => {
    const app = project({
      'slow.mjs': `import { observeAudits } from './../node_modules/curbcut/dist/src/audit/observers.js';
        observeAudits(() => new Promise((done) => setTimeout(done, 6000)));`,
      'test/a.cjs': `it('is audited for longer than it may take', async function () { await this.driver.get('${await serve('<p>Hello')}'); });
        it('hangs by itself', () => new Promise(() => {})).timeout(50);`,
    });
    const requires = ['./slow.mjs', 'curbcut/mocha/watch', 'curbcut/mocha'].flatMap((name) => ['--require', name]);
    const { output } = await app.mocha([...requires, '--timeout', '5000']);
    const { tests, audits } = app.results();
    expect([audits.length, ...tests.map(({ state }) => state)], output).to.eql([1, 'passed', 'failed']);
  });
});

describe('signInOnce under Mocha', function () {
  this.timeout(180_000);

  it('signs in once for all tests and workers, and leaves the state nowhere', async () => {
    const [server] = await sharedServers();
    const TOKEN = 'c00kie-that-is-secret';
    let logins = 0;
    const login = server.route('/once-login', (_, response) => {
      logins++;
      const headers = { 'content-type': 'text/html', 'set-cookie': `id=${TOKEN}; HttpOnly` };
      response
        .writeHead(200, headers)
        .end(wrap(`<script>localStorage.who = 'ada'; sessionStorage.tab = 'one'</script>Hello`));
    });
    const account = server.route('/once-account', ({ headers }, response) => {
      const body = `<p style="color:#ccc">${headers.cookie} <script>document.write(localStorage.who, ' ', sessionStorage.tab)</script></p>`;
      response.writeHead(200, { 'content-type': 'text/html' }).end(wrap(body));
    });
    const suite = `import assert from 'node:assert';
      import { AccessiblePage, signInOnce } from 'curbcut';
      const seen = async (driver) => (await new AccessiblePage(driver, { checks: 'report' }).open('${account}')).byCss('p').text();
      describe('signed in', () => {
        before(function () { return signInOnce(this.driver, 'ada', () => this.driver.get('${login}')); });
        for (const title of ['first', 'second']) it(title, async function () { assert.match(await seen(this.driver), /^id=c00k.* ada one$/); });
      });
      describe('a visitor', () => it('is not', async function () { assert.equal(await seen(this.driver), 'undefined undefined undefined'); }));`;
    const app = project({ 'test/a.mjs': suite, 'test/b.mjs': suite, 'tmp/.keep': '' });
    const args = ['--require', 'curbcut/mocha', '--parallel', '--jobs', '2', '--timeout', '60000'];
    const { code, output } = await app.mocha(args, { TMPDIR: app.path('tmp') });
    expect([code, logins], output).to.eql([0, 1]);
    expect(app.read('reports/results.json')).to.include('id=***').and.not.include(TOKEN);
    expect(readdirSync(app.path('tmp')).filter((name) => name.startsWith('curbcut-sign'))).to.eql([]);
  });
});
