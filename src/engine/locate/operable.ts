// Which control a keyboard user needs in place of a click, and which keys operate it.
import { controlOf } from '../aria/labels.js';
import { roleOf } from '../aria/role.js';
import { isDisabled, isFocusable, isNativelyFocusable, isTabbable } from '../dom/focus.js';
import { textContentOf } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';

const CLICKABLE_ROLES =
  /^(?:button|link|checkbox|radio|switch|tab|option|treeitem|menuitem\w*|combobox|textbox|searchbox|slider|spinbutton)$/;
const CONTAINER_ROLES = /^(?:tabpanel|region|main|dialog|alertdialog|document|application|group|table|log)$/;

export const isControl = (node: PageNode): boolean => isNativelyFocusable(node) || CLICKABLE_ROLES.test(roleOf(node));

const scrolls = (node: PageNode): boolean => /auto|scroll/.test(node.css('overflow-x') + node.css('overflow-y'));

/** A tab stop without a control's role, such as a card, that is not there just to be scrolled or read. */
const actsAsControl = (node: PageNode): boolean =>
  isTabbable(node) && !CONTAINER_ROLES.test(roleOf(node)) && !scrolls(node);

const isCell = (node: PageNode): boolean =>
  roleOf(node) === 'gridcell' || (/^(?:cell|columnheader|rowheader)$/.test(roleOf(node)) && isFocusable(node));

/** Only arrow keys lead to it, as to a day of a calendar. A wrapper that a script focuses holds more than that. */
const isItem = (above: PageNode, node: PageNode): boolean =>
  isFocusable(above) &&
  !CONTAINER_ROLES.test(roleOf(above)) &&
  textContentOf(above.element) === textContentOf(node.element);

function coversCentre(inner: PageNode, { rect }: PageNode): boolean {
  const [x, y] = [rect.left + rect.width / 2, rect.top + rect.height / 2];
  return inner.rect.left <= x && x <= inner.rect.right && inner.rect.top <= y && y <= inner.rect.bottom;
}

/** The control that a click on `node` would work. Where there is none, the node itself. */
export function controlFor(node: PageNode): PageNode {
  if (isControl(node) || isTabbable(node)) return node;
  const around = node.closest((above) => isControl(above) || above.tag === 'label');
  if (around) return around.tag === 'label' ? (controlOf(around) ?? around) : around;
  const inside = node.descendants().filter((inner) => isControl(inner) && isFocusable(inner));
  if (inside.length === 1) return inside[0]!;
  return (
    inside.find((inner) => coversCentre(inner, node)) ??
    node.closest((above) => actsAsControl(above) || isCell(above)) ??
    node.closest((above) => isItem(above, node)) ??
    node
  );
}

export interface Operation {
  /** To be tried in turn. None where reaching the control is all that a click does. */
  keys: string[];
  /** No response needs to be watched for: the browser itself acts on the key, the work is done, or it is disabled. */
  isSure: boolean;
}

function keysFor(node: PageNode): string[] {
  const isOn = (state: string): boolean => node.keyword(state) === 'true';
  if (node.inputType === 'radio') return (node.element as HTMLInputElement).checked ? [] : ['Space'];
  if (node.inputType === 'checkbox') return ['Space'];
  if (/^(?:button|submit|reset|image|file)$/.test(node.inputType)) return ['Enter'];
  if (/^(?:input|textarea|select)$/.test(node.tag) || (node.element as HTMLElement).isContentEditable) return [];
  if (node.tag === 'a' && node.has('href')) return ['Enter'];
  switch (roleOf(node)) {
    case 'textbox':
    case 'searchbox':
    case 'slider':
    case 'spinbutton':
      return [];
    case 'radio':
      return isOn('aria-checked') ? [] : ['Space'];
    case 'checkbox':
      return ['Space'];
    case 'switch':
      return ['Space', 'Enter'];
    case 'tab':
      return isOn('aria-selected') ? [] : ['Enter', 'Space'];
    case 'link':
      return ['Enter'];
    case 'combobox':
      return ['Enter', 'Space', 'ArrowDown'];
    default:
      return ['Enter', 'Space'];
  }
}

export function operationOf(node: PageNode): Operation {
  const keys = keysFor(node);
  // Where selection follows focus, the arrows have done the work and a further key may rightly do nothing.
  const isSettled = /^(?:option|treeitem)$/.test(roleOf(node)) && node.keyword('aria-selected') === 'true';
  return isSettled
    ? { keys: ['Enter'], isSure: true }
    : { keys, isSure: isNativelyFocusable(node) || isDisabled(node) };
}
