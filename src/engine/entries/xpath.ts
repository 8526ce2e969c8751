import { selectNodes } from '../locate/xpath.js';
import { textContentOf } from '../dom/native.js';

export interface XPathAnswer {
  /** Missing when the expression is not valid. */
  values?: string[];
  selectsNodes?: boolean;
}

function answer(xpath: string, context: Node): XPathAnswer {
  try {
    const evaluate = (type: number): XPathResult => new XPathEvaluator().evaluate(xpath, context, null, type);
    if (evaluate(XPathResult.ANY_TYPE).resultType <= XPathResult.BOOLEAN_TYPE)
      return { values: [evaluate(XPathResult.STRING_TYPE).stringValue] };
    const values = selectNodes(xpath, context).map((node) =>
      node instanceof Attr ? node.value : textContentOf(node).replace(/\s+/g, ' ').trim(),
    );
    return { values, selectsNodes: true };
  } catch {
    return {};
  }
}

export const evaluate = (xpaths: string[], context?: Element): XPathAnswer[] =>
  xpaths.map((xpath) => answer(xpath, context ?? document));
