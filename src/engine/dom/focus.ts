import { inherited } from './memo.js';
import { matchesSelector, shadowRootOf } from './native.js';
import type { PageNode } from './node.js';
import { isDisplayed, isInert, isSummaryOfDetails } from './rendering.js';

const DISABLEABLE = new Set(['button', 'input', 'select', 'textarea', 'fieldset', 'optgroup', 'option']);

export const isNativelyDisabled = (node: PageNode): boolean =>
  (DISABLEABLE.has(node.tag) || node.tag.includes('-')) && matchesSelector(node.element, ':disabled');

const isAriaDisabled = inherited<boolean>((node, above = false) => above || node.keyword('aria-disabled') === 'true');

export const isDisabled = (node: PageNode): boolean => isNativelyDisabled(node) || isAriaDisabled(node);

/** The `tabindex` attribute by HTML's rules for parsing integers. */
export function tabIndexOf(node: PageNode): number | undefined {
  const value = parseInt(node.attr('tabindex') ?? '', 10);
  return isNaN(value) ? undefined : value;
}

export const isEditingHost = (node: PageNode): boolean =>
  node.has('contenteditable') && ['', 'true', 'plaintext-only'].includes(node.keyword('contenteditable'));

export function isNativelyFocusable(node: PageNode): boolean {
  switch (node.tag) {
    case 'a':
    case 'area':
      return node.has('href') || (node.isSvg && node.has('xlink:href'));
    case 'button':
    case 'select':
    case 'textarea':
    case 'iframe':
    case 'frame':
      return true;
    case 'input':
      return node.inputType !== 'hidden';
    case 'audio':
    case 'video':
      return node.has('controls');
    case 'summary':
      return isSummaryOfDetails(node);
    default:
      return isEditingHost(node);
  }
}

/** Focus goes to something in its shadow root, and never rests on the host. */
export const delegatesFocus = (node: PageNode): boolean =>
  node.page.roots.length > 1 && shadowRootOf(node.element)?.delegatesFocus === true;

/** The shadow host or slot, around a node or itself, whose negative `tabindex` makes Tab pass over all that it shows. */
export const skippedScopeOf = inherited<PageNode | null>((node, above = null) => {
  const isSkipped = tabIndexOf(node)! < 0 && (node.tag === 'slot' || shadowRootOf(node.element));
  return above ?? (isSkipped ? node : null);
});

/** By its markup alone, whether or not it is shown. */
export const acceptsFocus = (node: PageNode): boolean =>
  (isNativelyFocusable(node) || tabIndexOf(node) !== undefined) && !isNativelyDisabled(node) && !delegatesFocus(node);

export const isFocusable = (node: PageNode): boolean => acceptsFocus(node) && isDisplayed(node) && !isInert(node);

/** In the sequential focus order by its markup. Each radio of a group counts; a bare scroller does not. */
export const isTabbable = (node: PageNode): boolean =>
  isFocusable(node) && (tabIndexOf(node) ?? 0) >= 0 && (node.page.roots.length === 1 || !skippedScopeOf(node));
