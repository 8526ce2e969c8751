// Verdicts that once rested on a name or on too little of the markup.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { ruleCases } from '../../support/rule-cases.js';

const passive = { interactive: false };
const fontFile = createRequire(import.meta.url).resolve('material-icons/iconfont/material-icons.woff2');
const ICONS = `<script>document.fonts.add(new FontFace('Brand', Uint8Array.from(atob('${readFileSync(fontFile, 'base64')}'), (c) => c.charCodeAt(0))))</script>`;
const UNSEEN = 'style="position:absolute;width:1px;height:1px;overflow:hidden"';
const outlined = (shadows) =>
  `style="background:#888;color:#555;font:bold 40px sans-serif;text-shadow:${shadows.map((at) => `${at} #000`)}"`;

ruleCases(
  'text-contrast',
  {
    passed: {
      'a word that a font draws as an icon': `${ICONS}<p>Basil <i style="font:18px Brand;color:#888">delete</i></p>`,
      'an outline all round': `<p ${outlined(['1px 0', '-1px 0', '0 1px', '0 -1px'])}>Mondays</p>`,
    },
    failed: {
      'an icon font late in the stack': '<p data-found style="font-family:serif,FontAwesome;color:#bbb">delete</p>',
      'a sentence in a font that is named like one':
        '<p data-found style="font-family:Iconic;color:#bbb">On Mondays</p>',
      'a shadow on one side': `<p data-found ${outlined(['1px 0']).replace('#000', '#777')}>Mondays</p>`,
    },
  },
  passive,
);

ruleCases(
  'label-in-name',
  {
    passed: {
      'a ligature beside the label': `${ICONS}<button aria-label=Remove><i style="font-family:Brand">delete</i> Remove</button>`,
      'hidden words after the label': `<a href=/a>Read more <b ${UNSEEN}>about pruning</b></a>`,
      'hidden words before a count': `<a href=/a>Inbox <b ${UNSEEN}>unread</b> 3</a>`,
      'the value of a list button': '<p id=l>Fruit</p><button aria-haspopup=listbox aria-labelledby=l>Apple</button>',
    },
    cantTell: {
      'letters that may be symbols':
        '<button data-found aria-label="Check spelling">ABC</button><button data-found aria-label="Change case">Aa</button>',
    },
    failed: {
      'the same word in a text font': '<button data-found aria-label=Remove>delete</button>',
      'a short word': '<button data-found aria-label=Search>Go</button>',
      'hidden words in the middle': `<a data-found href=/a>Read the <b ${UNSEEN}>pruning</b> guide</a>`,
    },
  },
  passive,
);

ruleCases('header-has-cells', {
  passed: { 'a row header beside a field': '<table><tr><th>Postcode<td><input aria-label=Postcode></table>' },
});

const wide = (role) =>
  `<table ${role} style="white-space:nowrap"><thead><tr><td>${'Harbour '.repeat(9)}<td>High water<tbody><tr><td>North<td>06:10</table>`;
ruleCases('reflow', {
  passed: { 'a data table with another role': wide('role=region aria-label=Tides') },
  failed: { 'a table for layout': wide('role=none') },
});

const described = (attribute) =>
  `<div role=table aria-label=Tides ${attribute}><p id=d>In metres</p><div role=row><div role=cell>4</div></div></div>`;
ruleCases('aria-required-children', {
  passed: { 'a table that holds its description': described('aria-describedby=d') },
  failed: { 'a table that holds other text': described('data-found') },
});

ruleCases('aria-required-parent', {
  passed: { 'a group in a list box': '<div role=listbox><div role=group><div role=option>Basil</div></div></div>' },
  failed: {
    'a group in none':
      '<div role=group><div role=option data-found>Basil</div><div role=treeitem data-found>Top</div></div>',
  },
});

ruleCases('list-structure', {
  failed: { 'an item that repeats its role, in no list': '<li role=listitem data-found>Basil</li>' },
});

ruleCases('field-name', {
  passed: {
    'a hidden label by reference': '<label id=l hidden>Postcode</label><input aria-labelledby=l>',
    'a label that is hidden while the list is open':
      '<label for=a aria-hidden=true>Town</label><input id=a role=combobox aria-expanded=true>',
  },
  failed: {
    'a hidden label':
      '<label for=a hidden>Postcode</label><input id=a data-found><label for=b aria-hidden=true>Town</label><input id=b data-found>',
  },
});

const invalid = (field, message) =>
  `<input aria-invalid=true aria-errormessage=e ${field}><p id=e ${message}>Too short</p>`;
ruleCases('aria-reference', {
  passed: { 'a hidden error that also describes': invalid('aria-describedby=e', 'aria-hidden=true') },
  failed: { 'an error that only the eye gets': invalid('data-found', 'aria-hidden=true') },
});

ruleCases(
  'dialog-name',
  { failed: { 'under WCAG, as verifyDialog does': '<div role=dialog data-found>Swap shift</div>' } },
  { rules: undefined, ...passive },
);

const shelf = (opener) =>
  `<button ${opener}>Tools</button><div id=s data-found style="height:20px;overflow:auto"><p tabindex=-1>Spades<p tabindex=-1>Rakes</div>`;
ruleCases('scrollable-focusable', {
  cantTell: { 'items that its button may focus': shelf('aria-controls=s') },
  failed: { 'items that nothing leads to': shelf('') },
});

ruleCases('part-lang-matches', {
  inapplicable: { 'a name and a few labels': '<p lang=en>Los Angeles</p><p lang=en>Garden shop Basil</p>' },
  failed: { 'a few words that are plainly French': '<p lang=en data-found>Bonne journée à tous</p>' },
});
