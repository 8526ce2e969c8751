import { type Edges, heightOf, intersect, shift } from '../dom/geometry.js';
import { boxOf, read, rootOf } from '../dom/native.js';
import { stored } from '../store.js';

const scrolled = (): Map<Element, [left: number, top: number]> => stored('pixel-scrolls', () => new Map());

const viewOf = (element: Element): Window => read(element, 'ownerDocument').defaultView!;

export const viewportOf = (element: Element): Edges => ({
  left: 0,
  top: 0,
  right: viewOf(element).innerWidth,
  bottom: viewOf(element).innerHeight,
});

/** The element and its ancestors in the flat tree. */
export function lineageOf(element: Element): Element[] {
  const lineage: Element[] = [];
  for (
    let at: Element | undefined = element;
    at;
    at = read(at, 'assignedSlot') ?? read(at, 'parentElement') ?? (rootOf(at) as ShadowRoot).host
  )
    lineage.push(at);
  return lineage;
}

const isScroller = (element: Element): boolean => {
  const overflows =
    read(element, 'scrollHeight') > read(element, 'clientHeight') ||
    read(element, 'scrollWidth') > read(element, 'clientWidth');
  return (
    overflows &&
    element !== element.ownerDocument.documentElement &&
    /auto|scroll/.test(getComputedStyle(element).overflow)
  );
};

/** The part of the viewport in which an element's content shows, as its scrollers stand now. */
export const windowOn = (element: Element): Edges =>
  lineageOf(element)
    .filter(isScroller)
    .reduce<Edges>((area, scroller) => intersect(area, boxOf(scroller)), viewportOf(element));

/** Scrolls until `area`, a part of `element`, is `depth` of the way down each scroller. Gives where it is then. */
export function reveal(element: Element, area: Edges, depth: number): Edges {
  const root = element.ownerDocument.scrollingElement;
  for (const scroller of new Set([...lineageOf(element).filter(isScroller), ...(root ? [root] : [])])) {
    const view = scroller === root ? viewportOf(element) : boxOf(scroller);
    const [left, top] = [scroller.scrollLeft, scroller.scrollTop];
    if (!scrolled().has(scroller)) scrolled().set(scroller, [left, top]);
    const across = area.left >= view.left && area.left < view.right - 40 ? 0 : area.left - view.left;
    scroller.scrollBy({
      left: across,
      top: area.top - view.top - Math.max(heightOf(view) - heightOf(area), 0) * depth,
      behavior: 'instant',
    });
    area = shift(area, left - scroller.scrollLeft, top - scroller.scrollTop);
  }
  return area;
}

export function restoreScrolling(): void {
  for (const [scroller, [left, top]] of scrolled()) scroller.scrollTo({ left, top, behavior: 'instant' });
  scrolled().clear();
}

/** Where a frame's own viewport starts in the viewport around it. */
export function originOf(frame: Element): [x: number, y: number] {
  const { left, top } = boxOf(frame);
  const { paddingLeft, paddingTop } = getComputedStyle(frame);
  return [left + frame.clientLeft + parseFloat(paddingLeft), top + frame.clientTop + parseFloat(paddingTop)];
}
