// Checks a walk against the stops that the markup promises, so that a loss is never silent.
import type { Subject } from '../../../model/findings.js';
import { session } from '../../../engine/acting/session.js';
import { roleOf } from '../../../engine/aria/role.js';
import { describe } from '../../../engine/dom/describe.js';
import { isTabbable } from '../../../engine/dom/focus.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { maySkipLinks, SKIPS_LINKS } from '../../../engine/dom/platform.js';
import { promisedOrder } from '../../../engine/dom/tab-order.js';
import { hasVisibleBox } from '../../../engine/dom/visibility.js';
import { isShutOut } from '../../../engine/layers/popups.js';
import { COMPOSITE } from './reach.js';

export interface Loss {
  first: Subject;
  count: number;
  /** The browser's doing, and not the page's. */
  excuse?: string;
}

/** `visited` are all the stops that the walk came to in this document. */
export function lostStops(visited: number[]): Loss | undefined {
  const current = session();
  const { initial } = current;
  const reached = new Set(visited.flatMap((id) => initial.nodeOf(current.elements[id]) ?? []));
  const modal = initial.nodeOf(current.modal);
  // A focus manager makes one stop of a widget, whatever the tabindex of its items.
  const widgetOf = (node: PageNode): PageNode | undefined => node.closest((up) => COMPOSITE.test(roleOf(up)));
  const entered = new Set([...reached].map(widgetOf));
  const passedOver = promisedOrder(initial).filter(
    (node) =>
      node.inScope &&
      !reached.has(node) &&
      !current.redirects.has(node.element) &&
      !current.frames.includes(node.element) &&
      node.inputType !== 'radio' &&
      (!modal || modal.contains(node)) &&
      !(widgetOf(node) && entered.has(widgetOf(node))) &&
      !isShutOut(node),
  );
  if (passedOver.length === 0) return undefined;
  const page = current.refresh();
  const lost = passedOver.filter(({ element }) => {
    const node = page.nodeOf(element);
    return node && isTabbable(node) && hasVisibleBox(node);
  });
  const isLink = (node: PageNode): boolean => node.tag === 'a' && !node.has('tabindex');
  const excuse = maySkipLinks() && lost.some(isLink) && ![...reached].some(isLink) ? SKIPS_LINKS : undefined;
  return lost[0] && { first: describe(page, lost[0].element), count: lost.length, excuse };
}
