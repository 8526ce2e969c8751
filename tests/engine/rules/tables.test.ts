import { ruleCases } from '../../support/rule-cases.js';
const row = (tag, ...cells) => `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join('')}</tr>`;
const data = row('th', 'Day', 'Rain') + row('td', 'Mon', 3);

ruleCases('headers-attribute', {
  passed: { 'a header of the table': '<table><tr><th id=a>A</th></tr><tr><td headers=a>1</td></tr></table>' },
  failed: { 'an element outside it': '<p id=a>A</p><table><tr><td headers=a>1</td></tr></table>' },
});

ruleCases('header-has-cells', {
  passed: {
    'a spanning cell': `<table>${row('th', 'A', 'B')}<tr><td colspan=2>1</td></tr></table>`,
    'a rowspan that ends with its row group': `<table><thead><tr><th rowspan=2>A</th></tr></thead><tbody>${row('td', 1)}</tbody></table>`,
  },
  failed: { 'a missing column': `<table>${row('th', 'A', 'B')}${row('td', 1)}</table>` },
});

ruleCases(
  'header-has-cells',
  {
    passed: { 'a table with no data yet': `<table>${row('th', 'A', 'B')}</table>` },
  },
  { rules: undefined, interactive: false },
);

ruleCases('table-layout', {
  passed: { data: `<table>${data}</table>` },
  cantTell: { 'a single row': `<table>${row('td', 'Menu', 'Text')}</table>` },
});

ruleCases('table-headers', {
  passed: { 'headers and data': `<table>${data}</table>` },
  failed: { 'only headers': `<table>${row('th', 'A', 'B')}${row('th', 1, 2)}</table>` },
  cantTell: { 'no headers': `<table>${row('td', 'A', 'B')}${row('td', 1, 2)}</table>` },
});

ruleCases('table-header-empty', {
  passed: { text: `<table>${data}</table>` },
  failed: { empty: `<table>${row('th', '', 'B')}${row('td', 1, 2)}</table>` },
});

ruleCases('table-caption', {
  passed: { 'a caption': `<table><caption>Rain</caption>${data}</table>` },
  failed: {
    none: `<table>${data}</table>`,
    'a summary that repeats it': `<table summary=Rain><caption>Rain</caption>${data}</table>`,
  },
});

ruleCases('table-scope', {
  passed: { 'one row of headers under a title': `<table><tr><th colspan=2>Weather</th></tr>${data}</table>` },
  failed: {
    'headers in two directions': `<table>${row('th', 'Day', 'Rain')}<tr><th>Mon</th><td>3</td></tr></table>`,
    'an invalid value': '<table><tr><th scope=column>A</th></tr></table>',
  },
});

ruleCases('table-nested', {
  passed: { 'in a layout table': `<table role=none><tr><td><table>${data}</table></td></tr></table>` },
  failed: { 'in a data table': `<table><tr><th>A</th></tr><tr><td><table>${data}</table></td></tr></table>` },
});

ruleCases('table-ragged', {
  passed: {
    'a rowspan': `<table>${row('th', 'A', 'B')}<tr><td rowspan=2>1</td><td>2</td></tr>${row('td', 3)}</table>`,
  },
  failed: { 'a short row': `<table>${data}${row('td', 'Tue')}</table>` },
});
