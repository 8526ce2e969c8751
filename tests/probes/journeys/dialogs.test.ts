import { expect } from 'chai';
import { By } from 'selenium-webdriver';
import { assertDialog, verifyDialog } from '../../../index.js';
import { messageOf } from '../../pages/support.js';
import { open } from '../../support/browser.js';
import { brokenPromises, openFixture } from './support.js';

const QUICK = { timeout: 200 };

const ARIA_DIALOG = {
  html: `<div id="open" role="button" tabindex="0">Edit</div>
    <div id="shade" hidden style="position: fixed; inset: 0; background: #0008">
      <div id="box" role="dialog" aria-modal="true" aria-label="Address" style="background: white">
        <input id="first" aria-label="Street"><input type="date" aria-label="From"><span id="out" role="button" tabindex="0">Cancel</span><button id="last">Save</button>
      </div>
    </div>`,
  script: `
    const remove = (selector, ...names) => names.forEach((name) => $(selector).removeAttribute(name));
    if (flaw === 'role') remove('#box', 'role', 'aria-modal', 'aria-label');
    if (flaw === 'name') remove('#box', 'aria-label');
    if (flaw === 'mouse-close') remove('#out', 'role', 'tabindex');
    if (flaw === 'mouse-open') remove('#open', 'tabindex');
    if (flaw === 'hidden') set($('#shade'), 'hidden', true);
    if (flaw === 'unnamed-close') $('#out').textContent = 'Verwerfen';
    const show = () => { $('#shade').hidden = false; if (flaw !== 'focus') setTimeout(() => $('#first').focus(), 60); };
    const hide = () => { $('#shade').hidden = true; if (flaw !== 'return') $('#open').focus(); };
    $('#open').onclick = show;
    $('#out').onclick = hide;
    if (flaw !== 'open-keys') keys($('#open'), { Enter: show });
    if (flaw !== 'close-keys') keys($('#out'), { Enter: hide });
    keys($('#box'), { Escape: hide });
    $('#box').addEventListener('keydown', (event) => {
      const [from, to, leak] = event.shiftKey ? ['first', '#last', 'leak-back'] : ['last', '#first', 'leak'];
      if (event.key !== 'Tab' || event.target.id !== from || flaw === leak) return;
      event.preventDefault();
      $(to).focus();
    });`,
};

const FLAWS = {
  '': [],
  'mouse-open': ['dialog-keyboard: opens'],
  'open-keys': ['dialog-keyboard: opens'],
  role: ['dialog-role: role'],
  name: ['dialog-role: name'],
  hidden: ['dialog-role: exposed'],
  focus: ['dialog-focus: takes-focus'],
  leak: ['dialog-focus: keeps-focus'],
  'leak-back': ['dialog-focus: keeps-focus'],
  'mouse-close': ['dialog-keyboard: close-control'],
  'close-keys': ['dialog-keyboard: close-control'],
  'unnamed-close': ['?dialog-keyboard: close-control'],
  Escape: ['dialog-keyboard: Escape'],
  return: ['dialog-focus: returns-focus'],
};

const native = (id, content, method = 'showModal') =>
  `<button id="open-${id}" onclick="${id}.${method}()">Open</button>
   <dialog id="${id}" aria-label="${id}">${content}<form method="dialog"><button>Close</button></form></dialog>`;

describe('verifyDialog', () => {
  for (const [flaw, promises] of Object.entries(FLAWS)) {
    it(flaw ? `reports only the flaw "${flaw}"` : 'passes an ARIA dialog that takes focus late', async () => {
      const driver = await openFixture(ARIA_DIALOG, flaw);
      const result = await verifyDialog(driver, '#open', QUICK);
      expect(brokenPromises(result)).to.deep.equal(promises);
      if (flaw !== 'unnamed-close') expect(await driver.findElement(By.id('shade')).isDisplayed()).to.equal(false);
    });
  }

  it('passes native dialogs, one inside the other, and leaves the outer one open', async () => {
    const driver = await open(native('outer', native('inner', '<input aria-label="Name">')));
    const passed = { 'dialog-keyboard': 'passed', 'dialog-role': 'passed', 'dialog-focus': 'passed' };
    expect((await verifyDialog(driver, '#open-outer', QUICK)).outcomes).to.deep.equal(passed);
    await driver.findElement(By.id('open-outer')).click();
    expect((await verifyDialog(driver, '#open-inner', QUICK)).outcomes).to.deep.equal(passed);
    expect(await driver.executeScript('return [outer.open, inner.open]')).to.deep.equal([true, false]);
  });

  it('lets Tab leave a dialog that is not modal', async () => {
    const driver = await open(`${native('note', '', 'show')}<a href="#next">Next</a>
      <script>note.onkeydown = (event) => { if (event.key === 'Escape') note.close(); }</script>`);
    expect(brokenPromises(await verifyDialog(driver, '#open-note', QUICK))).to.deep.equal([]);
  });

  it("never presses an alert dialog's answers, and accepts the browser's own confirm", async () => {
    const driver =
      await open(`<button id="a" onclick="sure.showModal()">Discard</button><button id="b" onclick="confirm('Sure?')">Discard</button>
      <dialog id="sure" role="alertdialog" aria-label="Sure?" onclick="document.title = 'Pressed'"><button>No</button><button>Yes</button></dialog>`);
    for (const trigger of ['#a', '#b'])
      expect(brokenPromises(await verifyDialog(driver, trigger, QUICK))).to.deep.equal([]);
    expect(await driver.getTitle()).to.equal('Test page');
  });

  it('fails when nothing opens, and refuses a trigger that cannot be used', async () => {
    const driver = await open('<button id="a">Idle</button><button id="b" disabled>Off</button>');
    expect(await messageOf(assertDialog(driver, '#a', QUICK))).to.include('No dialog opened within 200 ms');
    expect(await messageOf(verifyDialog(driver, '#b'))).to.include('hidden, inert or disabled');
  });
});
