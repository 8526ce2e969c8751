import { existsSync } from 'node:fs';
import { expect } from 'chai';
import { project } from '../mocha/project.js';
import { serve } from '../support/browser.js';

/** A suite that knows nothing of Curbcut. `body` runs with `start(name)` at hand. */
const suite = (body) => `const assert = require('node:assert');
  const { Builder, By, Key, until } = require('selenium-webdriver');
  const start = (name, more) => new Builder().withCapabilities({
    browserName: 'chrome', 'goog:chromeOptions': { args: ['--headless'] }, ...(name && { 'se:name': name }), ...more,
  }).build();
  (async () => { ${body} })().then(() => console.log('All steps ran'));`;

const run = (app, flags = [], script = 'suite.cjs') => app.curbcut(['run', ...flags, '--', process.execPath, script]);

const failuresIn = ({ audits, tests }) =>
  audits.flatMap(({ findings, test, step }) =>
    findings
      .filter(({ outcome }) => outcome === 'failed')
      .map(
        ({ rule }) => `${tests.find(({ id }) => id === test).titlePath}: ${rule} after ${step.replace(/http\S+/, '…')}`,
      ),
  );

describe('curbcut run', function () {
  this.timeout(180_000);
  const ADDS = `<button id="more" onclick="this.after(document.createElement('input'))">More</button>`;

  it('checks sessions side by side, names them, and then accepts their failures', async () => {
    const app = project({
      'suite.cjs': suite(`const [one, other] = [start('adds a field'), start()];
        await Promise.all([one.get('${await serve(ADDS)}'), other.get('${await serve('<img src="data:,">')}')]);
        await one.findElement(By.id('more')).click();
        await one.quit();`),
    });
    const first = await run(app);
    expect([first.code, first.output.includes('All steps ran')], first.output).to.eql([1, true]);
    expect(failuresIn(app.results()).map((line) => line.replace(/Session \d/, 'Session'))).to.have.members([
      'adds a field: field-name after click button "More"',
      'Session: image-name after open …',
    ]);
    expect(first.output.trimEnd().split('\n').at(-1)).to.match(
      /^ {2}npx curbcut run --update-baseline -- .* suite\.cjs$/,
    );
    expect((await run(app, ['--checks', 'report'])).code).to.equal(0);
    expect((await run(app, ['--update-baseline'])).code).to.equal(0);
    expect(existsSync(app.path('curbcut-baseline.json'))).to.equal(true);
    const { code, output } = await run(app);
    expect([code, output.includes('2 known')], output).to.eql([0, true]);
  });

  it("gives the suite the driver's own values and errors", async () => {
    const page =
      await serve(`<p><label>Name <input id="name" xml:lang="en"></label></p><p><button id="off" hidden>Off</button></p>
      <p><button id="ask" onclick="alert('Sure?')">Ask</button></p><iframe title="Inner" srcdoc="<p id=in>Inside"></iframe>`);
    const app = project({
      'suite.cjs': suite(`const driver = await start();
        await driver.get('${page}');
        const field = await driver.findElement(By.id('name'));
        await field.sendKeys('Ann');
        await driver.actions().click(field).sendKeys(Key.END, 'a').perform();
        assert.deepEqual([await field.getAttribute('value'), await field.getDomAttribute('xml:lang')], ['Anna', 'en']);
        const [same, data] = await driver.executeScript('return [arguments[0].field, { n: null }]', { field });
        assert.deepEqual([await same.getId(), data], [await field.getId(), { n: null }]);
        await assert.rejects(driver.findElement(By.id('none')), { name: 'NoSuchElementError' });
        await assert.rejects(driver.findElement(By.id('off')).click(), { name: 'ElementNotInteractableError' });
        await assert.rejects(driver.executeScript('throw new Error("own")'), { name: 'JavascriptError', message: /own/ });
        await driver.findElement(By.id('ask')).click();
        assert.equal(await (await driver.wait(until.alertIsPresent())).getText(), 'Sure?');
        await assert.rejects(driver.getTitle(), { name: 'UnexpectedAlertOpenError' });
        await driver.switchTo().frame(await driver.findElement(By.css('iframe')));
        assert.equal(await driver.findElement(By.id('in')).getText(), 'Inside');
        await driver.switchTo().defaultContent();
        assert.ok((await driver.sendAndGetDevToolsCommand('Browser.getVersion')).product);
        await driver.navigate().refresh();
        await assert.rejects(field.getText(), { name: 'StaleElementReferenceError' });
        await driver.quit();`),
    });
    const { output } = await run(app);
    expect(output).to.include('All steps ran');
    expect(app.results().faults).to.eql([]);
  });

  it('checks the pages that a suite opens over BiDi', async () => {
    const pages = [await serve('<img src="data:,">'), await serve('<p>Sound</p>')];
    const app = project({
      'suite.cjs': suite(`const driver = await start('by socket', { webSocketUrl: true });
        const [bidi, context] = [await driver.getBidi(), await driver.getWindowHandle()];
        for (const url of ${JSON.stringify(pages)}) {
          const { result } = await bidi.send({ method: 'browsingContext.navigate', params: { context, url, wait: 'complete' } });
          assert.equal(result.url, url);
        }
        await driver.quit();`),
    });
    const { output } = await run(app);
    expect(failuresIn(app.results()), output).to.eql(['by socket: image-name after open …']);
  });

  it("replays by keyboard, and keeps the command's own exit code", async () => {
    const app = project({
      'suite.cjs': suite(`const driver = await start();
        await driver.get('${await serve('<div id="go" onclick="this.remove()">Go</div>')}');
        await driver.findElement(By.id('go')).click().catch(({ message }) => (console.log(message), process.exitCode = 7));
        await driver.quit();`),
    });
    const { code, output } = await run(app, ['--input', 'keyboard']);
    expect([code, /Cannot click .* by keyboard/.test(output)], output).to.eql([7, true]);
  });

  it('serves only the command, and is not green when no session came through', async () => {
    const app = project({
      'suite.cjs': `const { get } = require('node:http'), url = new URL(process.env.SELENIUM_REMOTE_URL);
        const ask = (address, headers) => new Promise((done) => get(address, { headers }, (answer) => done(answer.resume().statusCode)));
        Promise.all([
          ask(url + '/status'),
          ask(url.origin + '/status'),
          ask(url.href.replace(/.$/, 'x') + '/status'),
          ask(url + '/status', { origin: 'https://shop.test' }),
          ask(url + '/status', { 'sec-fetch-site': 'cross-site' }),
          ask(url + '/status', { host: 'rebound.test' }),
        ]).then((codes) => console.log(codes.join()));`,
    });
    const { code, output } = await run(app);
    expect(output).to.include('200,403,403,403,403,403').and.include('No browser session came through');
    expect(code).to.equal(2);
  });

  it('names a command that does not exist, and a browser that does not start', async () => {
    const app = project({ 'suite.cjs': suite(`await start().catch(({ name }) => console.log(name));`) });
    const missing = await app.curbcut(['run', '--', 'no-such-runner']);
    expect([missing.code, missing.output.includes('there is no such command')], missing.output).to.eql([2, true]);
    const { code, output } = await run(app, ['--driver-path', app.path('nothing')]);
    expect(output).to.include('SessionNotCreatedError').and.include('is not an executable file');
    expect(code).to.equal(2);
  });
});
