import { internalsOf } from '../dom/internals.js';
import { addTo, perPage } from '../dom/memo.js';
import { attributeOf } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';

/** The field that a `label` element labels. */
export const controlOf = (label: PageNode): PageNode | undefined =>
  label.page.nodeOf((label.element as HTMLLabelElement).control);

// `element.labels` searches the whole document for each field.
const labelsByControl = perPage((page) => {
  const labels = new Map<PageNode | undefined, PageNode[]>();
  for (const label of page.withTag('label')) addTo(labels, controlOf(label), label);
  return labels;
});

export const labelsOf = (field: PageNode): readonly PageNode[] => labelsByControl(field.page).get(field) ?? [];

const REFLECTED: Record<string, string> = {
  'aria-labelledby': 'ariaLabelledByElements',
  'aria-describedby': 'ariaDescribedByElements',
};

/** The targets of `aria-labelledby` or `aria-describedby`, also when script set them as elements. */
export function relatedNodes(node: PageNode, attribute: string): PageNode[] {
  if (node.attr(attribute) !== '') return node.page.referenced(node, attribute);
  const source =
    attributeOf(node.element, attribute) !== null ? node.element : (internalsOf(node.element) ?? node.element);
  const elements = Reflect.get(source, REFLECTED[attribute]!) as Element[] | null | undefined;
  return (elements ?? []).flatMap((element) => node.page.nodeOf(element) ?? []);
}
