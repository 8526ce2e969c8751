import type { PageNode } from './node.js';
import type { Page } from './page.js';

// Values live on the nodes and the page, so that they last for one audit and no longer.
let slots = 0;

/** Computes a value at most once per node. It must never be `undefined`. */
export function perNode<Value extends {} | null>(compute: (node: PageNode) => Value): (node: PageNode) => Value {
  const slot = slots++;
  return (node) => {
    const known = node.cache[slot];
    return (known === undefined ? (node.cache[slot] = compute(node)) : known) as Value;
  };
}

/** Like `perNode`, for a value that follows from the parent's. It does not recurse, so depth is no limit. */
export function inherited<Value extends {} | null>(
  compute: (node: PageNode, fromParent: Value | undefined) => Value,
): (node: PageNode) => Value {
  const slot = slots++;
  return (node) => {
    const known = node.cache[slot];
    if (known !== undefined) return known as Value;
    const fromParent = node.parent?.cache[slot];
    if (fromParent !== undefined) return (node.cache[slot] = compute(node, fromParent as Value));
    const pending = [node];
    for (let up = node.parent; up && up.cache[slot] === undefined; up = up.parent) pending.push(up);
    for (let next = pending.pop(); next; next = pending.pop()) {
      next.cache[slot] = compute(next, next.parent?.cache[slot] as Value | undefined);
    }
    return node.cache[slot] as Value;
  };
}

/** Computes a value at most once per audit of a document. */
export function perPage<Value>(compute: (page: Page) => Value): (page: Page) => Value {
  return (page) => {
    if (!page.cache.has(compute)) page.cache.set(compute, compute(page));
    return page.cache.get(compute) as Value;
  };
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}
