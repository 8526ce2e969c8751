import { LIMITS } from '../../model/limits.js';
import { addTo } from './memo.js';
import { elementById, firstChildOf, nextSiblingOf, read, rootOf, shadowRootOf, tagOf } from './native.js';
import { PageNode } from './node.js';
import { ALWAYS, DEFAULTS } from './style-index.js';
import { tokensOf } from './text.js';

/** The overlay's layer, which is no part of the page under test. */
export const OVERLAY_TAG = 'curbcut-overlay';

/** Lists in document order, merged into one. */
export function inOrder(lists: (readonly PageNode[] | undefined)[]): readonly PageNode[] {
  const present = lists.filter((list) => list !== undefined);
  if (present.length <= 1) return present[0] ?? [];
  return [...new Set(present.flat())].sort((a, b) => a.index - b.index);
}

/** An element whose children are being walked: those that a slot was given, or else its own or its shadow root's. */
interface Opened {
  node: PageNode;
  assigned: Node[] | undefined;
  next: Node | null | undefined;
}

function opened(node: PageNode): Opened {
  const { element } = node;
  if (node.tag === 'slot' && element instanceof HTMLSlotElement) {
    const assigned = element.assignedNodes().reverse();
    if (assigned.length > 0) return { node, assigned, next: assigned.pop() };
  }
  const shadow = shadowRootOf(element);
  if (shadow) node.page.roots.push(shadow);
  return { node, assigned: undefined, next: firstChildOf(shadow ?? element) };
}

/** Until this many elements have been looked up, searching those of one tag costs less than a map of all. */
const FEW_LOOKUPS = 8;

/** One computed property, for all nodes. */
interface StyleColumn {
  /** A node without this bit in `declared` has the initial value, or else its parent's. */
  bit: number;
  initial: string | undefined;
  values: (string | undefined)[];
}

/** One walk of a document's flat tree. Make a new one for each audit: nothing in it is ever refreshed. */
export class Page {
  /** In flat-tree order. */
  readonly nodes: PageNode[] = [];
  /** The document and its open shadow roots. */
  readonly roots: (Document | ShadowRoot)[] = [document];
  readonly root: PageNode;
  readonly cache = new Map<unknown, unknown>();
  /** What `perNode` has computed, by its slot and then by node. */
  readonly columns: unknown[][] = [];
  private readonly styles = new Map<string, StyleColumn>();
  private readonly tags = new Map<string, PageNode[]>();
  private readonly attributes = new Map<string, PageNode[]>();
  private lookups = 0;
  private byElement: Map<Element, PageNode> | undefined;

  /** False for a page that makes its nodes as they are asked for, and has only those in `nodes`. */
  readonly isWhole: boolean;

  constructor(lazyRoot?: (page: Page) => PageNode) {
    this.isWhole = !lazyRoot;
    if (lazyRoot) {
      this.root = lazyRoot(this);
      return;
    }
    this.root = this.add(read(document, 'documentElement'), null);
    const open = [opened(this.root)];
    for (let top = open[0]; top; top = open[open.length - 1]) {
      const child = top.next;
      if (!child) {
        top.node.end = this.nodes.length - 1;
        open.pop();
      } else if (child instanceof Text) {
        top.next = top.assigned ? top.assigned.pop() : nextSiblingOf(child);
        top.node.content.push(child);
      } else {
        top.next = top.assigned ? top.assigned.pop() : nextSiblingOf(child);
        if (child instanceof Element && !(top.node === this.root && tagOf(child) === OVERLAY_TAG))
          open.push(opened(this.add(child, top.node)));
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

  styleColumn(property: string): StyleColumn {
    let column = this.styles.get(property);
    if (!column) {
      const { bit, initial } = DEFAULTS.get(property) ?? { bit: ALWAYS };
      // oxlint-disable-next-line unicorn/no-new-array
      this.styles.set(property, (column = { bit, initial, values: new Array(this.nodes.length) }));
    }
    return column;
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
    if (this.lookups++ < FEW_LOOKUPS) return this.tags.get(tagOf(element))?.find((node) => node.element === element);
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
