import { expect } from 'chai';
import { serve } from '../support/browser.js';
import { project } from './project.js';

const HOOKS = ['--require', 'curbcut/mocha', '--require', 'curbcut/mocha/watch', '--timeout', '60000'];

describe('a first run', function () {
  this.timeout(240_000);
  const row = (name) =>
    `<tr><td><span class="muted" style="color:#aaa">${name}</span><td><a class="edit" href="/orders/${name}" style="padding:12px"></a>`;
  const orders = (names) => `<table><tr><th>Order<th>Edit${names.map(row).join('')}</table><img src="data:,">`;
  const namesFrom = (first, count) =>
    [...'abcdefghijklmnopqrstuvwxyz'].slice(first, first + count).map((letter) => letter.repeat(3));

  it('tells each cause once, ends with the command that accepts, and stays green on other records', async () => {
    const page = await serve(
      `<script>document.write(new URLSearchParams(location.hash.slice(1)).get('body'))</script>`,
    );
    const app = project({
      'test/a.cjs': `for (let n = 1; n <= 8; n++) it('opens list ' + n, function () {
        return this.driver.get('${page}?list=' + 'abcdefgh'[n - 1] + '#body=' + encodeURIComponent(process.env.BODY));
      });`,
    });
    const first = await app.mocha(HOOKS, { BODY: orders(namesFrom(0, 12)) });
    const lines = first.output.trimEnd().split('\n');
    expect([first.code, lines.length < 80], first.output).to.eql([8, true]);
    expect(first.output)
      .to.include('from 3 causes')
      .and.not.match(/^\s+at .*:\d+:\d+/m);
    expect(app.results().tests.at(-1).error, 'the report has it all').to.include('The link has no accessible name');
    expect(lines.at(-1)).to.match(
      /^ {2}(?:CURBCUT_UPDATE_BASELINE=true npx mocha|npx curbcut mocha) .*--require curbcut\/mocha /,
    );

    const accepted = await app.mocha(HOOKS, { BODY: orders(namesFrom(0, 12)), CURBCUT_UPDATE_BASELINE: 'true' });
    expect([accepted.code, accepted.output.includes('commit curbcut-baseline.json')], accepted.output).to.eql([
      0,
      true,
    ]);
    const later = await app.mocha(HOOKS, { BODY: orders(namesFrom(12, 14)) });
    expect(later.code, later.output).to.equal(0);
    const planted = await app.mocha([...HOOKS, '-g', 'list 1'], {
      BODY: `${orders(namesFrom(12, 2))}<button></button>`,
    });
    expect([planted.code, planted.output.includes('1 new failure')], planted.output).to.eql([1, true]);
  });

  it('is green in JUnit in report mode, and says which test it left unchecked', async () => {
    const app = project({
      'curbcut.config.json': { skipTests: [{ title: 'opens the *', reason: 'The vendor owns it.' }] },
      'test/a.cjs': `describe('Shop', () => {
        it('lists', function () { return this.driver.get('${await serve('<button></button>')}'); });
        it('opens the chat', function () { return this.driver.get('${await serve('<img src="data:,">')}'); });
      });`,
    });
    const { code, output } = await app.mocha(HOOKS, { CURBCUT_CHECKS: 'report', CURBCUT_FORMATS: 'junit' });
    expect(code, output).to.equal(0);
    expect(output).to.include('Not checked: "Shop opens the chat". The vendor owns it.').and.not.include('image-name');
    expect(app.read('reports/junit.xml')).to.include('reported only').and.not.include('<failure');
  });

  it('accepts what a step shows late, which a slower run will see', async () => {
    const page =
      await serve(`<p><button id="pick" onclick="setTimeout(() => (bar.hidden = false), 1500)">Pick</button></p>
      <p><button id="clear" onclick="bar.remove()">Clear</button></p><p id="bar" hidden><img src="data:,"></p>`);
    const app = project({
      'test/a.mjs': `import { AccessiblePage } from 'curbcut';
        const dawdle = (driver) => process.env.SLOW && driver.wait(() => driver.executeScript('return !bar.hidden'));
        it('is watched', async function () {
          await this.driver.get('${page}?watched');
          await this.driver.findElement({ id: 'pick' }).click();
          await dawdle(this.driver);
        });
        it('has a page object', async function () {
          const page = await new AccessiblePage(this.driver).open('${page}?object');
          await page.byCss('#pick').click();
          await dawdle(this.driver);
          await page.byCss('#clear').click();
        });`,
    });
    await app.mocha(HOOKS, { CURBCUT_UPDATE_BASELINE: 'true' });
    const { code, output } = await app.mocha(HOOKS, { SLOW: 'yes' });
    expect(code, output).to.equal(0);
    const known = app.results().audits.filter(({ findings }) => findings.some(({ rule }) => rule === 'image-name'));
    expect(new Set(known.map(({ test }) => test)).size).to.equal(2);
  });
});
