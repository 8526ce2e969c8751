// One reading of a widget, as plain data that the pattern tables compare before and after a key.
import { roleIs, roleOf } from '../../../engine/aria/role.js';
import { ownedContent } from '../../../engine/aria/tree.js';
import { acceptsFocus, isDisabled, isNativelyDisabled } from '../../../engine/dom/focus.js';
import { hasSecretStates } from '../../../engine/dom/internals.js';
import { perNode } from '../../../engine/dom/memo.js';
import { PageNode } from '../../../engine/dom/node.js';
import { isAriaHidden, isDisplayed, isInert } from '../../../engine/dom/rendering.js';
import { focusedElement, promisedOrder } from '../../../engine/dom/tab-order.js';
import { isBlank } from '../../../engine/dom/text.js';
import { paints } from '../../../engine/dom/visibility.js';
import { openPopups } from '../../../engine/layers/popups.js';
import { mention } from '../../../engine/locate/explain.js';
import { shownText } from '../../../engine/locate/shown-text.js';
import { above, radiosNamedLike, tooltipOf } from './recognise.js';
import * as states from '../../../engine/aria/states.js';

export interface ItemState {
  label: string;
  disabled: boolean;
  /** Selected or checked. */
  chosen: boolean;
  checked?: states.Tristate;
  pressed?: states.Tristate;
  expanded?: boolean;
  hasPopup: boolean;
  /** It uses the arrow keys itself, as a text field does. */
  keepsArrows: boolean;
  /** What `aria-controls` points to. `look` changes whenever that is shown, hidden, moved or resized. */
  panel?: { shown: boolean; look: string };
}

export interface ListState {
  role: string;
  items: ItemState[];
  /** The item that has focus, or is the active descendant; -1 when none is. */
  at: number;
  hasFocus: boolean;
  orientation: string;
  rightToLeft: boolean;
}

export interface WidgetState extends ListState {
  self: ItemState;
  shown: boolean;
  isNative: boolean;
  inToolbar: boolean;
  multiple: boolean;
  /** How many tab stops its markup gives it. */
  stops: number;
  /** What has focus, for messages. */
  focus: string;
  popup?: ListState;
  /** A combobox's or field's text. */
  text: string;
  editable: boolean;
  /** It is a button that stands for a select. */
  opensList: boolean;
  /** The states of a custom element cannot be read in this browser. */
  hasSecretStates: boolean;
  /** The text of an option that its popup holds, shown or not. */
  sample: string;
  range: { now?: number; min?: number; max?: number };
  tooltip: { tied: boolean; shown: boolean };
}

const MENU_ITEMS = ['menuitem', 'menuitemcheckbox', 'menuitemradio'];
const ITEM_ROLES = new Map([
  ['tablist', ['tab']],
  ['radiogroup', ['radio']],
  ['listbox', ['option']],
  ['tree', ['treeitem']],
  ['grid', ['row']],
  ['menu', MENU_ITEMS],
  ['menubar', MENU_ITEMS],
]);
export const POPUP_ROLES = ['menu', 'listbox', 'grid', 'tree', 'dialog', 'tooltip'];

/** Descendants after `aria-owns`, without those of a popup inside it. */
function owned(node: PageNode): PageNode[] {
  return ownedContent(node).flatMap((child) =>
    child instanceof PageNode && !states.hasRole(child, ...POPUP_ROLES) ? [child, ...owned(child)] : [],
  );
}

export function itemsOf(root: PageNode): PageNode[] {
  const role = roleOf(root);
  const roles = ITEM_ROLES.get(role);
  const isItem = (node: PageNode): boolean =>
    roles
      ? roles.includes(roleOf(node))
      : acceptsFocus(node) && (roleIs(roleOf(node), 'widget') || node.tag === 'input');
  const all = role === 'radio' ? radiosNamedLike(root) : roles || role === 'toolbar' ? owned(root).filter(isItem) : [];
  return all.filter((node) => isDisplayed(node) && !isAriaHidden(node) && !isNativelyDisabled(node));
}

const partsOf = perNode((root): Set<PageNode> => {
  const items = itemsOf(root);
  return new Set([root, ...(items.length > 0 || states.hasRole(root, 'combobox') ? owned(root) : []), ...items]);
});

/** Links and buttons inside an item are stops of their own, and not the widget's. */
export function stopsOf(root: PageNode): PageNode[] {
  const items = itemsOf(root);
  const all = promisedOrder(root.page).filter((node) => partsOf(root).has(node));
  const own = all.filter((node) => node === root || items.includes(node));
  return own.length > 0 ? own : all;
}

