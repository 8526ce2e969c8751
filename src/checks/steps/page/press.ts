// A control at the moment at which it is pressed: the pointer and focus are on it, and the page has not yet answered.
import { nameOf } from '../../../engine/aria/name.js';
import { roleOf } from '../../../engine/aria/role.js';
import { controlledBy, expandedOf } from '../../../engine/aria/states.js';
import { isFocusable } from '../../../engine/dom/focus.js';
import type { PageNode } from '../../../engine/dom/node.js';
import type { Page } from '../../../engine/dom/page.js';
import { focusedElement } from '../../../engine/dom/tab-order.js';
import { isBlank } from '../../../engine/dom/text.js';
import { hasVisibleBox, hasVisibleText } from '../../../engine/dom/visibility.js';
import { controlFor } from '../../../engine/locate/operable.js';
import { shownText } from '../../../engine/locate/shown-text.js';
import { isDrawn } from '../../../engine/recorder/drawn.js';
import { exposureOf, type Look, lookOf } from './looks.js';

export interface Drawing {
  look: Look;
  exposure: string;
}

export interface Press {
  element: Element;
  name: string;
  role: string;
  expanded?: boolean;
  /** What it was told as before the button went down. Some widgets answer that, and not the click. */
  firstExposure?: string;
  /** Itself and those like it beside it, in order. */
  peers: Drawing[];
  at: number;
  /** The boxes that it may open, and whether each showed. */
  panels: Map<Element, boolean>;
  /** Of the table that it heads. */
  rows?: string[];
  background: string;
}

const MOST_PEERS = 12;
const MOST_ROWS = 50;
const LEVELS = 4;

export const showsContent = (node: PageNode): boolean =>
  [node, ...node.descendants()].some(
    (inner) =>
      hasVisibleText(inner) || (/^(?:input|select|textarea|img|iframe)$/.test(inner.tag) && hasVisibleBox(inner)),
  );

/** The nearest controls of its kind that stand side by side with it, as in a row of tabs. */
export function peersOf(control: PageNode): PageNode[] {
  let group = control.parent;
  for (let depth = 1; group && depth <= LEVELS; depth++, group = group.parent) {
    let level = [group];
    for (let down = 0; down < depth; down++) level = level.flatMap(({ children }) => children);
    const peers = level.filter((node) => node.tag === control.tag && roleOf(node) === roleOf(control) && isDrawn(node));
    const from = Math.max(0, peers.indexOf(control) - MOST_PEERS / 2);
    if (peers.length > 1 && peers.includes(control)) return peers.slice(from, from + MOST_PEERS);
  }
  return [control];
}

/** What it names as its own, or else what comes right after it or its header. */
export function panelsOf(control: PageNode): PageNode[] {
  if (control.has('aria-controls')) return controlledBy(control);
  let header = control;
  for (let depth = 0; header.parent && depth < LEVELS; depth++, header = header.parent) {
    const after = header.parent.children.filter(
      (node) => node.index > header.index && !/^(?:script|style|template)$/.test(node.tag),
    );
    if (after.length > 0) return after.slice(0, 1);
    if (!isBlank(header.parent.ownText)) break;
  }
  return [];
}

export const headerOf = (control: PageNode): PageNode | undefined =>
  control.closest((node) => roleOf(node) === 'columnheader');

export function rowsUnder(header: PageNode): string[] {
  const table = header.closest((node) => /^(?:table|grid|treegrid)$/.test(roleOf(node)));
  const rows = table?.descendants().filter((node) => roleOf(node) === 'row' && !node.contains(header)) ?? [];
  return rows.slice(0, MOST_ROWS).map(shownText);
}

export const backgroundOf = (control: PageNode): string =>
  [control.page.root, control.page.body ?? control.page.root]
    .map((node) => node.css('background-color') + node.css('color'))
    .join();

/** Nothing where the input was for no control: fields and native widgets tell their own state. */
export function controlAt(page: Page, target: Element): PageNode | undefined {
  const node = page.nodeOf(target);
  const control = node && controlFor(node);
  if (!control || /^(?:select|option|textarea|summary|label)$/.test(control.tag)) return undefined;
  if (control.tag === 'input') return /^(?:button|submit|image)$/.test(control.inputType) ? control : undefined;
  const isOwn = control.contains(node!) && !(control.element as HTMLElement).isContentEditable;
  if (isOwn && (isFocusable(control) || /^(?:tab|option|button|checkbox|switch|radio)$/.test(roleOf(control))))
    return control;
  const isClickable = (up: PageNode): boolean =>
    up.css('cursor') === 'pointer' && up.parent?.css('cursor') !== 'pointer';
  return headerOf(node!) ?? (control === node ? node.closest(isClickable) : undefined);
}

export function notePress(control: PageNode, firstExposure?: string): Press {
  const [peers, header] = [peersOf(control), headerOf(control)];
  return {
    element: control.element,
    name: nameOf(control),
    role: roleOf(control),
    expanded: expandedOf(control),
    firstExposure,
    peers: peers.map((peer) => ({ look: lookOf(peer), exposure: exposureOf(peer) })),
    at: peers.indexOf(control),
    panels: new Map(panelsOf(control).map((panel) => [panel.element, showsContent(panel)])),
    rows: header && rowsUnder(header),
    background: backgroundOf(control),
  };
}

/** The pressed control, or the one that the page has drawn in its place and focused. */
export function pressedNow(page: Page, { element, name, role }: Press): PageNode | undefined {
  const focused = page.nodeOf(focusedElement());
  return (
    page.nodeOf(element) ?? (focused && roleOf(focused) === role && nameOf(focused) === name ? focused : undefined)
  );
}
