import { type Edges, encloses, heightOf, intersect, overlaps, widthOf } from '../../../engine/dom/geometry.js';
import { inherited, perPage } from '../../../engine/dom/memo.js';
import { boxOf, read, rectsOf } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { isDisplayed, isInTopLayer } from '../../../engine/dom/rendering.js';
import { EDGE_TAG } from '../../../engine/dom/tab-order.js';
import { passesOverflowToViewport } from '../../../engine/dom/visibility.js';
import { isOpaque, topmostAt } from '../../../engine/layers/cover.js';

const SAMPLES = [0.5, 0.03, 0.97];

const clippersOf = inherited<readonly PageNode[]>((node, above = []) => {
  const inside = node.css('position') === 'fixed' || isInTopLayer(node) ? [] : above;
  const clips = node.css('overflow') !== 'visible' && !passesOverflowToViewport(node);
  return clips ? [...inside, node] : inside;
});

export const isMasked = inherited<boolean>(
  (node, above = false) =>
    above || node.css('clip-path') !== 'none' || /paint|strict|content/.test(node.css('contain')),
);

/** The part of the viewport in which an element can paint, as things are scrolled now. */
export function windowOf(node: PageNode): Edges {
  const viewport = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
  const clippers = node.parent ? clippersOf(node.parent) : [];
  return clippers.reduce<Edges>((area, clipper) => intersect(area, boxOf(clipper.element)), viewport);
}

/** The positioned box, foreign to `node`, that paints something opaque at the point where `hit` is. */
function coverAt(hit: PageNode, node: PageNode, x: number, y: number): PageNode | undefined {
  let opaque = false;
  let cover: PageNode | undefined;
  for (let up: PageNode | null = hit; up && !up.contains(node); up = up.parent) {
    // A clear child may reach out past the parent that paints.
    opaque ||= isOpaque(up) && encloses(boxOf(up.element), { left: x, right: x, top: y, bottom: y });
    if (/fixed|sticky/.test(up.css('position'))) return opaque ? up : undefined;
    if (opaque && up.css('position') === 'absolute') cover = up;
  }
  return cover;
}

/** Boxes that stay on screen as the page scrolls under them. */
export const pinnedBoxes = perPage((page) =>
  page.nodes.filter((node) => /fixed|sticky/.test(node.css('position')) && node.tag !== EDGE_TAG && isDisplayed(node)),
);

/** Other boxes that may lie over a control, from the top left of the document. */
const looseBoxes = perPage((page) =>
  page.nodes
    .filter((node) => node.css('position') === 'absolute' && isDisplayed(node))
    .map((node) => {
      const { left, top, right, bottom } = boxOf(node.element);
      return { node, left: left + scrollX, top: top + scrollY, right: right + scrollX, bottom: bottom + scrollY };
    }),
);

/** Hit testing is slow on a large page, and needless where nothing positioned is in the way. */
function mayBeCovered(node: PageNode, { left, top, right, bottom }: Edges): boolean {
  const inDocument = { left: left + scrollX, top: top + scrollY, right: right + scrollX, bottom: bottom + scrollY };
  const isOver = (box: PageNode): boolean =>
    [box, ...box.children].some((part) => overlaps(boxOf(part.element), { left, top, right, bottom }));
  return (
    pinnedBoxes(node.page).some((box) => !box.contains(node) && isOver(box)) ||
    looseBoxes(node.page).some((box) => !box.node.contains(node) && overlaps(box, inDocument))
  );
}

export interface Exposure {
  /** `unclear`: it has a box in view, but hit testing finds neither it nor a cover. */
  state: 'shown' | 'covered' | 'unseen' | 'unclear';
  cover?: PageNode;
}

/** Read live. The browser's own test lets the opacity of an ancestor reach into the top layer. */
function isPainted(node: PageNode): boolean {
  const isSeen = read(node.element, 'checkVisibility')?.bind(node.element);
  if (isSeen?.({ checkOpacity: true }) !== false) return true;
  if (!isSeen()) return false;
  const limit = node.closest((up) => isInTopLayer(up) || getComputedStyle(up.element).opacity === '0');
  return !limit || getComputedStyle(limit.element).opacity !== '0';
}

/** Whether an element can be seen right now. */
export function exposureOf(node: PageNode): Exposure {
  const { element, page } = node;
  const view = windowOf(node);
  const parts = rectsOf(element)
    .map((rect) => intersect(rect, view))
    .filter((part) => widthOf(part) > 1 && heightOf(part) > 1);
  if (parts.length === 0 || !isPainted(node)) return { state: 'unseen' };
  if (!isMasked(node) && node.css('clip') === 'auto' && !mayBeCovered(node, parts[0]!)) return { state: 'shown' };
  const covers: (PageNode | undefined)[] = [];
  for (const part of parts) {
    for (const down of SAMPLES) {
      for (const across of SAMPLES) {
        const [x, y] = [part.left + widthOf(part) * across, part.top + heightOf(part) * down];
        const hit = topmostAt(page, x, y);
        if (hit && node.contains(hit)) return { state: 'shown' };
        covers.push(hit && coverAt(hit, node, x, y));
      }
    }
  }
  return covers.every(Boolean) ? { state: 'covered', cover: covers[0] } : { state: 'unclear' };
}
