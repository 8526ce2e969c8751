import { parseColor } from './color.js';
import { type Edges, grow } from './geometry.js';
import { addTo, perPage } from './memo.js';
import type { PageNode } from './node.js';
import { isRendered } from './rendering.js';
import { bitOf } from './style-index.js';
import { tokensOf } from './text.js';

const [BEFORE, AFTER] = [bitOf('::before'), bitOf('::after')];

export type Pseudo = '::before' | '::after';

/** The computed style of a pseudo-element that exists. */
export function pseudoStyle(node: PageNode, pseudo: Pseudo): CSSStyleDeclaration | undefined {
  if (
    !(node.declared & (pseudo === '::before' ? BEFORE : AFTER)) ||
    !node.isHtml ||
    node.tag === 'img' ||
    node.tag === 'br'
  )
    return undefined;
  const style = getComputedStyle(node.element, pseudo);
  return /^(?:none|normal|)$/.test(style.content) || style.display === 'none' ? undefined : style;
}

/** An image that is sized to nothing, such as an underline that grows on hover, is not drawn. */
export const drawsBackground = (image: string, size: string): boolean =>
  image !== 'none' && size.split(',').some((layer) => !/(?:^|\s)0(?:px|%)(?:\s|$)/.test(layer));

/** It exists, and has text or a painted box that is not scaled, sized or faded to nothing. */
export function drawsPseudo(node: PageNode, pseudo: Pseudo): boolean {
  const style = pseudoStyle(node, pseudo);
  if (!style || style.visibility !== 'visible' || style.opacity === '0') return false;
  const { a, b, c, d } = new DOMMatrix(style.transform);
  if (a * d === b * c || /(?:^| )0(?: |$)/.test(style.scale ?? '')) return false;
  if (!/^"\s*"(?: \/.*)?$/.test(style.content)) return true;
  const isInk = (color: string): boolean => parseColor(node.page, color).a > 0;
  const border = (side: string): number =>
    isInk(style.getPropertyValue(`border-${side}-color`))
      ? parseFloat(style.getPropertyValue(`border-${side}-width`))
      : 0;
  const spans = (size: string, ...sides: string[]): boolean =>
    parseFloat(size) > 0 ||
    sides.some((side) => border(side) + parseFloat(style.getPropertyValue(`padding-${side}`)) > 0);
  const hasInk =
    isInk(style.backgroundColor) ||
    drawsBackground(style.backgroundImage, style.backgroundSize) ||
    style.boxShadow !== 'none' ||
    ['top', 'right', 'bottom', 'left'].some((side) => border(side) > 0);
  // In a line, a box is as high as the text.
  const isHigh = style.display === 'inline' || spans(style.height, 'top', 'bottom');
  return hasInk && isHigh && spans(style.width, 'left', 'right');
}

const unescape = (text: string): string =>
  text.replace(/\\(?:([\da-f]{1,6}) ?|(.))/gi, (_, hex?: string, character?: string) =>
    hex ? String.fromCodePoint(parseInt(hex, 16)) : character!,
  );

/** Counter values at each pseudo-element. Script cannot read them, so the counting is done again. */
const countersAt = perPage((page) => {
  const found = new Map<PageNode, [Pseudo, Map<string, number>][]>();
  const values = new Map<string, number>();
  const apply = (read: (property: string) => string): void => {
    for (const property of ['counter-reset', 'counter-increment', 'counter-set']) {
      const parts = tokensOf(read(property));
      for (let index = 0; index + 1 < parts.length; index += 2) {
        const base = property === 'counter-increment' ? (values.get(parts[index]!) ?? 0) : 0;
        values.set(parts[index]!, base + Number(parts[index + 1]));
      }
    }
  };
  for (const node of page.nodes.filter(isRendered)) {
    apply((property) => node.css(property));
    for (const pseudo of ['::before', '::after'] as const) {
      const style = pseudoStyle(node, pseudo);
      if (!style) continue;
      apply((property) => style.getPropertyValue(property));
      addTo(found, node, [pseudo, new Map(values)]);
    }
  }
  return found;
});

const CONTENT_PART = /"((?:[^"\\]|\\.)*)"|([\w-]+)\(((?:"(?:[^"\\]|\\.)*"|[^()"]|\([^()]*\))*)\)|\//g;

export interface GeneratedText {
  text: string;
  /** It is the alternative text after the slash, and not what is drawn. */
  isAlternative: boolean;
}

/** The text that a pseudo-element's `content` gives to assistive technology. */
export function generatedText(node: PageNode, pseudo: Pseudo, style: CSSStyleDeclaration): GeneratedText {
  let result = { text: '', isAlternative: false };
  for (const [part, string, name, argument] of style.content.matchAll(CONTENT_PART)) {
    if (part === '/') result = { text: '', isAlternative: true };
    else if (string !== undefined) result.text += unescape(string);
    else if (name === 'attr') result.text += node.attr(argument!.trim()) ?? '';
    else if (name === 'counter' && result.isAlternative) {
      const counters = countersAt(node.page)
        .get(node)
        ?.find(([which]) => which === pseudo)?.[1];
      result.text += counters?.get(argument!.split(',')[0]!.trim()) ?? 0;
    }
  }
  return result;
}

/** Every `::before` and `::after` that exists. */
export const pseudoElements = perPage((page) =>
  page.nodes
    .filter((node) => node.declared & (BEFORE | AFTER) && isRendered(node))
    .flatMap((node) =>
      (['::before', '::after'] as const).flatMap((pseudo) => {
        const style = pseudoStyle(node, pseudo);
        return style ? [{ node, pseudo, style }] : [];
      }),
    ),
);

/** Script cannot measure a pseudo-element, so this is worked out from its styles and errs on the large side. */
export function pseudoArea(node: PageNode, style: CSSStyleDeclaration): Edges | undefined {
  const [left, top, width, height] = [style.left, style.top, style.width, style.height].map(parseFloat) as [
    number,
    number,
    number,
    number,
  ];
  if (style.position === 'fixed') return { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
  if (style.position !== 'absolute') {
    const leavesFlow =
      /grid/.test(node.css('display')) || style.margin.includes('-') || style.transform !== 'none' || left || top;
    return leavesFlow ? node.rect : undefined;
  }
  const container =
    node.closest((above) => above.css('position') !== 'static' || above.css('transform') !== 'none') ?? node.page.root;
  if (isNaN(left + top + width + height)) return container.rect;
  const { e, f, isIdentity } = new DOMMatrix(style.transform);
  const x = container.rect.left + container.px('border-left-width') + left + (parseFloat(style.marginLeft) || 0) + e;
  const y = container.rect.top + container.px('border-top-width') + top + (parseFloat(style.marginTop) || 0) + f;
  const padding =
    style.boxSizing === 'border-box' ? 0 : 2 * Math.max(parseFloat(style.paddingLeft), parseFloat(style.paddingTop));
  const area = { left: x, top: y, right: x + width + padding, bottom: y + height + padding };
  return isIdentity || /^matrix\(1, 0, 0, 1,/.test(style.transform) ? area : grow(area, Math.max(width, height) / 4);
}
