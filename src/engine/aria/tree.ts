// The accessibility tree's shape: `aria-owns` moves nodes, and bare wrappers drop out.
import { acceptsFocus } from '../dom/focus.js';
import { perPage } from '../dom/memo.js';
import type { PageNode } from '../dom/node.js';
import { isAriaHidden, isExposed, isHidden, isRendered } from '../dom/rendering.js';
import { passesInward } from './hosts.js';
import { hasGlobalAria, roleOf } from './role.js';

/** https://www.w3.org/TR/wai-aria-1.2/#aria-owns */
const ownership = perPage((page) => {
  const owners = new Map<PageNode, PageNode>();
  for (const owner of page.withAttribute('aria-owns')) {
    if (isHidden(owner)) continue;
    for (const owned of page.referenced(owner, 'aria-owns')) {
      let above: PageNode | null = owner;
      while (above && above !== owned) above = owners.get(above) ?? above.parent;
      // The first owner wins, and a claim that would close a cycle is ignored.
      if (!above && !owners.has(owned)) owners.set(owned, owner);
    }
  }
  return owners;
});

/** The element that has taken this one from its parent with `aria-owns`. */
export const ownerOf = (node: PageNode): PageNode | undefined => ownership(node.page).get(node);

/** Child nodes and text after `aria-owns` has moved them. */
export function ownedContent(node: PageNode): readonly (PageNode | Text)[] {
  const owners = ownership(node.page);
  if (owners.size === 0) return node.content;
  const adopted = node.page.referenced(node, 'aria-owns').filter((owned) => owners.get(owned) === node);
  return [...node.content.filter((item) => !owners.has(item as PageNode)), ...new Set(adopted)];
}

const isMereHost = (node: PageNode): boolean =>
  node.attributeNames.every((name) => !name.startsWith('aria-') || passesInward(node, name));

/** A wrapper that browsers leave out, giving its children to its parent. */
function isTransparent(node: PageNode): boolean {
  const role = roleOf(node);
  if (role === 'none') return true;
  return (role === 'generic' || role === '') && !acceptsFocus(node) && (!hasGlobalAria(node) || isMereHost(node));
}

export function accessibleParent(node: PageNode): PageNode | undefined {
  const owners = ownership(node.page);
  let above = owners.get(node) ?? node.parent;
  while (above && isTransparent(above)) above = owners.get(above) ?? above.parent;
  return above ?? undefined;
}

/** Exposed children, with text that stands directly in the node or in its wrappers. */
export function accessibleChildren(node: PageNode): (PageNode | Text)[] {
  const found: (PageNode | Text)[] = [];
  const pending = ownedContent(node).toReversed();
  for (let item = pending.pop(); item; item = pending.pop()) {
    if (item instanceof Text) found.push(item);
    else if (!isRendered(item) || isAriaHidden(item)) continue;
    else if (isExposed(item) && !isTransparent(item)) found.push(item);
    else {
      const shown = isExposed(item);
      for (const inner of ownedContent(item).toReversed()) if (shown || !(inner instanceof Text)) pending.push(inner);
    }
  }
  return found;
}
