export type Child = Node | string | number | false | null | undefined | readonly Child[];
type Attributes = Record<string, string | number | boolean | undefined | ((event: Event) => void)>;

/** Strings always become text nodes. No markup is ever parsed, so nothing from a page can become any. */
export function fill<Parent extends Element>(parent: Parent, ...children: Child[]): Parent {
  for (const child of children) {
    if (Array.isArray(child)) for (const item of child) fill(parent, item);
    else if (child instanceof Node) parent.append(child);
    else if (child || child === 0) parent.append(String(child));
  }
  return parent;
}

export function replace(parent: Element, ...children: Child[]): void {
  parent.replaceChildren();
  fill(parent, children);
}

function build<Made extends Element>(element: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  return fill(element, children);
}

/** `attributes` may be just the class. */
export const h = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes | string = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] =>
  build(document.createElement(tag), typeof attributes === 'string' ? { class: attributes } : attributes, children);

export const svg = (tag: string, attributes: Attributes, ...children: Child[]): SVGElement =>
  build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

export const joined = (items: readonly Child[], separator: string): Child[] =>
  items.filter(Boolean).flatMap((item, index) => (index > 0 ? [separator, item] : [item]));
