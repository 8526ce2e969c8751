import { type Edges, heightOf, intersect, overlaps } from '../../../engine/dom/geometry.js';
import { inherited, perNode } from '../../../engine/dom/memo.js';
import type { PageNode } from '../../../engine/dom/node.js';
import type { Page } from '../../../engine/dom/page.js';
import { isAriaHidden, isInTopLayer } from '../../../engine/dom/rendering.js';
import { ownTextNodes, passesOverflowToViewport, rectsOfText } from '../../../engine/dom/visibility.js';

export type Axis = 'across' | 'down';

/** Text that a box cuts off. */
export interface Cut {
  text: PageNode;
  clipper: PageNode;
  axis: Axis;
}

/** A line's box is taller than its letters: this share of it, above and below, is mostly empty. */
const LEADING = 0.2;
/** Pixels that rounding and a letter's own side bearing may lose unseen. */
const SLACK = 1.5;

const hides = (overflow: string): boolean => overflow === 'hidden' || overflow === 'clip';
const scrolls = (overflow: string): boolean => overflow === 'auto' || overflow === 'scroll';

const limitsOverflow = (node: PageNode): boolean =>
  (node.css('overflow-x') !== 'visible' || node.css('overflow-y') !== 'visible') &&
  node.isHtml &&
  !passesOverflowToViewport(node) &&
  !/^(?:inline|contents|table-row(?:-group)?)$/.test(node.css('display'));

/** The boxes that limit a node's content, innermost first, for each way that a child may be positioned. */
const limitsOf = inherited<Record<'inFlow' | 'absolute' | 'fixed', readonly PageNode[]>>(
  (node, above = { inFlow: [], absolute: [], fixed: [] }) => {
    const position = node.css('position');
    if (position !== 'static' && isInTopLayer(node)) above = { inFlow: [], absolute: [], fixed: [] };
    const outer = position === 'absolute' || position === 'fixed' ? above[position] : above.inFlow;
    const inFlow = limitsOverflow(node) ? [node, ...outer] : outer;
    const transformed = node.css('transform') !== 'none';
    return {
      inFlow,
      absolute: transformed || position !== 'static' ? inFlow : above.absolute,
      fixed: transformed ? inFlow : above.fixed,
    };
  },
);

export const limitersOf = (node: PageNode): readonly PageNode[] => limitsOf(node).inFlow;

const paddingBox = perNode((node): Edges => {
  const { left, top, right, bottom } = node.rect;
  const margin = node.css('overflow') === 'clip' ? node.px('overflow-clip-margin') : 0;
  return {
    left: left + node.px('border-left-width') - margin,
    top: top + node.px('border-top-width') - margin,
    right: right - node.px('border-right-width') + margin,
    bottom: bottom - node.px('border-bottom-width') + margin,
  };
});

function cutsOfLine(text: PageNode, line: DOMRect): Cut[] {
  const inset = line.height * LEADING;
  let area: Edges = { left: line.left, right: line.right, top: line.top + inset, bottom: line.bottom - inset };
  const cuts: Cut[] = [];
  for (const clipper of limitersOf(text)) {
    const box = paddingBox(clipper);
    const [across, down] = [clipper.css('overflow-x'), clipper.css('overflow-y')];
    if (hides(across) && (area.left < box.left - SLACK || area.right > box.right + SLACK))
      cuts.push({ text, clipper, axis: 'across' });
    if (hides(down) && (area.top < box.top - 0.5 || area.bottom > box.bottom + 0.5))
      cuts.push({ text, clipper, axis: 'down' });
    if (cuts.length > 0 && !overlaps(area, box)) break;
    // What can be scrolled to is as visible as the part of the scroller in which it would show.
    const shown = intersect(area, box);
    const [width, height] = [area.right - area.left, heightOf(area)];
    const x = scrolls(across)
      ? { left: box.left, right: Math.min(box.right, box.left + width) }
      : across === 'visible'
        ? area
        : shown;
    const y = scrolls(down)
      ? { top: box.top, bottom: Math.min(box.bottom, box.top + height) }
      : down === 'visible'
        ? area
        : shown;
    area = { left: x.left, right: x.right, top: y.top, bottom: y.bottom };
  }
  return cuts;
}

/** Elements with text of their own inside a box that hides its overflow. */
export const textInClippers = (page: Page): PageNode[] =>
  page.nodes.filter(
    (node) =>
      node.inScope &&
      node.isHtml &&
      ownTextNodes(node).length > 0 &&
      limitersOf(node).some((box) => hides(box.css('overflow-x')) || hides(box.css('overflow-y'))) &&
      !isAriaHidden(node),
  );

export const cutsOf = (text: PageNode): Cut[] =>
  ownTextNodes(text)
    .flatMap((part) => rectsOfText(text, part))
    .filter((line) => line.width > 0)
    .flatMap((line) => cutsOfLine(text, line));

/** The author cut the text on purpose, and shows that there is more. */
export function isTruncation({ clipper, axis }: Cut): boolean {
  if (axis === 'across') return clipper.css('text-overflow') !== 'clip' && clipper.css('white-space') === 'nowrap';
  const lineHeight = clipper.px('line-height') || clipper.px('font-size') * 1.2;
  const edges = ['padding-top', 'padding-bottom', 'border-top-width', 'border-bottom-width'];
  const frame = clipper.css('overflow-y') === 'clip' ? edges.reduce((sum, edge) => sum + clipper.px(edge), 0) : 0;
  // One whole line shows. A box lower than its letters cuts through them, whatever its line height.
  return lineHeight >= clipper.rect.height - frame - 0.5 && clipper.rect.height >= clipper.px('font-size') * 0.95;
}

/** Signs that a person can get the rest: a clamp, an ellipsis, a carousel or something that moves. */
export function mayBeRevealed({ text, clipper, axis }: Cut): boolean {
  if (axis === 'down' ? clipper.px('-webkit-line-clamp') > 0 : clipper.css('text-overflow') !== 'clip') return true;
  const moves = (node: PageNode): boolean =>
    node.css('animation-name') !== 'none' || node.tag === 'marquee' || /^matrix/.test(node.css('transform'));
  if (text.closest((node) => node === clipper.parent || moves(node)) !== clipper.parent) return true;
  if (clipper.closest((node) => /carousel|slide/.test(node.keyword('aria-roledescription')))) return true;
  const expands = (node: PageNode): boolean => node.keyword('aria-expanded') === 'false';
  const nextTo = clipper.page.nodes[clipper.end + 1];
  return (
    (nextTo !== undefined && expands(nextTo)) ||
    clipper.page
      .withAttribute('aria-controls')
      .some((node) => clipper.page.referenced(node, 'aria-controls').includes(clipper) && expands(node))
  );
}
