// Where keyboard focus is in relation to a control, and which keys may bring it nearer.
import { roleOf } from '../aria/role.js';
import { isFocusable, isTabbable } from '../dom/focus.js';
import { deepActiveElement, rootOf } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import { isDisplayed } from '../dom/rendering.js';
import { isFrame } from '../dom/scope.js';
import { stored } from '../store.js';
import { mention } from './explain.js';
import { type Operation, operationOf } from './operable.js';
import { withPopups } from './query.js';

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

/** Whether the widget is the list or menu that the focused control has opened. */
function opens(focused: PageNode, widget: PageNode): boolean {
  if (roleOf(focused) !== 'combobox' && !focused.has('aria-haspopup') && !focused.has('aria-activedescendant'))
    return false;
  const isBeside = focused.keyword('aria-expanded') === 'true' && focused.parent!.contains(widget);
  return isBeside || withPopups(focused).some((popup) => popup.contains(widget));
}

function arrowsTowards(control: PageNode, focused: PageNode, cursor: PageNode): string[] {
  const isAhead = control.index > cursor.index;
  const vertical = isAhead ? 'ArrowDown' : 'ArrowUp';
  if (inOneRadioGroup(control, focused)) return [vertical];
  const widget = compositeOf(control);
  // Where Tab will do, arrows are left alone: on a field in a toolbar they would change its value.
  if (!widget || isTabbable(control)) return [];
  if (!widget.contains(focused) && !opens(focused, widget)) return [];
  if (cursor === widget || !widget.contains(cursor)) return ['ArrowDown', 'ArrowRight'];

  const role = roleOf(widget);
  if (role.endsWith('grid')) {
    const [to, from] = [control.rect, cursor.rect];
    const across = to.left > from.left ? 'ArrowRight' : 'ArrowLeft';
    return to.top >= from.bottom - 1 || to.bottom <= from.top + 1 ? [vertical, across] : [across];
  }
  const horizontal = isAhead === (widget.css('direction') === 'rtl') ? 'ArrowLeft' : 'ArrowRight';
  const orientation = widget.keyword('aria-orientation') || (/tablist|menubar|toolbar/.test(role) ? 'horizontal' : '');
  return orientation === 'horizontal' ? [horizontal, vertical] : [vertical, horizontal];
}

function obstacleOf(control: PageNode): string | undefined {
  if (!isDisplayed(control))
    return 'It is hidden, which takes it out of the Tab order. Clip it or make it transparent instead.';
  if (compositeOf(control) || isTabbable(control)) return undefined;
  return isFocusable(control)
    ? 'It has a negative tabindex, which takes it out of the Tab order.'
    : `A <${control.tag}> like this one cannot take focus. Use a <button> or a link, or add tabindex="0" and a key handler.`;
}

function tabsKeptBy(node: PageNode): number {
  if (isFrame(node) || /^(?:object|embed)$/.test(node.tag)) return 500;
  // Date fields, media players and closed shadow roots have stops inside them that script cannot see.
  return /^(?:input|audio|video)$|-/.test(node.tag) ? 20 : 1;
}

export function bearingOf(control: PageNode): Bearing {
  const { page } = control;
  const active = page.nodeOf(deepActiveElement());
  const focused = active === page.body || active === page.root ? undefined : active;
  const about = { control: mention(control), obstacle: obstacleOf(control), operation: operationOf(control) };
  if (!focused)
    return { ...about, arrived: false, place: 0, focus: 'the document', isAhead: true, keeps: 2, arrows: [] };

  const cursor = page.referenced(focused, 'aria-activedescendant')[0] ?? focused;
  // Some items leave focus to a link inside them. A nested item is another item.
  const standsIn = !isFocusable(control) && control.contains(cursor) && roleOf(cursor) !== roleOf(control);
  return {
    ...about,
    arrived: focused === control || cursor === control || standsIn,
    place: placeOf(cursor),
    focus: mention(cursor),
    isAhead: control.index > focused.index,
    keeps: tabsKeptBy(focused),
    arrows: arrowsTowards(control, focused, cursor),
  };
}
