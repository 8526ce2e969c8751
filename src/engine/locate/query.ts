import { labelsOf, relatedNodes } from '../aria/labels.js';
import { nameOf } from '../aria/name.js';
import { headingLevel, roleOf } from '../aria/role.js';
import { isDisabled } from '../dom/focus.js';
import { perNode } from '../dom/memo.js';
import type { PageNode } from '../dom/node.js';
import type { Page } from '../dom/page.js';
import { isDisplayed, isExposed } from '../dom/rendering.js';
import { select } from '../dom/scope.js';
import { checkedOf, expandedOf, pressedOf, selectedOf, type Tristate } from '../aria/states.js';
import { asDrawn, asWritten } from './letter-case.js';
import { optionsOf, optionText } from './options.js';
import { matchesText, shownText, type TextPattern } from './shown-text.js';
import { selectNodes } from './xpath.js';

export interface RoleStates {
  checked?: Tristate;
  disabled?: boolean;
  expanded?: boolean;
  pressed?: Tristate;
  selected?: boolean;
}

/** One step of a locator. Each looks inside what the step before it found, but `index` and the filters narrow that. */
export type Query<Handle = Element> =
  | { by: 'role'; role: string; name?: TextPattern; level?: number; states?: RoleStates }
  | { by: 'label' | 'text' | 'link text' | 'option' | 'placeholder' | 'test id'; text: TextPattern }
  | { by: 'css' | 'xpath'; selector: string }
  /** The first match of CSS or XPath, shown or not, as in a spec file. */
  | { by: 'first'; selector: string }
  | { by: 'index'; index: number }
  | { by: 'own text'; text: TextPattern; wanted: boolean }
  | { by: 'child'; queries: readonly Query<Handle>[]; wanted: boolean }
  | { by: 'element'; element: Handle };

export const narrows = ({ by }: Query): boolean => by === 'index' || by === 'own text' || by === 'child';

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
  const name = nameOf(node);
  return [name, asWritten(node, name), ...labels.map(shownText), node.attr('aria-label') ?? ''].filter(Boolean);
});

export const placeholderOf = (node: PageNode): string | null =>
  /^(?:input|textarea)$/.test(node.tag) ? node.attr('placeholder') : node.attr('aria-placeholder');

export const statesOf = (node: PageNode): RoleStates => ({
  checked: checkedOf(node) ?? false,
  disabled: isDisabled(node),
  expanded: expandedOf(node),
  pressed: pressedOf(node) ?? false,
  selected: selectedOf(node),
});

/** Everything inside `outer`, or the whole page. */
export const nodesWithin = (page: Page, outer?: readonly PageNode[]): readonly PageNode[] =>
  outer ? [...new Set(outer.flatMap((node) => node.descendants()))] : page.nodes;

/** CSS may draw a text in other letters than the HTML has. The second form counts where nothing has the first. */
function inEitherCase(
  nodes: PageNode[],
  pattern: TextPattern,
  textOf: (node: PageNode) => string,
  recase: (node: PageNode, text: string) => string,
): PageNode[] {
  const found = nodes.filter((node) => matchesText(pattern, textOf(node)));
  if (found.length > 0) return found;
  const anyCase = { ...pattern, flags: `${pattern.flags.replace('i', '')}i` };
  return nodes.filter((node) => matchesText(anyCase, textOf(node)) && matchesText(pattern, recase(node, textOf(node))));
}

function byRole(candidates: readonly PageNode[], { role, name, level, states }: Query & { by: 'role' }): PageNode[] {
  const withRole = candidates.filter(
    (node) => lookupRole(node) === role && isExposed(node) && (!level || headingLevel(node) === level),
  );
  const wanted = Object.entries(states ?? {}) as [keyof RoleStates, unknown][];
  return (name ? inEitherCase(withRole, name, nameOf, asWritten) : withRole).filter((node) =>
    wanted.every(([state, value]) => statesOf(node)[state] === value),
  );
}

export function runQuery(page: Page, query: Query, outer?: readonly PageNode[]): PageNode[] {
  const candidates = narrows(query) ? (outer ?? []) : nodesWithin(page, outer);
  const among = (found: (PageNode | undefined)[]): PageNode[] => {
    const chosen = new Set(found);
    return candidates.filter((node) => chosen.has(node));
  };
  switch (query.by) {
    case 'role':
      return byRole(candidates, query);
    case 'label':
      return candidates.filter((node) => labelTexts(node).some((text) => matchesText(query.text, text)));
    case 'text': {
      const found = inEitherCase(candidates.filter(isDisplayed), query.text, shownText, asDrawn);
      // In tree order a match's inner match comes straight after it. Only the innermost counts.
      return found.filter((node, index) => !found[index + 1] || !node.contains(found[index + 1]!));
    }
    case 'link text': {
      const links = candidates.filter((node) => node.tag === 'a');
      return inEitherCase(links, query.text, shownText, asDrawn);
    }
    case 'option':
      return inEitherCase((outer ?? []).flatMap(optionsOf), query.text, optionText, asWritten);
    case 'placeholder':
    case 'test id':
      return candidates.filter((node) => {
        const text = query.by === 'test id' ? node.attr('data-testid') : placeholderOf(node);
        return text !== null && matchesText(query.text, text);
      });
    case 'css':
      return among(select(page, query.selector));
    case 'first': {
      const inside = new Set(candidates);
      return select(page, query.selector)
        .filter((node) => inside.has(node))
        .slice(0, 1);
    }
    case 'xpath': {
      const contexts: Node[] = outer?.map((node) => node.element) ?? [document];
      return among(
        contexts.flatMap((from) => selectNodes(query.selector, from)).map((found) => page.nodeOf(found as Element)),
      );
    }
    case 'element':
      return among([page.nodeOf(query.element)]);
    case 'index':
      return [preferShown(candidates).at(query.index)].filter((node) => node !== undefined);
    case 'own text':
      return preferShown(candidates).filter((node) => matchesText(query.text, shownText(node)) === query.wanted);
    case 'child':
      return preferShown(candidates).filter((node) => {
        const found = query.queries.reduce((nodes, inner) => runQuery(page, inner, nodes), [node]);
        return found.length > 0 === query.wanted;
      });
  }
}

/** A page often holds a hidden twin, such as its menu for small screens. The shown one is meant. */
export function preferShown(nodes: readonly PageNode[]): readonly PageNode[] {
  const shown = nodes.filter(isDisplayed);
  return shown.length > 0 ? shown : nodes;
}
