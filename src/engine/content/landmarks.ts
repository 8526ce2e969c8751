import { hasName } from '../aria/name.js';
import { roleIs, roleOf, withRole, withRoleWhere } from '../aria/role.js';
import { perPage } from '../dom/memo.js';
import type { Page } from '../dom/page.js';
import { isExposed } from '../dom/rendering.js';

/** Exposed landmarks. A form or region is one only with a name. */
export const landmarksOf = perPage((page) =>
  withRoleWhere(page, (role) => roleIs(role, 'landmark')).filter(
    (node) => isExposed(node) && (!/^(?:form|region)$/.test(roleOf(node)) || hasName(node)),
  ),
);

/** False for framesets, other document types, and while a dialog stands in front of the page. */
export const showsItsOwnContent = (page: Page): boolean =>
  page.isHtml && page.body !== undefined && !withRole(page, 'dialog', 'alertdialog').some(isExposed);
