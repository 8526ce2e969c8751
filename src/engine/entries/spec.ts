import { attributeOf, queryAll, read } from '../dom/native.js';
import { Page } from '../dom/page.js';
import { select } from '../dom/scope.js';
import { collapse } from '../dom/text.js';

export interface Located {
  element?: Element;
  /** The selectors that are left when `element` is a frame. */
  rest: string[];
  isSecret: boolean;
}

function firstMatch(selector: string, within: Element | undefined): Element | undefined {
  try {
    const plain = within ? undefined : queryAll(document, selector)[0];
    if (plain) return plain;
  } catch {
    // XPath, or a mistake that `select` names.
  }
  const page = new Page();
  const outer = within && page.nodeOf(within);
  return select(page, selector).find((node) => !within || (node !== outer && outer?.contains(node)))?.element;
}

/** Follows a list of selectors as far as this document goes. */
export function locate(path: string[]): Located {
  let element: Element | undefined;
  let step = 0;
  do element = firstMatch(path[step++]!, element);
  while (element && step < path.length && !/^i?frame$/.test(read(element, 'localName')));
  // A password that has been revealed is a text field.
  const hints = ['type', 'autocomplete', 'name', 'id'].map((name) => element && attributeOf(element, name));
  return { element, rest: path.slice(step), isSecret: /passw|one-time-code/i.test(hints.join()) };
}

/** Gives what is wrong, if the value could not be set. */
export function change(field: Element, value: string): string | undefined {
  const kind = [HTMLInputElement, HTMLTextAreaElement, HTMLSelectElement].find((known) => field instanceof known);
  if (!kind) return 'The element is not an input, a textarea or a select.';
  if (field instanceof HTMLSelectElement && ![...field.options].some((option) => option.value === value)) {
    return 'No option has that value.';
  }
  // Through the prototype: React takes a value that is set on the element for its own doing, and ignores the events.
  Reflect.set(kind.prototype, 'value', value, field);
  for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
  return undefined;
}

export function optionsOf(field: Element, text: string): { option?: Element; texts: string[] } | undefined {
  if (!(field instanceof HTMLSelectElement)) return undefined;
  const options = [...field.options];
  const texts = options.map((option) => collapse(option.label || option.text));
  const index = texts.findIndex((shown) => shown.normalize() === collapse(text).normalize());
  return { option: options[index], texts };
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
