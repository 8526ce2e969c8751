// What script does to a field where keys cannot.
import { attributeOf, rootOf } from '../dom/native.js';

function announce(field: Element): void {
  for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
}

/** Through the prototype: React takes a value that is set on the element for its own doing, and ignores the events. */
const assign = (kind: { prototype: object }, field: Element, value: string): boolean =>
  Reflect.set(kind.prototype, 'value', value, field);

/** Sets a date, time, colour or range as its picker would. False when the field does not take the value. */
export function pick(field: HTMLInputElement, value: string): boolean {
  const before = field.value;
  assign(HTMLInputElement, field, value);
  if (field.value.toLowerCase() !== value.toLowerCase()) {
    assign(HTMLInputElement, field, before);
    return false;
  }
  field.focus();
  announce(field);
  return true;
}

/** Gives what is wrong, if the value could not be set. */
export function setValue(field: Element, value: string): string | undefined {
  const kind = [HTMLInputElement, HTMLTextAreaElement, HTMLSelectElement].find((known) => field instanceof known);
  if (!kind) return 'The element is not an input, a textarea or a select.';
  if (field instanceof HTMLSelectElement && ![...field.options].some((option) => option.value === value)) {
    return 'No option has that value.';
  }
  assign(kind, field, value);
  announce(field);
  return undefined;
}

/** A person's choice fires `input` and then `change`. Chromium's driver leaves the first out, so it is put in. */
export function awaitChoice(select: Element): void {
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  const root = rootOf(select) === document ? window : rootOf(select);
  root.addEventListener('input', ({ target }) => target === select && listening.abort(), options);
  const onChange = ({ target }: Event): unknown =>
    target === select && select.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  root.addEventListener('change', onChange, options);
}

/** Lets keys go to an element that does not take focus. The attribute goes when focus does. */
export function lendFocus(element: Element): boolean {
  if (attributeOf(element, 'tabindex') !== null) return false;
  const restore = (): void => element.removeAttribute('tabindex');
  element.setAttribute('tabindex', '-1');
  (element as HTMLElement).focus();
  if (!element.matches(':focus')) return (restore(), false);
  element.addEventListener('blur', restore, { once: true });
  return true;
}
