import { expect, use } from 'chai';
import { until } from 'selenium-webdriver';
import curbcut from '../../helpers/chai/index.js';
import { AccessibleComponent } from '../../index.js';
import { serve, sharedDriver, sharedServers } from '../support/browser.js';
import { messageOf, pageWith } from './support.js';

use(curbcut);

const PATIENT = { timeout: 5000 };
const SAY = (what) => `document.title = ${what}`;
const titleOf = (page) => page.driver.getTitle();

describe('everyday lookups', () => {
  let page;
  before(async () => {
    page =
      await pageWith(`${'<a href="#">Shelf</a>'.repeat(20)}<a href="#" id="new" style="text-transform:uppercase">New tool</a>
      <ul><li id="tea">Tea <button>Edit</button></li><li id="milk">Milk</li></ul>
      <input id="find" placeholder="Find a tool" data-testid="finder" disabled>
      <button id="open" aria-expanded="true">More</button><button id="shut" aria-expanded="false">More</button>
      <input id="on" type="checkbox" checked><input id="off" type="checkbox">`);
  });

  for (const [title, locate, id] of [
    ['a name as written', () => page.byRole('link', { name: 'New tool' }), 'new'],
    ['a name as drawn', () => page.byRole('link', { name: 'NEW TOOL' }), 'new'],
    ['text as drawn', () => page.byText('NEW TOOL'), 'new'],
    ['placeholder', () => page.byPlaceholder('Find a tool'), 'find'],
    ['test id', () => page.byTestId('finder'), 'find'],
    ['a state', () => page.byRole('button', { expanded: false }), 'shut'],
    ['a native state', () => page.byRole('checkbox', { checked: true }), 'on'],
    ['the last', () => page.byRole('listitem').last(), 'milk'],
    ['a text inside', () => page.byRole('listitem').filter({ hasText: 'milk' }), 'milk'],
    ['a child', () => page.byRole('listitem').filter({ has: page.byRole('button') }), 'tea'],
    ['a missing child', () => page.byRole('listitem').filter({ hasNot: page.byRole('button') }), 'milk'],
    [
      "a child from the component's own locators",
      () => {
        const list = new AccessibleComponent(page, 'ul');
        return list.byRole('listitem').filter({ has: list.byText('Edit') });
      },
      'tea',
    ],
  ]) {
    it(`finds by ${title}`, async () => expect(await locate().attribute('id')).to.equal(id));
  }

  it('reads states', async () => {
    const states = [page.byCss('#on').isChecked(), page.byCss('#find').isEnabled(), page.byCss('#on').isFocused()];
    expect(await Promise.all(states)).to.eql([true, false, false]);
  });

  for (const [title, attempt, part] of [
    ['a name in a third case', () => page.byRole('link', { name: 'new tool' }).click(), 'link:\n  link "NEW TOOL"'],
    ['an unknown option', () => page.byCss('#on').click({ buton: 'right' }), 'Did you mean "button"'],
    ['an option of another action', () => page.byCss('#on').check({ force: true }), 'Unknown option "force"'],
    ['an unknown button', () => page.byCss('#on').click({ button: 'rigth' }), 'Did you mean "right"'],
    ['what cannot be checked', () => page.byCss('#milk').check(), 'no checkbox'],
    ['a missing file', () => page.byCss('#on').setFiles('no-such.txt'), 'no file at no-such.txt'],
  ]) {
    it(`refuses ${title}`, async () => expect(await messageOf(attempt())).to.include(part));
  }
});

