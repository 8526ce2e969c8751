import { inherited } from '../dom/memo.js';
import type { PageNode } from '../dom/node.js';
import { isExposed } from '../dom/rendering.js';
import { isBlank, quote } from '../dom/text.js';
import type { Reporter } from '../rule.js';
import { roleLabel } from './attributes.js';
import { relatedNodes } from './labels.js';
import { roleOf } from './role.js';
import { accessibleChildren } from './tree.js';

const MENU_ITEMS = ['menuitem', 'menuitemcheckbox', 'menuitemradio', 'group', 'separator', 'menu'];
const ROWS = ['row', 'rowgroup', 'caption'];

/** The roles that each container may own. */
export const OWNED_ROLES = new Map(
  Object.entries({
    feed: ['article'],
    grid: ROWS,
    list: ['listitem', 'doc-biblioentry', 'doc-endnote'],
    listbox: ['option', 'group', 'separator'],
    menu: MENU_ITEMS,
    menubar: MENU_ITEMS,
    row: ['cell', 'gridcell', 'columnheader', 'rowheader'],
    rowgroup: ['row'],
    table: ROWS,
    tablist: ['tab'],
    tree: ['treeitem', 'group'],
    treegrid: ROWS,
  }),
);

const isBusy = inherited<boolean>((node, above = false) => above || node.keyword('aria-busy') === 'true');

/** What a container owns but may not, named for a message. A group may hold what its container may. */
function strays(container: PageNode, allowed: readonly string[]): string[] {
  const labels = relatedNodes(container, 'aria-labelledby');
  return accessibleChildren(container).flatMap((child) => {
    if (
      labels.some(
        (label) => label !== container && label.element.contains(child instanceof Text ? child : child.element),
      )
    )
      return [];
    if (child instanceof Text) return isBlank(child.data) ? [] : [`the text ${quote(child.data)}`];
    if (!allowed.includes(roleOf(child))) return [child.has('role') ? roleLabel(child) : `<${child.tag}>`];
    return roleOf(child) === 'group' ? strays(child, allowed) : [];
  });
}

/** Judges a container by what it owns. */
export function judgeOwned(container: PageNode, report: Reporter): void {
  if (!container.inScope || !isExposed(container) || isBusy(container)) return;
  const role = roleOf(container);
  const allowed = OWNED_ROLES.get(role)!;
  const found = [...new Set(strays(container, allowed))];
  const what = container.has('role') ? `The ${role}` : `<${container.tag}>`;
  const wanted = !container.has('role') && role === 'list' ? '<li>' : allowed[0];
  if (found.length > 0) {
    return report.fail(
      container,
      `${what} may own only ${wanted} items, but owns ${found.slice(0, 3).join(', ')}. Move that into an item or out of the ${role}.`,
    );
  }
  const onlyEmptyWrappers =
    container.children.some((child) => roleOf(child) === 'generic' && isExposed(child)) &&
    accessibleChildren(container).every((child) => child instanceof Text);
  if (onlyEmptyWrappers)
    report.fail(container, `${what} holds empty elements and no ${wanted}. Make them items, or remove them.`, {
      advice: true,
    });
  else report.pass(container);
}
