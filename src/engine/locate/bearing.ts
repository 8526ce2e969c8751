// Where keyboard focus is in relation to a control, and which keys may bring it nearer.
import { roleOf } from '../aria/role.js';
import { isFocusable, isTabbable } from '../dom/focus.js';
import { deepActiveElement, rootOf } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import { isOnMac, maySkipLinks, SKIPS_LINKS } from '../dom/platform.js';
import { isDisplayed } from '../dom/rendering.js';
import { isFrame } from '../dom/scope.js';
import { isDialog, modalBefore } from '../layers/popups.js';
import { expandedOf, hasRole, isTextField } from '../aria/states.js';
import { stored } from '../store.js';
import { drawnCursor } from './cursor.js';
import { mention } from './explain.js';
import { fieldKind, valueOf } from './match.js';
import { type Operation, operationOf } from './operable.js';
import { hasPopup, withPopups } from './options.js';

export interface Bearing {
  arrived: boolean;
  /** The same number for the same focused element or active descendant. 0 is the document itself. */
  place: number;
  /** The focused element and the control, as messages call them. */
  focus: string;
  control: string;
  isAhead: boolean;
  /** How many Tab presses the focused element may rightly keep for its own parts. */
  keeps: number;
  /** Arrow keys to try, best first, when focus is in the widget that holds the control. */
  arrows: string[];
  /** The arrows are only a short cut, since Tab should get there too. */
  isTabbable: boolean;
  /** Focus is in the widget that holds the control. */
  inWidget: boolean;
  /** Focus is on the grid cell that holds the control, which Enter or F2 may enter. */
  atCell: boolean;
  /** Focus is in a popup that does not hold the control, and that Escape may close. */
  inOtherPopup: boolean;
  /** The control is in a menu or list, which Escape would close. */
  isInList: boolean;
  /** Tab has selected the text of the focused field. This key puts the caret at its end. */
  caretKey?: string;
  /** The control is the only item of the list that focus works, so no arrow can show that it is the current one. */
  isOnlyItem: boolean;
  /** The control is in a popup that focus may be about to move into. */
  awaitsFocus: boolean;
  /** The modal dialog that the control is behind. */
  blocker?: string;
  /** What in its markup keeps the control from Tab. */
  obstacle?: string;
  operation: Operation;
}

const COMPOSITES = /^(?:tablist|radiogroup|menu|menubar|listbox|tree|treegrid|grid|toolbar)$/;

const compositeOf = (node: PageNode): PageNode | undefined =>
  node.parent?.closest((above) => COMPOSITES.test(roleOf(above)));

function placeOf(node: PageNode): number {
  const places = stored('places', () => ({ next: 1, known: new WeakMap<Element, number>() }));
  if (!places.known.has(node.element)) places.known.set(node.element, places.next++);
  return places.known.get(node.element)!;
}

function inOneRadioGroup(a: PageNode, b: PageNode): boolean {
  if (a.inputType !== 'radio' || b.inputType !== 'radio') return false;
  const [first, second] = [a.element, b.element] as [HTMLInputElement, HTMLInputElement];
  return (
    first.name !== '' && first.name === second.name && first.form === second.form && rootOf(first) === rootOf(second)
  );
}

const isPopup = (node: PageNode): boolean =>
  node.tag === 'dialog' || hasRole(node, 'menu', 'listbox', 'dialog', 'alertdialog');

/** Whether the widget may be the list or menu that the focused control works. */
function drives(focused: PageNode, widget: PageNode): boolean {
  if (withPopups(focused).some((popup) => popup.contains(widget) && (popup === focused || !hasRole(popup, 'tabpanel'))))
    return true;
  if (!hasRole(widget, 'menu', 'listbox', 'tree', 'grid')) return false;
  if (expandedOf(focused) && (hasPopup(focused) || focused.parent!.contains(widget))) return true;
  // A search field above a list, with nothing that takes focus between them.
  const between = widget.page.nodes.slice(focused.index + 1, widget.end + 1);
  return isTextField(focused) && focused.index < widget.index && !between.some(isTabbable);
}

/** A box around a menu or list may take focus and keys for it. */
const wraps = (focused: PageNode, widget: PageNode): boolean =>
  focused.contains(widget) && hasRole(widget, 'menu', 'listbox') && !isDialog(focused);

