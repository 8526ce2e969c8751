// A custom element can get a role and a name from ElementInternals or a closed shadow root, which script
// cannot read. Before such an element is failed, the browser is asked.
import { shadowRootOf } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import { isExposed } from '../dom/rendering.js';
import type { Appeal, Reporter } from '../rule.js';
import { hasName } from './name.js';

export const isCustomElement = (node: PageNode): boolean =>
  node.tag.includes('-') && customElements.get(node.tag) !== undefined;

/** Browsers also take the title of a symbol that `use` draws. */
export const unlessNamed = (node: PageNode): Appeal[] | undefined =>
  [node, ...node.descendants()].some(
    (part) =>
      (isCustomElement(part) && (part === node || !shadowRootOf(part.element))) ||
      (part.tag === 'use' && isExposed(part)),
  )
    ? [{ element: node.element }]
    : undefined;

/** The custom elements from a node up to its parent in the accessibility tree, any of which may be its container. */
export function unlessWrappedIn(node: PageNode, parent: PageNode | undefined, roles: readonly string[]): Appeal[] {
  const wrappers: Appeal[] = [];
  for (let above = node.parent; above && above !== parent?.parent; above = above.parent) {
    if (isCustomElement(above) && !above.has('role')) wrappers.push({ element: above.element, roles });
  }
  return wrappers;
}

export function judgeNames(report: Reporter, nodes: readonly PageNode[], message: (node: PageNode) => string): void {
  for (const node of nodes) {
    if (!node.inScope) continue;
    if (hasName(node)) report.pass(node);
    else report.fail(node, message(node), { unless: unlessNamed(node) });
  }
}
