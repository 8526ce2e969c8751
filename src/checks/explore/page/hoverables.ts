// Finds what may change when it is hovered or focused: by style rules, listeners and markup.
import { isFocusable } from '../../../engine/dom/focus.js';
import { perPage } from '../../../engine/dom/memo.js';
import { matchesSelector, queryAll } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import type { Page } from '../../../engine/dom/page.js';
import { sheetsOf } from '../../../engine/dom/sheets.js';
import { hasVisibleBox, isVisible } from '../../../engine/dom/visibility.js';
import { eventTypesOn } from '../../keyboard/page/listeners.js';
import { isWide } from './pressables.js';
import { contentOf } from './sight.js';

const STATE = /(?<!\\):(?:hover|focus(?:-within|-visible)?)(?![\w-])/g;
const PSEUDO_ELEMENT = /(?<!\\)::?(?:before|after)\b/g;
const SHOWS = /^(?:display|visibility|opacity|left|right|top|(?:max-)?height|transform|scale|clip|clip-path|content)$/;
const PAINTS = /^(?:color|background|opacity|--)/;
const TIP_ATTRIBUTE = /^data-.*(?:tooltip|tippy|original-title)/;

interface StateRule {
  /** What it styles, were the state to hold. */
  subjects: PageNode[];
  selector: string;
  properties: string[];
}

/** Commas within brackets do not divide a list. */
function splitList(list: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const piece of list.match(/\\.|[^]/g) ?? []) {
    depth += Number(/^[([]$/.test(piece)) - Number(/^[)\]]$/.test(piece));
    if (piece === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += piece;
  }
  return parts;
}

function fullSelector(rule: CSSStyleRule): string {
  let outer = rule.parentRule;
  while (outer && !(outer instanceof CSSStyleRule)) outer = outer.parentRule;
  return outer ? rule.selectorText.replaceAll('&', `:is(${fullSelector(outer)})`) : rule.selectorText;
}

function* withNested(rule: CSSRule): Generator<CSSStyleRule> {
  if (rule instanceof CSSStyleRule) yield rule;
  for (const inner of (rule as CSSGroupingRule).cssRules ?? []) yield* withNested(inner);
}

/** A nested rule may keep its declarations in a condition of its own. */
const propertiesOf = (rule: CSSRule): string[] => [
  ...((rule as CSSStyleRule).style ?? []),
  ...[...((rule as CSSGroupingRule).cssRules ?? [])].flatMap((inner) =>
    inner instanceof CSSStyleRule ? [] : propertiesOf(inner),
  ),
];

const stateless = (selector: string): string => selector.replace(STATE, ':where(*)').replace(PSEUDO_ELEMENT, '');

function orNothing<Result>(query: () => Result): Result | undefined {
  try {
    return query();
  } catch {
    // Selectors such as ::part() match in a style sheet only.
    return undefined;
  }
}

const stateRules = perPage((page): StateRule[] =>
  sheetsOf(page).rules.flatMap(({ rule: outer, root }) =>
    [...withNested(outer)].flatMap((rule) => {
      const list = fullSelector(rule);
      if (list.search(STATE) < 0) return [];
      return splitList(list)
        .filter((selector) => selector.search(STATE) >= 0)
        .map((selector) => ({
          selector,
          properties: propertiesOf(rule),
          subjects: [...(orNothing(() => queryAll(root, stateless(selector))) ?? [])].flatMap(
            (element) => page.nodeOf(element) ?? [],
          ),
        }));
    }),
  ),
);

/** The element whose state shows the subject: a sibling that the selector names, or else what holds it. */
function ownerOf(subject: PageNode, selector: string): PageNode | undefined {
  const holder = subject.parent?.closest(hasVisibleBox);
  const sibling = /^(.*:(?:hover|focus[\w-]*)[^\s+~>]*)\s*[+~]/.exec(selector)?.[1];
  if (!sibling) return holder;
  const isNamed = (node: PageNode): boolean =>
    node.index < subject.index && Boolean(orNothing(() => matchesSelector(node.element, stateless(sibling))));
  return subject.closest((up) => up.parent?.children.some(isNamed) ?? false)?.parent!.children.findLast(isNamed);
}

const hasContent = (node: PageNode): boolean =>
  [node, ...node.descendants()].some((inner) => /\p{L}/u.test(inner.ownText) || /^(?:img|a|button)$/.test(inner.tag));

/** A wrapper that is no more than its one control stands for that control. */
function controlWithin(node: PageNode): PageNode {
  const controls = node.descendants().filter((inner) => isFocusable(inner) && hasVisibleBox(inner));
  const [only] = controls;
  if (isFocusable(node) || controls.length !== 1)
    return hasVisibleBox(node) ? node : (only ?? node.children[0] ?? node);
  return contentOf(node.page).every((piece) => !node.contains(piece) || only!.contains(piece)) ? only! : node;
}

export const hearsPointer = (element: Element): boolean =>
  eventTypesOn(element).some((type) => /^(?:mouse|pointer)(?:enter|over|move)$/.test(type));

/** With each, whether focus alone may be what shows its content. */
export const hoverables = perPage((page): Map<PageNode, boolean> => {
  const found = new Map<PageNode, boolean>();
  const add = (node: PageNode | undefined, byFocus: boolean): void => {
    if (node && !isWide(node)) found.set(node, byFocus || (found.get(node) ?? false));
  };
  for (const { selector, properties, subjects } of stateRules(page)) {
    if (!properties.some((name) => SHOWS.test(name))) continue;
    const byFocus = selector.includes(':focus');
    for (const subject of subjects) {
      if (selector.search(PSEUDO_ELEMENT) >= 0) {
        // A focus ring is drawn in the same way, so only hover makes one a suspect.
        if (!byFocus) add(subject, false);
      } else if (!isVisible(subject) && hasContent(subject) && /[\s+~>]/.test(selector.slice(selector.search(STATE)))) {
        const owner = ownerOf(subject, selector);
        add(owner && controlWithin(owner), byFocus);
      }
    }
  }
  for (const node of page.nodes) {
    const describes = page.referenced(node, 'aria-describedby').some((tip) => !isVisible(tip));
    if (describes || hearsPointer(node.element) || node.attributeNames.some((name) => TIP_ATTRIBUTE.test(name)))
      add(controlWithin(node), describes);
  }
  return found;
});

/** A browser with no window may say that it has no mouse, and then skips the styles that ask for one. */
export const skipsHoverStyles = (page: Page): boolean =>
  !matchMedia('(hover: hover)').matches &&
  sheetsOf(page).rules.some(({ media, rule }) => /hover:\s*hover/.test(media + rule.cssText));

/** The elements whose colours a rule changes on hover. */
export const repaintedOnHover = perPage(
  (page) =>
    new Set(
      stateRules(page)
        .filter(({ selector, properties }) => selector.includes(':hover') && properties.some((one) => PAINTS.test(one)))
        .flatMap(({ subjects }) => subjects),
    ),
);
