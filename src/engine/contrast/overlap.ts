import type { Rgba } from '../../color/rgb.js';
import { colorOf } from '../dom/color.js';
import { type Edges, encloses, heightOf, overlaps } from '../dom/geometry.js';
import { inherited, perNode } from '../dom/memo.js';
import { rectsOf } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import { isDisplayed, isInTopLayer } from '../dom/rendering.js';
import { opacityOf, ownClipOf, passesOverflowToViewport } from '../dom/visibility.js';
import { floatsOver } from '../layers/cover.js';
import { paintsAbove } from '../layers/stacking.js';
import { backdropOf } from './backdrop.js';
import { hasPainters, type Painter, plainColorOf, plainGround, somePainterAt, type Tolerance } from './painters.js';
import { rectsOfRun, type TextRun } from './texts.js';

const ONE_LINE = 30;

/** The middle of a line of text. Its top and bottom often poke out of the boxes around it, harmlessly. */
const coreOf = (rect: Edges): Edges => {
  const inset = heightOf(rect) / 4;
  return { left: rect.left + 1, right: rect.right - 1, top: rect.top + inset, bottom: rect.bottom - inset };
};

function interferes(
  { node: other, isPseudo }: Painter,
  node: PageNode,
  owner: PageNode | undefined,
  strictly: boolean,
): boolean {
  if (!isPseudo && other.contains(node)) return false;
  // Text can be scrolled out from under a bar, and is read once a popup or backdrop has gone.
  if (!isDisplayed(other) || opacityOf(other) === 0 || floatsOver(other, node)) return false;
  // An opaque box in front of the other one hides it. Text that passes there needs no proof of which is in front.
  const mayShield =
    owner && !owner.contains(other) && colorOf(owner, 'background-color').a === 1 && opacityOf(owner) === 1;
  return !mayShield || (strictly && (isPseudo || !paintsAbove(owner, other)));
}

/** The nearest element around it, or itself, whose content scrolls apart from the page. */
const scrollerOf = inherited<PageNode>((node, above) => {
  if (!above) return node;
  const scrolls =
    node.css('overflow-y') !== 'visible' && /auto|scroll/.test(node.css('overflow-x') + node.css('overflow-y'));
  return scrolls && !passesOverflowToViewport(node) ? node : above;
});

/** A wrapped inline element paints its lines only, and not the box around them. */
const paintedRects = perNode((node): Edges[] =>
  node.css('display') === 'inline' ? rectsOf(node.element) : [node.rect],
);

function paintsIn(area: Edges, { node, isPseudo }: Painter, text: PageNode): boolean {
  const scroller = scrollerOf(node.parent ?? node);
  if (!scroller.contains(text) && !overlaps(scroller.rect, area)) return false;
  return isPseudo || (overlaps(area, ownClipOf(node)) && paintedRects(node).some((rect) => overlaps(rect, area)));
}

/** One text, as it is tested for overlap. */
export interface Exposure {
  run: TextRun;
  /** The nearest element that paints a background for it. */
  owner: PageNode | undefined;
  /** Also counts what is probably behind an opaque background, since it may be in front instead. */
  strictly: boolean;
  tolerance: Tolerance;
}

const isTolerated = (color: Rgba | undefined, tolerance: Tolerance): boolean => color !== undefined && tolerance(color);

/** Whatever it may spill onto, and whatever else is painted near it, it passes on. That is so for most text. */
function isUndisputed({ run: { node }, owner, tolerance }: Exposure): boolean {
  while (owner) {
    const around = owner.parent && !isInTopLayer(owner) ? backdropOf(owner.parent) : undefined;
    if (!around || !isTolerated(plainGround(around), tolerance)) return false;
    owner = around.owner;
  }
  if (!hasPainters(node.page, tolerance)) return true;
  const box = node.rect;
  const scroller = scrollerOf(node);
  if (box.height <= 0 || somePainterAt(node.page, box, tolerance, always)) return false;
  return (
    !scroller.parent || encloses(scroller.rect, box) || !somePainterAt(node.page, scroller.rect, tolerance, always)
  );
}

const always = (): boolean => true;

function isDisturbed({ run: { node }, owner, strictly, tolerance }: Exposure, area: Edges): boolean {
  const scroller = scrollerOf(node);
  // Text that is scrolled out of sight will be read somewhere in its scroller's box, and not where it lies now.
  const seenAt = scroller.parent && !encloses(scroller.rect, area) ? coreOf(scroller.rect) : area;
  const placeFor = (other: PageNode): Edges => (scroller.contains(other) ? area : seenAt);
  // Text that spills out of a box lies on what is around that box.
  while (owner && owner.css('overflow-y') === 'visible' && !encloses(owner.rect, placeFor(owner), 1)) {
    const around = owner.parent && !isInTopLayer(owner) ? backdropOf(owner.parent) : undefined;
    if (!around || !isTolerated(plainGround(around), tolerance)) return true;
    owner = around.owner;
  }
  const meetsIn = (place: Edges): boolean =>
    somePainterAt(
      node.page,
      place,
      tolerance,
      (painter) =>
        placeFor(painter.node) === place &&
        interferes(painter, node, owner, strictly) &&
        paintsIn(place, painter, node) &&
        !isTolerated(plainColorOf(painter), tolerance),
    );
  return meetsIn(area) || (seenAt !== area && meetsIn(seenAt));
}

/** Whether anything but the backgrounds of its ancestors may be painted where a text is, and matter. */
export function mayBeOverlapped(text: Exposure): boolean {
  if (isUndisputed(text)) return false;
  // The element's box is cheaper to measure than its lines.
  const box = text.run.node.rect;
  if (box.height > 0 && !isDisturbed(text, box.height < ONE_LINE ? coreOf(box) : box)) return false;
  return rectsOfRun(text.run).some((line) => isDisturbed(text, coreOf(line)));
}