/** Arrows on these change a value, and move no focus. */
const takesArrows = (node: PageNode): boolean =>
  isTextField(node) ||
  /^(?:select|video|audio)$/.test(node.tag) ||
  hasRole(node, 'slider', 'spinbutton', 'textbox') ||
  /^(?:date|time|month|week|radio)/.test(node.inputType);

/** Controls that share one tab stop need no role for that. */
function unmarkedGroup(control: PageNode, focused: PageNode): PageNode | undefined {
  if (isTabbable(control) || !isFocusable(control) || compositeOf(focused)) return undefined;
  // Radios that are each in a shadow root are a group by script alone.
  if (takesArrows(focused) && !(hasRole(focused, 'radio') && hasRole(control, 'radio'))) return undefined;
  return control.parent?.closest((above) => isTabbable(above) || above.descendants().some(isTabbable));
}

/** A calendar or a list of suggestions needs no role either. Down leads from its field into it. */
const mayLeadInto = (focused: PageNode, control: PageNode): boolean =>
  focused.tag === 'input' &&
  isTextField(focused) &&
  focused.inputType !== 'number' &&
  !hasRole(focused, 'spinbutton') &&
  !isTabbable(control) &&
  isFocusable(control);

/** Where the markup does not say how items are arranged, their places do. */
function arrowsByPlace({ rect: to }: PageNode, { rect: from }: PageNode): string[] {
  if (to.top >= from.bottom - 1) return ['ArrowDown'];
  if (to.bottom <= from.top + 1) return ['ArrowUp'];
  return [to.left > from.left ? 'ArrowRight' : 'ArrowLeft'];
}

const cellOf = (node: PageNode): PageNode | undefined =>
  node.closest((above) => hasRole(above, 'gridcell', 'cell', 'columnheader', 'rowheader'));

const OPPOSITE: Record<string, string> = {
  ArrowDown: 'ArrowUp',
  ArrowUp: 'ArrowDown',
  ArrowLeft: 'ArrowRight',
  ArrowRight: 'ArrowLeft',
};

function arrowsTowards(control: PageNode, focused: PageNode, cursor: PageNode): string[] {
  const isAhead = control.index > cursor.index;
  const vertical = isAhead ? 'ArrowDown' : 'ArrowUp';
  if (inOneRadioGroup(control, focused)) return [vertical];
  const widget = compositeOf(control) ?? unmarkedGroup(control, focused);
  const isInside = widget?.contains(focused);
  if (!widget || (!isInside && !drives(focused, widget))) return mayLeadInto(focused, control) ? ['ArrowDown'] : [];
  // Where Tab will do, a field in a toolbar or a grid is spared.
  if (isTabbable(control) && (isInside ? takesArrows(focused) : !hasPopup(focused) && !wraps(focused, widget)))
    return [];
  if (cursor === widget || !widget.contains(cursor))
    return isTextField(focused) ? ['ArrowDown', 'ArrowUp'] : ['ArrowDown', 'ArrowRight', 'ArrowUp'];

  const role = roleOf(widget);
  if (role.endsWith('grid')) {
    const [goal, start] = [cellOf(control) ?? control, cellOf(cursor) ?? cursor];
    if (goal === start && cursor === start) return [];
    const [to, from] = goal === start ? [control.rect, cursor.rect] : [goal.rect, start.rect];
    const across = start.contains(goal) || to.left > from.left ? 'ArrowRight' : 'ArrowLeft';
    return to.top >= from.bottom - 1 || to.bottom <= from.top + 1 ? [vertical, across] : [across];
  }
  const horizontal = isAhead === (widget.css('direction') === 'rtl') ? 'ArrowLeft' : 'ArrowRight';
  const orientation = widget.keyword('aria-orientation') || (/tablist|menubar|toolbar/.test(role) ? 'horizontal' : '');
  const axes = orientation === 'horizontal' ? [horizontal, vertical] : [vertical, horizontal];
  // Items may be drawn in another order than they are written, so the way back is tried last.
  const byPlace =
    compositeOf(control) || cursor.parent?.tag !== control.parent?.tag ? [] : arrowsByPlace(control, cursor);
  return [...new Set([...byPlace, ...axes, OPPOSITE[axes[0]!]!])];
}

