// Which declaration wins for an element. https://www.w3.org/TR/css-cascade-5/#cascade-sort
import Specificity from '@bramus/specificity';
import { addTo, perPage } from '../../engine/dom/memo.js';
import { matchesSelector, read, rootOf, shadowRootOf } from '../../engine/dom/native.js';
import type { PageNode } from '../../engine/dom/node.js';
import type { Page } from '../../engine/dom/page.js';
import { waysToSet } from '../clues.js';

type Root = Document | ShadowRoot;

interface Entry {
  rule: CSSStyleRule;
  /** With the selectors of the rules that it is nested in. */
  selector: string;
  /** Its layers' places, from the outermost. */
  layers: number[];
  /** It stands under a condition that script cannot test, such as a container query. */
  isUncertain: boolean;
}

export interface Candidate {
  /** Missing for a `style` attribute. */
  rule?: CSSStyleRule;
  value: string;
  isUncertain: boolean;
}

export interface State {
  pseudo?: string;
  /** Pseudo-classes that are taken to match, such as `focus`. */
  assumed?: RegExp;
}

function readEntries(root: Root): Entry[] {
  const entries: Entry[] = [];
  const order = new Map<string, number>();
  type Around = Omit<Entry, 'rule' | 'layers'> & { layer: string[] };
  const layersOf = (names: string[]): number[] =>
    names.map((_, at) => {
      const name = names.slice(0, at + 1).join('.');
      return order.get(name) ?? (order.set(name, order.size), order.size - 1);
    });
  const inLayer = (around: Around, name: string): Around => {
    const layer = [...around.layer, ...(name || `#${order.size}`).split('.')];
    layersOf(layer);
    return { ...around, layer };
  };
  const addSheet = (sheet: CSSStyleSheet | null, around: Around): void => {
    if (!sheet || sheet.disabled || !matchMedia(sheet.media.mediaText || 'all').matches) return;
    try {
      addRules(sheet.cssRules, around);
    } catch {
      // It is of another origin.
    }
  };
  function addRules(rules: CSSRuleList, around: Around): void {
    for (const rule of rules) {
      if (rule instanceof CSSStyleRule) {
        const selector = around.selector
          ? rule.selectorText.replaceAll('&', `:is(${around.selector})`)
          : rule.selectorText;
        entries.push({ rule, selector, layers: layersOf(around.layer), isUncertain: around.isUncertain });
        if (rule.cssRules?.length) addRules(rule.cssRules, { ...around, selector });
      } else if (rule instanceof CSSImportRule)
        addSheet(rule.styleSheet, rule.layerName === null ? around : inLayer(around, rule.layerName));
      else if (rule instanceof CSSLayerStatementRule) for (const name of rule.nameList) inLayer(around, name);
      else if (rule instanceof CSSLayerBlockRule) addRules(rule.cssRules, inLayer(around, rule.name));
      else if (rule instanceof CSSMediaRule || rule instanceof CSSSupportsRule) {
        const holds =
          rule instanceof CSSMediaRule ? matchMedia(rule.conditionText).matches : CSS.supports(rule.conditionText);
        if (holds) addRules(rule.cssRules, around);
      } else if (rule instanceof CSSGroupingRule) addRules(rule.cssRules, { ...around, isUncertain: true });
      else if ('style' in rule && around.selector) {
        // Declarations that follow a nested rule, or stand bare in a nested condition.
        entries.push({ ...around, rule: rule as CSSStyleRule, layers: layersOf(around.layer) });
      }
    }
  }
  for (const sheet of [...read(root, 'styleSheets'), ...root.adoptedStyleSheets])
    addSheet(sheet, { selector: '', layer: [], isUncertain: false });
  return entries;
}

/** By root and property, the rules that set it. */
const indexes = perPage(() => new Map<Root, Map<string, Entry[]>>());

function entriesFor(page: Page, root: Root, property: string): Entry[] {
  if (!indexes(page).has(root)) {
    const index = new Map<string, Entry[]>();
    for (const entry of readEntries(root)) for (const name of entry.rule.style) addTo(index, name, entry);
    indexes(page).set(root, index);
  }
  return indexes(page).get(root)!.get(property) ?? [];
}

/** A longhand has no value of its own where its shorthand holds a `var()`. */
const valueIn = (style: CSSStyleDeclaration, property: string): string =>
  waysToSet(property)
    .map((name) => style.getPropertyValue(name))
    .find(Boolean) ?? '';

