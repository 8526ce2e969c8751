import { defaultAria } from './internals.js';
import { attributeNamesOf, attributeOf, boxOf, tagOf } from './native.js';
import type { Page } from './page.js';
import { usualDisplayOf } from './style-index.js';

/** An element in the flat tree, with what has been read of it during one audit. */
export class PageNode {
  /** The local name: lower case for HTML. */
  readonly tag: string;
  readonly isHtml: boolean;
  readonly isSvg: boolean;
  /** With the ARIA attributes that a custom element has by default. */
  readonly attributeNames: readonly string[];
  readonly children: PageNode[] = [];
  /** Child elements and text, in order. */
  readonly content: (PageNode | Text)[] = [];
  /** The index of its last descendant in `page.nodes`, or its own. */
  end: number;
  inScope = true;
  /** The groups of properties that a style may set on it, as bits. All, until `indexStyles` knows better. */
  declared = -1;
  private computed: CSSStyleDeclaration | undefined;
  private box: DOMRect | undefined;
  private text: string | undefined;
  /** What a custom element has from its ElementInternals. */
  private readonly defaults: Map<string, string> | undefined;

  constructor(
    readonly page: Page,
    readonly element: Element,
    readonly parent: PageNode | null,
    /** Its place in `page.nodes`. */
    readonly index: number,
  ) {
    this.tag = tagOf(element);
    this.isHtml = element instanceof HTMLElement;
    this.isSvg = !this.isHtml && element instanceof SVGElement;
    this.attributeNames = attributeNamesOf(element);
    this.defaults = this.isHtml && this.tag.includes('-') ? defaultAria(element) : undefined;
    if (this.defaults) this.attributeNames = [...new Set([...this.attributeNames, ...this.defaults.keys()])];
    this.end = index;
  }

  has(name: string): boolean {
    return this.attributeNames.includes(name);
  }

  attr(name: string): string | null {
    return this.has(name) ? (attributeOf(this.element, name) ?? this.defaults?.get(name) ?? null) : null;
  }

  /** An enumerated attribute's value: trimmed, in lower case, and empty when missing. */
  keyword(name: string): string {
    return this.attr(name)?.trim().toLowerCase() ?? '';
  }

  /** An input's type as the browser understood it; empty for other elements. */
  get inputType(): string {
    return this.tag === 'input' && this.isHtml ? (this.element as HTMLInputElement).type : '';
  }

  /** A computed style value, read from the browser at most once. */
  css(property: string): string {
    const { bit, initial, values } = this.page.styleColumn(property);
    if (initial && !(this.declared & bit)) return initial;
    const known = values[this.index];
    if (known !== undefined) return known;
    // oxlint-disable-next-line typescript/no-this-alias
    let source: PageNode = this;
    while (!(source.declared & bit) && values[source.index] === undefined) source = source.parent!;
    return (values[this.index] = values[source.index] ??= source.ask(property));
  }

  private ask(property: string): string {
    return (
      (property === 'display' && usualDisplayOf(this)) ||
      (this.computed ??= getComputedStyle(this.element)).getPropertyValue(property)
    );
  }

  px(property: string): number {
    return parseFloat(this.css(property)) || 0;
  }

  /** The border box in the viewport, as it was when first asked for. */
  get rect(): DOMRect {
    return (this.box ??= boxOf(this.element));
  }

  /** True for the node itself too. */
  contains(other: PageNode): boolean {
    return other.index >= this.index && other.index <= this.end;
  }

  descendants(): PageNode[] {
    return this.page.nodes.slice(this.index + 1, this.end + 1);
  }

  /** The node itself or its nearest ancestor that passes the test. */
  closest(test: (node: PageNode) => boolean): PageNode | undefined {
    // oxlint-disable-next-line typescript/no-this-alias
    for (let node: PageNode | null = this; node; node = node.parent) if (test(node)) return node;
    return undefined;
  }

  /** Its own text nodes, without those of its descendants. */
  get ownText(): string {
    if (this.text !== undefined) return this.text;
    let text = '';
    for (const item of this.content) if (!(item instanceof PageNode)) text += item.data;
    return (this.text = text);
  }
}
