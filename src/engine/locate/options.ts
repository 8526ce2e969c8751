// The options of a select, combobox, listbox or radio group, wherever the page draws them.
import { nameOf } from '../aria/name.js';
import { roleOf } from '../aria/role.js';
import { isTabbable } from '../dom/focus.js';
import { deepActiveElement } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import { isExposed } from '../dom/rendering.js';
import { expandedOf, hasRole } from '../aria/states.js';

/** The node and what it controls or owns, such as a combobox and its list. */
export const withPopups = (node: PageNode): PageNode[] => [
  node,
  ...node.page.referenced(node, 'aria-controls'),
  ...node.page.referenced(node, 'aria-owns'),
];

export const hasPopup = (node: PageNode): boolean => roleOf(node) === 'combobox' || node.has('aria-haspopup');

/** A select that a script has replaced, and keeps only to hold the value. */
function isInReplacedSelect(option: PageNode): boolean {
  const select = option.closest((above) => above.tag === 'select');
  return select !== undefined && (select.has('hidden') || !isTabbable(select));
}

const optionsIn = (holders: PageNode[]): PageNode[] =>
  [...new Set(holders.flatMap((holder) => holder.descendants()))].filter(
    (node) =>
      hasRole(node, 'option', 'radio', 'menuitemradio', 'menuitemcheckbox') &&
      isExposed(node) &&
      !isInReplacedSelect(node),
  );

/** The list of an open control that does not refer to one: that which focus has gone to, or else the next. */
function unboundList(field: PageNode): PageNode[] {
  const { page } = field;
  const lists = page.nodes.filter(
    (node) => node.tag !== 'select' && hasRole(node, 'listbox', 'menu') && isExposed(node),
  );
  const focused = page.nodeOf(deepActiveElement());
  const driven = focused ? withPopups(focused) : [];
  const list =
    lists.find((other) => driven.some((node) => other.contains(node))) ??
    (expandedOf(field) ? lists.find((other) => other.index > field.index) : undefined);
  return list ? [list] : [];
}

export function optionsOf(field: PageNode): PageNode[] {
  if (field.tag === 'select') return field.descendants().filter((node) => node.tag === 'option');
  const own = optionsIn(withPopups(field));
  const mayBeUnbound = hasPopup(field) && expandedOf(field) !== false && withPopups(field).length === 1;
  return own.length === 0 && mayBeUnbound ? optionsIn(unboundList(field)) : own;
}

export const optionText = (option: PageNode): string =>
  option.element instanceof HTMLOptionElement ? option.element.label || option.element.text : nameOf(option);
