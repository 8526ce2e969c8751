import { expect } from 'chai';
import { AccessiblePage } from '../../../index.js';
import { serve, sharedDriver, TEST_BROWSER } from '../../support/browser.js';
import { click, type, until, walk } from './support.js';

/** WebKit's driver cannot run a script before the page's, so what a timer does there is a question. */
const seesTimers = TEST_BROWSER !== 'webkit';

const dialog = (ok) => `<button id="open">Open</button>
  <div id="veil" hidden style="position: fixed; inset: 0; background: #0008">
    <div role="dialog" aria-modal="true" aria-label="Terms"><button id="shut">Close</button></div></div>
  <script>
    document.getElementById('open').onclick = () => { veil.hidden = false; ${ok.takes ? 'shut.focus()' : ''} };
    shut.onclick = () => { veil.hidden = true; ${ok.returns ? "document.getElementById('open').focus()" : ''} };
  </script>`;

/** By title: the rules that must fail, the page with and without its fault, and the test's steps. */
const CASES = {
  'focus that goes with its row': [
    ['focus-kept'],
    (ok) =>
      `<h1 tabindex="-1" id="lead">List</h1><p>Milk <button onclick="this.parentNode.remove(); ${ok ? 'lead.focus()' : ''}">Remove</button></p>`,
    click('button'),
  ],
  'focus that a button drops by disabling itself': [
    ['focus-kept'],
    (ok) => `<button onclick="this.${ok ? 'ariaDisabled' : 'disabled'} = true">Send</button>`,
    click('button'),
  ],
  'focus that is lost in a shadow root, after a request': [
    ['focus-kept'],
    (ok) => `<div id="host"></div><script>
      const root = host.attachShadow({ mode: 'open' });
      const draw = () => (root.innerHTML = '<button>Save</button>');
      draw();
      root.addEventListener('click', () => fetch(location.href).then(() => { draw(); ${ok ? 'root.firstChild.focus()' : ''} }));</script>`,
    async (driver) => (await driver.executeScript('/* find */ return host.shadowRoot.firstChild')).click(),
  ],
  'a modal dialog that takes no focus': [['dialog-focus'], (ok) => dialog({ takes: ok }), click('#open')],
  'a dialog that keeps focus when it closes': [
    ['dialog-focus'],
    (ok) => dialog({ takes: true, returns: ok }),
    click('#open'),
    click('#shut'),
  ],
  'a lightbox without a role that takes no focus': [
    ['dialog-focus'],
    (ok) => `<button onclick="box.hidden = false; ${ok ? 'shut.focus()' : ''}">View</button>
      <div id="box" hidden style="position: fixed; inset: 0; background: #000c"><button id="shut">Close</button></div>`,
    click('button'),
  ],
  'aria-expanded that stays behind': [
    ['widget-state'],
    (ok) =>
      `<button aria-expanded="false" onclick="more.hidden = false; ${ok ? 'this.ariaExpanded = true' : ''}">Mehr</button><p id="more" hidden>Text</p>`,
    click('button'),
  ],
  'a toggle that only changes colour': [
    ['widget-state'],
    (ok) => `<style>.a { background: navy; color: white }</style>
      <button aria-pressed="false" onclick="this.classList.toggle('a'); ${ok ? 'this.ariaPressed = true' : ''}">Bold</button>`,
    click('button'),
  ],
  'a choice that moves from one button to the next': [
    ['widget-state'],
    (
      ok,
    ) => `<style>.q { background: navy; color: white }</style><div id="row"><button class="q">1</button><button id="two">2</button><button>3</button></div>
      <script>row.onclick = ({ target }) => { for (const one of row.children) { one.className = one === target ? 'q' : ''; ${ok ? "one.ariaCurrent = one === target ? 'page' : null" : ''} } }</script>`,
    click('#two'),
  ],
  'a column that is sorted unsaid': [
    ['widget-state'],
    (
      ok,
    ) => `<table><thead><tr><th id="col"><button onclick="rows.append(rows.rows[0]); ${ok ? "col.ariaSort = 'descending'" : ''}">Name</button></thead>
      <tbody id="rows"><tr><td>Ada<tr><td>Bo</tbody></table>`,
    click('button'),
  ],
  'a highlight that moves in a list': [
    ['widget-state'],
    (
      ok,
    ) => `<style>.z { background: navy }</style><input role="combobox" aria-label="Tea" aria-expanded="true" aria-controls="teas"
      onkeydown="one.className = 'z'; ${ok ? "this.setAttribute('aria-activedescendant', 'one')" : ''}">
      <ul role="listbox" id="teas"><li role="option" id="one">Assam<li role="option">Sencha<li role="option">Oolong</ul>`,
    type('input', 'ARROW_DOWN'),
  ],
  'a toast in any language': [
    ['status-message'],
    (ok) =>
      `<button onclick="toasts.innerHTML = '<p>保存しました</p>'">保存</button><div id="toasts" ${ok ? 'role="status"' : ''} style="position: fixed; right: 0; bottom: 0"></div>`,
    click('button'),
  ],
  'a count of results': [
    ['status-message'],
    (ok) => `<input aria-label="Filtre" oninput="items.lastChild.remove(); count.textContent = '2 résultats'">
      <p id="count" ${ok ? 'aria-live="polite"' : ''}>3 résultats</p><ul id="items"><li>Un</li><li>Deux</li><li>Trois</li></ul>`,
    type('input', 'x'),
  ],
  'a status that brings its own region, unless it is inside another': [
    ['live-region'],
    (ok) =>
      `<button onclick="sent.hidden = false">Send</button><div ${ok ? 'aria-live="polite"' : ''}><p id="sent" role="status" hidden>Sent.</p></div>`,
    click('button'),
  ],
  'a basket that counts up': [
    ['status-message'],
    (ok) =>
      `<header style="height: 300px"><a href="#basket">Basket <b id="count" ${ok ? 'role="status"' : ''}>1</b></a></header><button onclick="count.textContent++">Add</button>`,
    click('button'),
  ],
  'an accordion with no state': [
    ['widget-state'],
    (ok) =>
      `<h2><button onclick="more.hidden = false; ${ok ? 'this.ariaExpanded = true' : ''}">Returns</button></h2><p id="more" hidden>Within a month.</p>`,
    click('button'),
  ],
  'a select that sends focus on': [
    ['input-context-change'],
    (ok) =>
      `<select aria-label="Land" onchange="${ok ? '' : 'town.focus()'}"><option>Chile<option>Peru</select><input id="town" aria-label="Town">`,
    type('select', 'ARROW_DOWN'),
  ],
  'an error that is only red': [
    ['form-error-tied', 'form-error-marked', 'form-error-noticed'],
    (
      ok,
    ) => `<form onsubmit="bad.hidden = false; ${ok ? "age.ariaInvalid = true; age.setAttribute('aria-describedby', 'bad'); age.focus();" : ''} return false">
      <div><label>Edad <input id="age"></label><p id="bad" hidden style="color: #b00">Escribe un número.</p></div><button>Enviar</button></form>`,
    click('button'),
  ],
  'a view that keeps its title': [
    ['route-title'],
    (ok) =>
      `<a href="#/orders" onclick="view.innerHTML = '<h1>Orders</h1>'; ${ok ? "document.title = 'Orders'" : ''}">Orders</a><main id="view"><h1>Home</h1></main>`,
    click('a'),
  ],
  'a select that loads a page, unless its label says so': [
    ['input-context-change'],
    (ok) =>
      `<form><label>Sort ${ok ? '(the page loads again when you choose)' : ''} <select name="by" onchange="form.submit()"><option>Date<option>Name</select></label></form>`,
    click('option + option'),
    until('location.search'),
  ],
  'a dialog that opens on focus': [
    ['focus-context-change'],
    (ok) =>
      `<input aria-label="Name"><button on${ok ? 'click' : 'focus'}="box.open || box.showModal()">Search</button><dialog id="box" aria-label="Search"><input aria-label="Words"></dialog>`,
    type('input', 'TAB'),
  ],
};

