import { AxeBuilder } from '@axe-core/webdriverjs';
import { expect } from 'chai';
import { By, until } from 'selenium-webdriver';
import { audit } from '../../index.js';
import { CRITERIA } from '../../src/model/criteria.js';
import { MANUAL_CHECKS } from '../../src/report/client/manual-checks.js';
import { noTotals } from '../../src/report/digest-types.js';
import { renderHtml } from '../../src/report/formats/html.js';
import { serve, sharedDriver } from '../support/browser.js';
import { audited, everything, finding, saved, sourceOf } from './samples.js';

const VIEWS = ['', 'pages', 'criteria', 'review', 'keyboard', 'tests', 'not-checked', 'side-effects', 'waivers'];
const record = (day, counts) => ({
  ...noTotals(),
  ...counts,
  date: `2026-01-0${day}T02:00:00Z`,
  pages: 3,
  complete: true,
  ids: [],
});
const HISTORY = [record(1, { known: 1 }), record(2, { new: 2, known: 1, fixed: 1 })];

describe('the HTML report', () => {
  let driver, address;
  let loads = 0;
  before(async () => {
    driver = await sharedDriver();
    address = await serve(renderHtml(sourceOf(everything(), HISTORY)));
  });
  async function show(route, at = address) {
    await driver.get(`${at}?load=${++loads}#/${route}`);
  }
  const text = (selector = 'main') => driver.findElement(By.css(selector)).getText();

  it('says first whether the run is worse, and what to fix', async () => {
    await show('', await serve(renderHtml(sourceOf({ ...everything(), faults: [], complete: true }, HISTORY))));
    expect(await text('.verdict')).to.match(
      /^2 new failures\nWorse than the run of .*: 3 failures in all, up from 1\./,
    );
    expect(await driver.findElements(By.css('.bar'))).to.have.length(2);
    await driver.findElement(By.css('.priorities a')).click();
    await driver.wait(until.elementLocated(By.css('.advice')), 5000);
    expect(await text('.count strong')).to.equal('1 of 6 findings');
    expect(await text('.group summary')).to.include('Button without a name');
  });

  it('shows page text as text in every view, and loads nothing', async () => {
    for (const view of VIEWS) {
      await show(view);
      const state = await driver.executeScript(
        "return [window.hit, document.querySelectorAll('main img').length, performance.getEntriesByType('resource').length]",
      );
      expect(state, view).to.deep.equal([null, 0, 0]);
    }
    await show('findings');
    expect(await text('.message')).to.include('</script><!--<img src=x');
  });

  it('filters by each facet', async () => {
    const expected = {
      'status=known': 1,
      'impact=serious': 1,
      'criterion=1.1.1': 1,
      'page=/a|b': 3,
      'browser=firefox': 1,
      'browser=disagree': 2,
      'page=/a|b&browser=firefox': 0,
      'affects=screen+reader': 6,
      'affects=hearing': 0,
      'test=t1': 3,
    };
    for (const [query, count] of Object.entries(expected)) {
      await show(`findings?${query}`);
      expect(await text('.count strong'), query).to.equal(`${count} of 6 findings`);
    }
  });

  it('searches, keeps the search in the address, and links to one finding', async () => {
    await show('findings');
    await driver.findElement(By.id('filter-search')).sendKeys('LOGO');
    expect(await text('.count strong')).to.equal('1 of 6 findings');
    expect(await driver.getCurrentUrl()).to.include('search=LOGO');
    expect(await text('.swatches')).to.match(/2.85:1 needs 4.5:1[^]*#767676 on #ffffff/);
    const link = await driver.findElement(By.css('.permalink')).getAttribute('href');
    await show(link.split('#/')[1].replace('-new', '-known'));
    expect(await text('.message')).to.equal('The logo button has no name.');
  });

  it('shows findings with one cause as one item that holds the others', async () => {
    const icons = ['a', 'b', 'c'].map((name) => finding(name, { html: '<button class="icon">', message: 'No name.' }));
    await show('', await serve(renderHtml(sourceOf(saved([audited('/', icons)])))));
    expect(await text('.priorities')).to.match(
      /Button without a name[^]*3 findings on 1 page[^]*WCAG 4.1.2[^]*button.icon/,
    );
    expect(await driver.findElements(By.css('.finding'))).to.have.length(1);
    expect(await text('.finding')).to.match(/^One cause, 3 elements on 1 page: button.icon[^]*2 more findings/);
  });

  it('copies a ticket for a cause', async () => {
    const source = { file: 'src/Menu.tsx', line: 12, component: 'Menu' };
    await show(
      '',
      await serve(renderHtml(sourceOf(saved([audited('/', [finding('a', { source, speech: 'button' })])])))),
    );
    expect(await text('.finding'))
      .to.include('src/Menu.tsx:12')
      .and.include('A screen reader says "button".');
    await driver.executeScript('navigator.clipboard.writeText = async (text) => { window.copied = text; }');
    const button = driver.findElement(By.css('.priorities button'));
    await button.click();
    await driver.wait(until.elementTextContains(button, 'Copied'), 5000);
    expect(await driver.executeScript('return window.copied')).to.match(
      /^## Button without a name\\: Menu\n[^]*What is wrong[^]*Who is affected\n\nScreen reader[^]*1\. Open ` http[^]*src\/Menu.tsx:12 \(component Menu\)[^]*### Fix/,
    );
  });

  it('copies a selector', async () => {
    await show('findings?impact=serious');
    await driver.executeScript('navigator.clipboard.writeText = async (text) => { window.copied = text; }');
    const button = driver.findElement(By.css('.copyable button'));
    await button.click();
    await driver.wait(until.elementTextContains(button, 'Copied'), 5000);
    expect(await driver.executeScript('return window.copied')).to.equal('#logo');
  });

  it('shows the matrix, the tab order, journeys, gaps and waivers', async () => {
    for (const [view, pattern] of Object.entries({
      pages: /\/down[^]*HTTP 500[^]*Not run[^]*Where browsers disagree/,
      keyboard: /Red squares mark a keyboard trap[^]*Cart › pays[^]*7/,
      'not-checked': /The frame did not load/,
      waivers: /Retired[^]*Expired/,
    })) {
      await show(view);
      expect(await text(), view).to.match(pattern);
    }
  });

  it('prints every section, opened', async () => {
    await show('');
    await driver.executeScript("dispatchEvent(new Event('beforeprint'))");
    expect(await driver.findElements(By.css('.finding'))).to.have.length(6);
    expect(await text())
      .to.include('Success criteria')
      .and.include('Waivers');
  });

  it('says what to test by hand for every criterion', () => {
    expect(Object.keys(MANUAL_CHECKS)).to.have.members(CRITERIA.map(({ id }) => id));
  });

  // The print layout holds every view at once, so one audit covers them all.
  for (const theme of ['light', 'dark']) {
    it(`passes our audit and axe-core's in the ${theme} theme`, async () => {
      await show('');
      await driver.executeScript(
        `dispatchEvent(new Event('beforeprint')); document.documentElement.dataset.theme = '${theme}'`,
      );
      const { findings } = await audit(driver, { interactive: true });
      expect(findings.map(({ rule, target, message }) => `${rule} at ${target}: ${message}`)).to.deep.equal([]);
      const { violations, passes } = await new AxeBuilder(driver).setLegacyMode().analyze();
      expect(violations.map(({ id, nodes }) => `${id} at ${nodes[0].target}`)).to.deep.equal([]);
      expect(passes.length).to.be.above(20);
    });
  }

  it('opens 10,000 findings within two seconds, from a file under 20 MB', async () => {
    const picture = `data:image/png;base64,${'A'.repeat(30_000)}`;
    const filler = 'main > div:nth-of-type(2) > section > ul > li:nth-of-type(12) > div > '.repeat(3);
    const audits = Array.from({ length: 250 }, (_, page) =>
      audited(
        `/section/page-${page}.html`,
        Array.from({ length: 40 }, (_, index) =>
          finding(`b${page}-${index}`, {
            target: [filler],
            html: `<b>${filler}</b>`,
            message: filler,
            screenshot: `${page * 4 + (index % 4)}`,
          }),
        ),
      ),
    );
    const images = Object.fromEntries(Array.from({ length: 1000 }, (_, key) => [key, picture]));
    const html = renderHtml(sourceOf(saved(audits, { images })));
    expect(Buffer.byteLength(html)).to.be.below(20_000_000);
    await show('', await serve(html));
    expect(await text('.count strong')).to.equal('10,000 findings');
    expect(await text('footer')).to.include('left out');
    const opening = await driver.executeScript(
      "const [load] = performance.getEntriesByType('navigation'); return load.loadEventEnd - load.responseStart",
    );
    expect(opening).to.be.below(2000);
  });
});