const parsed = perPage(() => new Map<string, { text: string; weight: number[] }[]>());

function selectorsIn(page: Page, list: string): { text: string; weight: number[] }[] {
  if (!parsed(page).has(list)) {
    try {
      parsed(page).set(
        list,
        Specificity.calculate(list).map((one) => ({ text: one.selectorString(), weight: one.toArray() })),
      );
    } catch {
      parsed(page).set(list, []);
    }
  }
  return parsed(page).get(list)!;
}

function matches(element: Element, selector: string): boolean {
  try {
    return matchesSelector(element, /(?:^|[\s>+~])$/.test(selector) ? `${selector}*` : selector);
  } catch {
    return false;
  }
}

/** A tree whose sheets can reach the element, from the outermost, with its way to match. */
function contextsOf({ element }: PageNode): [Root, (selector: string) => boolean][] {
  const root = rootOf(element);
  const [shadow, slot] = [shadowRootOf(element), read(element, 'assignedSlot')];
  const asPart = (selector: string): boolean => {
    const [, host, names] = /^(.*)::part\((.*?)\)$/.exec(selector) ?? [];
    return (
      !!names?.split(' ').every((name) => element.part.contains(name)) && matches((root as ShadowRoot).host, host!)
    );
  };
  const asSlotted = (selector: string): boolean => {
    const [, before, inner] = /^(.*)::slotted\((.*)\)$/.exec(selector) ?? [];
    return inner !== undefined && matches(slot!, before!) && matches(element, inner);
  };
  const asHost = (selector: string): boolean =>
    selector === ':host' || matches(element, /^:host\((.*)\)$/.exec(selector)?.[1] ?? ':not(*)');
  const contexts: ([Root, (selector: string) => boolean] | false | null)[] = [
    root instanceof ShadowRoot && element.part.length > 0 && [rootOf(root.host), asPart],
    [root, (selector) => matches(element, selector)],
    slot && [rootOf(slot), asSlotted],
    shadow && [shadow, asHost],
  ];
  return contexts.filter((context) => !!context);
}

function compare(a: number[], b: number[]): number {
  const at = a.findIndex((value, index) => value !== b[index]);
  return at < 0 ? 0 : a[at]! - b[at]!;
}

const MOST_LAYERS = 4;
const UNLAYERED = 1e6;

/** The declarations of a property that apply to an element, from the one that wins. */
export function candidatesFor(node: PageNode, property: string, { pseudo, assumed }: State = {}): Candidate[] {
  const { page, element } = node;
  const found: (Candidate & { rank: number[] })[] = [];
  const add = (style: CSSStyleDeclaration, depth: number, entry?: Entry, weight = [0, 0, 0]): void => {
    // Importance turns the order of trees and of layers round.
    const sign = style.getPropertyPriority(property) === 'important' ? -1 : 1;
    const layers = Array.from({ length: MOST_LAYERS }, (_, at) => sign * (entry?.layers[at] ?? UNLAYERED));
    const rank = [-sign, -sign * depth, entry ? 0 : 1, ...layers, ...weight, found.length];
    found.push({ rule: entry?.rule, value: valueIn(style, property), isUncertain: entry?.isUncertain ?? false, rank });
  };
  const ending = pseudo ? new RegExp(`::?${pseudo.slice(2)}$`) : undefined;
  contextsOf(node).forEach(([root, applies], depth) => {
    const fits = (text: string): boolean => {
      const stated = assumed ? text.replace(assumed, ':is(*)') : text;
      return ending ? ending.test(stated) && applies(stated.replace(ending, '')) : applies(stated);
    };
    for (const entry of entriesFor(page, root, property)) {
      const isPlain = !assumed && !pseudo && root === rootOf(element);
      if (isPlain && !applies(entry.selector)) continue;
      const weights = selectorsIn(page, entry.selector).flatMap(({ text, weight }) => (fits(text) ? [weight] : []));
      if (weights.length > 0) add(entry.rule.style, depth, entry, weights.sort(compare).at(-1));
    }
    const inline =
      root === rootOf(element) && !pseudo
        ? (read(element as HTMLElement, 'style') as CSSStyleDeclaration | undefined)
        : undefined;
    if (inline && [...inline].includes(property)) add(inline, depth);
  });
  return found.sort((a, b) => compare(b.rank, a.rank));
}
