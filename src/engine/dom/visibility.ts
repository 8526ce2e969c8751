import { colorOf } from './color.js';
import { drawsPseudo } from './generated.js';
import { type Edges, EVERYWHERE, heightOf, intersect, NOWHERE, overlaps, widthOf } from './geometry.js';
import { inherited, perNode, perPage } from './memo.js';
import { read } from './native.js';
import { PageNode } from './node.js';
import { hidesContent, isDisplayed, isInTopLayer } from './rendering.js';
import { isBlank } from './text.js';

/** What scrolling the document can bring into view. */
const scrollableArea = perPage((page): Edges => {
  if (innerWidth <= 1 || innerHeight <= 1) return NOWHERE;
  const rightToLeft = (page.body ?? page.root).css('direction') === 'rtl';
  const vertical = (page.body ?? page.root).css('writing-mode') === 'vertical-rl';
  const across = rightToLeft || vertical ? { right: innerWidth - scrollX } : { left: -scrollX };
  return { ...EVERYWHERE, top: -scrollY, ...across };
});

/** The root's overflow, and usually the body's, belongs to the viewport. */
export const passesOverflowToViewport = (node: PageNode): boolean =>
  !node.parent || (node.tag === 'body' && node.parent.css('overflow-x') === 'visible');

/** The area that `clip` and `clip-path: inset()` leave of an element. */
function ownClip(node: PageNode): Edges {
  const clip = /^rect\((.*)\)$/.exec(node.css('clip'));
  if (clip && /absolute|fixed/.test(node.css('position'))) {
    const { left: x, top: y, width, height } = node.rect;
    const [top = 0, right = width, bottom = height, left = 0] = clip[1]!
      .split(/[ ,]+/)
      .map((edge) => (edge === 'auto' ? undefined : parseFloat(edge)));
    return { left: x + left, top: y + top, right: x + right, bottom: y + bottom };
  }
  const path = node.css('clip-path');
  if (path === 'none') return EVERYWHERE;
  const collapsed = /^inset\((?:[5-9]\d|100)%\)|^circle\(0(?:px|%)?[ )]|^polygon\((?:0(?:px|%)?[ ,]*)+\)/.test(path);
  return collapsed ? NOWHERE : EVERYWHERE;
}

function clipContent(node: PageNode, area: Edges): Edges {
  const [across, down] = [node.css('overflow-x'), node.css('overflow-y')];
  if (across === 'visible' && down === 'visible') return area;
  if (
    passesOverflowToViewport(node) ||
    (node.isHtml && /^(inline|contents|table-row)/.test(node.css('display')) && !/^inline-/.test(node.css('display')))
  )
    return area;
  const { rect } = node;
  const shown = intersect(area, rect);
  if ((across !== 'visible' && widthOf(shown) <= 1) || (down !== 'visible' && heightOf(shown) <= 1)) return NOWHERE;
  const { left, right } = across === 'visible' ? area : /auto|scroll/.test(across) ? scrolledAcross(node) : shown;
  const { top, bottom } = down === 'visible' ? area : /auto|scroll/.test(down) ? scrolledDown(node) : shown;
  return { left, top, right, bottom };
}

function scrolledAcross(node: PageNode): Pick<Edges, 'left' | 'right'> {
  const offset = read(node.element, 'scrollLeft');
  return node.css('direction') === 'rtl'
    ? { left: -Infinity, right: node.rect.right - offset }
    : { left: node.rect.left - offset, right: Infinity };
}

function scrolledDown(node: PageNode): Pick<Edges, 'top' | 'bottom'> {
  const reversed = node.css('flex-direction') === 'column-reverse';
  return { top: reversed ? -Infinity : node.rect.top - read(node.element, 'scrollTop'), bottom: Infinity };
}

/** Positioned boxes escape the overflow of ancestors that are not their containing block. */
interface Clips {
  self: Edges;
  inFlow: Edges;
  absolute: Edges;
  fixed: Edges;
}

