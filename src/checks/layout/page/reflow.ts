import type { Notes } from '../../../engine/acting/notes.js';
import { roleOf } from '../../../engine/aria/role.js';
import { isNativelyFocusable } from '../../../engine/dom/focus.js';
import { groupBy, inherited } from '../../../engine/dom/memo.js';
import { read } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import type { Page } from '../../../engine/dom/page.js';
import { isAriaHidden } from '../../../engine/dom/rendering.js';
import { hasVisibleBox, ownTextNodes, visibleTextRects } from '../../../engine/dom/visibility.js';
import { limitersOf } from './clipping.js';

const RULE = 'reflow';
const FIX = 'Use max-width in place of a fixed width, let rows wrap, and break long words with overflow-wrap.';
/** Pixels of overflow that rounding or a border explains. */
const SLACK = 2;

const TWO_DIMENSIONAL_TAGS = /^(?:img|picture|svg|canvas|video|iframe|object|embed|math|map|pre)$/;
const TWO_DIMENSIONAL_ROLES = /^(?:grid|treegrid|toolbar|application|img|image|math|graphics-document)$/;

const isDataTable = (node: PageNode): boolean =>
  node.tag === 'table'
    ? roleOf(node) !== 'none' && node.descendants().some((inner) => /^(?:th|caption|thead)$/.test(inner.tag))
    : roleOf(node) === 'table';

/** Content that WCAG lets scroll both ways, because its layout carries meaning. */
const isExempt = inherited<boolean>(
  (node, above = false) =>
    above || TWO_DIMENSIONAL_TAGS.test(node.tag) || TWO_DIMENSIONAL_ROLES.test(roleOf(node)) || isDataTable(node),
);

interface Overhang {
  node: PageNode;
  /** How far it reaches past the viewport. */
  by: number;
  /** None of it is in view. */
  wholly: boolean;
}

function overhangOf(node: PageNode, rightToLeft: boolean): Overhang | undefined {
  const past = (rect: DOMRect, edge: 'far' | 'near'): number => {
    const [left, right] = [rect.left + scrollX, rect.right + scrollX];
    if (rightToLeft)
      return -(edge === 'far' ? left : right) - (innerWidth - read(document, 'documentElement').clientWidth);
    return (edge === 'far' ? right : left) - innerWidth;
  };
  const isControl = isNativelyFocusable(node) && node.tag !== 'a';
  if (!isControl && ownTextNodes(node).length === 0) return undefined;
  if (past(node.rect, 'far') <= SLACK && read(node.element, 'scrollWidth') <= read(node.element, 'clientWidth'))
    return undefined;
  const rects = isControl ? (hasVisibleBox(node) ? [node.rect] : []) : visibleTextRects(node);
  const by = rects.reduce((most, rect) => Math.max(most, past(rect, 'far')), 0);
  if (by <= SLACK || isExempt(node)) return undefined;
  // A box that scrolls or clips, and fits itself, keeps its content from widening the page.
  if (limitersOf(node).some((box) => box.css('overflow-x') !== 'visible' && past(box.rect, 'far') <= SLACK))
    return undefined;
  return { node, by, wholly: rects.every((rect) => past(rect, 'near') >= -SLACK) };
}

/** The outermost box that is too wide, or else the block that the content spills out of. */
function culpritOf(node: PageNode): PageNode {
  let culprit = node.closest((up) => up.css('display') !== 'inline') ?? node;
  for (let up = culprit.parent; up?.parent; up = up.parent) if (up.rect.width > innerWidth + SLACK) culprit = up;
  return culprit.inScope ? culprit : node;
}

/** Run in a viewport that is 320 px wide. */
export function judgeReflow(page: Page, notes: Notes): void {
  const { root, body = root } = page;
  if (!page.isHtml) return;
  if (body.css('writing-mode') !== 'horizontal-tb')
    return notes.untested(RULE, 'Pages with vertical text are not checked.');
  notes.pass(RULE);
  const { scrollWidth } = read(document, 'scrollingElement') ?? root.element;
  if (scrollWidth <= innerWidth + SLACK) return;

  const overflow = (root.css('overflow-x') === 'visible' ? body : root).css('overflow-x');
  const isCut = overflow === 'hidden' || overflow === 'clip';
  const rightToLeft = body.css('direction') === 'rtl';
  const overhangs = page.nodes
    .flatMap((node) => (node.inScope ? (overhangOf(node, rightToLeft) ?? []) : []))
    .filter(
      ({ node, wholly }) =>
        !wholly || !(isCut || isAriaHidden(node) || node.closest((up) => up.css('position') === 'fixed')),
    );

  for (const [culprit, group] of groupBy(overhangs, ({ node }) => culpritOf(node))) {
    const by = Math.round(group.reduce((most, overhang) => Math.max(most, overhang.by), 0));
    const found = `In a viewport ${innerWidth} px wide, content reaches ${by} px past the edge, so ${isCut ? 'it is cut off' : 'the page scrolls sideways'}.`;
    const detail = { measured: { overflow: by, viewport: innerWidth } };
    const mayNeedLayout = ({ node, wholly }: Overhang): boolean =>
      node.closest(
        (up) => (up.tag === 'table' && roleOf(up) !== 'none') || (wholly && up.css('position') === 'absolute'),
      ) !== undefined || node.css('white-space') === 'pre';
    if (group.every(mayNeedLayout))
      notes.review(RULE, culprit, `${found} Does it need that layout, as a data table does? If not: ${FIX}`, detail);
    else notes.fail(RULE, culprit, `${found} ${FIX}`, detail);
  }
}
