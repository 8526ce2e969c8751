// The engine's page, with nodes made as they are asked for. Roles and names then cost the same on a page of any size.
import { observe } from '../../engine/acting/changes.js';
import { read, shadowRootOf } from '../../engine/dom/native.js';
import { PageNode } from '../../engine/dom/node.js';
import { OVERLAY_TAG, Page } from '../../engine/dom/page.js';
import { flatChild, flatParent, flatSibling } from './flat-tree.js';
import { watchedElements } from './watchlist.js';

class NearNode extends PageNode {
  private inner: (PageNode | Text)[] | undefined;

  constructor(page: Page, element: Element, parent: PageNode | null) {
    super(page, element, parent, page.nodes.length);
    page.nodes.push(this);
    const shadow = shadowRootOf(element);
    if (shadow) page.roots.push(shadow);
    // The parser makes shadow roots without a call that could be heard.
    if (shadow) observe(shadow);
    Object.defineProperties(this, {
      content: { get: () => (this.inner ??= this.readContent()) },
      children: { get: () => this.content.filter((item) => item instanceof PageNode) },
    });
  }

  override contains(other: PageNode): boolean {
    return other.closest((above) => above === this) !== undefined;
  }

  override descendants(): PageNode[] {
    const [found, pending]: [PageNode[], PageNode[]] = [[], this.children.toReversed()];
    for (let node = pending.pop(); node; node = pending.pop()) {
      found.push(node);
      for (const child of node.children.toReversed()) pending.push(child);
    }
    return found;
  }

  private readContent(): (PageNode | Text)[] {
    const content: (PageNode | Text)[] = [];
    for (let child = flatChild(this.element, true); child; child = flatSibling(child, true)) {
      const item = child instanceof Element ? this.page.nodeOf(child) : child;
      if (item instanceof Text || item instanceof PageNode) content.push(item);
    }
    return content;
  }
}

/** Like any page it is never refreshed. `withTag` and `withAttribute` know only the kinds in `watchedElements`. */
export class NearPage extends Page {
  private readonly made = new Map<Element, PageNode>([[this.root.element, this.root]]);
  private watched: PageNode[] | undefined;

  constructor() {
    super((page) => new NearNode(page, read(document, 'documentElement'), null));
  }

  override get body(): PageNode | undefined {
    return this.nodeOf(read(document, 'body'));
  }

  override nodeOf(element: Element | null | undefined): PageNode | undefined {
    const unknown: Element[] = [];
    let above = element ?? undefined;
    for (; above && !this.made.has(above); above = flatParent(above)) unknown.push(above);
    let node = above && this.made.get(above);
    if (!node || (node === this.root && unknown.at(-1)?.localName === OVERLAY_TAG)) return undefined;
    for (const inner of unknown.reverse()) this.made.set(inner, (node = new NearNode(this, inner, node)));
    return node;
  }

  override withTag(...tags: string[]): readonly PageNode[] {
    return this.watchedNodes().filter((node) => tags.includes(node.tag));
  }

  override withAttribute(...names: string[]): readonly PageNode[] {
    return this.watchedNodes().filter((node) => names.some((name) => node.has(name)));
  }

  private watchedNodes(): PageNode[] {
    return (this.watched ??= watchedElements().flatMap((element) => this.nodeOf(element) ?? []));
  }
}
