import type { RuleMeta } from '../../../model/rule.js';
import { fieldsOf } from '../../aria/fields.js';
import type { Page } from '../../dom/page.js';
import type { Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'field-change-navigates',
  version: 1,
  criteria: [],
  act: [],
  impact: 'moderate',
  help: {
    failure: 'Choosing an option loads another page',
    requirement: 'Choosing an option does not load another page by itself.',
    why: 'Arrow keys change the choice, so a keyboard user is carried off before reaching the option they want.',
    affects: ['keyboard', 'screen reader', 'cognitive'],
    fix: 'Add a button that confirms the choice.',
    exceptions:
      'It reads inline handlers only, and the page may warn of it, so this needs review. verifyFieldChange tries the field for real.',
  },
};

const NAVIGATES = /\blocation(?:\.href)?\s*=|\blocation\.(?:assign|replace)\(|\.(?:requestS|s)ubmit\(|window\.open\(/;

export function check(page: Page, report: Reporter): void {
  for (const field of fieldsOf(page)) {
    if (NAVIGATES.test(`${field.attr('onchange')} ${field.attr('oninput')}`))
      report.review(
        field,
        'Changing this field loads another page. Are users told so beforehand? If not, add a button that confirms the choice.',
      );
    else report.pass(field);
  }
}