describe('the rules for steps', () => {
  for (const [title, [rules, page, ...steps]] of Object.entries(CASES)) {
    it(`fail ${title}, and pass its twin`, async () => {
      const flawed = await walk(page(false), ...steps);
      expect(flawed.failed, JSON.stringify(flawed)).to.eql(rules);
      const sound = await walk(page(true), ...steps);
      expect(sound.failed, JSON.stringify(sound)).to.eql([]);
    });
  }

  it('take red text beside a field for an error, and no red button', async () => {
    const page = (tag) =>
      `<div><input aria-label="Age" oninput="more.hidden = false"><p id="more" hidden>Too old: <${tag} style="color: #b00">clear it</${tag}></p></div>`;
    const about = async (tag) => (await walk(page(tag), type('input', '9'))).findings.map(({ rule }) => rule);
    expect(await about('span')).to.include('form-error-tied');
    expect(await about('button')).to.not.include('form-error-tied');
  });

  it('take a value that a closed form has set for content, and the answer beside an open form for a message', async () => {
    const page = (then) =>
      `<h1>Profile</h1><p id="out">Ada</p><form onsubmit="out.textContent = 'Grace'; ${then}; return false"><button>Save</button></form>`;
    expect((await walk(page(''), click('button'))).failed).to.eql(['status-message']);
    expect((await walk(page('this.hidden = true'), click('button'))).failed).to.not.include('status-message');
  });

  it('take a list that closes with its form for no emptied list of results', async () => {
    const page = (goes) =>
      `<h1>Photo</h1><p id="out"></p><div id="box"><ul id="list"><li>Red<li>Green<li>Blue</ul><form onsubmit="out.textContent = 'Teal'; ${goes}.hidden = true; return false"><button>Send</button></form></div>`;
    expect((await walk(page('list'), click('button'))).failed).to.include('status-message');
    expect((await walk(page('box'), click('button'))).failed).to.not.include('status-message');
  });

  it('name the step', async () => {
    const { findings } = await walk('<button onclick="this.remove()">Go</button>', click('button'));
    expect(findings.map(({ step, message }) => `${step}: ${message}`).join()).to.match(
      /^click button "Go": Focus fell to the body when button "Go" was removed/,
    );
  });

  it('wait for a remedy that comes late', async () => {
    const late = (remedy) =>
      `<h1 id="lead" tabindex="-1">Hi</h1><button onclick="this.remove(); setTimeout(() => ${remedy}, 600)">Go</button>`;
    expect((await walk(late('lead.focus()'), click('button'))).failed).to.eql([]);
    expect((await walk(late('0'), click('button'))).failed).to.eql(['focus-kept']);
  });

  it('list a step as not checked when the next comes before its remedy could', async () => {
    const { failed, gaps } = await walk(
      `<button id="go" onclick="this.remove(); fetch('${await serve('')}').then(function again() { setTimeout(again, 900) })">Go</button><input aria-label="Name">`,
      click('#go'),
      type('input', 'a'),
    );
    // A slow machine may take longer between the two than a remedy is waited for.
    expect([
      ...failed,
      ...gaps.filter(({ reason }) => /went on before/.test(reason)).flatMap(({ rules }) => rules),
    ]).to.eql(['focus-kept']);
  });

  // Where timers cannot be seen, such a step stays listed as not checked.
  if (seesTimers)
    it('judge a silent message once its timers are over, though the test has gone on', async () => {
      const page = (
        later,
      ) => `<button onclick="out.innerHTML = '<p>Saved</p>'; setTimeout(() => ${later}, 1500)">Save</button><input aria-label="Name">
      <div id="out" style="position: fixed; bottom: 0; right: 0"></div><div id="voice" role="status"></div>`;
      expect((await walk(page('0'), click('button'), type('input', 'a'))).failed).to.eql(['status-message']);
      expect((await walk(page("voice.textContent = 'Saved'"), click('button'), type('input', 'a'))).failed).to.eql([]);
    });

  it('come back for a step in a frame that the test has left', async () => {
    const inner = await serve('<button onclick="this.remove(); setTimeout(() => {}, 700)">Go</button>', {
      otherOrigin: true,
    });
    const { failed } = await walk(
      `<iframe title="Inner" src="${inner}"></iframe>`,
      (driver) => driver.switchTo().frame(0),
      click('button'),
      (driver) => driver.switchTo().defaultContent(),
    );
    expect(failed).to.eql(['focus-kept']);
  });

  it('judge a toast that has gone again by the next call', async () => {
    const toast = `<button onclick="setTimeout(() => { out.innerHTML = '<p>Saved</p>'; setTimeout(() => { out.innerHTML = ''; window.over = true }, 1900) }, 100)">Save</button>
      <div id="out" style="position: fixed; bottom: 0; right: 0"></div>`;
    const { failed, asked } = await walk(toast, click('button'), until('window.over'));
    expect(seesTimers ? failed : asked).to.eql(['status-message']);
  });

  it("blame no step for a clock, for content that it asked for, or for the test's own script", async () => {
    const clock = `<button>Pin</button><p id="note" style="color: green"></p>
      <script>let ticks = 0; setInterval(() => (note.textContent = 'Tick ' + ++ticks), 150)</script>`;
    expect((await walk(clock, click('button'), until('note.textContent.length > 0'))).failed).to.eql([]);
    const asked = `<button aria-expanded="false" onclick="this.ariaExpanded = true; why.hidden = false">Why?</button><p id="why" hidden style="background: pink">Payment failed.</p>`;
    expect((await walk(asked, click('button'))).findings).to.eql([]);
    const scripted = await walk('<button>Go</button>', click('button'), (driver) =>
      driver.executeScript('document.querySelector("button").remove()'),
    );
    expect(scripted.findings).to.eql([]);
  });

  it('take neither hover and focus styles nor a ripple for a state', async () => {
    const markup = `<style>button:hover, button:focus, .hovered { background: navy } i { position: absolute; pointer-events: none }</style>
      <div><button id="a" onclick="this.append(document.createElement('i')); this.classList.add('hovered')">One</button><button id="b">Two</button></div>`;
    expect((await walk(markup, click('#a'), click('#b'))).findings).to.eql([]);
  });

  it("take the test's own next page for no change of context, and leave nothing in storage", async () => {
    const next = await serve('<p>Next');
    const { findings } = await walk('<input aria-label="Name">', type('input', 'Ada'), (driver) => driver.get(next));
    expect(findings).to.eql([]);
    expect(await (await sharedDriver()).executeScript('return sessionStorage.getItem("curbcut.hand-over")')).to.equal(
      null,
    );
  });

  it("judge a page object's steps, in a frame too, and keep to its scope", async () => {
    const gone = '<button onclick="this.remove()">Go</button>';
    const open = async (markup, audit) =>
      new AccessiblePage(await sharedDriver(), { checks: 'report', audit }).open(await serve(markup));
    const rulesOf = (page) => page.builtInFindings().map(({ rule, step }) => `${step}: ${rule}`);
    const framed = await open(`<iframe title="Inner" src="${await serve(gone)}"></iframe>`);
    await framed.byCss('iframe').byText('Go').click();
    expect(rulesOf(framed)).to.eql(['click text "Go" in iframe: focus-kept']);
    const excluding = await open(`<div id="chat">${gone}</div>`, { exclude: '#chat' });
    await excluding.byText('Go').click();
    expect(rulesOf(excluding)).to.eql([]);
  });
});
