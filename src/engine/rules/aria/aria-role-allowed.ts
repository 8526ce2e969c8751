import { allowsRole } from '../../../model/html-roles.js';
import type { RuleMeta } from '../../../model/rule.js';
import { implicitRole } from '../../aria/implicit-role.js';
import { explicitRole, hasGlobalAria, roleOf } from '../../aria/role.js';
import type { PageNode } from '../../dom/node.js';
import type { Page } from '../../dom/page.js';
import { isExposed, isSummaryOfDetails } from '../../dom/rendering.js';
import { judge, type Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'aria-role-allowed',
  version: 2,
  criteria: [],
  act: [],
  impact: 'minor',
  help: {
    failure: 'Role not allowed on its element',
    requirement: 'Each role is one that ARIA in HTML allows on its element.',
    why: "A role that fights the element's own behaviour says one thing and does another.",
    affects: ['screen reader', 'keyboard'],
    fix: 'Use the element that has the role natively, or put the role on a div or span.',
  },
};

/** Where ARIA in HTML makes the roles depend on an element's place or attributes. */
function narrowedRoles(node: PageNode): string[] | undefined {
  const { tag, parent } = node;
  if (tag === 'img' && node.attr('alt') === '' && !hasGlobalAria(node)) return ['none'];
  if (tag === 'img' && explicitRole(node) === 'none' && node.keyword('alt') !== '') return [];
  if (/^(?:td|th|tr)$/.test(tag)) {
    const table = node.closest((above) => above.tag === 'table');
    if (!table || !/^(?:table|grid|treegrid)$/.test(roleOf(table))) return undefined;
    return tag === 'th' ? ['columnheader', 'rowheader', roleOf(table) === 'table' ? 'cell' : 'gridcell'] : [];
  }
  if (tag === 'figure' && node.children.some((child) => child.tag === 'figcaption')) return ['doc-example'];
  if (tag === 'div' && parent?.tag === 'dl') return ['none'];
  if (isSummaryOfDetails(node) || (tag === 'select' && implicitRole(node) === 'listbox')) return [];
  if (node.inputType === 'checkbox' && explicitRole(node) === 'button' && !node.has('aria-pressed')) return [];
  return tag === 'input' && node.has('list') ? ['combobox'] : undefined;
}

export function check(page: Page, report: Reporter): void {
  const nodes = page.withAttribute('role').filter((node) => node.isHtml && explicitRole(node) && isExposed(node));
  judge(report, nodes, (node) => {
    const role = explicitRole(node);
    const element = {
      tag: node.tag,
      type: node.inputType,
      hasHref: node.has('href'),
      inList: !!node.parent && roleOf(node.parent) === 'list',
      narrowed: narrowedRoles(node),
    };
    return (
      role !== implicitRole(node) &&
      !allowsRole(element, role) &&
      `The role ${role} is not allowed on <${node.tag}>. Remove it, or use an element that suits the role.`
    );
  });
}
