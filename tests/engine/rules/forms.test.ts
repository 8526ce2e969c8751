import { ruleCases } from '../../support/rule-cases.js';
const radios = '<label><input type=radio name=a>Yes</label><label><input type=radio name=a>No</label>';

ruleCases('autocomplete-valid', {
  passed: { 'all optional tokens': '<input autocomplete="section-a Billing work email webauthn">' },
  failed: { 'a contact type on a name': '<input autocomplete="work name">' },
  inapplicable: { 'switched off': '<input autocomplete=off>' },
});

ruleCases('field-group', {
  passed: { 'a fieldset': `<fieldset><legend>Q</legend>${radios}</fieldset>` },
  failed: { none: `${radios}` },
});

ruleCases('fieldset-legend', {
  passed: { 'a legend': `<fieldset><legend>Q</legend>${radios}</fieldset>` },
  failed: { none: `<fieldset>${radios}</fieldset>`, 'an empty one': '<fieldset><legend></legend></fieldset>' },
});

ruleCases('field-label-visible', {
  passed: { 'a label': '<label>Town <input placeholder=York></label>' },
  failed: { 'a placeholder': '<input placeholder=Town>' },
});

ruleCases('label-orphan', {
  passed: {
    'used by aria-labelledby':
      '<label id=l>Town</label><div role=textbox aria-labelledby=l></div><label>Age <input></label>',
  },
  failed: { 'a wrong id': '<label for=town>Town</label><input id=city>' },
});

ruleCases('label-duplicate', {
  passed: { one: '<label for=a>A</label><input id=a>' },
  failed: { two: '<label for=a>A</label><input id=a><label for=a>B</label>' },
});

ruleCases('label-ambiguous', {
  passed: { 'different groups': `<fieldset>${radios}</fieldset><fieldset>${radios}</fieldset>` },
  failed: { 'the same form': '<form><label>Name <input></label><label>Name <input></label></form>' },
});

ruleCases('field-hint-untied', {
  passed: { tied: '<label for=a>Code</label><p id=h>Six digits</p><input id=a aria-describedby=h>' },
  cantTell: { untied: '<label for=a>Code</label><p>Six digits</p><input id=a>' },
});
ruleCases('field-change-navigates', {
  passed: { 'a handler that stays': '<select onchange="update()"></select>' },
  cantTell: { 'a jump menu': '<select onchange="location.href = this.value"></select>' },
});