function panelOf(node: PageNode): ItemState['panel'] {
  // One that is still empty has no size, shown or not.
  const panels = states.controlledBy(node).filter((panel) => panel.children.length > 0 || !isBlank(panel.ownText));
  if (panels.length === 0) return undefined;
  const shown = panels.filter((panel) => states.isShown(panel) && !isInert(panel));
  const look = shown.map((panel) => [panel.rect.x, panel.rect.width, panel.rect.height, shownText(panel).length]);
  return { shown: shown.length > 0, look: look.join() };
}

function itemState(node: PageNode): ItemState {
  const checked = states.checkedOf(node);
  return {
    label: mention(node),
    disabled: isDisabled(node),
    chosen: states.selectedOf(node) || checked === true,
    checked,
    pressed: states.pressedOf(node),
    expanded: states.expandedOf(node),
    hasPopup: states.popupKind(node) !== '',
    keepsArrows: states.isTextField(node) || node.tag === 'select' || states.hasRole(node, 'slider', 'textbox'),
    panel: panelOf(node),
  };
}

function listState(root: PageNode): ListState {
  const { page } = root;
  const items = itemsOf(root);
  const focused = page.nodeOf(focusedElement());
  const pointedTo = focused && page.nodeOf(focused.element.ariaActiveDescendantElement);
  const active = pointedTo ?? (focused && page.referenced(focused, 'aria-activedescendant')[0]);
  const itemOf = (node: PageNode | undefined): number => {
    const item = node?.closest((up) => items.includes(up) || states.hasRole(up, ...POPUP_ROLES));
    return item ? items.indexOf(item) : -1;
  };
  const at = itemOf(active) >= 0 ? itemOf(active) : itemOf(focused);
  return {
    role: roleOf(root),
    items: items.map(itemState),
    at,
    hasFocus: at >= 0 || (focused !== undefined && partsOf(root).has(focused)) || isInDialog(root, focused),
    orientation: root.keyword('aria-orientation'),
    rightToLeft: root.css('direction') === 'rtl',
  };
}

const isInDialog = (root: PageNode, focused: PageNode | undefined): boolean =>
  focused !== undefined && states.hasRole(root, 'dialog') && root.contains(focused);

/** A virtual list keeps its role on an element without a size, inside the popup that is drawn. */
const standsForPopup = (node: PageNode): boolean =>
  openPopups(node.page).some((popup) => popup.node === node && popup.box !== node && node.rect.height < 2);

/** `earlier` holds the popups that were shown before the widget was touched, and so are not its own. */
export function widgetState(root: PageNode, earlier: readonly Element[]): WidgetState {
  const { page } = root;
  const field = states.hasRole(root, 'combobox') ? ([...partsOf(root)].find(states.isTextField) ?? root) : root;
  const referred = [root, field]
    .flatMap((node) => [...states.controlledBy(node), ...page.referenced(node, 'aria-owns')])
    .flatMap((node) => [node, ...node.descendants()]);
  const fresh = page.withAttribute('role').filter((node) => !earlier.includes(node.element));
  const isOpen = (node: PageNode): boolean =>
    node !== root && states.hasRole(node, ...POPUP_ROLES) && (states.isShown(node) || standsForPopup(node));
  const open = [...referred, ...fresh].filter(isOpen);
  const popup = open.find((node) => !states.hasRole(node, 'tooltip'));
  const tooltip = tooltipOf(root);
  const focused = page.nodeOf(focusedElement());
  return {
    ...listState(root),
    self: itemState(root),
    shown: isDisplayed(root) && !isInert(root),
    isNative: /^(?:input|button|select|summary)$/.test(root.tag),
    inToolbar: above(root, 'toolbar') !== undefined,
    multiple: root.keyword('aria-multiselectable') === 'true',
    stops: stopsOf(root).length,
    focus: focused ? mention(focused) : 'the document',
    popup: popup && listState(popup),
    text: states.isTextField(field) ? (field.element as HTMLInputElement).value : shownText(field),
    editable: states.isTextField(field) && !field.has('readonly'),
    opensList: states.popupKind(root) === 'listbox',
    hasSecretStates: [root, ...itemsOf(root)].some(({ element }) => hasSecretStates(element)),
    sample: referred.find((node) => states.hasRole(node, 'option'))?.element.textContent.trim() ?? '',
    range: { now: states.numberOf(root, 'now'), min: states.numberOf(root, 'min'), max: states.numberOf(root, 'max') },
    tooltip: {
      tied: tooltip !== undefined,
      // A clear layer may stay, while the bubble in it comes and goes.
      shown: (tooltip ? [tooltip] : open.filter((node) => states.hasRole(node, 'tooltip'))).some(
        (node) => states.isShown(node) && paints(node),
      ),
    },
  };
}
