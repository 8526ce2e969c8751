import { expect } from 'chai';
import { By, Key } from 'selenium-webdriver';
import { AccessiblePage, audit, verifyWidget, watch } from '../../index.js';
import { observeAudits } from '../../src/audit/observers.js';
import { redact } from '../../src/settings/secrets.js';
import { serve, sharedDriver } from '../support/browser.js';
import { inTest, messageOf } from './support.js';

const REVEAL = `<p><button onclick="this.after(new Image(9, 9))">More</button></p>`;

describe('a watched driver', () => {
  let driver, audits, stop;
  const find = (css) => driver.findElement(By.css(css));
  const steps = () => audits.map(({ step }) => step?.replace(/ http.*/, ''));
  const open = async (markup, options) => watch(driver, { checks: 'report', ...options }).get(await serve(markup));

  beforeEach(async () => {
    driver = await sharedDriver();
    await driver.get('about:blank');
    audits = [];
    stop = observeAudits((event) => void audits.push(event));
  });
  afterEach(() => {
    stop();
    watch(driver, { checks: 'off', input: 'mouse' });
  });

  it('checks after each call that changes the page, and fails the test at its end', async () => {
    const { error } = await inTest(async () => {
      await open(`<p><input aria-label="Name"></p>${REVEAL}`, { checks: 'fail' });
      await find('input').sendKeys('Ada');
      await find('button').click();
      await driver.navigate().refresh();
      await driver.get('about:blank');
    });
    expect(steps()).to.eql(['open', 'click button "More"', 'refresh the page']);
    expect(error.message).to.include('1 accessibility failure').and.include('Step: click button "More"\n1) image-name');
  });

  it("takes neither a page object's nor a helper's commands for steps", async () => {
    watch(driver, { checks: 'report' });
    const markup = `${REVEAL}<details><summary>Open</summary>Text</details>`;
    const page = await new AccessiblePage(driver, { checks: 'report' }).open(await serve(markup));
    await page.byText('More').click();
    await verifyWidget(driver, 'summary');
    await audit(driver, { interactive: true, rules: ['keyboard-trap'] });
    expect(steps()).to.eql(['open', 'click text "More"', undefined, undefined]);
  });

  it('leaves an alert to the test', async () => {
    await open(`<p><button onclick="document.title = confirm('Sure?')">Now</button></p>`);
    await find('button').click();
    await driver.switchTo().alert().accept();
    expect(await driver.getTitle()).to.equal('true');
  });

  it('checks the frame that the test is in, and leaves it there', async () => {
    await open(`<iframe title="Inner" src="${await serve(REVEAL, { otherOrigin: true })}"></iframe>`);
    await inTest(async () => {
      await driver.switchTo().frame(0);
      await find('button').click();
    });
    expect(audits.at(-1).result.findings.map(({ rule }) => rule)).to.eql(['image-name']);
    expect(await find('button').getText()).to.equal('More');
    await driver.switchTo().defaultContent();
  });

  it('masks a password, however it is typed', async () => {
    await open('<input aria-label="User" id="user"><input aria-label="Password" type="password" id="secret">', {
      checks: 'off',
    });
    await find('#secret').sendKeys('first-s3cret', Key.END);
    await driver.actions().click(find('#secret')).sendKeys('second-s3cret').perform();
    await find('#user').sendKeys('ada-lovelace', Key.TAB, 'third-s3cret');
    expect(redact('first-s3cret second-s3cret third-s3cret ada-lovelace')).to.equal('*** *** *** ada-lovelace');
  });

  it('replays calls by keyboard, and keeps their meaning', async () => {
    await open(
      `<form onsubmit="document.title = [name1.value, size.value, box.checked]; return false">
      <input id="name1" value="Ada"><select id="size"><option>S<option>L</select><input id="box" type="checkbox"><button>Send</button></form>
      <div onclick="">Pay</div><p hidden>Gone</p><script>onmousedown = () => document.body.remove()</script>`,
      { checks: 'off', input: 'keyboard' },
    );
    await find('#name1').sendKeys('m');
    await find('option + option').click();
    await driver.actions().click(find('#box')).perform();
    await find('form').submit();
    expect(await driver.getTitle()).to.equal('Adam,L,true');
    expect(await messageOf(find('div').click())).to.match(/^Cannot click <div> "Pay" by keyboard: focus never reached/);
    expect(
      await find('p')
        .click()
        .catch(({ name }) => name),
    ).to.equal('ElementNotInteractableError');
  });

  it('refuses what is no driver, and unknown options', () => {
    expect(() => watch(Promise.resolve(driver))).to.throw('await it first');
    expect(() => watch(driver, { check: 'off' })).to.throw('Did you mean "checks"');
  });
});