function obstacleOf(control: PageNode): string | undefined {
  if (!isDisplayed(control))
    return 'It is hidden, which takes it out of the Tab order. Clip it or make it transparent instead.';
  if (compositeOf(control) || isTabbable(control)) return undefined;
  return isFocusable(control)
    ? 'It has a negative tabindex, which takes it out of the Tab order.'
    : `A <${control.tag}> like this one cannot take focus. Use a <button> or a link, or add tabindex="0" and a key handler.`;
}

export function caretKeyFor(field: PageNode): string | undefined {
  if (fieldKind(field) !== 'text' || valueOf(field) === '' || field.has('readonly')) return undefined;
  const { value, selectionStart } = field.element as HTMLInputElement;
  if (/^(?:input|textarea)$/.test(field.tag) && selectionStart === value.length) return undefined;
  return isOnMac() ? 'Meta+ArrowDown' : 'Control+End';
}

function tabsKeptBy(node: PageNode): number {
  if (isFrame(node) || /^(?:object|embed)$/.test(node.tag)) return 500;
  // Date fields, media players and closed shadow roots have stops inside them that script cannot see.
  return /^(?:input|audio|video)$|-/.test(node.tag) ? 20 : 1;
}

/** The items that the arrows move among, if focus stays outside them. */
function drivenItems(control: PageNode, focused: PageNode): PageNode[] {
  const widget = compositeOf(control);
  if (!widget || (focused !== widget && (widget.contains(focused) || !drives(focused, widget)))) return [];
  return widget.descendants().filter((node) => roleOf(node) === roleOf(control) && isDisplayed(node));
}

/** `afterArrow` says that the last key was one, so that a highlight which has moved since is the cursor. */
export function bearingOf(control: PageNode, afterArrow: boolean): Bearing {
  const { page } = control;
  const active = page.nodeOf(deepActiveElement());
  const focused = active === page.body || active === page.root ? undefined : active;
  const popup = control.parent?.closest(isPopup);
  const modal = modalBefore(control);
  const about = {
    blocker: modal && mention(modal),
    control: mention(control),
    obstacle: obstacleOf(control) ?? (control.tag === 'a' && maySkipLinks() ? SKIPS_LINKS : undefined),
    operation: operationOf(control),
    isTabbable: isTabbable(control),
    isInList: popup !== undefined && hasRole(popup, 'menu', 'listbox'),
    awaitsFocus: popup !== undefined && !(focused && (popup.contains(focused) || isTextField(focused))),
  };
  if (!focused) {
    // In a frame, this is all that can be seen of every stop outside it.
    const keeps = window.top === window ? 2 : 500;
    const nowhere = { arrived: false, inWidget: false, atCell: false, inOtherPopup: false, isOnlyItem: false };
    return { ...about, ...nowhere, place: 0, focus: 'the document', isAhead: true, keeps, arrows: [] };
  }

  const items = drivenItems(control, focused);
  const cursor =
    page.nodeOf(focused.element.ariaActiveDescendantElement) ??
    page.referenced(focused, 'aria-activedescendant')[0] ??
    (items.length > 0 ? drawnCursor(compositeOf(control)!, items, afterArrow) : undefined) ??
    focused;
  // Some items leave focus to a link inside them. A nested item is another item.
  const standsIn = !isFocusable(control) && control.contains(cursor) && roleOf(cursor) !== roleOf(control);
  const arrived = focused === control || cursor === control || standsIn;
  const around = focused.closest(isPopup);
  return {
    ...about,
    arrived,
    place: placeOf(cursor),
    focus: mention(cursor),
    isAhead: control.index > focused.index,
    keeps: tabsKeptBy(focused),
    caretKey: caretKeyFor(focused),
    arrows: arrowsTowards(control, focused, cursor),
    inWidget: compositeOf(control)?.contains(focused) ?? false,
    atCell: !arrived && cursor === cellOf(control) && compositeOf(control) !== undefined,
    inOtherPopup: around ? !around.contains(control) : false,
    isOnlyItem: items.length === 1 && cursor === focused,
  };
}
