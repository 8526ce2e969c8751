import { perPage } from '../dom/memo.js';
import { inOrder } from '../dom/page.js';
import { isExposed } from '../dom/rendering.js';
import { roleOf, withRole } from './role.js';

const FIELD_ROLES =
  'checkbox combobox listbox menuitemcheckbox menuitemradio radio searchbox slider spinbutton switch textbox'.split(
    ' ',
  );

/** Exposed form fields: those with a field's role, and the input types for which ARIA has none. */
export const fieldsOf = perPage((page) => {
  const roleless = page.withTag('input').filter((input) => input.inputType !== 'hidden' && roleOf(input) === '');
  return inOrder([withRole(page, ...FIELD_ROLES), roleless]).filter(isExposed);
});
