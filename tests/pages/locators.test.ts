import { expect } from 'chai';
import { By, Key } from 'selenium-webdriver';
import * as helpers from '../../helpers/index.js';
import { AccessibleComponent, AccessiblePage } from '../../index.js';
import { sharedDriver, sharedServers } from '../support/browser.js';
import { messageOf, pageWith } from './support.js';

describe('locators', () => {
  describe('finding', () => {
    let page;
    before(async () => {
      page = await pageWith(`
        <h1>Shop</h1><h2>Shop</h2>
        <label>Email <span aria-hidden="true">*</span><input id="email"></label>
        <label>Password <input id="secret" type="password"></label>
        <input id="bare">
        <button id="buy">Buy <b>now</b> ($5)</button><button hidden>Buy later</button>
        <div onclick="">Check out</div>
        <ul><li hidden>Zero</li><li>One <a href="#1">More</a></li><li>Two <a href="#2" id="more">More</a></li></ul>
        <div id="host"><template shadowrootmode="open"><button id="inner" class="deep">Say <slot></slot></button></template>hi</div>`);
    });

    for (const [title, locate, id] of [
      ['role and name', () => page.byRole('button', { name: 'Buy now ($5)' }), 'buy'],
      ['part of a name', () => page.byRole('button', { name: 'BUY', exact: false }), 'buy'],
      ['the role that browsers give a password', () => page.byRole('textbox', { name: /^Pass/ }), 'secret'],
      ['a label as spoken', () => page.byLabel('Email'), 'email'],
      ['a label as seen', () => page.byLabel('Email *'), 'email'],
      ['text over several elements', () => page.byText('Buy now ($5)'), 'buy'],
      ['slotted text in a shadow root', () => page.byText('Say hi'), 'inner'],
      ['CSS in a shadow root', () => page.byCss('#host').byCss('.deep'), 'inner'],
      ['By.id', () => page.locate(By.id('buy')), 'buy'],
      ['a relative XPath in a shown match', () => page.byCss('li').nth(1).locate(By.xpath('./a')), 'more'],
      ['link text, from the end', () => page.locate(By.linkText('More')).nth(-1), 'more'],
    ]) {
      it(`finds by ${title}`, async () => expect(await locate().attribute('id')).to.equal(id));
    }

    it('counts and reads without waiting', async () => {
      expect(await page.byRole('listitem').texts()).to.deep.equal(['One More', 'Two More']);
      expect(await page.byRole('heading', { level: 2 }).count()).to.equal(1);
      expect(await page.byCss('[hidden]').isVisible()).to.equal(false);
    });

    for (const [title, attempt, ...parts] of [
      [
        'the names that the role has',
        () => page.byRole('button', { name: 'Pay' }).click(),
        'Cannot click button "Pay"',
        'button "Say hi"',
      ],
      [
        'the text under another role',
        () => page.byRole('button', { name: 'Check out' }).click(),
        'another role:\n  <div> "Check out"',
      ],
      ['a hidden match', () => page.byRole('button', { name: 'Buy later' }).click(), 'not shown'],
      [
        'fields with no label',
        () => page.byLabel('Town').fill('Hull'),
        'textbox "Email"',
        'no label:\n  textbox with no name (#bare)',
      ],
      ['several matches', () => page.byRole('link').click(), '2 elements match'],
      ['a bad selector', () => page.byCss('a[').click(), 'not a valid CSS selector'],
      ['what takes no text', () => page.byCss('#buy').fill('x'), 'is not a field'],
      ['an unknown key', () => page.byCss('#buy').press('Esape'), 'Did you mean "Escape"'],
      ['an unknown role', async () => page.byRole('buton'), 'Did you mean "button"'],
      ['a name in place of options', async () => page.byRole('button', 'Buy'), `{ name: "Buy" }`],
    ]) {
      it(`explains ${title}`, async () => {
        const message = await messageOf(attempt());
        for (const part of parts) expect(message).to.include(part);
      });
    }

    it('keeps a component inside its root', async () => {
      const second = new AccessibleComponent(page, page.byRole('listitem').nth(1));
      expect(await second.byRole('link').attribute('id')).to.equal('more');
      expect((await second.checkAccessibleNames()).findings).to.have.length(0);
      expect((await page.checkAccessibleNames()).findings).to.have.length(1);
      expect(await second.xpathValues('.//a/@href')).to.deep.equal(['#2']);
      expect(await messageOf(second.audit({ include: '#bare' }))).to.include('Cannot find #bare');
    });
  });

  it('has every helper as a method', () => {
    const missing = Object.keys(helpers).filter((name) => typeof AccessiblePage.prototype[name] !== 'function');
    // It takes a reader, and no driver.
    expect(missing).to.deep.equal(['assertTranscript']);
  });

  it('waits for a control to appear, be enabled and be uncovered', async () => {
    const page = await pageWith(
      `<div id="veil" style="position:fixed;inset:0"></div><p role="status">Waiting</p><script>
        const button = Object.assign(document.createElement('button'), { textContent: 'Go', disabled: true });
        button.onclick = () => setTimeout(() => (document.querySelector('p').textContent = 'Done'), 50);
        setTimeout(() => document.body.append(button), 100);
        setTimeout(() => (button.disabled = false), 200);
        setTimeout(() => veil.remove(), 300);</script>`,
      { timeout: 10_000 },
    );
    await page.byRole('button').click();
    await page.byRole('status').waitFor({ text: 'Done' });
    expect(await messageOf(page.byRole('status').waitFor({ state: 'hidden', timeout: 0 }))).to.include('still shown');
  });

  for (const input of ['mouse', 'keyboard']) {
    it(`fills, selects and presses by ${input}`, async () => {
      const page = await pageWith(
        `<input aria-label="Name" value="old" oninput="this.dataset.seen = this.value"><input aria-label="Day" type="date">
        <div aria-label="Note" role="textbox" contenteditable>old</div>
        <select aria-label="Size"><option>S<option disabled>M<option>L<option>XL</select>
        <select aria-label="Extras" multiple><option selected>A<option>B<option>C</select>`,
        { input },
      );
      const name = page.byLabel('Name');
      await page.byLabel('Note').fill('new');
      await page.byLabel('Day').fill('2030-01-31');
      await name.fill('');
      expect(await name.attribute('data-seen')).to.equal('');
      await name.fill('Ada!');
      await name.press(Key.BACK_SPACE);
      await name.press('Shift+m');
      await page.byLabel('Size').select('XL');
      await page.byLabel('Size').select('L');
      await page.byLabel('Extras').select('C');
      const values = [];
      for (const label of ['Name', 'Day', 'Note', 'Size']) values.push(await page.byLabel(label).value());
      expect(values).to.deep.equal(['AdaM', '2030-01-31', 'new', 'L']);
      expect(await page.byCss('[multiple] :checked').texts()).to.deep.equal(['A', 'C']);
      expect(await messageOf(page.byLabel('Size').select('XS'))).to.include('Options:\n  "S"');
      expect(await messageOf(page.byLabel('Day').fill('tomorrow'))).to.include('2030-01-31');
    });
  }

  it('clicks a styled checkbox by its label, and presses a key in a dialog', async () => {
    const page = await pageWith(`<dialog><input id="agree" type="checkbox" style="position:absolute;clip:rect(0,0,0,0)">
      <label for="agree">Agree</label></dialog><script>document.querySelector('dialog').showModal()</script>`);
    await page.byRole('checkbox').click();
    expect(await page.byCss(':checked').count()).to.equal(1);
    await page.byRole('dialog').press('Escape');
    expect(await page.byRole('dialog').isVisible()).to.equal(false);
  });

  it('opens a path under a base with a prefix, and asks for a base when there is none', async () => {
    const [[server], driver] = [await sharedServers(), await sharedDriver()];
    server.route('/shop/login', '<title>Login</title>');
    class LoginPage extends AccessiblePage {
      path = '/login';
    }
    await new LoginPage(driver, { baseUrl: `${server.origin}/shop`, checks: 'off' }).open();
    expect(await driver.getTitle()).to.equal('Login');
    expect(await messageOf(new LoginPage(driver).open())).to.include('CURBCUT_BASE_URL');
    expect(() => new LoginPage(undefined)).to.throw('not an arrow');
    expect(() => new LoginPage(driver, { checks: 'repot' })).to.throw('Did you mean "report"');
  });
});
