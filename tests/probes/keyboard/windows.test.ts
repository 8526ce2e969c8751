import { expect } from 'chai';
import { audit } from '../../../index.js';
import { open } from '../../support/browser.js';

describe('an interactive audit in any window', () => {
  it('works in a tab that another has covered', async () => {
    const driver = await open(`<a href="#a" style="outline: none">Link</a><a href="#b">Plain</a>
      <button onfocus="window.open('/elsewhere')">Offer</button>`);
    const own = await driver.getWindowHandle();
    await driver.executeScript('window.cover = open("about:blank")');
    try {
      await driver.wait(async () => (await driver.getAllWindowHandles()).length === 2);
      const { findings } = await audit(driver, { rules: ['focus-visible', 'focus-context-change'], interactive: true });
      expect(findings.map(({ rule }) => rule)).to.have.members(['focus-visible', 'focus-context-change']);
    } finally {
      await driver.executeScript('cover.close()');
      await driver.switchTo().window(own);
    }
  });

  it('stays on a page that tries to leave from a hidden stop and from a visible one', async () => {
    const leaves = `onfocus="location.href = '/elsewhere'"`;
    const driver = await open(`<div aria-hidden="true" tabindex="0" ${leaves}></div><button ${leaves}>Go</button>`);
    await driver.executeScript('window.isFirstLoad = true');
    const { untested } = await audit(driver, { rules: ['aria-hidden-focus', 'focus-visible'], interactive: true });
    expect(untested.map(({ reason }) => reason).join()).to.not.include('error');
    expect(await driver.executeScript('return window.isFirstLoad')).to.equal(true);
  });

  it("is not misled by images named after the document's members", async () => {
    const names = 'getAnimations elementFromPoint hasFocus createElementNS scrollingElement body';
    const images = names.split(' ').map((name) => `<img alt="" name="${name}">`);
    const driver = await open(`${images.join('')}<a href="#a" style="outline: none">Link</a>`);
    const rules = ['focus-visible', 'focus-not-obscured', 'reflow', 'character-shortcut'];
    const { outcomes, untested } = await audit(driver, { rules, interactive: true });
    expect(untested).to.eql([]);
    expect(outcomes['focus-visible']).to.equal('failed');
  });
});