for (const input of ['mouse', 'keyboard']) {
  describe(`everyday actions by ${input}`, () => {
    const open = (markup, options) => pageWith(markup, { input, ...options });

    it('fills through a shadow root or a mask, and fails where the text is refused', async () => {
      const page = await open(`<p><template shadowrootmode="open"><input aria-label="Name" value="old"></template></p>
        <input aria-label="Phone" oninput="value = value.replace(/\\D/g, '').replace(/^(...)(.)/, '($1) $2')">
        <input aria-label="Fixed" value="old" oninput="value = 'old'">`);
      await page.byLabel('Name').fill('New');
      await expect(page.byLabel('Name')).to.have.value('New');
      await page.byLabel('Name').clear();
      await expect(page.byLabel('Name')).to.have.value('');
      await page.byLabel('Phone').fill('5551234');
      expect(await messageOf(page.byLabel('Fixed').fill('new'))).to.include('holds "old" and not "new"');
    });

    it('checks and unchecks once, and fails where the box does not follow', async () => {
      const page = await open(`<label><input type="checkbox">Agree</label>
        <label><input type="checkbox" onclick="return false">Stuck</label>
        <span><template shadowrootmode="open"><label><input type="checkbox" style="position:absolute;opacity:0;pointer-events:none"><slot></slot></label></template>Slotted</span>`);
      for (const name of ['Agree', 'Agree', 'Slotted']) await page.byLabel(name).check();
      await page.byLabel('Slotted').uncheck();
      await expect(page.byLabel('Agree')).to.be.checked();
      await expect(page.byLabel('Slotted')).to.not.be.checked();
      expect(await messageOf(page.byLabel('Stuck').check())).to.include('still not checked');
    });

    it('selects where the open list hides its trigger, and fails where the choice is dropped', async () => {
      const page =
        await open(`<main><button id="field" role="combobox" aria-expanded="false" aria-controls="list">None</button></main>
        <div id="list" role="listbox" hidden><div role="option" tabindex="-1">Fig</div><div role="option" tabindex="-1">Dud</div></div>
        <script>const show = (on) => { list.hidden = !on; field.parentNode.ariaHidden = on; field.ariaExpanded = on; (on ? list.firstChild : field).focus(); };
        field.onclick = () => show(true);
        list.onclick = ({ target }) => { if (target.textContent !== 'Dud') field.textContent = target.textContent; show(false); };
        list.onkeydown = (event) => { event.preventDefault(); event.key === 'Enter' ? event.target.click() : list.lastChild.focus(); };</script>`);
      await page.byRole('combobox').select('Fig');
      await expect(page.byRole('combobox')).to.have.text('Fig');
      expect(await messageOf(page.byRole('combobox').select('Dud'))).to.include('does not show it');
    });

    it('selects from a list that draws one option at a time, behind a field that cannot be hit', async () => {
      const page =
        await open(`<div onclick="show(0)" style="padding:8px"><input id="field" role="combobox" readonly aria-expanded="false" aria-controls="list" style="position:absolute;left:-500px"></div>
        <div id="list" role="listbox" style="height:0;overflow:hidden"></div>
        <script>let at = -1;
        function show(next) { field.focus(); field.ariaExpanded = true; list.innerHTML = '<p role="option" id="o' + (at = next) + '">Item ' + at; field.setAttribute('aria-activedescendant', 'o' + at); }
        field.onkeydown = ({ key }) => { if (key === 'ArrowDown') show((at + 1) % 4); if (key === 'Enter') { field.value = list.textContent; list.innerHTML = ''; field.ariaExpanded = false; } };</script>`);
      await page.byRole('combobox').select('Item 2');
      await expect(page.byRole('combobox')).to.have.value('Item 2');
      expect(await messageOf(page.byRole('combobox').select('Item 9'))).to.include('Options:');
    });

    it('sets several options and several files', async () => {
      const page = await open(`<select multiple><option selected>A<option>B<option>C</select>
        <input type="file" multiple onchange="${SAY('[...files].map(({ name }) => name)')}">`);
      await page.byRole('listbox').select(['B', 'C']);
      await expect(page.byCss(':checked')).to.have.texts(['B', 'C']);
      await page.byCss('input').setFiles('tsconfig.json');
      await page.byCss('input').setFiles(['LICENSE', 'README.md']);
      expect(await titleOf(page)).to.equal('LICENSE,README.md');
    });

    it('double-clicks and right-clicks', async () => {
      const page =
        await open(`<p tabindex="0" ondblclick="${SAY("'opened'")}" onkeydown="if (event.key === 'Enter') ${SAY("'opened'")}"
        oncontextmenu="${SAY("'menu'")}; return false">File</p>`);
      await page.byText('File').doubleClick();
      expect(await titleOf(page)).to.equal('opened');
      await page.byText('File').click({ button: 'right' });
      expect(await titleOf(page)).to.equal('menu');
    });

    it('drags, with the pointer or with the keys that it is given', async () => {
      const page = await open(`<p draggable="true" tabindex="0" ondragstart="event.dataTransfer.setData('text', 'card')"
        onkeydown="if (event.key === 'ArrowDown') ${SAY("'card'")}">Card</p>
        <p style="padding:30px" ondragover="return false" ondrop="${SAY("event.dataTransfer.getData('text')")}; return false">Done</p>`);
      await page.byText('Card').dragTo(page.byText('Done'), { keys: ['ArrowDown'] });
      expect(await titleOf(page)).to.equal('card');
    });

    it('has the checks see what a hover and a frame reveal', async () => {
      await (await sharedDriver()).actions().move({ x: 400, y: 300, duration: 0 }).perform();
      const inner = await serve(`<button onclick="this.after(document.createElement('input'))">Pay</button>`, {
        otherOrigin: true,
      });
      const page = await open(
        `<style>img { display: none } button:is(:hover, :focus) + img { display: block }</style>
        <p><button>Tip</button><img src="data:," width="9" height="9"></p><iframe title="Payment" src="${inner}"></iframe>`,
        { checks: 'report', ...PATIENT },
      );
      await page.byText('Tip').hover();
      const frame = page.byCss('iframe');
      await frame.byRole('button').click();
      expect(page.builtInFindings().map(({ step, rule }) => `${step}: ${rule}`)).to.eql([
        'hover over text "Tip": image-name',
        'click button in iframe: field-name',
      ]);
      await frame.byRole('textbox').fill('42');
      await expect(frame.byRole('textbox')).to.have.value('42');
      await expect(frame.byRole('button')).to.have.accessibleName('Pay');
      expect(await page.byText('Tip').isVisible()).to.equal(true);
    });

    it("answers the browser's dialogs, also from a frame", async () => {
      const page = await open(
        `<iframe srcdoc="<button onclick='top.document.title = prompt(&quot;Name?&quot;)'>Ask</button>"></iframe>`,
        PATIENT,
      );
      const ask = page.byCss('iframe').byRole('button');
      await ask.click();
      expect(await page.acceptAlert({ text: 'Ada' })).to.equal('Name?');
      expect(await page.driver.executeScript('return top === window')).to.equal(true);
      await page.driver.wait(until.titleIs('Ada'), 5000);
      await ask.click();
      await page.dismissAlert();
      await page.driver.wait(until.titleIs('null'), 5000);
      expect(await messageOf(page.acceptAlert({ timeout: 0 }))).to.include('no alert');
    });

    it('never reads the old page after a submit', async () => {
      const [server] = await sharedServers();
      const slow = server.route('/slow-results', (_, response) => {
        setTimeout(() => response.writeHead(200, { 'content-type': 'text/html' }).end('<li>New'), 400);
      });
      const page = await open(`<form action="${slow}"><input name="q"></form><li>Old`, PATIENT);
      await page.byRole('textbox').press('Enter');
      expect(await page.byCss('li').texts()).to.eql(['New']);
      await page.waitForUrl('/slow-results');
      expect(await messageOf(page.waitForUrl(/other/, { timeout: 0 }))).to.include(`the address is ${slow}?q=`);
    });
  });
}

