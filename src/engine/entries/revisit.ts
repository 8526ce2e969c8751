// Finds the elements of findings again, for waivers and screenshots.
import type { Box } from '../../model/findings.js';
import { follow, type Onward } from '../dom/follow.js';
import { type Edges, heightOf, intersect, widthOf } from '../dom/geometry.js';
import { boxOf, matchesSelector, read, rootOf } from '../dom/native.js';
import { Page } from '../dom/page.js';
import { selectorsOf } from '../dom/selector.js';
import { stored } from '../store.js';

export type { Onward };

/** The element, then everything that it is drawn inside. */
function lineOf(element: Element): Element[] {
  const line: Element[] = [];
  for (let current: Element | undefined = element; current;) {
    line.push(current);
    current = read(current, 'assignedSlot') ?? read(current, 'parentElement') ?? (rootOf(current) as ShadowRoot).host;
  }
  return line;
}

export interface Surroundings {
  matched: string[];
  invalid?: string;
  onward?: Onward;
}

function matcherOf(selector: string): (element: Element) => boolean {
  if (!/^\(*\.?\//.test(selector)) return (element) => matchesSelector(element, selector);
  const found = new XPathEvaluator().evaluate(selector, document, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
  const nodes: (Node | null)[] = [];
  for (let index = 0; index < found.snapshotLength; index++) nodes.push(found.snapshotItem(index));
  return (element) => nodes.includes(element);
}

/** For each target, the selectors that match its element or something around it. */
export function surroundings(targets: string[][], selectors: string[]): Surroundings[] {
  const found = targets.map(follow);
  const lines = found.map((place) => (place ? lineOf(place.element) : []));
  const answers = found.map((place): Surroundings => ({ matched: [], onward: place?.onward }));
  // A path copied from a report is compared as text, in Node.
  for (const selector of selectors.filter((given) => !given.includes(' >>> '))) {
    try {
      const matches = matcherOf(selector);
      lines.forEach((line, index) => line.some(matches) && answers[index]!.matched.push(selector));
    } catch {
      for (const answer of answers) answer.invalid = selector;
    }
  }
  return answers;
}

/** How a finding would name each target's element now. For one that leads into a frame, how it would name the frame. */
export function renamed(targets: string[][]): { target?: string[]; onward?: Onward }[] {
  const page = new Page();
  return targets
    .map(follow)
    .map((found) => ({ target: found && selectorsOf(page, found.element), onward: found?.onward }));
}

export interface Placement {
  /** In the viewport. For a frame that the target leads into, its content box. */
  box: Box;
  /** The part of the viewport in which the element can be seen. */
  window: Edges;
  onward?: Onward;
}

function windowOf(element: Element): Edges {
  let area: Edges = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
  let position = getComputedStyle(element).position;
  for (const outer of lineOf(element).slice(1)) {
    if (position === 'fixed' || outer === read(document, 'body')) break;
    const style = getComputedStyle(outer);
    if (position === 'absolute' && style.position === 'static') continue;
    position = style.position;
    if (style.overflow !== 'visible' && !/^(?:inline|contents)$/.test(style.display)) {
      area = intersect(area, boxOf(outer));
    }
  }
  return area;
}

function placementOf(target: string[]): Placement | undefined {
  const place = follow(target);
  if (!place || /^(?:html|body)$/.test(read(place.element, 'localName'))) return undefined;
  const { element, onward } = place;
  const rect = boxOf(element);
  const style = getComputedStyle(element);
  if (widthOf(rect) + heightOf(rect) === 0 || style.visibility !== 'visible') return undefined;
  const box = { x: rect.left, y: rect.top, width: rect.width, height: rect.height };
  if (!onward) return { box, window: windowOf(element) };
  box.x += element.clientLeft + parseFloat(style.paddingLeft);
  box.y += element.clientTop + parseFloat(style.paddingTop);
  return { box, window: intersect(windowOf(element), rect), onward };
}

export interface View {
  width: number;
  height: number;
  scrollY: number;
  isTop: boolean;
}

export const view = (): View => ({ width: innerWidth, height: innerHeight, scrollY, isTop: window === window.top });

/** Nothing for an element that is gone, is not drawn, or is the page as a whole. */
export function placements(targets: string[][]): { view: View; placed: (Placement | undefined)[] } {
  return { view: view(), placed: targets.map(placementOf) };
}

const scrolled = (): [Element, number, number][] => stored('pictures.scrolled', () => []);

function remember(elements: Element[]): void {
  for (const element of elements) scrolled().push([element, read(element, 'scrollLeft'), read(element, 'scrollTop')]);
}

/** Scrolls a target's element, or the frame that it is in, into view. */
export function reveal(target: string[]): Onward | undefined {
  const place = follow(target);
  if (!place) return undefined;
  remember(lineOf(place.element));
  const block = boxOf(place.element).height > innerHeight ? 'start' : 'center';
  Element.prototype.scrollIntoView.call(place.element, { block, inline: 'nearest', behavior: 'instant' });
  return place.onward;
}

export function scrollPage(top: number): View {
  remember([read(document, 'scrollingElement') ?? read(document, 'documentElement')]);
  scrollTo({ left: 0, top, behavior: 'instant' });
  return view();
}

export function restoreScroll(): void {
  for (const [element, left, top] of scrolled().splice(0).reverse()) {
    if (read(element, 'scrollLeft') === left && read(element, 'scrollTop') === top) continue;
    Reflect.apply(Element.prototype.scrollTo, element, [{ left, top, behavior: 'instant' }]);
  }
}
