// A form's fields shadow its properties (<input name="id">), and named images shadow the document's.
// These read through the prototypes, which no markup can shadow.

// Node loads rule files too, for their metadata, and has no `Element`.
const { getAttribute, getAttributeNames, getBoundingClientRect, getRootNode, matches } =
  globalThis.Element?.prototype ?? {};

export const attributeOf = (element: Element, name: string): string | null => getAttribute.call(element, name);
export const attributeNamesOf = (element: Element): string[] => getAttributeNames.call(element);
export const boxOf = (element: Element): DOMRect => getBoundingClientRect.call(element);
export const matchesSelector = (element: Element, selector: string): boolean => matches.call(element, selector);
export const rootOf = (node: Node): Document | ShadowRoot => getRootNode.call(node) as Document | ShadowRoot;

export function read<Target extends Node, Key extends keyof Target>(node: Target, key: Key): Target[Key] {
  const shadowable = node instanceof HTMLFormElement || (node as Node) === document;
  return shadowable ? (Reflect.get(Object.getPrototypeOf(node), key, node) as Target[Key]) : node[key];
}

export function queryAll(root: Document | ShadowRoot, selector: string): NodeListOf<Element> {
  return read(root, 'querySelectorAll').call(root, selector);
}

export function elementById(root: Document | ShadowRoot, id: string): Element | null {
  return read(root, 'getElementById').call(root, id);
}

/** The focused element, through open shadow roots. A frame stands for its content. */
export function deepActiveElement(): Element | null {
  let active = read(document, 'activeElement');
  while (active && read(active, 'shadowRoot')?.activeElement) active = active.shadowRoot!.activeElement;
  return active;
}

export const animationsIn = (root: Document | ShadowRoot): Animation[] => read(root, 'getAnimations').call(root);

export const textContentOf = (element: Element): string => read(element, 'textContent');
