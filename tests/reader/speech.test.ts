import { expect } from 'chai';
import { By, until } from 'selenium-webdriver';
import { screenReader } from '../../index.js';
import { open, serve, TEST_BROWSER } from '../support/browser.js';

const readerOn = async (body) => screenReader(await open(body));

/** Each step is a method with its argument, and what must be said. */
async function hear(body, steps) {
  const reader = await readerOn(body);
  const said = [];
  for (const [command] of steps) {
    const [method, ...argument] = command.split(' ');
    said.push([command, await reader[method](argument.join(' ') || undefined)]);
  }
  expect(said).to.deep.equal(steps);
  return reader;
}

describe('the built-in screen reader', () => {
  it('reads a page in order, with what it enters and leaves', () =>
    hear(
      `<nav aria-label="Site"><ul><li><a href="/a" aria-current="page">Home</a><li hidden>No<li><a href="/b">Shop</a></ul></nav>
       <main><h1>Tea</h1><p>Pick <b>one</b> of <a href="/c">ours</a>.</p><img alt=""><img alt="A cup"><p aria-hidden="true">No</p></main>`,
      [
        ['next', 'Site, navigation landmark. list, 2 items. Home, link, current page'],
        ['next', 'Shop, link'],
        ['next', 'out of list. out of navigation landmark. main landmark. Tea, heading level 1'],
        ['next', 'Pick one of'],
        ['next', 'ours, link'],
        ['previous', 'Pick one of'],
        ['current', 'main landmark. Pick one of'],
        ['next image', 'A cup, image'],
        ['next', 'end of page'],
        ['next heading', 'no next heading'],
        ['previous heading 1', 'Tea, heading level 1'],
        ['previous landmark', 'Site, navigation landmark. list, 2 items. Home, link, current page'],
        ['previous', 'top of page'],
      ],
    ));

  it('says fields with their group, value, states, description and error, and then only what changes', () =>
    hear(
      `<fieldset><legend>Size</legend><label><input type="radio" name="s" checked>Small</label><label><input type="radio" name="s">Large</label></fieldset>
       <label>Gift <input type="checkbox"></label>
       <label>Email <input value="a@" required aria-invalid="true" aria-describedby="h" aria-errormessage="e"></label><p id="h">For receipts</p><p id="e">Too short</p>
       <label>Cups <input type="number" value="2" min="1" max="9"></label>
       <button aria-expanded="false" onclick="this.setAttribute('aria-expanded', true)">More</button><button></button>`,
      [
        ['press Tab', 'Size, group. Small, radio button, checked, 1 of 2'],
        ['press ArrowDown', 'Large, radio button, checked, 2 of 2'],
        ['press Tab', 'Gift, checkbox, not checked'],
        ['press Space', 'checked'],
        ['activate', 'not checked'],
        ['press Tab', 'Email, textbox, a@, required, invalid, For receipts, Too short'],
        ['press x', 'x'],
        ['press Tab', 'Cups, spin button, 2, minimum 1, maximum 9'],
        ['press ArrowUp', '3'],
        ['press Tab', 'More, button, collapsed'],
        ['press Enter', 'expanded'],
        ['press Enter', ''],
        ['press Tab', 'button'],
      ],
    ));

  it('never says a password, also when it is shown', async () => {
    const reader = await readerOn(`<label>Key <input id="k" type="password" value="hunter2"></label>
      <button onclick="k.type = 'text'">Show</button><input aria-label="Code" autocomplete="one-time-code" value="918273">`);
    for (const key of ['Tab', 'End', 'z', 'Tab', 'Enter', 'Shift+Tab', 'End', 'z', 'Tab', 'Tab'])
      await reader.press(key);
    expect(reader.transcript())
      .to.include('Key, password field')
      .and.include('Key, textbox')
      .and.include('Code, textbox');
    expect(reader.transcript()).not.to.match(/hunter|918273|z/);
  });

  it('follows an active descendant, through aria-owns', () =>
    hear(
      `<input role="combobox" aria-label="Fruit" aria-expanded="false" onkeydown="if (event.key !== 'ArrowDown') return;
         fruits.hidden = false; this.setAttribute('aria-expanded', true);
         this.setAttribute('aria-activedescendant', this.hasAttribute('aria-activedescendant') ? 'b' : 'a')">
       <div role="option" id="b">Pear</div><p>Between</p>
       <div id="fruits" role="listbox" aria-label="Fruits" aria-owns="b" hidden><div role="option" id="a">Apple</div></div>`,
      [
        ['press Tab', 'Fruit, combobox, collapsed, editable'],
        ['press ArrowDown', 'expanded. Fruits, listbox. Apple, option, 1 of 2'],
        ['press ArrowDown', 'Pear, option, 2 of 2'],
        ['previous', 'Apple, option, 1 of 2'],
        ['previous', 'out of listbox. Between'],
      ],
    ));

  it('moves through a table with its headers and spans', () =>
    hear(
      `<table><caption>Prices</caption><tr><th>Tea<th aria-sort="ascending">Small<th>Large
       <tr><th>Green<td colspan="2">Sold out<tr><th>Black<td>2<td></table>`,
      [
        ['cell down', 'not in a table'],
        ['next table', 'Prices, table, 3 rows, 3 columns'],
        ['next', 'row 1, column 1, Tea, column header'],
        ['cell right', 'column 2, Small, column header, sorted ascending'],
        ['cell down', 'row 2, Green, Sold out'],
        ['cell right', 'edge of table'],
        ['cell down', 'row 3, Black, 2'],
        ['cell right', 'column 3, Large, blank'],
      ],
    ));

  it('finds the cells of a grid that is laid out with other tables, and a name behind an icon', () =>
    hear(
      `<div role="grid" aria-label="May"><table role="presentation"><tr role="row"><td role="gridcell">1<td role="gridcell">
       <a tabindex="0" title="Show all">+2</a></table></div><button title="Next">&#xe900;</button>`,
      [
        ['press Tab', 'May, grid, 1 row, 2 columns. row 1, column 2, +2, Show all'],
        ['press Tab', 'Next, button'],
      ],
    ));

  it('reads a tree by its items', () =>
    hear(
      `<ul role="tree" aria-label="Files"><li role="treeitem" aria-expanded="true">Docs<ul role="group"><li role="treeitem">One</ul><li role="treeitem">Two</ul>`,
      [
        ['next', 'Files, tree. Docs, tree item, expanded, level 1, 1 of 2'],
        ['next', 'One, tree item, level 2, 1 of 1'],
        ['next', 'Two, tree item, level 1, 2 of 2'],
        ['previous', 'One, tree item, level 2, 1 of 1'],
        ['previous', 'Docs, tree item, expanded, level 1, 1 of 2'],
      ],
    ));

  for (const [kind, dialog, show] of [
    ['native', 'dialog', 'd.showModal()'],
    ['scripted', 'div role="dialog" aria-modal="true" hidden', 'd.hidden = false; ok.focus()'],
  ]) {
    it(`stays inside a ${kind} modal dialog`, () =>
      hear(
        `<h1>Page</h1><button onclick="${show}">Delete</button>
         <${dialog} id="d" aria-label="Sure?" aria-describedby="w"><p id="w">It is final.</p><button id="ok">Yes</button></${dialog.split(' ')[0]}><p>After</p>`,
        [
          ['next button', 'Delete, button'],
          ['activate', 'Sure?, dialog, It is final. Yes, button'],
          ['next', 'end of dialog'],
          ['previous heading', 'no previous heading'],
        ],
      ));
  }

  it('says live regions in order, also after a delay, and nothing of text that only appears', () =>
    hear(
      `<button onclick="plain.textContent = 'Unsaid'; s.textContent = 'Saving'; setTimeout(() => (a.textContent = 'Failed'), 300)">Save</button>
       <p id="plain"></p><p id="a" role="alert"></p><p id="s" role="status"></p>`,
      [
        ['press Tab', 'Save, button'],
        ['press Enter', 'Saving. alert, Failed'],
      ],
    ));

  it('says nothing when focus is lost, and reads on from where it was', () =>
    hear(`<p>One</p><button onclick="this.remove()">Remove</button><p>Two</p>`, [
      ['press Tab', 'Remove, button'],
      ['press Enter', ''],
      ['next', 'Two'],
    ]));

  it('lets Tab go on from the cursor', () =>
    hear(`<button>One</button><button>Two</button><h2>Later</h2><button>Three</button>`, [
      ['press Tab', 'One, button'],
      ['next heading', 'Later, heading level 2'],
      ['press Tab', 'Three, button'],
    ]));

  it('follows shadow roots and their slots', () =>
    hear(
      `<div id="h"><span slot="b">Second</span><span slot="a">First</span><span slot="none">Never</span></div>
       <script>h.attachShadow({ mode: 'open' }).innerHTML = '<h2><slot name="a"></slot></h2><button><slot name="b"></slot></button>'</script>`,
      [
        ['next', 'First, heading level 2'],
        ['press Tab', 'Second, button'],
        ['next', 'end of page'],
      ],
    ));

  for (const otherOrigin of [false, true]) {
    it(`goes into and out of a frame of ${otherOrigin ? 'another' : 'the same'} origin`, async () => {
      const inner = await serve('<h2>Card</h2><label><input type="checkbox">Keep</label>', { otherOrigin });
      await hear(`<button>Before</button><iframe title="Payment" src="${inner}"></iframe><button>After</button>`, [
        ['next', 'Before, button'],
        ['next', 'Payment, frame. Card, heading level 2'],
        ['next', 'Keep, checkbox, not checked'],
        ['activate', 'checked'],
        // In a frame of another origin, WebKit lets only the user give focus.
        [otherOrigin && TEST_BROWSER === 'webkit' ? 'activate' : 'press Space', 'not checked'],
        ['next', 'out of frame. After, button'],
        ['previous heading', 'Payment, frame. Card, heading level 2'],
        ['previous button', 'Before, button'],
        ['next button', 'After, button'],
        ['press Shift+Tab', 'Payment, frame. Keep, checkbox, not checked'],
        ['press Space', 'checked'],
      ]);
    });
  }

  if (TEST_BROWSER !== 'webkit') {
    it('hears a live region in a frame that does not have focus', async () => {
      const inner = await serve('<p role="status" id="s"></p>');
      await hear(
        `<button onclick="frames[0].s.textContent = 'Paid'">Pay</button><iframe title="Bank" src="${inner}"></iframe>`,
        [
          ['press Tab', 'Pay, button'],
          ['press Enter', 'Paid'],
        ],
      );
    });
  }

  it('says the title of a page that a command loads', async () => {
    const next = await serve('<!doctype html><title>Basket</title><h1>Empty</h1>');
    for (const command of ['activate', 'press Enter']) {
      await hear(`<a href="${next}">Basket</a>`, [
        ['next', 'Basket, link'],
        [command, 'Basket, page'],
        ['next', 'Empty, heading level 1'],
      ]);
    }
  });

  it("says the browser's own dialog, and leaves it for the test to answer", async () => {
    for (const command of TEST_BROWSER === 'webkit' ? ['activate'] : ['activate', 'press Enter']) {
      const reader = await hear(`<button onclick="document.title = confirm('Really?')">Delete</button>`, [
        ['next', 'Delete, button'],
        [command, 'alert dialog, Really?'],
      ]);
      await reader.driver.switchTo().alert().accept();
      await reader.driver.wait(until.titleIs('true'), 10_000);
    }
  });

  it('does not put down to a key what the test did before it', async () => {
    const reader = await readerOn('<p>Old</p>');
    await reader.driver.get(await serve('<input type="checkbox" aria-label="One"><button>Two</button>'));
    await reader.driver.findElement(By.css('input')).click();
    expect(await reader.press('Space')).to.equal('not checked');
    expect(reader.transcript()).to.equal(
      'meanwhile: Test page, page. One, checkbox, checked\npress Space: not checked',
    );
  });

  it('takes one round trip for a command and two for a key, and reads no more of a long page than of a short one', async () => {
    const costs = [];
    for (const length of [10, 5000]) {
      const reader = await readerOn(
        `<h1>Top</h1><button>A</button><input type="checkbox" aria-label="B">${'<p>Text <a href="#x">link</a></p>'.repeat(length)}`,
      );
      const { driver } = reader;
      await driver.executeScript(() => {
        const ask = getComputedStyle;
        window.asked = 0;
        window.getComputedStyle = (...args) => (window.asked++, ask(...args));
      });
      const { execute } = driver;
      const trips = [];
      driver.execute = (command) => (trips[trips.length - 1]++, execute.call(driver, command));
      try {
        for (const [method, argument] of [
          ['next'],
          ['next', 'button'],
          ['press', 'Tab'],
          ['activate'],
          ['current'],
          ['next'],
          ['previous'],
        ]) {
          trips.push(0);
          await reader[method](argument);
        }
      } finally {
        driver.execute = execute;
      }
      expect(trips).to.deep.equal([1, 1, 2, 1, 1, 1, 1]);
      costs.push(await driver.executeScript('return asked'));
    }
    expect(costs[1]).to.equal(costs[0]);
    // Firefox runs a driver's scripts with functions of their own.
    if (TEST_BROWSER !== 'firefox') expect(costs[0]).to.be.above(0);
  });

  it('refuses what it does not know, with the choices', async () => {
    const reader = await readerOn('<p>Text</p>');
    const messageOf = (promise) => promise.then(String, ({ message }) => message);
    expect(await messageOf(reader.next('headings'))).to.include('Did you mean "heading"?');
    expect(await messageOf(reader.cell('north'))).to.include('left, right, up, down');
    expect(await messageOf(reader.press('Tabb'))).to.include('Unknown key "Tabb"');
    expect(reader.transcript()).to.equal('');
  });
});
