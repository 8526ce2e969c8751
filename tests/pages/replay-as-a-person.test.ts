import { expect } from 'chai';
import { By, Key } from 'selenium-webdriver';
import { watch } from '../../index.js';
import { serve, sharedDriver, TEST_BROWSER } from '../support/browser.js';
import { messageOf, pageWith } from './support.js';

const MARK = `onclick="document.title = 'done'"`;
const NO_MOUSE = `<script>addEventListener('mousedown', () => (document.title = 'mouse'))</script>`;
const arrows = (
  steps,
) => `onkeydown="const all = [...this.querySelectorAll('[tabindex]')], to = all[all.indexOf(event.target) + (${steps})[event.key]];
  if (event.key === 'Enter') event.target.click(); else to?.focus()"`;

describe('replay finds its way', () => {
  const days = Array.from({ length: 21 }, (_, at) =>
    at === 17 ? `<span tabindex=-1 ${MARK}>Target</span>` : `<span tabindex=-1>${at}</span>`,
  );
  for (const [title, markup] of Object.entries({
    "to a grid's sort header, in a row that hands focus on": `<table role=grid><tr tabindex=0 onfocus="contains(event.relatedTarget) || firstChild.focus()" ${arrows('{ ArrowRight: 1 }')}><th tabindex=-1>Name<th tabindex=-1 ${MARK}><b>Target</b></table>`,
    'to a day behind ArrowDown': `<input autofocus onkeydown="event.key === 'ArrowDown' && days.firstChild.focus()"><a href=#>Help</a>
      <div id=days style="display:grid;grid-template-columns:repeat(7,60px)" ${arrows('{ ArrowRight: 1, ArrowLeft: -1, ArrowDown: 7, ArrowUp: -7 }')}>${days.join('')}</div>`,
    'to a radio in another shadow root': `<div id=group><span>Small</span><span>Target</span></div><script>
      const radios = [...group.children].map((host, at) => { host.attachShadow({ mode: 'open' }).innerHTML = '<label><input type=radio tabindex=' + -at + '><slot></slot></label>'; return host.shadowRoot.querySelector('input'); });
      group.onkeydown = ({ key }) => void (key === 'ArrowDown' && radios[1].focus());
      radios[1].onchange = () => (document.title = 'done')</script>`,
    'in a menu whose wrapper holds focus and keeps Tab': `<div id=box tabindex=0 onkeydown="if (event.key === 'Escape') hidden = true; if (event.key === 'ArrowDown') item.focus(); if (event.key === 'Enter') event.target.click(); return false">
      <div role=menu><p role=menuitem tabindex=0 id=item ${MARK}>Target</p></div></div><script>box.focus()</script>`,
  })) {
    it(title, async () => {
      const page = await pageWith(markup + NO_MOUSE, { input: 'keyboard' });
      await page.byText('Target').click();
      expect(await page.driver.getTitle()).to.equal('done');
    });
  }

  it('but not past a modal dialog', async () => {
    const page = await pageWith(
      `<button ${MARK}>Pay</button><div id=box style="position:fixed;inset:0" onkeydown="if (event.key === 'Escape') hidden = true; return false"><div role=dialog aria-label=Error><button autofocus>Close</button></div></div>`,
      { input: 'keyboard' },
    );
    expect(await messageOf(page.byCss('button').first().click())).to.include('it is behind dialog "Error"');
    expect(await page.driver.executeScript('return box.hidden')).to.equal(false);
  });
});

describe('a mouse', () => {
  it('fires input once, and then change, when it selects', async () => {
    const page = await pageWith(
      `<select aria-label=Fruit oninput="document.title += ' input'" onchange="document.title += ' change'"><option>Apple<option>Fig</select>`,
    );
    await page.byRole('combobox').select('Fig');
    expect(await page.driver.getTitle()).to.equal('Test page input change');
  });

  it('clicks a tab that leaves clicks to its shadow host', async () => {
    const page = await pageWith(
      `<span id=host ${MARK}><b>Reviews</b></span><script>host.attachShadow({ mode: 'open' }).innerHTML = '<button role=tab style="pointer-events:none"><slot></slot></button>'</script>`,
    );
    await page.byRole('tab').click();
    expect(await page.driver.getTitle()).to.equal('done');
  });
});

