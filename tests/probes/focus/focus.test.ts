import { expect } from 'chai';
import { checkFocusVisible } from '../../../helpers/check-focus-visible.js';
import { open, serve } from '../../support/browser.js';
import { ruleCases } from '../../support/rule-cases.js';

const styled = (css, body = '<p><a href="#a">Link</a></p>') => `<style>:focus { outline: none } ${css}</style>${body}`;
const TICKER =
  '<p id="clock" style="margin-top: 200px"></p><script>setInterval(() => (clock.textContent = Math.random()), 20)</script>';

ruleCases('focus-visible', {
  failed: {
    'an outline in the colour of the page': styled('a:focus { outline: 2px solid #fff; outline-offset: 3px }'),
    'a clipped outline': styled(
      'p { overflow: hidden } a { display: block } a:focus { outline: 2px solid; outline-offset: 2px }',
    ),
    'an outline that is always there': styled('a, a:focus { outline: 2px solid; outline-offset: 0 }'),
    'no indicator, while something else changes': styled('', `<a href="#a">Link</a>${TICKER}`),
    'a hidden checkbox whose label shows nothing': '<label><input type="checkbox" style="opacity: 0"> Agree</label>',
    'no indicator, beside text that Tab selected': styled(
      '',
      '<button>Go</button><input aria-label="City" value="Oslo">',
    ),
    'a field without a caret': styled('input { caret-color: transparent }', '<input aria-label="City">'),
  },
  passed: {
    "the browser's ring": '<a href="#a">Link</a><input type="checkbox" aria-label="A"><select aria-label="B"></select>',
    'a slow shadow': styled('a { transition: box-shadow 1s 0.5s } a:focus { box-shadow: 0 0 0 3px #000 }'),
    'a ring on the parent': styled('p:focus-within { outline: 2px solid }'),
    'a pseudo-element': styled('a:focus::after { content: "<" }'),
    'a sibling of a hidden checkbox': styled(
      'input { opacity: 0 } input:focus + span { background: #000 }',
      '<label><input type="checkbox"><span>Agree</span></label>',
    ),
    'a mark that a script sets far away': styled(
      '',
      '<a href="#a" onfocus="setTimeout(() => (mark.hidden = false), 20)" onblur="mark.hidden = true">Link</a><p style="margin-top: 300px"><b id="mark" hidden>Link</b></p>',
    ),
    'a mark at the foot of a tall region': styled(
      'div:focus { box-shadow: 0 3px #000 }',
      '<div tabindex="0" style="height: 3000px"></div>',
    ),
    'a caret': styled('', '<input aria-label="City">'),
    'a menu that shows only while it holds focus': styled(
      'a:focus { background: #000 } ul { display: none } nav:focus-within ul { display: block }',
      '<nav><a href="#a">Menu</a><ul><li><a href="#b" class="item">Item</a></li></ul></nav>',
    ),
  },
});

ruleCases('focus-indicator-contrast', {
  failed: {
    'a pale outline': styled('a:focus { outline: 3px solid #ddd }'),
    'a pale glow round a dark button': styled(
      'button { background: #000; border: 0 } button:focus { box-shadow: 0 0 0 4px #0002 }',
      '<button>Go</button>',
    ),
  },
  passed: {
    'two tones': styled('a:focus { outline: 2px solid #fff; box-shadow: 0 0 0 5px #000 }'),
    "the browser's ring on a dark page": '<body style="background: #101010"><a href="#a">Link</a>',
  },
});

const rows = Array.from({ length: 50 }, (_, n) => `<p><a href="#${n}">Row ${n}</a></p>`).join('');
const bar = (css) => `<div style="position: fixed; left: 0; right: 0; height: 120px; ${css}"></div>`;

ruleCases('focus-not-obscured', {
  failed: {
    'a banner at the bottom': rows + bar('bottom: 0; background: #eee'),
    'a header, on the way back up': `<div style="height: 130px"></div>${rows}${bar('top: 0; background: #eee')}`,
  },
  passed: {
    'scroll padding': `<style>html { scroll-padding-bottom: 130px } body { padding-bottom: 130px }</style>${rows}${bar('bottom: 0; background: #eee')}`,
    'a transparent layer': rows + bar('bottom: 0'),
  },
});

const field = (css, attributes = '') => `<input aria-label="City" style="${css}" ${attributes}>`;

ruleCases('field-boundary-contrast', {
  failed: { 'a pale border': field('border: 1px solid #ccc') },
  cantTell: { 'a pale border and a placeholder': field('border: 1px solid #ccc', 'placeholder="Oslo"') },
  passed: {
    'the default look': `${field('')}<textarea aria-label="Note"></textarea>`,
    'a line underneath': field('border: 0; border-bottom: 1px solid #666'),
    'a border on the wrapper': `<div style="border: 1px solid #666">${field('border: 0')}</div>`,
    'a fill that stands out': `<div style="background: #123; padding: 40px">${field('border: 0')}</div>`,
  },
  inapplicable: { disabled: field('border: 1px solid #eee', 'disabled') },
});

describe('checkFocusVisible', () => {
  it('reports each link of one look, and only those, in shadow roots and frames', async () => {
    const links = styled(
      '.good:focus { box-shadow: 0 0 0 3px #000 }',
      '<a href="#a" class="good">Good</a> <a href="#b">Bad</a>',
    );
    const inner = await serve(links, { otherOrigin: true });
    const driver = await open(
      `${styled('', rows)}<div><template shadowrootmode="open">${links}</template></div><iframe title="F" src="${inner}"></iframe>`,
    );
    const { findings, untested } = await checkFocusVisible(driver);
    expect(untested).to.eql([]);
    expect(findings.filter(({ html }) => html.includes('Row'))).to.have.length(50);
    expect(findings.filter(({ html }) => !html.includes('Row')).map(({ html }) => html)).to.eql(
      Array(2).fill('<a href="#b">Bad</a>'),
    );
  });
});