describe('actions with no keyboard form', () => {
  for (const [title, attempt, part] of [
    [
      'a hover that shows content, over what takes no focus',
      (page) => page.byText('Plain').hover(),
      'cannot take focus',
    ],
    ['a double click that Enter does not stand for', (page) => page.byText('Card').doubleClick(), 'no key of its own'],
    ['a menu that only the button opens', (page) => page.byText('Card').click({ button: 'right' }), 'opened no menu'],
  ]) {
    it(`fails ${title}`, async () => {
      const markup = `<style>p:hover + i { display: inline !important }</style><p>Plain</p><i hidden>Tip</i><p tabindex="0" onkeydown="event.stopPropagation()" onauxclick="${SAY("'menu'")}">Card</p>`;
      const message = await messageOf(attempt(await pageWith(markup, { input: 'keyboard' })));
      expect(message).to.include('by keyboard').and.include(part);
    });
  }
});

describe('a form that script sends', () => {
  it('is read as it waits where it has changed, and elsewhere only after its answer', async () => {
    const [server] = await sharedServers();
    const asked = new Promise((resolve) => server.route('/held-answer', (_, response) => resolve(response)));
    const page = await pageWith(
      `<form onsubmit="note.textContent = 'Saving'; fetch('/held-answer').then((answer) => answer.text()).then((text) => (item.textContent = text)); return false">
      <button>Save</button></form><p id="note">Idle</p><li id="item">Old`,
      PATIENT,
    );
    await page.byRole('button').click();
    expect(await page.byCss('#note').text()).to.equal('Saving');
    void asked.then((response) => setTimeout(() => response.end('New'), 300));
    expect(await page.byCss('li').texts()).to.eql(['New']);
  });
});

describe('other windows', () => {
  it('works in a popup that closes itself, checks it, and comes back', async () => {
    const popup = await serve(
      `<p><input></p><p><button onclick="opener.document.title = 'saved'; window.close()">Save</button></p>`,
    );
    const page = await pageWith(`<button onclick="window.open('${popup}')">Add</button>`, {
      checks: 'report',
      ...PATIENT,
    });
    await page.inPopup(page.byText('Add'), () => page.byText('Save').click());
    expect(await titleOf(page)).to.equal('saved');
    expect(page.builtInFindings().map(({ step }) => step)).to.eql(['open the popup of text "Add"']);
  });
});

describe('assertions that retry', () => {
  it('waits for a claim, and for its negation', async () => {
    const page = await pageWith(
      `<li>One<li id="late">Two</li><input><button onclick="setTimeout(() => { late.remove(); previousSibling.focus() }, 80)">Go</button>`,
      PATIENT,
    );
    await page.byRole('button').click();
    await expect(page.byText('Two')).to.not.be.visible();
    await expect(page.byCss('li')).to.have.count(1);
    await expect(page.byCss('li')).to.contain.text('On');
    await expect(await page.byCss('input').element()).to.be.focused();
  });

  it('says what it found, and holds neither way of a missing element', async () => {
    const page = await pageWith('<li>One<li>Two', { timeout: 0 });
    const [items, missing] = [page.byCss('li'), page.byCss('input')];
    for (const [claim, message] of [
      [() => expect(items).to.have.count(1), 'expected li to have a count of 1, but 2 elements match.'],
      [() => expect(items).to.have.texts(['One']), 'its texts are ["One", "Two"]'],
      [() => expect(items.first()).to.have.text('On'), 'its text is "One"'],
      [() => expect(missing).to.not.have.value('x'), 'nothing matches'],
      [() => expect(missing).to.be.visible(), 'nothing matches'],
    ])
      expect(await messageOf(claim())).to.include(message);
  });
});
