import { acceptsFocus } from '../dom/focus.js';
import { inherited } from '../dom/memo.js';
import { read, rootOf } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import { isExposed } from '../dom/rendering.js';
import { isBlank, quote } from '../dom/text.js';
import type { Appeal, Reporter } from '../rule.js';
import { isCustomElement } from './appeals.js';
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

const isEmptyWrapper = (node: PageNode): boolean =>
  roleOf(node) === 'generic' && node.children.length === 0 && isBlank(node.ownText) && !acceptsFocus(node);

/** What a container owns but may not. A group may hold what its container may. */
function strays(container: PageNode, allowed: readonly string[], strict: boolean): (PageNode | Text)[] {
  const labels = ['aria-labelledby', 'aria-describedby']
    .flatMap((name) => relatedNodes(container, name))
    .filter((label) => !label.contains(container));
  return accessibleChildren(container).flatMap((child) => {
    if (labels.some((label) => label.element.contains(child instanceof Text ? child : child.element))) return [];
    if (child instanceof Text) return isBlank(child.data) ? [] : [child];
    if (!allowed.includes(roleOf(child))) return isEmptyWrapper(child) && !strict ? [] : [child];
    return roleOf(child) === 'group' ? strays(child, allowed, strict) : [];
  });
}

const labelOfStray = (stray: PageNode | Text): string =>
  stray instanceof Text ? `the text ${quote(stray.data)}` : stray.has('role') ? roleLabel(stray) : `<${stray.tag}>`;

/** When all that is stray lies in custom elements, those may be items by their own say. */
function unlessItems(container: PageNode, found: (PageNode | Text)[], roles: readonly string[]): Appeal[] {
  const hosts = found.map((stray) => {
    const node =
      stray instanceof Text
        ? container.page.nodeOf(
            read(stray, 'assignedSlot') ?? read(stray, 'parentElement') ?? (rootOf(stray) as ShadowRoot).host,
          )
        : stray;
    return node?.closest((above) => above === container || (isCustomElement(above) && !above.has('role')));
  });
  return hosts.every((host) => host && host !== container) ? [{ element: hosts[0]!.element, roles }] : [];
}

/** Judges a container by what it owns. */
export function judgeOwned(container: PageNode, report: Reporter): void {
  if (!container.inScope || !isExposed(container) || (isBusy(container) && !report.strict)) return;
  const role = roleOf(container);
  const allowed = OWNED_ROLES.get(role)!;
  const found = strays(container, allowed, report.strict);
  if (found.length === 0 && isBusy(container)) return;
  const what = container.has('role') ? `The ${role}` : `<${container.tag}>`;
  const wanted = !container.has('role') && role === 'list' ? '<li>' : allowed[0];
  if (found.length > 0) {
    return report.fail(
      container,
      `${what} may own only ${wanted} items, but owns ${[...new Set(found.map(labelOfStray))].slice(0, 3).join(', ')}. Move that into an item or out of the ${role}.`,
      { unless: unlessItems(container, found, allowed) },
    );
  }
  const onlyEmptyWrappers =
    container.children.some((child) => roleOf(child) === 'generic' && isExposed(child)) &&
    accessibleChildren(container).every((child) => child instanceof Text);
  if (onlyEmptyWrappers)
    report.fail(container, `${what} holds empty elements and no ${wanted}. Make them items, or remove them.`, {
      advice: true,
    });
  else if (
    report.strict &&
    container.has('role') &&
    /^(?:row|feed)$/.test(role) &&
    accessibleChildren(container).every((child) => child instanceof Text)
  )
    report.fail(container, `${what} owns no ${wanted}. Add its items, or remove the role.`);
  else report.pass(container);
}
