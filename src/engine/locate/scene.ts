// All that a watched driver needs to know before a call, in one round trip.
import { isDisabled } from '../dom/focus.js';
import { deepActiveElement } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import { Page } from '../dom/page.js';
import { isDisplayed } from '../dom/rendering.js';
import { nodeAt } from './aim.js';
import { watchForDeparture } from './departure.js';
import { mention } from './explain.js';
import { isSecret } from './match.js';

export interface Scene {
  /** The element of the call, or else that which has focus, as a step names it. */
  target: string;
  isSecret: boolean;
  hasSecretField: boolean;
}

export function sceneOf(element?: Element, page = new Page()): Scene {
  watchForDeparture(page);
  const node = page.nodeOf(element ?? deepActiveElement());
  return {
    target: node && node !== page.body ? mention(node) : 'the page',
    isSecret: node !== undefined && isSecret(node),
    hasSecretField: page.withTag('input').some(isSecret),
  };
}

/** What a pointer is over after a move to the viewport's or an element's middle, plus an offset. */
export function pointedAt(x: number, y: number, origin?: Element): Element | undefined {
  if (origin && x === 0 && y === 0) return origin;
  const page = new Page();
  const box = page.nodeOf(origin)?.rect ?? new DOMRect();
  return nodeAt(page, box.x + box.width / 2 + x, box.y + box.height / 2 + y)?.element ?? origin;
}

export const selectOf = (element: Element): Element | undefined =>
  (element instanceof HTMLOptionElement && element.closest('select')) || undefined;

/** What a person sends an element's form with: its submit button, or else Enter in a field. */
export function senderOf(element: Element): Element | undefined {
  const page = new Page();
  const node = page.nodeOf(element);
  const form = node?.closest((above) => above.tag === 'form')?.element;
  const parts = page
    .withTag('button', 'input')
    .filter((part) => (part.element as HTMLInputElement).form === form && isDisplayed(part) && !isDisabled(part));
  const sends = (part: PageNode): boolean => /^(?:submit|image)$/.test((part.element as HTMLInputElement).type);
  const takesEnter = (part: PageNode): boolean =>
    /^(?:text|search|email|password|tel|url|number)$/.test(part.inputType);
  const own = node && parts.includes(node) && (sends(node) || takesEnter(node)) ? node : undefined;
  return (own ?? parts.find(sends) ?? parts.find(takesEnter))?.element;
}
