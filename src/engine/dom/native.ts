// A form's fields shadow its properties (<input name="id">), named images shadow the document's, and components that
// imitate a shadow root override `firstChild` and the like. These read the browser's own members, past all of that.
import { inBlankFrame, isNative } from '../natives.js';

type Interface = 'Node' | 'Element' | 'HTMLElement' | 'Document' | 'ShadowRoot';

function memberIn(view: typeof globalThis, name: Interface, key: PropertyKey): PropertyDescriptor | undefined {
  // Node loads rule files too, for their metadata, and has no DOM.
  for (let owner: object | null = view[name]?.prototype; owner; owner = Object.getPrototypeOf(owner)) {
    const member = Object.getOwnPropertyDescriptor(owner, key);
    if (member) return member;
  }
  return undefined;
}

/** What polyfills of shadow DOM replace on the prototypes themselves. */
const OF_THE_TREE =
  /Child|Sibling|^(?:child|parent|querySelector)|^(?:shadowRoot|textContent|activeElement|getRootNode|getElementById)$/;

function builtIn(name: Interface, key: PropertyKey): PropertyDescriptor | undefined {
  const member = memberIn(globalThis, name, key);
  if (!member || isNative(member.get ?? member.value) || !OF_THE_TREE.test(String(key))) return member;
  return inBlankFrame((view) => memberIn(view, name, key)) ?? member;
}

const method = <Key extends keyof Element>(key: Key): Element[Key] => builtIn('Element', key)?.value;
const getter = <Key extends keyof Element>(key: Key): (() => Element[Key]) => builtIn('Element', key)?.get as never;

// The walk of a page calls these for every element.
const [getAttribute, getAttributeNames] = [method('getAttribute'), method('getAttributeNames')];
const [getBoundingClientRect, getClientRects] = [method('getBoundingClientRect'), method('getClientRects')];
const [getRootNode, matches, hasAttributes] = [method('getRootNode'), method('matches'), method('hasAttributes')];
const [firstChild, nextSibling] = [getter('firstChild'), getter('nextSibling')];
const [localName, shadowRoot, textContent] = [getter('localName'), getter('shadowRoot'), getter('textContent')];

const NONE: readonly never[] = [];

export const attributeOf = (element: Element, name: string): string | null => getAttribute.call(element, name);
export const attributeNamesOf = (element: Element): readonly string[] =>
  hasAttributes.call(element) ? getAttributeNames.call(element) : NONE;
export const boxOf = (element: Element): DOMRect => getBoundingClientRect.call(element);
export const rectsOf = (element: Element): DOMRect[] => [...getClientRects.call(element)];
export const matchesSelector = (element: Element, selector: string): boolean => matches.call(element, selector);
export const rootOf = (node: Node): Document | ShadowRoot => getRootNode.call(node) as Document | ShadowRoot;
export const firstChildOf = (node: Node): Node | null => firstChild.call(node);
export const nextSiblingOf = (node: Node): Node | null => nextSibling.call(node);
export const tagOf = (element: Element): string => localName.call(element);
export const shadowRootOf = (element: Element): ShadowRoot | null => shadowRoot.call(element);
export const textContentOf = (node: Node): string => textContent.call(node) ?? '';

function interfaceOf(node: Node): Interface {
  if (node instanceof Element) return node instanceof HTMLElement ? 'HTMLElement' : 'Element';
  return node === document ? 'Document' : node instanceof ShadowRoot ? 'ShadowRoot' : 'Node';
}

const members: Partial<Record<Interface, Map<PropertyKey, PropertyDescriptor | undefined>>> = {};

/** Any other member. One that only some elements have, such as a form's `action`, comes from the element's class. */
export function read<Target extends Node, Key extends keyof Target>(node: Target, key: Key): Target[Key] {
  const name = interfaceOf(node);
  const known = (members[name] ??= new Map());
  if (!known.has(key)) known.set(key, builtIn(name, key));
  const member = known.get(key);
  if (member?.get) return member.get.call(node);
  // Other methods are looked up each time, since the guard replaces some for a while.
  if (member && OF_THE_TREE.test(String(key))) return member.value;
  return Reflect.get(member ? globalThis[name].prototype : Object.getPrototypeOf(node), key, node);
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
  for (let inner; (inner = active && shadowRootOf(active)?.activeElement);) active = inner;
  return active;
}

export const animationsIn = (root: Document | ShadowRoot): Animation[] => read(root, 'getAnimations').call(root);
