// Things that look like an exception to a rule, beside those that are one.
import { ruleCases } from '../../support/rule-cases.js';

const PASSIVE = { interactive: false };
const items = (role) =>
  ['Alder', 'Birch', 'Cedar', 'Elm', 'Hazel'].map((name) => `<p role="${role}" id=${name}>${name}</p>`).join('');
const SCROLLS = 'height:60px;width:200px;overflow:auto';

ruleCases(
  'scrollable-focusable',
  {
    passed: {
      'a menu with a cursor': `<div role=menu tabindex=-1 aria-activedescendant=Elm style="${SCROLLS}">${items('menuitem')}</div>`,
      'a list that a field controls': `<input aria-controls=trees><div id=trees role=listbox style="${SCROLLS}">${items('option')}</div>`,
      'a box that scrolls inside such a list': `<div role=listbox tabindex=0 aria-activedescendant=Elm><div style="${SCROLLS}">${items('option')}</div></div>`,
    },
    cantTell: {
      'suggestions without roles, under the field that has focus': `<input id=field><div style="position:absolute;${SCROLLS}">${items('')}</div><script>field.focus()</script>`,
    },
    failed: {
      'a list that nothing operates': `<input><div role=listbox style="${SCROLLS}">${items('option')}</div>`,
      'text below the field that has focus': `<input id=field><div style="${SCROLLS}">${items('')}</div><script>field.focus()</script>`,
    },
  },
  PASSIVE,
);

const hiddenStop = (style) => `<span tabindex=0 aria-hidden=true style="display:inline-block;${style}"></span>`;

ruleCases(
  'aria-hidden-focus',
  {
    failed: {
      'an icon that is a background': hiddenStop('width:32px;height:32px;background:#000'),
      'an icon that is generated': `<style>span::before{content:"✎"}</style>${hiddenStop('')}`,
    },
    untested: { 'a guard that draws nothing': hiddenStop('width:1px;height:0') },
  },
  PASSIVE,
);

ruleCases(
  'label-in-name',
  {
    passed: {
      'a day that holds links': '<div role=gridcell aria-label="5 March 2030">5 <a href=#a>Dentist</a></div>',
      'one letter': '<button aria-label=Bold>B</button>',
    },
    cantTell: { 'letters that may be a symbol, or a country': '<button aria-label="South Africa">ZA</button>' },
    failed: {
      'a day that shows another number': '<div role=gridcell aria-label="6 March">5 <a href=#a>Dentist</a></div>',
      'other letters': '<button aria-label=Germany>DE</button>',
    },
  },
  PASSIVE,
);

const sentence = (
  style,
) => `<style>p{color:#222} a{position:relative;color:#0a4a94;text-decoration:none} ${style}</style>
  <p>Please read the <a href=#notes>notes</a> before you travel.</p>`;
const line = (more) =>
  sentence(`a::after{content:'';position:absolute;left:0;bottom:0;width:100%;height:2px;background:navy;${more}}`);
const gradient = (size) => sentence(`a{background:linear-gradient(navy,navy) 0 100%/${size} no-repeat}`);

ruleCases(
  'link-in-text',
  {
    passed: {
      'a generated underline': line(''),
      'a generated border': line('height:0;background:none;border-bottom:1px solid'),
      'a generated arrow': sentence('a::after{content:" →"}'),
      'an underline that is a background': gradient('100% 2px'),
    },
    failed: {
      'an underline that is scaled to nothing': line('transform:scaleX(0)'),
      'an underline without width': line('width:0'),
      'a transparent underline': line('opacity:0'),
      'a background that is sized to nothing': gradient('0% 2px'),
    },
  },
  PASSIVE,
);

const letters = (between) =>
  `<p style="font-size:14px">${[...'ABCD'].map((letter) => `<a href=?${letter}>${letter}</a> `).join('')}${between} <a href=?F>F</a></p>`;

ruleCases(
  'target-size',
  {
    failed: { 'an index with an unlinked letter': letters('E'), 'a pager with its current number': letters('12') },
    passed: { 'the same links in a sentence': letters('or else') },
  },
  PASSIVE,
);

const pageSaying = (title, body) =>
  `<!doctype html><html lang=en><meta charset=utf-8><title>${title}</title><h1>${title}</h1>${body}`;

ruleCases(
  'page-lang-matches',
  {
    inapplicable: {
      'a sign-in page of three words': pageSaying('Tea shop', '<label>Password <input type=password></label>'),
    },
    failed: {
      'a short page in Italian': pageSaying('Accedi', '<p>Inserisci la password per entrare nel negozio.</p>'),
    },
  },
  PASSIVE,
);
