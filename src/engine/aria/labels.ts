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

export function labelsOf(field: PageNode): readonly PageNode[] {
  if (field.page.isWhole) return labelsByControl(field.page).get(field) ?? [];
  // The internals of an element that is no form field throw when they are asked.
  const internals = Reflect.get(field.element.constructor, 'formAssociated') ? internalsOf(field.element) : undefined;
  const { labels } = (field.tag === 'form' ? {} : (internals ?? field.element)) as HTMLInputElement;
  return labels instanceof NodeList ? [...labels].flatMap((label) => field.page.nodeOf(label) ?? []) : [];
}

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
