import { expect } from 'chai';
import { audit } from '../../index.js';
import { knownAmong } from '../../src/audit/known.js';
import { updatedBaseline } from '../../src/report/baseline-changes.js';
import { audited, saved } from '../report/samples.js';
import { open } from '../support/browser.js';

const findingsIn = async (markup) =>
  (
    await audit(await open(`<main>${markup}</main>`), {
      rules: ['link-name', 'button-name', 'text-contrast', 'field-name', 'image-name'],
    })
  ).findings;

/** How many findings of `after` a baseline of `before` takes for new. */
async function newIn(before, after, edit = (entry) => entry) {
  const [old, now] = [await findingsIn(before), await findingsIn(after)];
  expect([old.length, now.length], 'both pages have failures').not.to.include(0);
  const { pages } = updatedBaseline({ rules: {}, pages: {} }, saved([audited('/', old)]), {});
  return now.length - knownAmong(now, pages['/'].findings.map(edit), 'chrome').size;
}

const link = (address) => `<a href="${address}" class="icon" style="padding:12px"></a>`;
const faint = (text, colour = '#bbb') => `<span style="color:${colour}">${text}</span>`;
const table = (rows, header = 'Order') =>
  `<table><thead><tr><th>${header}<th>Actions</thead><tbody>${rows.map((cells) => `<tr><td>${cells.join('<td>')}`).join('')}</table>`;
const orders = (...names) => table(names.map((name) => [faint(name), link(`/orders/${name}`)]));
const list = (heading, ...names) => `<h2>${heading}</h2><ul>${names.map((name) => `<li>${faint(name)}`).join('')}</ul>`;
const cards = (...names) =>
  names.map((name) => `<div class="card"><h3>${name}</h3><p>${faint(`By ${name}`)}</p></div>`).join('');
const week = (days) => table([Array.from({ length: 7 }, (_, day) => (day < days ? faint(day + 25) : day))]);
const buttons = (count) => table(Array.from({ length: count }, () => ['Tea', '<button></button>']));

describe('a baseline, when the data has changed', () => {
  const STILL_KNOWN = {
    "another record's id in a link": [link('/orders/41/edit'), link('/orders/42/edit')],
    "another record's UUID in a link": [
      link('/o/0b9f3c1e-aaaa-4bbb-8ccc-5d6e7f8a9b0c'),
      link('/o/7c1d2e3f-1234-4abc-9def-abcdefabcdef'),
    ],
    'more rows, with other text and addresses': [orders('tea'), orders('rice', 'milk', 'salt')],
    'fewer rows': [orders('rice', 'milk', 'salt'), orders('tea')],
    'more items of a list': [list('Teas', 'Assam'), list('Teas', 'Sencha', 'Oolong')],
    'another month of a calendar': [week(1), week(4)],
    'more identical rows': [buttons(2), buttons(5)],
    'more cards, where there was one': [cards('Ann'), cards('Bob', 'Cy')],
    'one card, where there were more': [cards('Bob', 'Cy'), cards('Ann')],
    'a wrapper round the rows, and one more of them': [
      orders('tea'),
      `<div class="scroller">${orders('tea', 'rice')}</div>`,
    ],
  };
  for (const [change, [before, after]] of Object.entries(STILL_KNOWN))
    it(`knows a failure under ${change}`, async () => expect(await newIn(before, after)).to.equal(0));

  const NEW = {
    'a second link like the first, outside a list': [link('/orders/41'), link('/orders/42') + link('/orders/43')],
    'a link that does something else': [link('/orders/41/edit'), link('/orders/41/copy')],
    'another column': [table([[faint('Tea'), 'Paid']]), table([['Tea', faint('Paid')]])],
    'another table': [table([[faint('Tea')]]), table([['Tea']]) + table([[faint('Ann')]], 'Customer')],
    'another list': [list('Teas', 'Assam'), list('Teas', 'Assam') + list('Shops', 'York')],
    'another colour in the same place': [table([[faint('Tea')]]), table([[faint('Rice', '#fa8')]])],
    'another rule in the same place': [table([[link('/tea')]]), table([['<button></button>']])],
    'the next link of a row': [
      table([[link('/a') + '<a href="/b" class="icon">B</a>']]),
      table([['<a href="/c" class="icon">C</a>' + link('/d')]]),
    ],
    'another item of a menu': [`<nav><ul><li>${link('/cart')}</ul></nav>`, `<nav><ul><li>${link('/help')}</ul></nav>`],
    'another field of a form': ['city', 'phone'].map(
      (name) => `<div class="field"><input name="${name}"></div><div class="field"><input aria-label="Name"></div>`,
    ),
    'an identical element elsewhere, while rows have gone': [buttons(5), `<button></button>${buttons(2)}`],
  };
  for (const [change, [before, after]] of Object.entries(NEW))
    it(`calls a failure in ${change} new`, async () => expect(await newIn(before, after)).to.equal(1));

  it('learns of rows from a baseline of the first format, while one of its rows is there', async () => {
    const asFirstStored = (entry) => ({ ...entry, like: undefined });
    expect(await newIn(orders('tea'), orders('rice', 'tea'), asFirstStored)).to.equal(0);
    expect(await newIn(orders('tea'), orders('rice'), asFirstStored)).to.equal(2);
  });
});
