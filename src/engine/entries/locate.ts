import { Page } from '../dom/page.js';
import { isDisplayed } from '../dom/rendering.js';
import { mention } from '../locate/explain.js';
import { findAll } from '../locate/lookup.js';
import type { Query } from '../locate/query.js';
import { shownText } from '../locate/shown-text.js';

export { takeChanges } from '../locate/changes.js';
export { lookUp } from '../locate/lookup.js';

export function all(queries: Query[]): { element: Element; text: string; isShown: boolean }[] {
  return findAll(new Page(), queries).map((node) => ({
    element: node.element,
    text: shownText(node),
    isShown: isDisplayed(node),
  }));
}

/** Sets a date, time, colour or range as its picker would. False when the field does not take the value. */
export function pick(field: HTMLInputElement, value: string): boolean {
  // Through the prototype, or React takes the change for its own and ignores it.
  const set = (next: string): boolean => Reflect.set(HTMLInputElement.prototype, 'value', next, field);
  const before = field.value;
  set(value);
  if (field.value.toLowerCase() !== value.toLowerCase()) {
    set(before);
    return false;
  }
  field.focus();
  for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
  return true;
}

export function centre(element: Element): void {
  element.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
}

export function mentionOf(element: Element): string {
  const node = new Page().nodeOf(element);
  return node ? mention(node) : 'the element';
}
