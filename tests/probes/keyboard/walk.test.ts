import { expect } from 'chai';
import { By } from 'selenium-webdriver';
import { assertKeyboardNavigation, verifyKeyboardNavigation } from '../../../helpers/verify-keyboard-navigation.js';
import { audit } from '../../../index.js';
import { recordEarly } from '../../../src/session/early.js';
import { devtools } from '../../../src/browser/devtools.js';
import { LIMITS } from '../../../src/model/limits.js';
import { open, serve, sharedDriver, TEST_BROWSER } from '../../support/browser.js';

const namesOf = ({ tabOrder }) => tabOrder.map(({ name }) => name);
const rejection = (promise) =>
  promise.then(
    () => expect.fail('It should have thrown.'),
    (error) => error,
  );
const FORM =
  '<a href="#h">Home</a><form><input id="email" aria-label="Email"><button id="send">Send</button></form><a href="#e">End</a>';

/** A WAV file: its header, and one second of 8-bit silence. */
const SILENCE = Buffer.concat([
  Buffer.from('52494646641f000057415645666d74201000000001000100401f0000401f00000100080064617461401f0000', 'hex'),
  Buffer.alloc(8000, 128),
]).toString('base64');

describe('verifyKeyboardNavigation', () => {
  it('walks from the top, through shadow roots and frames, wherever focus was', async () => {
    const inner = await serve(
      '<button>Far 1</button><iframe title="Deep" srcdoc="<button>Deep</button>"></iframe><button>Far 2</button>',
      { otherOrigin: true },
    );
    const driver = await open(`<button>First</button>
      <div><template shadowrootmode="open"><button>Shadow 1</button><slot></slot><button>Shadow 2</button></template><button>Slotted</button></div>
      <iframe title="Far" src="${inner}"></iframe><iframe title="Near" srcdoc="<button>Near</button>"></iframe>
      <input type="radio" name="r" aria-label="Off"><input type="radio" name="r" aria-label="On" checked autofocus>
      <button tabindex="2">Early</button>`);
    const result = await verifyKeyboardNavigation(driver);
    expect(namesOf(result)).to.eql([
      'Early',
      'First',
      'Shadow 1',
      'Slotted',
      'Shadow 2',
      'Far 1',
      'Deep',
      'Far 2',
      'Near',
      'On',
    ]);
    expect(result.outcomes['keyboard-trap']).to.equal('passed');
  });

  it('walks through a player and a frame that forbids scripts', async () => {
    const driver =
      await open(`<button>A</button><video controls aria-label="Film" src="/missing.webm"></video><button>B</button>
      <audio controls aria-label="Tone" src="data:audio/wav;base64,${SILENCE}"></audio><button>C</button>
      <iframe title="Mail" sandbox srcdoc="<button>In 1</button><button>In 2</button>"></iframe><button>D</button>`);
    await driver.wait(() => driver.executeScript('return document.querySelector("audio").readyState > 0'));
    const result = await verifyKeyboardNavigation(driver);
    expect(namesOf(result)).to.eql(['A', 'Film', 'B', 'Tone', 'C', 'In 1', 'In 2', 'D']);
    expect([...result.findings, ...result.untested]).to.eql([]);
  });

  it('places boxes in the top document', async () => {
    const button = '<button style=position:absolute;left:10px;top:20px;width:50px;height:30px>In</button>';
    const driver = await open(
      `<iframe title="F" style="position: absolute; left: 100px; top: 2000px; border: 5px solid" srcdoc="${button}"></iframe>`,
    );
    const { tabOrder } = await verifyKeyboardNavigation(driver);
    expect(tabOrder.map(({ box }) => box)).to.eql([{ x: 115, y: 2025, width: 50, height: 30 }]);
  });

  it('keeps to its scope', async () => {
    const driver = await open(`<button onblur="this.focus()">Trap</button>${FORM}<p><a href="#x">Extra</a></p>`);
    const included = await verifyKeyboardNavigation(driver, { include: ['form', 'p'], exclude: '#send' });
    expect(namesOf(included)).to.eql(['Email', 'Extra']);
    expect(included.findings).to.eql([]);
  });

  it('passes through a frame that is excluded', async () => {
    const driver = await open(
      '<button>A</button><iframe title="Ad" srcdoc="<button>1</button><button>2</button>"></iframe><button>B</button>',
    );
    expect(namesOf(await verifyKeyboardNavigation(driver, { exclude: 'iframe' }))).to.eql(['A', 'B']);
  });

  it('compares the order with the expected one', async () => {
    const driver = await open(FORM);
    const right = await assertKeyboardNavigation(driver, { include: 'form', expectedOrder: ['#email', By.id('send')] });
    expect(right.outcomes['expected-tab-order']).to.equal('passed');
    const swapped = await rejection(
      assertKeyboardNavigation(driver, { include: 'form', expectedOrder: ['#send', '#email'] }),
    );
    expect(swapped.message).to.include('Tab stop 1 should be button "Send", but is textbox "Email"');
    const short = await rejection(assertKeyboardNavigation(driver, { include: 'form', expectedOrder: ['#email'] }));
    expect(short.message).to.include('Tab stop 2 is button "Send", but the expected order ends before it');
  });

  it('follows an expected path into a frame', async () => {
    const driver = await open('<iframe title="Pay" srcdoc="<button>Pay</button>"></iframe>');
    const { outcomes } = await verifyKeyboardNavigation(driver, { expectedOrder: [{ path: ['iframe', 'button'] }] });
    expect(outcomes['expected-tab-order']).to.equal('passed');
  });

  it('refuses a misspelt option and a target that matches nothing', async () => {
    const driver = await open(FORM);
    expect((await rejection(verifyKeyboardNavigation(driver, { expectOrder: [] }))).message).to.include(
      '"expectedOrder"?',
    );
    expect((await rejection(verifyKeyboardNavigation(driver, { expectedOrder: ['#no'] }))).message).to.include('#no');
  });

  it('stops at its limit on a page that keeps adding stops', async () => {
    const driver = await open(`<button>More</button><script>
      addEventListener('focusin', () => document.body.append(document.querySelector('button').cloneNode(true)))</script>`);
    const { tabStops } = LIMITS;
    LIMITS.tabStops = 40;
    const result = await verifyKeyboardNavigation(driver).finally(() => (LIMITS.tabStops = tabStops));
    expect(result.tabOrder).to.have.length(40);
    expect(result.outcomes['keyboard-trap']).to.equal('untested');
    expect(result.untested[0].reason).to.include('limit of 40 tab stops');
  });
});

