import { spawnSync } from 'node:child_process';
import { expect, use } from 'chai';
import { By } from 'selenium-webdriver';
import curbcut from '../../helpers/chai/index.js';
import { AccessibleComponent } from '../../index.js';
import { inTest, messageOf, pageWith } from '../pages/support.js';

use(curbcut);

describe('Chai assertions', () => {
  let page;
  let sound;
  let flawed;
  before(async () => {
    page = await pageWith(`
      <div id="sound"><p><input id="name" aria-label="Name"></p><p><button id="save">Save</button></p></div>
      <div id="flawed"><p><button id="icon" aria-pressed="maybe" style="outline:none;width:30px;height:30px"></button></p>
        <p id="faint" style="color:#999">Faint</p><div role="button" onclick="void 0">Mouse only</div></div>
      <div id="unread"><closed-box style="display:block"></closed-box></div>
      <script>customElements.define('closed-box', class extends HTMLElement {
        constructor() { super(); this.attachShadow({ mode: 'closed' }).innerHTML = '<p>Inside</p>'; } });</script>`);
    sound = new AccessibleComponent(page, '#sound');
    flawed = new AccessibleComponent(page, '#flawed');
  });

  for (const [name, evidence] of Object.entries({
    accessible: /button-name \(WCAG 4\.1\.2; critical\)\n.*Give it text.*\n +at #icon/,
    keyboardAccessible: /keyboard-reachable/,
    visibleFocus: /WCAG 2\.4\.7/,
    contrast: /WCAG 1\.4\.3[^]*2\.8\d?:1[^]*4\.5:1/,
    validAria: /aria-pressed/,
    section508Compliant: /Section 508 E205\.4/,
  })) {
    it(`${name} holds, fails with its evidence, and negates`, async () => {
      await expect(sound).to.be[name]();
      await expect(flawed).not.to.be[name]();
      expect(await messageOf(expect(flawed).to.be[name]())).to.match(evidence);
      expect(await messageOf(expect(sound).not.to.be[name]()))
        .to.include('not to')
        .and.include('no failure was found');
    });
  }

  it('takes a driver, a WebElement and a locator, also all at once', async () => {
    await Promise.all([
      expect(page.driver).not.to.be.accessible(),
      expect(page.driver.findElement(By.id('save'))).to.have.accessibleName('Save'),
      expect(page.byCss('#name')).to.have.accessibleName(/^Na/),
      expect(page.byCss('#icon')).not.to.have.accessibleName(),
      expect(page.byCss('#name')).to.have.role('textbox'),
      expect(page.byCss('#name')).to.have.visibleFocus(),
      expect(page.byCss('#save')).to.have.contrast('AAA'),
    ]);
    expect(await messageOf(expect(page.byCss('#save'), 'Toolbar').to.have.role('link'))).to.include(
      'Toolbar: expected button "Save" to have the role link, but its role is button',
    );
  });

  it('refuses what could never be judged', async () => {
    expect(() => expect('main').to.be.accessible()).to.throw('Expected a page, component');
    expect(await messageOf(expect(page).to.have.role('main'))).to.include('about one element');
    expect(await messageOf(expect(sound).not.to.have.role('buton'))).to.include('Did you mean "button"');
    expect(await messageOf(expect(page.byCss('#faint')).to.have.visibleFocus())).to.include('Tab stops at nothing');
  });

  it('compares the tab order', async () => {
    await expect(sound).to.have.tabOrder([sound.byLabel('Name'), '#save']);
    await expect(sound).not.to.have.tabOrder(['#save', '#name']);
  });

  it('passes neither an assertion nor its negation on what was not checked', async () => {
    const unread = page.byCss('#unread');
    expect(await messageOf(expect(unread).to.have.validAria())).to.include('closed shadow root');
    expect(await messageOf(expect(unread).not.to.have.validAria())).to.include('could not be checked');
    expect(await messageOf(expect(sound).to.be.accessible({ rules: ['keyboard-trap'] }))).to.include(
      'interactive: true',
    );
    await expect(unread).to.have.validAria({ allowUntested: true });
  });

  it('fails the test when an assertion was never awaited', async () => {
    const { error } = await inTest(() => void expect(sound).to.be.accessible());
    expect(error.message).to.include('accessible() was never awaited');
    const withoutBrackets = await inTest(async () => void (await expect(sound).to.have.validAria));
    expect(withoutBrackets.error.message).to.include('its brackets');
  });

  it('fails the process without root hooks too, and loads with require()', () => {
    const script = `const chai = require('chai'); chai.use(require('curbcut/chai'));
      chai.expect({ executeScript() {} }).to.be.accessible();`;
    const { status, stderr } = spawnSync(process.execPath, ['--input-type=commonjs', '-e', script], {
      encoding: 'utf8',
    });
    expect(stderr).to.include('never awaited');
    expect(status).to.equal(1);
  });

  it('tells a focus trap from none', async () => {
    await expect(sound).not.to.have.focusTrap();
    const trapping = await pageWith(`<input aria-label="Code" onkeydown="return false"><a href="#">Next</a>`);
    await expect(trapping).to.have.focusTrap();
    expect(await messageOf(expect(trapping).not.to.have.focusTrap())).to.include('WCAG 2.1.2');
  });
});
