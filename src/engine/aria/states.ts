// States as assistive technology is told them, whether HTML or ARIA gives them.
import { roleOf } from './role.js';
import type { PageNode } from '../dom/node.js';
import { hidesContent, isDisplayed, isSummaryOfDetails } from '../dom/rendering.js';
import { isVisible } from '../dom/visibility.js';

export type Tristate = boolean | 'mixed';

function ariaState(node: PageNode, name: string): Tristate | undefined {
  const value = node.keyword(`aria-${name}`);
  if (value === 'mixed') return value;
  return value === 'true' || value === 'false' ? value === 'true' : undefined;
}

export function checkedOf(node: PageNode): Tristate | undefined {
  if (!/^(?:checkbox|radio)$/.test(node.inputType)) return ariaState(node, 'checked');
  const { checked, indeterminate } = node.element as HTMLInputElement;
  return indeterminate && node.inputType === 'checkbox' ? 'mixed' : checked;
}

export const pressedOf = (node: PageNode): Tristate | undefined => ariaState(node, 'pressed');

export const selectedOf = (node: PageNode): boolean =>
  node.element instanceof HTMLOptionElement ? node.element.selected : ariaState(node, 'selected') === true;

export function expandedOf(node: PageNode): boolean | undefined {
  if (isSummaryOfDetails(node)) return node.parent!.has('open');
  const state = ariaState(node, 'expanded');
  return state === undefined ? undefined : state === true;
}

export function numberOf(node: PageNode, which: 'now' | 'min' | 'max'): number | undefined {
  const native = node.tag === 'input' ? (node.element as HTMLInputElement)[which === 'now' ? 'value' : which] : '';
  const aria = node.attr(`aria-value${which}`);
  const value = parseFloat(/^(?:range|number)$/.test(node.inputType) ? native : (aria ?? native));
  return isNaN(value) ? undefined : value;
}

/** The role of what a control opens. */
export function popupKind(node: PageNode): string {
  const kind = node.keyword('aria-haspopup');
  return kind === 'true' ? 'menu' : kind === 'false' ? '' : kind;
}

export const isTextField = (node: PageNode): boolean =>
  node.tag === 'textarea' || /^(?:text|search|email|url|tel|password|number)$/.test(node.inputType);

export const isShown = (node: PageNode): boolean => isDisplayed(node) && !hidesContent(node) && isVisible(node);

export const hasRole = (node: PageNode, ...roles: string[]): boolean => roles.includes(roleOf(node));

export const controlledBy = (node: PageNode): PageNode[] => node.page.referenced(node, 'aria-controls');
