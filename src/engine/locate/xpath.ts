import { read } from '../dom/native.js';
export function selectNodes(xpath: string, context: Node = document): Node[] {
  const result = new XPathEvaluator().evaluate(xpath, context, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
  const nodes: Node[] = [];
  for (let index = 0; index < result.snapshotLength; index++) nodes.push(result.snapshotItem(index)!);
  return nodes;
}

export const ownerOf = (node: Node): Element | null =>
  node instanceof Element ? node : node instanceof Attr ? node.ownerElement : read(node, 'parentElement');
