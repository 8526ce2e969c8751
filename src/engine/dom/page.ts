import { LIMITS } from '../../model/limits.js';
import { addTo } from './memo.js';
import { elementById, read, rootOf } from './native.js';
import { PageNode } from './node.js';
import { tokensOf } from './text.js';

/** The overlay's layer, which is no part of the page under test. */
export const OVERLAY_TAG = 'curbcut-overlay';

/** Lists in document order, merged into one. */
export function inOrder(lists: (readonly PageNode[] | undefined)[]): readonly PageNode[] {
  const present = lists.filter((list) => list !== undefined);
  if (present.length <= 1) return present[0] ?? [];
  return [...new Set(present.flat())].sort((a, b) => a.index - b.index);
}

function flatChildren(node: PageNode): Node[] {
  const { element } = node;
  if (node.tag === 'slot' && element instanceof HTMLSlotElement) {
    const assigned = element.assignedNodes();
    if (assigned.length > 0) return assigned;
  }
  const isForm = node.tag === 'form';
  const shadow = isForm ? null : element.shadowRoot;
  if (shadow) node.page.roots.push(shadow);
  const children: Node[] = [];
  let child = isForm ? read(element, 'firstChild') : (shadow ?? element).firstChild;
  while (child) {
    children.push(child);
    child = child instanceof HTMLFormElement ? read(child, 'nextSibling') : child.nextSibling;
  }
  return children;
}

/** One walk of a document's flat tree. Make a new one for each audit: nothing in it is ever refreshed. */
export class Page {
  /** In flat-tree order. */
  readonly nodes: PageNode[] = [];
  /** The document and its open shadow roots. */
  readonly roots: (Document | ShadowRoot)[] = [document];
  readonly root: PageNode;
  readonly cache = new Map<unknown, unknown>();
  private readonly tags = new Map<string, PageNode[]>();
  private readonly attributes = new Map<string, PageNode[]>();
  private byElement: Map<Element, PageNode> | undefined;

  constructor() {
    this.root = this.add(read(document, 'documentElement'), null);
    const open = [{ node: this.root, children: flatChildren(this.root), next: 0 }];
    for (let top = open[0]; top; top = open[open.length - 1]) {
      const child = top.children[top.next++];
      if (child === undefined) {
        top.node.end = this.nodes.length - 1;
        open.pop();
      } else if (child instanceof Text) {
        top.node.content.push(child);
      } else if (child instanceof Element && !(top.node === this.root && child.localName === OVERLAY_TAG)) {
        const node = this.add(child, top.node);
        open.push({ node, children: flatChildren(node), next: 0 });
      }
    }
  }

  private add(element: Element, parent: PageNode | null): PageNode {
    if (this.nodes.length >= LIMITS.elementsPerDocument) {
      throw new Error(`The page has more than ${LIMITS.elementsPerDocument} elements, which is the limit.`);
    }
    const node = new PageNode(this, element, parent, this.nodes.length);
    this.nodes.push(node);
    parent?.children.push(node);
    parent?.content.push(node);
    addTo(this.tags, node.tag, node);
    for (const name of node.attributeNames) addTo(this.attributes, name, node);
    return node;
  }

  get body(): PageNode | undefined {
    return this.tags.get('body')?.[0];
  }

  get isHtml(): boolean {
    // Browsers wrap images, text and bare XML in an HTML document of their own.
    return this.root.isHtml && this.root.tag === 'html' && read(document, 'contentType').includes('html');
  }

  get tagNames(): string[] {
    return [...this.tags.keys()];
  }

  get attributeNames(): string[] {
    return [...this.attributes.keys()];
  }

  withTag(...tags: string[]): readonly PageNode[] {
    return inOrder(tags.map((tag) => this.tags.get(tag)));
  }

  withAttribute(...names: string[]): readonly PageNode[] {
    return inOrder(names.map((name) => this.attributes.get(name)));
  }

  /** Nothing for an element outside the flat tree, such as a host's child that no slot takes. */
  nodeOf(element: Element | null | undefined): PageNode | undefined {
    if (!element) return undefined;
    if (!this.byElement) {
      this.byElement = new Map();
      for (const node of this.nodes) this.byElement.set(node.element, node);
    }
    return this.byElement.get(element);
  }

  /** The element with this id in the same document or shadow tree as `from`. */
  byId(from: PageNode, id: string): PageNode | undefined {
    return this.nodeOf(elementById(rootOf(from.element), id));
  }

  /** The elements that an id-list attribute refers to, leaving out ids that match nothing. */
  referenced(from: PageNode, attribute: string): PageNode[] {
    return tokensOf(from.attr(attribute)).flatMap((id) => this.byId(from, id) ?? []);
  }
}
