import { rejects } from 'node:assert/strict';
import { expect } from 'chai';
import { checkSection508 } from '../../index.js';
import { open, sharedServers } from '../support/browser.js';
import { ruleCases } from '../support/rule-cases.js';

const PIXEL = 'data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==';
const ROWS = '<tr><td>Tea</td><td>2</td></tr><tr><td>Milk</td><td>1</td></tr>';
const HEADERS = '<tr><th>Item</th><th>Price</th></tr>';
const rulesOf = ({ findings }) => findings.map(({ rule }) => rule).sort();

const MODERN = `<style>p { font-size: 14px }</style><main><h1>Order</h1><p>Text</p>
  <img src="${PIXEL}" alt=""><img src="${PIXEL}" aria-label="Logo">
  <label>Name <input></label><select aria-label="Size"></select><input type="submit">
  <table>${HEADERS}${ROWS}</table><table role="presentation">${ROWS}</table></main>`;

describe('checkSection508', () => {
  it('passes conforming modern markup, and says what a passive run left out', async () => {
    const result = await checkSection508(await open(MODERN));
    expect(result.findings).to.deep.equal([]);
    expect(result.outcomes).to.include({ 'section508-table': 'passed', 'keyboard-trap': 'untested' });
    expect(result.outcomes).to.not.have.property('target-size');
  });

  it('holds the same markup to the classic tests when asked', async () => {
    const driver = await open(MODERN);
    const expected = {
      'alt-attribute': 1,
      'label-for': 2,
      'column-scope': 2,
      'row-headers': 2,
      'style-elements': 1,
      'font-units': 1,
    };
    for (const [name, count] of Object.entries(expected))
      expect((await checkSection508(driver, { wcag: false, optIn: [name] })).findings, name).to.have.length(count);
    await rejects(checkSection508(driver, { optIn: ['font-unit'] }), /Did you mean "font-units"/);
  });

  it('reports a fault once: by its WCAG rule, or by XPath when that runs alone', async () => {
    const driver = await open(`<main><img src="${PIXEL}"><input><iframe></iframe><applet code="a">  </applet>
      <a href="/map"><img ismap alt="Map" src="${PIXEL}"></a></main>`);
    const result = await checkSection508(driver);
    expect(rulesOf(result)).to.deep.equal([
      'field-name',
      'frame-name',
      'image-name',
      'section508-text-alternative',
      'server-side-image-map',
    ]);
    expect(result.findings[0].clauses[0]).to.include('Section 508');
    expect(rulesOf(await checkSection508(driver, { wcag: false }))).to.deep.equal(
      ['frame-title', 'image-map', 'label', 'text-alternative', 'text-alternative'].map((name) => `section508-${name}`),
    );
  });

  it('compares empty-alt images with the list, and runs custom XPaths', async () => {
    const driver = await open('<img alt="" src="/img/rule.png?v=2"><img alt="" src="/img/chart.png">');
    const { findings } = await checkSection508(driver, {
      wcag: false,
      emptyAlt: ['rule.png', 'art.png'],
      xpath: [{ xpath: '//h1', count: 1 }],
    });
    expect(findings.map(({ message, html }) => message + html).join('\n')).to.match(
      /\/\/h1 selects 0.*\n.*chart\.png.*\n.*lists "art\.png"[^\n]*$/,
    );
  });

  it('follows @import, @media and nesting, and leaves an unreadable sheet untested', async () => {
    const [own, other] = await sharedServers();
    own.route(
      '/inner.css',
      '@media (min-width: 1px) { h1 { font: 20pt serif } } @media print { p { font-size: 9pt } }',
    );
    own.route(
      '/outer.css',
      '@import "inner.css"; main { --s: 12px; & b { font-size: var(--s) } } i { font-size: 1.1rem }',
    );
    const driver =
      await open(`<link rel="stylesheet" href="/outer.css"><link rel="stylesheet" href="${other.route('/far.css', 'p {}')}">
      <main><h1>A</h1><b>B</b><i>C</i><u style="font-size: 10px">D</u></main>`);
    const { findings, untested } = await checkSection508(driver, { wcag: false, optIn: ['font-units'] });
    expect(findings.map(({ html }) => /\w+/.exec(html)[0])).to.deep.equal(['h1', 'b', 'u']);
    expect(untested.map(({ reason }) => reason).join()).to.include('far.css cannot be read');
  });
});

ruleCases('section508-table', {
  passed: {
    'a simple table without scope': `<table>${HEADERS}${ROWS}</table>`,
    'a layout table around a data table': `<table class="layout"><tr><td><table>${HEADERS}${ROWS}</table></table>`,
  },
  failed: {
    'a header row of data cells, in a shadow root': `<div><template shadowrootmode="open"><table><thead><tr><td>Item<td>Price</thead>${ROWS}</table></template></div>`,
    'headers in a layout table': `<table class="layout">${HEADERS}${ROWS}</table>`,
  },
  cantTell: {
    'no headers at all': `<table>${ROWS}</table>`,
    'two levels of headers': `<table><tr><th colspan="2">Order</th></tr>${HEADERS}${ROWS}</table>`,
  },
});

ruleCases('section508-text-alternative', {
  passed: { 'an object with fallback text': '<object data="/none.pdf">The price list</object>' },
  failed: { 'an empty object': '<object data="/none.swf" width="50" height="50"></object>' },
  inapplicable: { 'a hidden image': '<img hidden>' },
});