const clipsOf: (node: PageNode) => Clips = inherited<Clips>((node, above) => {
  if (!above) {
    const area = scrollableArea(node.page);
    const viewport = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
    return { self: area, inFlow: area, absolute: area, fixed: viewport };
  }
  const position = node.css('position');
  if (position !== 'static' && isInTopLayer(node)) above = clipsOf(node.page.root);
  const own = ownClip(node);
  const cut = (area: Edges): Edges => (own === EVERYWHERE ? area : intersect(area, own));
  const self = cut(position === 'absolute' ? above.absolute : position === 'fixed' ? above.fixed : above.inFlow);
  const inFlow = clipContent(node, self);
  const transformed = node.css('transform') !== 'none';
  const absolute = transformed || position !== 'static' ? inFlow : cut(above.absolute);
  const fixed = transformed ? inFlow : cut(above.fixed);
  const same = self === above.self && inFlow === above.inFlow && absolute === above.absolute && fixed === above.fixed;
  return same ? above : { self, inFlow, absolute, fixed };
});

/** Where an element's content can be seen, now or by scrolling. */
const contentClip = (node: PageNode): Edges => clipsOf(node).inFlow;

/** Where an element's own box can be seen. */
export const ownClipOf = (node: PageNode): Edges => clipsOf(node).self;

export const opacityOf = inherited<number>(
  (node, above = 1) => (above < 1 && isInTopLayer(node) ? 1 : above) * Number(node.css('opacity')),
);

/** One pixel is the usual size of text that is kept for screen readers only. */
const shows = (area: Edges, clip: Edges): boolean => overlaps(area, clip, 1);

/** Its own box can be seen, now or by scrolling. */
export const hasVisibleBox = (node: PageNode): boolean =>
  isDisplayed(node) && opacityOf(node) > 0 && shows(node.rect, clipsOf(node).self);

const range = perPage(() => new Range());

export function rectsOfText(node: PageNode, text: Text): DOMRect[] {
  const reader = range(node.page);
  reader.selectNodeContents(text);
  return [...reader.getClientRects()];
}

export const ownTextNodes = (node: PageNode): Text[] =>
  node.content.filter((item): item is Text => !(item instanceof PageNode) && !isBlank(item.data));

/** The line boxes of an element's own text that can be seen, now or by scrolling. */
export const visibleTextRects = perNode((node): DOMRect[] => {
  const texts = ownTextNodes(node);
  if (texts.length === 0 || !isDisplayed(node) || hidesContent(node) || opacityOf(node) === 0) return [];
  const clip = contentClip(node);
  return texts.flatMap((text) => rectsOfText(node, text)).filter((rect) => shows(rect, clip));
});

export const hasVisibleText = (node: PageNode): boolean => visibleTextRects(node).length > 0;

function paintsBox(node: PageNode): boolean {
  if (!hasVisibleBox(node)) return false;
  const isDrawn = (side: string): boolean =>
    node.px(`border-${side}-width`) > 0 && colorOf(node, `border-${side}-color`).a > 0;
  return (
    /^(?:img|svg|canvas|video|iframe|input|select|textarea)$/.test(node.tag) ||
    colorOf(node, 'background-color').a > 0 ||
    node.css('background-image') !== 'none' ||
    ['top', 'right', 'bottom', 'left'].some(isDrawn) ||
    (['::before', '::after'] as const).some((pseudo) => drawsPseudo(node, pseudo))
  );
}

/** It or something in it draws on the screen. A clear, empty box has a size and does not. */
export const paints = (node: PageNode): boolean =>
  [node, ...node.descendants()].some((part) => hasVisibleText(part) || paintsBox(part));

/** A sighted person can see it or something in it, now or by scrolling. */
export const isVisible = perNode(
  (node): boolean =>
    hasVisibleBox(node) ||
    hasVisibleText(node) ||
    node.descendants().some((inner) => hasVisibleBox(inner) || hasVisibleText(inner)),
);
