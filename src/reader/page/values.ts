// A control's value as it is said. A password has none.
import { nameOf, spokenText } from '../../engine/aria/name.js';
import { numberOf, selectedOf } from '../../engine/aria/states.js';
import { holdsSecret } from '../../engine/dom/describe.js';
import { acceptsFocus } from '../../engine/dom/focus.js';
import type { PageNode } from '../../engine/dom/node.js';
import { collapse, shorten } from '../../engine/dom/text.js';
import { stored } from '../../engine/store.js';
import { spokenRole, takesText } from './roles.js';

const LONGEST_VALUE = 200;

const passwords = (): WeakSet<Element> => stored('passwords', () => new WeakSet());

/** A password that is being shown is still one. */
export function isSecret(node: PageNode): boolean {
  if (node.inputType === 'password') passwords().add(node.element);
  if (!takesText(node)) return false;
  const isMasked = !/^(?:none|)$/.test(node.css('-webkit-text-security'));
  return passwords().has(node.element) || holdsSecret(node.element) || isMasked;
}

/** "Show password" changes a field's type, and may do so before the reader has come to that field. */
export function rememberPasswords(): void {
  new MutationObserver((records) => {
    for (const { target, oldValue } of records) if (oldValue === 'password') passwords().add(target as Element);
  }).observe(document, { subtree: true, attributeFilter: ['type'], attributeOldValue: true });
}

const isRange = (node: PageNode): boolean =>
  /^(?:slider|spinbutton|progressbar|meter|scrollbar)$/.test(spokenRole(node)) ||
  (spokenRole(node) === 'separator' && acceptsFocus(node));

function rangeValue(node: PageNode): string {
  const { element } = node;
  const given = collapse(node.attr('aria-valuetext') ?? '');
  if (given) return given;
  if (element instanceof HTMLInputElement && takesText(node) && element.value) return element.value;
  if (element instanceof HTMLMeterElement) return String(element.value);
  if (element instanceof HTMLProgressElement)
    return element.position < 0 ? 'busy' : `${Math.round(element.position * 100)}%`;
  const now = numberOf(node, 'now');
  if (spokenRole(node) !== 'progressbar') return String(now ?? '');
  const [least, most] = [numberOf(node, 'min') ?? 0, numberOf(node, 'max') ?? 100];
  return now === undefined || most <= least ? 'busy' : `${Math.round(((now - least) / (most - least)) * 100)}%`;
}

function wholeValue(node: PageNode): string {
  const { element } = node;
  if (isRange(node)) return rangeValue(node);
  if (element instanceof HTMLSelectElement) return [...element.selectedOptions].map(({ label }) => label).join(', ');
  if (!/^(?:textbox|searchbox|combobox|date|time_field|color|file)$/.test(spokenRole(node))) return '';
  if (element instanceof HTMLInputElement && element.files)
    return [...element.files].map(({ name }) => name).join(', ');
  if (element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement) return element.value;
  const list = node.descendants().find((inner) => spokenRole(inner) === 'listbox');
  return list ? list.descendants().filter(selectedOf).map(nameOf).join(', ') : spokenText(node);
}

export const valueOf = (node: PageNode): string =>
  isSecret(node) ? '' : shorten(collapse(wholeValue(node)), LONGEST_VALUE);

/** The ends of a range that a user sets. */
export function limitsOf(node: PageNode): string[] {
  if (!/^(?:slider|spinbutton)$/.test(spokenRole(node))) return [];
  const [least, most] = [numberOf(node, 'min'), numberOf(node, 'max')];
  return [least === undefined ? '' : `minimum ${least}`, most === undefined ? '' : `maximum ${most}`];
}
