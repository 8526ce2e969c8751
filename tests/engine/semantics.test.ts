import { expect } from 'chai';
import { accessibleDescription, accessibleName, accessibleRole } from '../../index.js';
import { open, TEST_BROWSER } from '../support/browser.js';

/** Markup with one element `#t`, its role, and its name. */
const CASES = [
  ['<button id=t>Sa<b>ve</b><div>all</div></button>', 'button', 'Save all'],
  ['<label><input type=checkbox id=t> Wait <input value=3> days</label>', 'checkbox', 'Wait 3 days'],
  ['<label for=t>Size <select><option>S<option selected>L</select></label><input id=t>', 'textbox', 'Size L'],
  [
    '<p hidden id=l>Hidden <b hidden>too</b></p><input id=t aria-labelledby="l t" aria-label=self>',
    'textbox',
    'Hidden too self',
  ],
  ['<a href=/a id=t>Go <span aria-hidden=true>→</span><img alt=home src=x></a>', 'link', 'Go home'],
  ['<style>#t::before{content:"★" / "Top"}</style><h2 id=t>pick</h2>', 'heading', 'Top pick'],
  ['<button id=t aria-owns=more>Show</button><div id=more>more</div>', 'button', 'Show more'],
  ['<fieldset id=t><legend>Delivery</legend></fieldset>', 'group', 'Delivery'],
  ['<table id=t><caption>Tides</caption><tr><th>a<tr><td>b</table>', 'table', 'Tides'],
  ['<table><tr><th id=t>Mon<td>3<tr><th>Tue<td>4</table>', 'rowheader', 'Mon'],
  ['<section id=t aria-label=News>a</section>', 'region', 'News'],
  ['<h1 id=t role=none tabindex=0>Kept</h1>', 'heading', 'Kept'],
  ['<input id=t type=search list=l title=Find><datalist id=l><option>a</datalist>', 'combobox', 'Find'],
  [
    '<div role=button id=t><i>late</i></div><script>t.attachShadow({mode:"open"}).innerHTML="Not <slot></slot>"</script>',
    'button',
    'Not late',
  ],
];

/** Where a browser's own answer is another than Chromium's and ours. */
const OWN_ANSWERS = {
  firefox: { 'Top pick': ['heading', 'Toppick'] },
  webkit: { 'Show more': ['button', 'Show'], Mon: ['columnheader', ''], Find: ['searchbox', 'Find'] },
};

describe('role and name', () => {
  for (const [markup, role, name] of CASES) {
    it(`${role} "${name}", as the browser says too`, async () => {
      const element = await (await open(markup)).findElement({ css: '#t' });
      expect([await accessibleRole(element), await accessibleName(element)]).to.eql([role, name]);
      const theirs = [await element.getAriaRole(), (await element.getAccessibleName()).trim()];
      expect(theirs).to.eql(OWN_ANSWERS[TEST_BROWSER]?.[name] ?? [role, name]);
    });
  }

  it('takes the description from references, then from a title that is not the name', async () => {
    const driver = await open(
      '<input aria-describedby=h title=Code><p id=h>Six digits</p><button title=Now>Pay</button><button title=Pay></button>',
    );
    const elements = await driver.findElements({ css: 'input, button' });
    expect(await Promise.all(elements.map(accessibleDescription))).to.eql(['Six digits', 'Now', '']);
  });
});
