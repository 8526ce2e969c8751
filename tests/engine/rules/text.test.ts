import { ruleCases } from '../../support/rule-cases.js';
const long = 'The ferry leaves the north pier at seven and returns before dusk on calm days. '.repeat(6);
const styled = (style) => `<p style="max-width:30em;${style}">${long}</p>`;
const hebrew = 'הספרייה פתוחה בכל יום מתשע בבוקר עד חמש אחר הצהריים';

ruleCases('text-tiny', {
  passed: { 'small print': `${styled('font-size:12px')}` },
  failed: { 'eight pixels': `${styled('font-size:8px')}` },
});

ruleCases('text-justified', {
  passed: { ragged: `${styled('')}` },
  failed: { justified: `${styled('text-align:justify')}` },
});

ruleCases('text-cramped', {
  passed: { "the font's own": `${styled('')}` },
  failed: { tighter: `${styled('line-height:.95')}` },
});

ruleCases('text-line-length', {
  passed: { 'thirty ems': `${styled('')}` },
  failed: { 'the whole window': `${styled('max-width:none;width:1200px')}` },
});

ruleCases('text-capitals', {
  passed: { 'a short label': '<p>OPEN TODAY</p>' },
  failed: { 'by CSS': `${styled('text-transform:uppercase')}` },
});

ruleCases('text-italics', {
  passed: { 'a few words': `<p><em>Note:</em> ${long}</p>` },
  failed: { 'a paragraph': `<p><i>${long}</i></p>` },
});

ruleCases('text-from-css', {
  inapplicable: { 'a bullet': '<style>p::before{content:"→"}</style><p>a</p>' },
  cantTell: { words: '<style>p::after{content:"Sold out"}</style><p>a</p>' },
});

ruleCases('text-direction', {
  passed: { automatic: `<p dir=auto>${hebrew}</p>` },
  failed: { missing: `<p>${hebrew}</p>`, wrong: `<p dir=rtl>${long}</p>` },
});

ruleCases('presentational-element', {
  passed: { strong: '<strong>a</strong>' },
  failed: { font: '<font color=red>a</font>' },
});
ruleCases('sensory-instruction', {
  passed: { 'a named button': '<p>Press Save. It is the right thing to do.</p>' },
  cantTell: { position: '<p>Use the box on the right.</p>', colour: '<p>Required fields are in red.</p>' },
});
