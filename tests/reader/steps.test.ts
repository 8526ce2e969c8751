import { expect } from 'chai';
import { By } from 'selenium-webdriver';
import { renderHtml } from '../../src/report/formats/html.js';
import { audit } from '../../index.js';
import { audited, finding, saved, sourceOf } from '../report/samples.js';
import { open, sharedDriver } from '../support/browser.js';
import { spokenSteps } from '../support/spoken-steps.js';

describe("the speech of a test's own steps", () => {
  for (const input of ['mouse', 'keyboard']) {
    it(`is saved with each, without what was typed, by ${input}`, async () => {
      const steps = await spokenSteps(await sharedDriver(), input);
      expect(steps.map(({ speech }) => speech)).to.deep.equal([
        'Order, page',
        'Name, textbox',
        'Gift, checkbox, checked',
        'Save, button. Saved',
        'Clear, button',
        '',
      ]);
    });
  }

  it('is shown in the report, with the keys, the findings and the pictures in place', async () => {
    const image =
      'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==';
    const steps = [
      { name: 'click "Menu"', speech: '<b>Menu</b>, button', reader: 'orca' },
      { name: 'click "Close"', speech: '', reader: 'orca' },
    ];
    const test = {
      id: 't',
      kind: 'test',
      titlePath: ['Shop'],
      state: 'passed',
      duration: 1,
      steps,
      keyPresses: [{ step: steps[1].name, count: 3 }],
    };
    const audits = [
      audited('/', [finding('close')], { test: 't', step: steps[1].name, around: { before: 'a', after: 'b' } }),
    ];
    const driver = await open(renderHtml(sourceOf(saved(audits, { tests: [test], images: { a: image, b: image } }))));
    await driver.findElement(By.partialLinkText('Steps')).click();
    await driver.wait(async () => (await driver.findElements(By.css('.journey'))).length > 0, 5000);
    const [first, second] = await Promise.all(
      (await driver.findElements(By.css('.journey > li'))).map((card) => card.getText()),
    );
    expect(first).to.include('<b>Menu</b>, button').and.not.include('without a name');
    expect(second).to.match(/Says nothing\s*3 key presses\s*Failed\s*Button without a name\s*Before\s*After/);
    expect(await driver.findElement(By.css('summary')).getText()).to.include("Orca's words");
    expect((await audit(driver)).findings.filter(({ outcome }) => outcome === 'failed')).to.deep.equal([]);
  });
});