describe('replay of a plain suite', () => {
  let driver;
  const find = (css) => driver.findElement(By.css(css));
  const read = (script) => driver.executeScript(`return ${script}`);
  const open = async (markup) =>
    watch(driver, { checks: 'off', input: 'keyboard' }).get(await serve(markup + NO_MOUSE));

  before(async () => (driver = await sharedDriver()));
  afterEach(() => watch(driver, { checks: 'off', input: 'mouse' }));

  it('adds to the text of a field that was clicked', async () => {
    await open('<input value=Ann>');
    await find('input').click();
    await find('input').sendKeys('ie');
    expect(await find('input').getAttribute('value')).to.equal('Annie');
  });

  it('holds a modifier for the last key only', async () => {
    await open(
      `<button>One</button><button id=two onkeydown="if (event.keyCode === 13) document.title = event.shiftKey">Two</button>`,
    );
    await driver
      .actions()
      .keyDown(Key.SHIFT)
      .click(await find('#two'))
      .keyUp(Key.SHIFT)
      .perform();
    expect(await driver.getTitle()).to.equal('true');
    await driver.actions().keyDown(Key.SHIFT).perform();
    await driver.actions().clear();
    await find('#two').click();
    expect(await driver.getTitle()).to.equal('false');
  });

  it('leaves a field for a click on plain text', async () => {
    await open(`<h1>Order</h1><input id=one onblur="document.title = 'left'"><input id=two value=Os>`);
    await find('#one').click();
    await find('h1').click();
    await find('#two').sendKeys('lo');
    expect([await driver.getTitle(), await read('two.value')]).to.eql(['left', 'Oslo']);
  });

  const popup = (
    onKey,
  ) => `<h1>Order</h1><div id=menu role=menu style="position:absolute;top:200px"><p role=menuitem>Edit</p></div>
    <script>onclick = () => (menu.hidden = true); onkeydown = ({ key }) => { ${onKey} }</script>`;

  it('closes a popup with Escape for a click outside it', async () => {
    await open(popup("if (key === 'Escape') menu.hidden = true"));
    await find('h1').click();
    expect(await read('menu.hidden')).to.equal(true);
    await open(popup(''));
    expect(await messageOf(find('h1').click())).to.include('Close it on Escape');
  });

  it('still fails on plain text that a listener further up acts on', async () => {
    await open(`<p>Pay</p><script>document.addEventListener('click', ({ target }) => target.append(' done'))</script>`);
    expect(await messageOf(find('p').click())).to.include('has an effect, but it cannot take focus');
  });

  it('fails on plain text with a listener of its own, where those can be listed', async function () {
    if (TEST_BROWSER === 'webkit') this.skip();
    await open(`<p id=pay>Pay</p><script>pay.addEventListener('mousedown', () => (window.paid = true))</script>`);
    expect(await messageOf(find('p').click())).to.include('focus never reached');
  });

  it('takes a click on a disabled control for no barrier', async () => {
    await open('<div role=button tabindex=0 aria-disabled=true>Send</div><p role=button aria-disabled=true>Undo</p>');
    await find('div').click();
    await find('p').click();
    expect(await driver.getTitle()).to.equal('Test page');
  });

  it("gives the driver's own refusal for a click behind a modal dialog", async () => {
    await open(
      `<button id=pay ${MARK}>Pay</button><dialog id=box><button>Close</button></dialog><script>box.showModal()</script>`,
    );
    expect(await messageOf(find('#pay').click())).not.to.match(/did not fail|by keyboard/);
    expect(await read('box.open')).to.equal(true);
  });
});
