import { expect } from 'chai';
import { By } from 'selenium-webdriver';
import { assertWidget, verifyWidget } from '../../../index.js';
import { press } from '../../../src/browser/keys.js';
import { messageOf } from '../../pages/support.js';
import { open } from '../../support/browser.js';
import { brokenPromises, openFixture } from './support.js';
import { FIXTURES } from './widget-fixtures.js';

const QUICK = { timeout: 120 };

describe('verifyWidget', () => {
  for (const [name, fixture] of Object.entries(FIXTURES)) {
    it(`judges a sound ${name}, and each of its flaws`, async () => {
      const driver = await openFixture(fixture);
      const address = await driver.getCurrentUrl();
      for (const target of ['#w', ...(fixture.targets ?? [])]) {
        const result = await verifyWidget(driver, target, QUICK);
        expect(brokenPromises(result), target).to.deep.equal(fixture.sound ?? []);
        expect(result.outcomes['widget-keyboard']).to.equal(fixture.sound ? 'cantTell' : 'passed');
        expect(result.url).to.equal(address);
        if (fixture.restores) expect(await driver.findElements(By.css(fixture.restores)), 'restored').to.have.length(1);
      }
      for (const [flaw, promises] of Object.entries(fixture.flaws ?? {})) {
        const result = await verifyWidget(await openFixture(fixture, flaw), '#w', QUICK);
        expect(brokenPromises(result), flaw).to.deep.equal(promises);
      }
    });
  }

  it('gives criteria and a fix, and its twin throws', async () => {
    const driver = await openFixture(FIXTURES['automatic tabs'], 'keys');
    expect(await messageOf(assertWidget(driver, '#w', QUICK))).to.match(
      /widget-keyboard \(.*2\.1\.1.*\n +ArrowRight does not move on from tab "A"\. Handle the key/,
    );
  });

  it('puts back typed text, focus and the functions that it replaced', async () => {
    const driver = await openFixture(FIXTURES['editable combobox']);
    await driver.executeScript(
      `window.w.value = 'Pear'; document.links[0].focus(); window.originals = [window.alert, window.setTimeout, window.fetch]`,
    );
    await verifyWidget(driver, '#w', QUICK);
    const after = `return [window.w.value, document.activeElement.text, [window.alert, window.setTimeout, window.fetch].every((f) => window.originals.includes(f))]`;
    expect(await driver.executeScript(after)).to.deep.equal(['Pear', 'Before', true]);
  });

  it('gets focus events after Tab has left an earlier page', async () => {
    await press(await open('<p>Nothing to focus</p>'), 'Tab');
    expect(brokenPromises(await verifyWidget(await openFixture(FIXTURES.tooltip), '#w', QUICK))).to.deep.equal([]);
  });

  it('takes no ticking clock for the effect of a key', async () => {
    const html = `<div id="w" role="button" tabindex="0" onclick="print()">Print</div><p id="clock"></p>`;
    const driver = await openFixture({ html, script: 'setInterval(() => (clock.textContent = Date.now()), 50)' });
    expect(brokenPromises(await verifyWidget(driver, '#w', { pattern: 'link', ...QUICK }))).to.deep.equal([
      'widget-keyboard: Enter',
    ]);
  });

  it('does not pass what it could not try', async () => {
    const driver = await open(
      '<div id="off" role="switch" aria-disabled="true" tabindex="0">A</div><div id="gone" role="tree" hidden></div>',
    );
    for (const target of ['#off', '#gone'])
      expect((await verifyWidget(driver, target)).outcomes['widget-keyboard']).to.equal('untested');
  });

  it('lists the known patterns for an unknown one, and refuses bad options', async () => {
    const driver = await open('<p>Text</p>');
    expect(await messageOf(verifyWidget(driver, 'p'))).to.match(/No known pattern fits .*radio group, tabs/);
    expect(await messageOf(verifyWidget(driver, 'p', { pattern: 'tab' }))).to.include('Did you mean "tabs"?');
    expect(await messageOf(verifyWidget(driver, 'p', { timeout: -1 }))).to.include('above 0');
    expect(await messageOf(verifyWidget(driver, '#none'))).to.include('Nothing on the page matches');
  });
});
