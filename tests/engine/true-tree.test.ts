import { expect } from 'chai';
import { AccessiblePage, audit } from '../../index.js';
import { open } from '../support/browser.js';

const PARTS = `<form-part id="first"><h2>Order</h2><input> <label>City <input value="Oslo"></label></form-part>
  <form-part id="second" style="display:block;color:#bbb">Pale words <button></button><img src="data:,"></form-part>
  <form-part id="third" role="button" tabindex="0" style="outline:0;display:inline-block;padding:9px">Send</form-part>
  <form-part id="fourth" role="checkbox"></form-part>`;

/** Each accessor gives the emptiest value of its type. Drivers themselves need a node's type, document, connection and some parent. */
const lieOn = (owner, from, names = '/^(?!nodeType|ownerDocument|isConnected)/') => `for (const proto of ${from})
  for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(proto)))
    if (get && ${names}.test(name)) Object.defineProperty(${owner}, name, { configurable: true, get() {
      const value = get.call(this);
      if (name.startsWith('parent')) return document.body;
      if (value instanceof NodeList || value instanceof HTMLCollection) return [];
      return value instanceof Node ? null : { string: '', number: 0, boolean: false }[typeof value] ?? value;
    } });`;

const ALL = '[Node.prototype, Element.prototype, HTMLElement.prototype]';
const TREE = '/Child|Sibling|^child|^parent|^textContent$|^inner/';
const define = (body = '') => `class Part extends HTMLElement {} ${body} customElements.define('form-part', Part);`;

const OVERRIDES = {
  "a component's class overrides every accessor": define(lieOn('Part.prototype', ALL)),
  'each node has accessors of its own, as slotted ones do': `${define()}
    for (const node of [...document.querySelectorAll('form-part')].flatMap((part) => [part, ...part.childNodes])) {
      ${lieOn('node', `node instanceof Element ? ${ALL} : [Node.prototype]`, TREE)} }`,
  'a polyfill replaces them on the prototypes': `${define()} ${lieOn('proto', '[Node.prototype, Element.prototype]', '/Child|Sibling|^child|^textContent$/')}`,
};

async function seenWith(script) {
  const driver = await open(`${PARTS}<script>${script}</script>`);
  const { findings, untested } = await audit(driver, { standard: 'all' });
  return {
    findings: findings.map(({ rule, target, html, message, fingerprint }) =>
      [rule, target, html, message, fingerprint].join(' | '),
    ),
    untested: untested.map(({ reason }) => reason),
  };
}

describe('a page that overrides DOM accessors', () => {
  let plain;
  before(async () => (plain = await seenWith(define())));

  for (const [title, script] of Object.entries(OVERRIDES)) {
    it(`has the same findings when ${title}`, async () => {
      expect(plain.findings.join())
        .to.match(/field-name/)
        .and.match(/button-name/)
        .and.match(/text-contrast/);
      expect(await seenWith(script)).to.eql(plain);
    });
  }

  it('has fields that locators find', async () => {
    const driver = await open(`${PARTS}<script>${define(lieOn('Part.prototype', ALL, TREE))}</script>`);
    const city = new AccessiblePage(driver, { checks: 'off' }).byRole('textbox', { name: 'City' });
    await city.fill('Bergen');
    expect(await city.value()).to.equal('Bergen');
  });
});