describe('an interactive audit', () => {
  it("gives back a suite's own device emulation", async () => {
    const driver = await open('<p>Text</p>');
    const device = { width: 500, height: 600, deviceScaleFactor: 2, mobile: false };
    const read = () => driver.executeScript('return [innerWidth, innerHeight, devicePixelRatio]');
    await devtools(driver, 'Emulation.setDeviceMetricsOverride', device);
    try {
      const before = await read();
      await audit(driver, { rules: ['reflow'], interactive: true });
      expect(await read()).to.eql(before);
    } finally {
      await devtools(driver, 'Emulation.clearDeviceMetricsOverride');
    }
  });

  it('works without DevTools, and says what it could not decide', async () => {
    await recordEarly(await sharedDriver());
    const driver = await open(`<a href="#a" style="outline: none">Link</a><button onblur="this.focus()">Trap</button>
      <div id="join" style="cursor: pointer; overflow: hidden; height: 1.6em">${'Join the list. '.repeat(12)}</div>
      <a href="#b">End</a><script>join.addEventListener('click', () => {})</script>`);
    const size = () => driver.executeScript('return [innerWidth, innerHeight]');
    const before = await size();
    const withoutDevtools = Object.create(driver, { getExecutor: { value: () => ({}) } });
    const rules = ['keyboard-trap', 'focus-visible', 'keyboard-reachable', 'zoom-clipping'];
    const { outcomes } = await audit(withoutDevtools, { rules, interactive: true });
    // Firefox has its listeners from BiDi.
    const reach = TEST_BROWSER === 'firefox' ? 'failed' : 'cantTell';
    expect(rules.map((rule) => outcomes[rule])).to.eql(['failed', 'failed', reach, 'failed']);
    expect(await size()).to.eql(before);
  });

  it('leaves the page, its focus, scroll, viewport and history as they were', async () => {
    const driver = await open(`<a href="#end">Skip to content</a>
      <form action="/elsewhere"><input id="city" aria-label="City" value="Oslo" onblur="form.submit()"></form>
      <div style="height: 3000px"></div><a href="/elsewhere" id="end" onfocus="this.click()">End</a>`);
    await driver.executeScript('city.focus(); city.setSelectionRange(1, 2); scrollTo(0, 700)');
    const state = () =>
      driver.executeScript(`return [location.href, history.length, document.activeElement.id, city.value, city.selectionStart, scrollY, innerWidth,
        innerHeight, document.documentElement.outerHTML, document.adoptedStyleSheets.length, String(setTimeout).includes('[native code]'), String(city.focus)]`);
    const before = await state();
    const { outcomes } = await audit(driver, { interactive: true });
    expect(outcomes['focus-context-change']).to.equal('failed');
    expect(await state()).to.eql(before);
  });
});
