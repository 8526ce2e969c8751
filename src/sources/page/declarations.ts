// Follows a property from an element to the declaration that gives it its value: up the tree, and through `var()`.
import { addTo, perPage } from '../../engine/dom/memo.js';
import { attributeOf, matchesSelector, textContentOf } from '../../engine/dom/native.js';
import type { PageNode } from '../../engine/dom/node.js';
import { type Chain, type Declaration, selectorKey, type Sheet } from '../clues.js';
import { type Candidate, candidatesFor, type State } from './cascade.js';
import { markupOf } from './makers.js';

const INHERITED = /^(?:--|color$|fill$|font-size$|line-height$|(?:letter|word)-spacing$)/;
const CSS_IN_JS = '[data-emotion], [data-styled], [data-jss]';
const MOST_LINKS = 12;
const LONGEST_SHEET = 5_000_000;

/** The sheets that declarations have referred to. */
export const sheetsUsed = perPage(() => new Map<CSSStyleSheet, Sheet>());

const rulesByKey = perPage(() => new Map<CSSStyleSheet, Map<string, CSSRule[]>>());

function twinsOf(node: PageNode, rule: CSSStyleRule): Declaration['twins'] {
  const sheet = rule.parentStyleSheet!;
  if (!rulesByKey(node.page).has(sheet)) {
    const byKey = new Map<string, CSSRule[]>();
    const add = (rules: CSSRuleList | undefined): void => {
      for (const one of rules ?? []) {
        if (one instanceof CSSStyleRule) addTo(byKey, selectorKey(one.selectorText), one);
        add((one as CSSGroupingRule).cssRules);
      }
    };
    add(sheet.cssRules);
    rulesByKey(node.page).set(sheet, byKey);
  }
  const twins = rulesByKey(node.page)
    .get(sheet)!
    .get(selectorKey(rule.selectorText ?? ''));
  return twins?.includes(rule) ? { at: twins.indexOf(rule), of: twins.length } : undefined;
}

function declarationOf(node: PageNode, property: string, { rule }: Candidate): Declaration {
  const sheet = rule?.parentStyleSheet;
  if (!sheet) return { property, markup: markupOf(node) };
  const used = sheetsUsed(node.page);
  if (!used.has(sheet)) {
    const owner = sheet.href ? undefined : (sheet.ownerNode as Element | null);
    const text = owner ? textContentOf(owner).slice(0, LONGEST_SHEET) : undefined;
    used.set(sheet, {
      href: sheet.href ?? undefined,
      isScripted: !sheet.href && (!text?.trim() || matchesSelector(owner!, CSS_IN_JS)),
      text,
      origin: (owner && attributeOf(owner, 'data-vite-dev-id')) ?? undefined,
    });
  }
  return {
    property,
    sheet: [...used.keys()].indexOf(sheet),
    selector: rule.selectorText,
    twins: twinsOf(node, rule),
    markup: sheet.href ? undefined : markupOf(node),
  };
}

const customValue = (node: PageNode, name: string, pseudo?: string): string =>
  getComputedStyle(node.element, pseudo).getPropertyValue(name).trim();

function closingBracket(text: string, from: number): number {
  let depth = 1;
  for (let at = from; at < text.length; at++) {
    depth += Number(text[at] === '(') - Number(text[at] === ')');
    if (depth === 0) return at;
  }
  return text.length;
}

/** A value with each `var()` filled in, and the custom properties that were used for that. */
export function substituted(node: PageNode, value: string, pseudo?: string): { text: string; names: string[] } {
  const names: string[] = [];
  let text = value;
  for (let count = 0, start; count < MOST_LINKS && (start = /var\(\s*(--[^\s,)]+)\s*,?/.exec(text)); count++) {
    const end = closingBracket(text, start.index + start[0].length);
    const own = customValue(node, start[1]!, pseudo);
    if (own) names.push(start[1]!);
    text = text.slice(0, start.index) + (own || text.slice(start.index + start[0].length, end)) + text.slice(end + 1);
  }
  return { text: text.trim(), names };
}

export interface Search extends State {
  /** Whether a value is the one that the element has. Nothing where that cannot be told. */
  isIt?(value: string): boolean | undefined;
  /** Which of the custom properties in a value to follow, by what each holds. The first, without it. */
  follows?(value: string): boolean;
}

/** Nothing where the browser's own style sheet wins, or one that cannot be read. */
export function chainFor(start: PageNode, property: string, search: Search = {}, links = 0): Chain | undefined {
  const inherits = INHERITED.test(property);
  let { pseudo } = search;
  for (let node: PageNode | null = start; node; [node, pseudo] = [pseudo ? node : node.parent, undefined]) {
    const here: PageNode = node;
    const resolved = candidatesFor(here, property, { ...search, pseudo }).map((candidate) => ({
      candidate,
      ...substituted(here, candidate.value, pseudo),
    }));
    const winner = resolved.find(({ candidate, text }) => !candidate.isUncertain || search.isIt?.(text));
    if (!winner && !inherits) return undefined;
    if (!winner || winner.text === 'inherit' || (inherits && /^(?:unset|currentcolor)$/i.test(winner.text))) continue;
    if (search.isIt?.(winner.text) === false) return undefined;
    const own = declarationOf(here, property, winner.candidate);
    const next = winner.names.find((name) => search.follows?.(customValue(here, name, pseudo)) ?? true);
    if (!next || links === MOST_LINKS) return [own];
    const held = customValue(here, next, pseudo);
    const bare = (text: string): string => text.replace(/\s/g, '');
    const isIt = search.assumed ? undefined : (text: string): boolean => bare(text) === bare(held);
    return [own, ...(chainFor(here, next, { ...search, pseudo, isIt }, links + 1) ?? [])];
  }
  return undefined;
}
