import { expect } from 'chai';
import { audit, launch } from '../../index.js';
import { until } from '../../src/browser/until.js';
import { LOOPBACK_CAPABILITIES, open, serve, TEST_BROWSER } from '../support/browser.js';
import { openPage, recorder, RUNS_EARLY } from './support.js';

const KEY_RULES = ['keyboard-trap', 'character-shortcut'];
const pressKeys = (driver, rules = KEY_RULES) => audit(driver, { interactive: true, rules });
const LINKS = '<a href="#top">Top</a> <input id="field" aria-label="Name"> <a href="#end">End</a>';

describe('the guard', () => {
  let server;
  beforeEach(async () => (server = await recorder()));
  afterEach(() => server.close());

  /** The server hears requests in order, so what it has not heard before this one was never sent. */
  async function heardSoFar(driver) {
    await driver.executeScript(`return fetch('${server.url}?end', { method: 'POST' }).then(() => true)`);
    expect(server.heard, 'the page can still write').to.include('POST?end');
    return server.heard.filter((entry) => entry !== 'POST?end');
  }

  const writers = () => `
    const early = fetch.bind(window), post = { method: 'POST' }, socket = new WebSocket('${server.socket}');
    const quiet = (promise) => promise.catch(() => (window.rejected = true));
    function writeAll() {
      quiet(fetch('${server.url}?fetch', post));
      quiet(early('${server.url}?early', post));
      const x = new XMLHttpRequest(); x.open('PUT', '${server.url}?xhr'); x.onerror = () => (window.failed = true); x.send();
      navigator.sendBeacon('${server.url}?beacon');
      if (socket.readyState === 1) socket.send('message');
      form.submit();
    }`;
  const pageThatWrites = (trigger) =>
    `${LINKS}<form id="form" method="post" action="${server.url}?form"></form><script>${writers()}; ${trigger}</script>`;

  it('stops every kind of write on blur, lists them, and lets the page hear that they failed', async () => {
    const { driver } = await openPage(pageThatWrites('field.onblur = writeAll'), { checks: 'off' });
    const { sideEffects } = await pressKeys(driver);
    expect(await heardSoFar(driver)).to.eql([]);
    expect(sideEffects.blocked).to.include.members([
      `POST ${server.url}`,
      `PUT ${server.url}`,
      `A message to ${server.socket}`,
      'An action that submits a form',
    ]);
    expect(await driver.executeScript('return [window.rejected, window.failed]')).to.eql([true, true]);
  });

  it('stops them in a page that was loaded before Curbcut met the browser', async () => {
    const driver = await launch({ browser: TEST_BROWSER, capabilities: LOOPBACK_CAPABILITIES });
    try {
      await driver.get(
        await serve(
          pageThatWrites(`window.timerAtLoad = setTimeout; onkeydown = ({ key }) => void (key === 'd' && writeAll())`),
        ),
      );
      const { findings } = await pressKeys(driver);
      expect(await heardSoFar(driver)).to.eql([]);
      expect(findings.map(({ rule }) => rule)).to.eql(['character-shortcut']);
      const traces = `return ['referrerPolicy' in {}, window.setTimeout === window.timerAtLoad]`;
      expect(await driver.executeScript(traces)).to.eql([false, true]);
    } finally {
      await driver.quit();
    }
  });

  it('stops what a timer sends after the audit has ended', async () => {
    const later = `field.onblur = async () => { field.onblur = null; await new Promise((go) => setTimeout(go, 1800)); await null; writeAll(); }`;
    const driver = await open(pageThatWrites(later));
    await pressKeys(driver, ['keyboard-trap']);
    await until(() => driver.executeScript('return window.failed'), Boolean, 10_000);
    expect(await driver.executeScript('return window.failed')).to.equal(true);
    expect(await heardSoFar(driver)).to.eql([]);
  });

  it("stops the request that a dialog's OK makes later, and says that the dialog is closed", async () => {
    const driver =
      await open(`<div id="box" role="dialog" aria-modal="true" aria-label="Restart"><button id="ok">OK</button></div><script>
      ok.focus();
      ok.onkeydown = (event) => event.key !== 'Tab';
      ok.onclick = () => { box.remove(); setTimeout(() => fetch('${server.url}', { method: 'POST' }).catch(() => {}), 1500); };
    </script>${LINKS}`);
    const { sideEffects } = await pressKeys(driver, ['keyboard-trap']);
    expect(await heardSoFar(driver)).to.eql([]);
    expect(sideEffects.blocked).to.eql([`POST ${server.url}`]);
    expect(sideEffects.notUndone.join()).to.include('"Restart" was closed');
  });

  it('stops a write that a change of size causes', async () => {
    const driver = await open(
      `${LINKS}<script>onresize = () => void fetch('${server.url}', { method: 'POST' }).catch(() => {})</script>`,
    );
    const { sideEffects } = await pressKeys(driver, ['zoom-clipping']);
    expect(await heardSoFar(driver)).to.eql([]);
    expect(sideEffects.blocked).to.eql([`POST ${server.url}`]);
  });

  it('lets through requests that only read', async () => {
    const driver = await open(
      `${LINKS}<script>field.onfocus = () => { field.onfocus = null; fetch('${server.url}?hints'); }</script>`,
    );
    expect((await pressKeys(driver)).sideEffects).to.equal(undefined);
    expect(await heardSoFar(driver)).to.eql(['GET?hints']);
  });

  if (RUNS_EARLY) {
    it("lets the page's own writes through meanwhile", async () => {
      const beat = `setInterval(() => fetch('${server.url}?beat', { method: 'POST' }).catch(() => (window.lost = true)), 30)`;
      const { driver } = await openPage(`${LINKS}<script>${beat}</script>`, { checks: 'off' });
      expect((await pressKeys(driver)).sideEffects).to.equal(undefined);
      expect(await driver.executeScript('return window.lost')).to.equal(null);
      expect(server.heard).to.include('POST?beat');
    });
  }

  const EDITORS = {
    'a code editor that draws its text beside an unseen field': `<div><div style="height:0;overflow:hidden"><textarea id="editor" aria-label="Code"></textarea></div><pre id="view">one</pre></div><script>
        const past = ['one'], text = () => past.at(-1), draw = () => requestAnimationFrame(() => (view.textContent = text()));
        const type = () => (past.push(text() + '  '), draw());
        editor.addEventListener('keydown', (event) => event.key === 'z' && past.length > 1 && (past.pop(), draw()));
      </script>`,
    'a text area': `<textarea id="editor" aria-label="Code">one</textarea><script>const type = () => (editor.value += '  '), text = () => editor.value</script>`,
    'editable content': `<div id="editor" contenteditable aria-label="Code">one</div><script>const type = () => editor.prepend('  '), text = () => editor.textContent</script>`,
    'an editor with a model of its own': `<div id="editor" contenteditable aria-label="Code">one</div><script>
        const past = ['one'], text = () => past.at(-1), draw = () => (editor.textContent = text());
        const type = () => (past.push(text() + '  '), draw());
        editor.addEventListener('keydown', (event) => event.key === 'z' && past.length > 1 && (past.pop(), draw()));
      </script>`,
  };
  for (const [kind, editor] of Object.entries(EDITORS)) {
    it(`puts back ${kind} that takes Tab, and stops its saves`, async () => {
      const driver = await open(`${LINKS}${editor}<script>window.text = text; editor.onkeydown = (event) => {
        if (event.key !== 'Tab' || event.shiftKey) return;
        event.preventDefault(); type(); window.typed = true;
        setTimeout(() => fetch('${server.url}', { method: 'PUT' }).catch(() => {}), 50);
      }</script>`);
      const { sideEffects } = await pressKeys(driver, ['keyboard-trap']);
      expect(await driver.executeScript('return [window.typed, text()]')).to.eql([true, 'one']);
      expect(sideEffects.notUndone).to.eql([]);
      expect(await heardSoFar(driver)).to.eql([]);
    });
  }

  it('puts back what shortcuts did, and names what it could not', async () => {
    const driver = await open(`${LINKS}<nav id="side">Menu</nav><ul id="list"><li>One<li>Two</ul>
      <dialog id="help" aria-label="Help"></dialog><div id="find" role="dialog" aria-label="Find" hidden>Find</div><script>
      localStorage.theme = 'light';
      const box = document.getElementById('find');
      onkeydown = ({ key }) => {
        if (key === '[') { side.classList.toggle('narrow'); document.cookie = 'narrow=1'; localStorage.theme = 'dark'; sessionStorage.setItem('seen', 1); }
        if (key === '?') help.showModal();
        if (key === '/') box.hidden = false;
        if (key === 'Escape') box.hidden = true;
        if (key === 'x') list.firstChild.remove();
      }</script>`);
    const { sideEffects } = await pressKeys(driver, ['character-shortcut']);
    const state = `return [side.className, document.cookie.includes('narrow'), localStorage.theme, sessionStorage.length, help.open, document.getElementById('find').hidden, list.textContent]`;
    expect(await driver.executeScript(state)).to.eql(['', false, 'light', 0, false, true, 'Two']);
    expect(sideEffects).to.eql({ blocked: ['The cookie "narrow"'], notUndone: ['The key "x" changed the page.'] });
  });

  it('keeps the change event of what a test has typed until the test moves on', async () => {
    const page = await openPage(
      `${LINKS}<script>field.onchange = () => fetch('${server.url}?saved', { method: 'POST' })</script>`,
      { checks: 'off' },
    );
    await page.byLabel('Name').fill('Ada');
    await pressKeys(page.driver, ['keyboard-trap']);
    expect(await heardSoFar(page.driver)).to.eql([]);
    await page.byRole('link', { name: 'End' }).click();
    expect(await heardSoFar(page.driver)).to.eql(['POST?saved']);
  });
});
