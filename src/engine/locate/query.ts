import { labelsOf, relatedNodes } from '../aria/labels.js';
import { nameOf } from '../aria/name.js';
import { headingLevel, roleOf } from '../aria/role.js';
import { perNode } from '../dom/memo.js';
import type { PageNode } from '../dom/node.js';
import type { Page } from '../dom/page.js';
import { isDisplayed, isExposed } from '../dom/rendering.js';
import { select } from '../dom/scope.js';
import { matchesText, shownText, type TextPattern } from './shown-text.js';
import { selectNodes } from './xpath.js';

/** One step of a locator. Each looks inside what the step before it found. */
export type Query<Handle = Element> =
  | { by: 'role'; role: string; name?: TextPattern; level?: number }
  | { by: 'label' | 'text' | 'link text' | 'option'; text: TextPattern }
  | { by: 'css' | 'xpath'; selector: string }
  | { by: 'index'; index: number }
  | { by: 'element'; element: Handle };

/** ARIA gives these no role, but browsers do, and testers look for what the browser shows. */
export function lookupRole(node: PageNode): string {
  return roleOf(node) || (node.inputType === 'password' ? 'textbox' : node.tag === 'summary' ? 'button' : '');
}

const isLabelled = (node: PageNode): boolean =>
  node.has('aria-label') || node.has('aria-labelledby') || labelsOf(node).length > 0;

/** A label's text as it is seen, and as it is spoken: they differ where an asterisk is hidden from one. */
export const labelTexts = perNode((node): string[] => {
  if (!isLabelled(node)) return [];
  const labels = [...labelsOf(node), ...relatedNodes(node, 'aria-labelledby')];
  return [nameOf(node), ...labels.map(shownText), node.attr('aria-label') ?? ''].filter((text) => text !== '');
});

/** The node and what it controls or owns, such as a combobox and its list. */
export const withPopups = (node: PageNode): PageNode[] => [
  node,
  ...node.page.referenced(node, 'aria-controls'),
  ...node.page.referenced(node, 'aria-owns'),
];

export function optionsOf(field: PageNode): PageNode[] {
  if (field.tag === 'select') return field.descendants().filter((node) => node.tag === 'option');
  const inside = new Set(withPopups(field).flatMap((holder) => holder.descendants()));
  return [...inside].filter((node) => /^(?:option|radio)$/.test(roleOf(node)) && isExposed(node));
}

export const optionText = (option: PageNode): string =>
  option.element instanceof HTMLOptionElement ? option.element.label : nameOf(option);

/** Everything inside `outer`, or the whole page. */
export const nodesWithin = (page: Page, outer?: readonly PageNode[]): readonly PageNode[] =>
  outer ? [...new Set(outer.flatMap((node) => node.descendants()))] : page.nodes;

export function runQuery(page: Page, query: Query, outer?: readonly PageNode[]): PageNode[] {
  const candidates = nodesWithin(page, outer);
  const among = (found: (PageNode | undefined)[]): PageNode[] => {
    const chosen = new Set(found);
    return candidates.filter((node) => chosen.has(node));
  };
  switch (query.by) {
    case 'role':
      return candidates.filter(
        (node) =>
          lookupRole(node) === query.role &&
          isExposed(node) &&
          (!query.level || headingLevel(node) === query.level) &&
          (!query.name || matchesText(query.name, nameOf(node))),
      );
    case 'label':
      return candidates.filter((node) => labelTexts(node).some((text) => matchesText(query.text, text)));
    case 'text': {
      const found = candidates.filter((node) => isDisplayed(node) && matchesText(query.text, shownText(node)));
      // In tree order a match's inner match comes straight after it. Only the innermost counts.
      return found.filter((node, index) => !found[index + 1] || !node.contains(found[index + 1]!));
    }
    case 'link text':
      return candidates.filter((node) => node.tag === 'a' && matchesText(query.text, shownText(node)));
    case 'option':
      return (outer ?? []).flatMap(optionsOf).filter((option) => matchesText(query.text, optionText(option)));
    case 'css':
      return among(select(page, query.selector));
    case 'xpath': {
      const contexts: Node[] = outer?.map((node) => node.element) ?? [document];
      return among(
        contexts.flatMap((from) => selectNodes(query.selector, from)).map((found) => page.nodeOf(found as Element)),
      );
    }
    case 'element':
      return among([page.nodeOf(query.element)]);
    case 'index':
      return [preferShown(outer ?? []).at(query.index)].filter((node) => node !== undefined);
  }
}

/** A page often holds a hidden twin, such as its menu for small screens. The shown one is meant. */
export function preferShown(nodes: readonly PageNode[]): readonly PageNode[] {
  const shown = nodes.filter(isDisplayed);
  return shown.length > 0 ? shown : nodes;
}
