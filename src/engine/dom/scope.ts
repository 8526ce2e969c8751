import { queryAll, read } from './native.js';
import type { PageNode } from './node.js';
import type { Page } from './page.js';

/** An element, or selectors that each lead into the frame, shadow root or element that the last one found. */
export type ScopeItem<Handle = Element> = Handle | string[];

export interface Scope<Handle = Element> {
  /** Everything, when missing. */
  include?: ScopeItem<Handle>[];
  exclude: ScopeItem<Handle>[];
}

export const isFrame = (node: PageNode): boolean => node.isHtml && (node.tag === 'iframe' || node.tag === 'frame');

function byXPath(expression: string): Element[] {
  const result = new XPathEvaluator().evaluate(expression, document, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
  const found: Element[] = [];
  for (let index = 0; index < result.snapshotLength; index++) {
    const item = result.snapshotItem(index);
    if (item instanceof Element) found.push(item);
  }
  return found;
}

/** A CSS selector is tried in the document and in each open shadow root; XPath in the document. */
export function select(page: Page, selector: string): PageNode[] {
  try {
    const found = /^\(*\.?\//.test(selector)
      ? byXPath(selector)
      : page.roots.flatMap((root) => [...queryAll(root, selector)]);
    return found.flatMap((element) => page.nodeOf(element) ?? []);
  } catch {
    throw new Error(`"${selector}" is not a valid CSS selector or XPath.`);
  }
}

interface Resolved {
  nodes: PageNode[];
  /** What is left of a path that leads into a frame. */
  onward: [PageNode, string[]][];
}

function resolve(page: Page, item: ScopeItem): Resolved {
  if (!Array.isArray(item)) return { nodes: [page.nodeOf(item)].filter((node) => node !== undefined), onward: [] };
  const onward: Resolved['onward'] = [];
  let nodes: PageNode[] = [];
  item.forEach((selector, step) => {
    const outer = nodes;
    for (const frame of outer.filter(isFrame)) onward.push([frame, item.slice(step)]);
    if (step > 0 && outer.every(isFrame)) nodes = [];
    else
      nodes = select(page, selector).filter(
        (node) => step === 0 || outer.some((above) => above !== node && above.contains(node)),
      );
  });
  return { nodes, onward };
}

export interface AppliedScope {
  /** The scope within a frame, or nothing when the frame is left out. */
  inFrame(frame: PageNode): Scope | undefined;
  /** Included items that match nothing. */
  unmatched: string[][];
}

/** Sets `inScope` on every node. */
export function applyScope(page: Page, { include, exclude }: Scope): AppliedScope {
  const mark = (node: PageNode, value: boolean): void => {
    for (let index = node.index; index <= node.end; index++) page.nodes[index]!.inScope = value;
  };
  const included = (include ?? []).map((item) => ({ item, ...resolve(page, item) }));
  const excluded = exclude.map((item) => resolve(page, item));
  if (include) mark(page.root, false);
  for (const { nodes } of included) for (const node of nodes) mark(node, true);
  for (const { nodes } of excluded) for (const node of nodes) mark(node, false);

  const pathsInto = (frame: PageNode, items: Resolved[]): string[][] =>
    items.flatMap(({ onward }) => onward.filter(([node]) => node === frame).map(([, path]) => path));

  return {
    unmatched: included
      .filter(({ nodes, onward }) => nodes.length + onward.length === 0)
      .map(({ item }) => (Array.isArray(item) ? item : [`the given <${read(item, 'localName')}> element`])),
    inFrame(frame) {
      const inner = { exclude: pathsInto(frame, excluded) };
      if (frame.inScope) return inner;
      const paths = pathsInto(frame, included);
      return paths.length > 0 ? { ...inner, include: paths } : undefined;
    },
  };
}
