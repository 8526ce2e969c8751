// What really hides an element: only the boxes that paint something opaque, and only where they do.
import { colorOf } from '../dom/color.js';
import { type Edges, encloses, intersect, overlaps } from '../dom/geometry.js';
import { perPage } from '../dom/memo.js';
import { boxOf, read, shadowRootOf } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import type { Page } from '../dom/page.js';
import { isDisplayed } from '../dom/rendering.js';
import { opacityOf, ownClipOf } from '../dom/visibility.js';
import { frontOf, isOutOfFlow, isShutOut, layerOf, openPopups } from './popups.js';
import { paintsAbove } from './stacking.js';

const NEARLY_OPAQUE = 0.95;

/** Nothing shows through its own box. */
export const isOpaque = (node: PageNode): boolean =>
  (colorOf(node, 'background-color').a >= NEARLY_OPAQUE || /^(?:img|video|iframe)$/.test(node.tag)) &&
  opacityOf(node) >= NEARLY_OPAQUE &&
  isDisplayed(node);

/** What a click at a point of the viewport would reach, through open shadow roots. */
export function topmostAt(page: Page, x: number, y: number): PageNode | undefined {
  let hit = read(document, 'elementFromPoint').call(document, x, y);
  while (hit && shadowRootOf(hit)) {
    const inner = shadowRootOf(hit)!.elementFromPoint(x, y);
    if (!inner || inner === hit) break;
    hit = inner;
  }
  return page.nodeOf(hit);
}

/** Whether `other` belongs to a bar, popup or backdrop that floats over `node`, which can be seen once that is away. */
export function floatsOver(other: PageNode, node: PageNode): boolean {
  const layer = layerOf(other);
  return !layer.contains(node) && paintsAbove(other, node);
}

/** Whether `upper` is on an opaque panel, such as a dropdown without a role, that is laid over an area of `lower`. */
function isOnPanelOver(upper: PageNode, lower: PageNode, area: Edges): boolean {
  const panel = upper.parent?.closest((box) => box.contains(lower) || (isOpaque(box) && overlaps(box.rect, area)));
  const floating = panel?.closest((box) => box.contains(lower) || isOutOfFlow(box));
  return floating !== undefined && !floating.contains(lower) && paintsAbove(panel!, lower);
}

/** Whether the two stand in different layers, so that at most one of them can be used at a spot where they meet. */
export const areApart = (a: PageNode, areaOfA: Edges, b: PageNode, areaOfB: Edges): boolean =>
  layerOf(a) !== layerOf(b) || isOnPanelOver(a, b, areaOfB) || isOnPanelOver(b, a, areaOfA);

/** Whether `other` is painted over all of an area of `node`. */
export const liesWhollyOver = (other: PageNode, node: PageNode, area: Edges): boolean =>
  encloses(intersect(other.rect, ownClipOf(other)), area, 0.5) && paintsAbove(other, node);

const isTinted = (node: PageNode): boolean =>
  colorOf(node, 'background-color').a > 0 ||
  ['background-image', 'backdrop-filter'].some((property) => node.css(property).includes('(')) ||
  /^(?:img|video|canvas|iframe)$/.test(node.tag);

const hasLayers = perPage((page) => page.nodes.some((node) => layerOf(node) !== page.root));

/** The bar, popup or backdrop that changes how an area of a node looks, as the page is scrolled now. */
export function tintOver(node: PageNode, area: Edges): PageNode | undefined {
  const { page } = node;
  const backdrop = isShutOut(node) ? frontOf(page)?.shield : undefined;
  if (backdrop && [backdrop, ...backdrop.children].some(isTinted)) return backdrop;
  // Hit testing is slow on a large page.
  if (!hasLayers(page)) return undefined;
  const hits = [area.left + 1, (area.left + area.right) / 2, area.right - 1].flatMap((x) =>
    [area.top + 1, area.bottom - 1].flatMap((y) => topmostAt(page, x, y) ?? []),
  );
  // A clear box that only catches clicks hides nothing.
  const cover = hits.find(
    (hit) => floatsOver(hit, node) && isTinted(hit.closest((up) => isTinted(up) || up === layerOf(hit))!),
  );
  if (cover) return layerOf(cover);
  // Hit testing passes through a tooltip that ignores the pointer.
  return openPopups(page).find(
    ({ node: popup }) =>
      overlaps(boxOf(popup.element), area) && floatsOver(popup, node) && popup.css('pointer-events') === 'none',
  )?.box;
}
