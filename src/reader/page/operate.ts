// What a screen reader does to a page: its default action, and taking focus along with the cursor.
import { acceptsFocus, isTabbable } from '../../engine/dom/focus.js';
import { PageNode } from '../../engine/dom/node.js';
import { isWhole } from './roles.js';
import type { Place } from './walk.js';

const focus = ({ element }: PageNode): void => (element as HTMLElement).focus?.();

/** So that a key goes to the control that was just read. Items of a widget wait, since focus may choose them. */
export function bringFocus(place: Place): void {
  if (place instanceof PageNode && isWhole(place) && isTabbable(place)) focus(place);
}

/** Makes Tab go on from the cursor. https://html.spec.whatwg.org/#sequential-focus-navigation-starting-point */
export function startTabAt(holder: PageNode): void {
  const { element } = holder;
  if (!acceptsFocus(holder)) {
    element.setAttribute('tabindex', '-1');
    element.addEventListener('blur', () => element.removeAttribute('tabindex'), { once: true });
  }
  focus(holder);
}

export function focusForAction(node: PageNode): void {
  const taker = node.closest(acceptsFocus);
  if (taker) focus(taker);
}

/** The events of the default action. It sends no key, so a control that answers keys alone stays as it is. */
export function click({ element, rect }: PageNode): void {
  const point = { clientX: rect.left + rect.width / 2, clientY: rect.top + rect.height / 2 };
  const options = {
    ...point,
    bubbles: true,
    cancelable: true,
    composed: true,
    view: element.ownerDocument.defaultView,
  };
  const pointer = { ...options, pointerType: 'mouse', pointerId: 1, isPrimary: true };
  element.dispatchEvent(new PointerEvent('pointerdown', pointer));
  element.dispatchEvent(new MouseEvent('mousedown', options));
  element.dispatchEvent(new PointerEvent('pointerup', pointer));
  element.dispatchEvent(new MouseEvent('mouseup', options));
  element.dispatchEvent(new MouseEvent('click', options));
}
