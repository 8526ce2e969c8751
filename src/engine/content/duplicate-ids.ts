import { groupBy, perPage } from '../dom/memo.js';
import { rootOf } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';

/** The sets of elements that share an id within one document or shadow tree. */
export const duplicateIds = perPage((page): PageNode[][] =>
  [...groupBy(page.withAttribute('id'), (node) => node.attr('id'))]
    .filter(([id, nodes]) => id && nodes.length > 1)
    .flatMap(([, nodes]) => [...groupBy(nodes, (node) => rootOf(node.element)).values()])
    .filter((nodes) => nodes.length > 1),
);
