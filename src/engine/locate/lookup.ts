import { labelsOf } from '../aria/labels.js';
import { roleOf } from '../aria/role.js';
import { isDisabled } from '../dom/focus.js';
import { deepActiveElement } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import { Page } from '../dom/page.js';
import { isDisplayed, isInert } from '../dom/rendering.js';
import { hasUncheckedChanges, watchPage } from './changes.js';
import { list, mention, whatIsThere } from './explain.js';
import { preferShown, type Query, runQuery } from './query.js';
import { shownText } from './shown-text.js';

/** What a caller needs of the element before it goes on. */
export type Need = 'present' | 'shown' | 'enabled' | 'editable';

/** How a value gets into a field. A `picker` has no typing order that holds across browsers and languages. */
export type FieldKind = 'text' | 'picker' | 'file' | 'select' | 'none';

export interface Match {
  element: Element;
  field: FieldKind;
  text: string;
  value: string;
  isSecret: boolean;
  /** A control whose options appear when it is opened, and which is closed. */
  isCollapsed: boolean;
  isSelected: boolean;
  /** Keys would go to it, or to something in it. */
  holdsFocus: boolean;
  /** What is drawn in place of a styled checkbox or radio, and takes its clicks. */
  label?: Element;
  /** Selecting all takes Command and not Control. */
  onMac: boolean;
}

export interface Lookup {
  match?: Match;
  /** Why there is no match. */
  problem?: string;
  /** The query cannot work, however long one waits. */
  isInvalid?: boolean;
  /** The page has changed since its last built-in check. */
  changed: boolean;
}

function fieldKind(node: PageNode): FieldKind {
  if (node.tag === 'select') return 'select';
  if (node.inputType === 'file') return 'file';
  if (/^(?:date|time|datetime-local|month|week|color|range)$/.test(node.inputType)) return 'picker';
  const takesText = node.tag === 'textarea' || /^(?:text|password|email|search|tel|url|number)$/.test(node.inputType);
  return takesText || (node.element as HTMLElement).isContentEditable === true ? 'text' : 'none';
}

function unmet(node: PageNode, need: Need): string | undefined {
  if (need === 'present') return undefined;
  // A file input is usually hidden behind its label, and a closed select draws no options.
  const drawnElsewhere = (need === 'editable' && node.inputType === 'file') || node.tag === 'option';
  if (!isDisplayed(node) && !drawnElsewhere) return 'is not shown';
  if (need === 'shown') return undefined;
  if (isInert(node)) return 'is inert, or behind a modal dialog';
  if (isDisabled(node)) return 'is disabled';
  if (need === 'enabled') return undefined;
  if (fieldKind(node) === 'select') return 'takes no text: use select()';
  if (fieldKind(node) === 'none') return 'is not a field that takes text';
  return node.has('readonly') ? 'is read-only' : undefined;
}

function describeMatch(node: PageNode): Match {
  const { element } = node;
  const { value, checked, selected } = element as HTMLInputElement & HTMLOptionElement;
  const text = shownText(node);
  const focused = node.page.nodeOf(deepActiveElement());
  return {
    element,
    field: fieldKind(node),
    text,
    value: typeof value === 'string' ? value : text,
    // A password that has been revealed is a text field.
    isSecret:
      node.tag === 'input' &&
      /passw|one-time-code/i.test(
        `${node.inputType} ${node.attr('autocomplete')} ${node.attr('name')} ${node.attr('id')}`,
      ),
    isCollapsed: (roleOf(node) === 'combobox' || node.has('aria-haspopup')) && node.keyword('aria-expanded') !== 'true',
    isSelected: checked === true || selected === true,
    holdsFocus: focused !== undefined && node.contains(focused),
    label: /^(?:checkbox|radio)$/.test(node.inputType) ? labelsOf(node).find(isDisplayed)?.element : undefined,
    onMac: navigator.platform.startsWith('Mac'),
  };
}

export function findAll(page: Page, queries: readonly Query[]): readonly PageNode[] {
  let nodes: PageNode[] | undefined;
  for (const query of queries) nodes = runQuery(page, query, nodes);
  return preferShown(nodes ?? []);
}

function findOne(page: Page, queries: readonly Query[], need: Need): Omit<Lookup, 'changed'> {
  let nodes: PageNode[] | undefined;
  for (const query of queries) {
    const outer = nodes;
    nodes = runQuery(page, query, outer);
    if (nodes.length > 0) continue;
    const what =
      query === queries.at(-1) || queries[queries.indexOf(query) + 1]!.by === 'index' ? 'it' : 'what should hold it';
    return { problem: `nothing on ${location.href} matches ${what}.${whatIsThere(page, query, outer)}` };
  }
  const found = preferShown(nodes!);
  if (found.length > 1) {
    const advice = `${found.length} elements match. Narrow the locator, or use first() or nth().`;
    return { problem: advice + list('Matches:', found, mention) };
  }
  const problem = unmet(found[0]!, need);
  return problem ? { problem: `${mention(found[0]!)} ${problem}.` } : { match: describeMatch(found[0]!) };
}

export function lookUp(queries: Query[], need: Need, watching: boolean): Lookup {
  const page = new Page();
  if (watching) watchPage(page);
  try {
    return { ...findOne(page, queries, need), changed: watching && hasUncheckedChanges() };
  } catch (error) {
    return { problem: (error as Error).message, isInvalid: true, changed: false };
  }
}
