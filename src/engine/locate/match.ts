// What a step needs to know of the element that it found.
import { labelsOf } from '../aria/labels.js';
import { isDisabled } from '../dom/focus.js';
import { hasSecretStates } from '../dom/internals.js';
import { deepActiveElement, rootOf } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import { isOnMac } from '../dom/platform.js';
import { isDisplayed } from '../dom/rendering.js';
import { checkedOf, expandedOf, hasRole, selectedOf, type Tristate } from '../aria/states.js';
import { controlFor } from './operable.js';
import { hasPopup } from './options.js';
import { shownText } from './shown-text.js';

/** How a value gets into a field. A `picker` has no typing order that holds across browsers and languages. */
export type FieldKind = 'text' | 'picker' | 'file' | 'select' | 'none';

/** What a test can ask of an element. */
export interface Reading {
  element: Element;
  text: string;
  value: string;
  isShown: boolean;
  isEnabled: boolean;
  /** Nothing for what cannot be checked. A label or a wrapper answers for its control. */
  checked?: Tristate;
  /** Keys would go to it, or to something in it. */
  holdsFocus: boolean;
}

export interface Match extends Reading {
  field: FieldKind;
  isSecret: boolean;
  /** A control whose options appear when it is opened, and which is closed. */
  isCollapsed: boolean;
  isSelected: boolean;
  isRadio: boolean;
  hasSize: boolean;
  inShadow: boolean;
  /** The root or the body, to which a test sends keys that are for the page as a whole. */
  isDocument: boolean;
  /** What is drawn in place of a checkbox or radio that is clipped away, and takes its clicks. */
  label?: Element;
  /** Selecting all takes Command and not Control. */
  onMac: boolean;
}

export function fieldKind(node: PageNode): FieldKind {
  if (node.tag === 'select') return 'select';
  if (node.inputType === 'file') return 'file';
  if (/^(?:date|time|datetime-local|month|week|color|range)$/.test(node.inputType)) return 'picker';
  const takesText = node.tag === 'textarea' || /^(?:text|password|email|search|tel|url|number)$/.test(node.inputType);
  return takesText || (node.element as HTMLElement).isContentEditable === true ? 'text' : 'none';
}

export function valueOf(node: PageNode): string {
  const { value } = node.element as HTMLInputElement;
  return typeof value === 'string' ? value : shownText(node);
}

/** A password that has been revealed is a text field. A combobox may claim to be one, only to keep autofill away. */
export const isSecret = (node: PageNode): boolean =>
  fieldKind(node) === 'text' &&
  !hasRole(node, 'combobox') &&
  /passw|one-time-code/i.test(`${node.inputType} ${node.attr('autocomplete')} ${node.attr('name')} ${node.attr('id')}`);

function checkedState(node: PageNode): Tristate | undefined {
  const control = checkedOf(node) === undefined ? controlFor(node) : node;
  if (hasSecretStates(control.element)) return undefined;
  const isCheckable = hasRole(control, 'checkbox', 'radio', 'switch', 'menuitemcheckbox', 'menuitemradio');
  return checkedOf(control) ?? (isCheckable ? false : undefined);
}

export function readingOf(node: PageNode): Reading {
  const active = deepActiveElement();
  const focused = node.page.nodeOf(active);
  return {
    element: node.element,
    text: shownText(node),
    value: valueOf(node),
    isShown: isDisplayed(node),
    isEnabled: !isDisabled(node),
    checked: checkedState(node),
    holdsFocus: focused !== undefined && node.contains(focused),
  };
}

const isTiny = ({ rect }: PageNode): boolean => Math.min(rect.width, rect.height) < 2;

/** It is there for assistive technology only. */
export const isClipped = (node: PageNode): boolean =>
  isTiny(node) || (node.parent !== null && isTiny(node.parent) && node.parent.css('overflow-x') === 'hidden');

export function describeMatch(node: PageNode): Match {
  const reading = readingOf(node);
  return {
    ...reading,
    field: fieldKind(node),
    isSecret: isSecret(node),
    isCollapsed: hasPopup(node) && !expandedOf(node),
    isSelected: checkedOf(node) === true || selectedOf(node),
    isRadio: reading.checked !== undefined && hasRole(controlFor(node), 'radio', 'menuitemradio'),
    isDocument: node === node.page.root || node === node.page.body,
    inShadow: rootOf(node.element) !== document,
    label:
      /^(?:checkbox|radio)$/.test(node.inputType) && isClipped(node)
        ? labelsOf(node).find(isDisplayed)?.element
        : undefined,
    hasSize: node.tag === 'option' || node.css('display') === 'contents' || !isClipped(node),
    onMac: isOnMac(),
  };
}
