import { mix, over, type Rgba, WHITE } from '../../color/rgb.js';
import { colorOf, parseColor } from '../dom/color.js';
import type { Edges } from '../dom/geometry.js';
import { inherited } from '../dom/memo.js';
import type { PageNode } from '../dom/node.js';
import type { Page } from '../dom/page.js';
import { isInTopLayer } from '../dom/rendering.js';
import { gradientShades, iconArea, shadesBetween, tileShades } from './background-images.js';
import { backgroundShades, type ShadesAt } from './photos.js';

/**
 * What is painted behind an element's content, from its ancestors' styles. Group opacity mixes linearly,
 * so whatever is drawn on `local` ends up on screen as `mix(base, drawn, weight)`.
 */
export interface Backdrop {
  local: Rgba;
  base: Rgba;
  weight: number;
  /** The nearest element that paints a background. The text must lie within its box. */
  owner?: PageNode;
  /** An image or gradient shows through, or a canvas that this document does not paint. */
  unknownBackground: boolean;
  /** Where only gradients, textures and shadows are unknown: every colour that they pass through. */
  shades?: Rgba[];
  /** Where only a photograph is unknown: whose background it is, and the colours in a part of it. */
  photo?: { node: PageNode; shadesAt: ShadesAt };
  /** A filter or blend mode changes all that is drawn here. */
  filtered: boolean;
}

/** Browsers paint a dark canvas between #121212 and #1e1e1e. Close calls on it go to the pixels. */
export const DARK_CANVAS: Rgba = { r: 18, g: 18, b: 18, a: 1 };

function canvasOf(page: Page): Backdrop {
  const declared =
    page
      .withTag('meta')
      .find((meta) => meta.keyword('name') === 'color-scheme')
      ?.keyword('content') ?? '';
  const scheme = page.root.css('color-scheme') === 'normal' ? declared : page.root.css('color-scheme');
  const prefersDark = matchMedia('(prefers-color-scheme: dark)').matches;
  const isDark = matchMedia('(forced-colors: active)').matches
    ? prefersDark
    : scheme.includes('dark') && (prefersDark || !scheme.includes('light'));
  // A frame's canvas is see-through.
  return {
    local: isDark ? DARK_CANVAS : WHITE,
    base: WHITE,
    weight: 1,
    unknownBackground: window !== window.top,
    filtered: false,
  };
}

const onScreen = ({ base, weight }: Backdrop, color: Rgba): Rgba => (weight === 1 ? color : mix(base, color, weight));

export const backgroundOf = (backdrop: Backdrop): Rgba => onScreen(backdrop, backdrop.local);

/** The colour that text of `color` has on screen. */
export const inkOf = (backdrop: Backdrop, color: Rgba): Rgba => onScreen(backdrop, over(color, backdrop.local));

/** An inset shadow wide enough to lie under the text, as frameworks use to tint table rows. */
function insetTint(node: PageNode): { color: Rgba; isEven: boolean } | undefined {
  const shadows = node.css('box-shadow');
  if (!shadows.includes('inset')) return undefined;
  for (const [, color, lengths] of shadows.matchAll(/(\w+\([^)]*\)) ([^,(]*) inset/g)) {
    const [x = 0, y = 0, blur = 0, spread = 0] = lengths!.split(' ').map(parseFloat);
    const tint = parseColor(node.page, color!);
    if (tint.a > 0 && Math.max(Math.abs(x), Math.abs(y)) + blur / 2 + spread > 8)
      return { color: tint, isEven: spread >= 500 };
  }
  return undefined;
}

function withOpacity(backdrop: Backdrop, opacity: number): Backdrop {
  const weight = backdrop.weight * opacity;
  const base = mix(backdrop.base, backdrop.local, (backdrop.weight - weight) / (1 - weight));
  return { ...backdrop, base, weight, filtered: backdrop.filtered || backdrop.unknownBackground };
}

export function withBackground(backdrop: Backdrop, color: Rgba): Backdrop {
  if (color.a === 0) return backdrop;
  const unknownBackground = backdrop.unknownBackground && color.a < 1;
  const shades = unknownBackground ? backdrop.shades?.map((shade) => over(color, shade)) : undefined;
  const under = unknownBackground ? backdrop.photo : undefined;
  const photo = under && {
    node: under.node,
    shadesAt: (area: Edges) => under.shadesAt(area)?.map((shade) => over(color, shade)),
  };
  return { ...backdrop, local: over(color, backdrop.local), unknownBackground, shades, photo };
}

export const backdropOf = inherited<Backdrop>((node, above = canvasOf(node.page)) => {
  // The top layer may lie over anything, and its ancestors' opacity and filters do not reach it.
  let backdrop = isInTopLayer(node) ? { ...canvasOf(node.page), unknownBackground: true } : above;
  const opacity = Number(node.css('opacity'));
  if (opacity < 1) backdrop = withOpacity(backdrop, opacity);
  if (node.css('filter') !== 'none' || node.css('mix-blend-mode') !== 'normal')
    backdrop = { ...backdrop, filtered: true };
  if (/\(/.test(node.css('backdrop-filter')))
    backdrop = { ...backdrop, unknownBackground: true, shades: undefined, photo: undefined };

  const color = colorOf(node, 'background-color');
  const tint = insetTint(node);
  const hasPicture = node.css('background-image') !== 'none' && !iconArea(node);
  const hasImage = hasPicture || tint?.isEven === false;
  if (
    (color.a === 0 && !hasImage && !tint) ||
    node.css('display') === 'contents' ||
    node.css('visibility') !== 'visible'
  )
    return backdrop;
  backdrop = withBackground(backdrop, color);
  if (tint?.isEven) backdrop = withBackground(backdrop, tint.color);
  // The root's background, or failing that the body's, covers the whole canvas.
  const coversCanvas = !node.parent || (node.tag === 'body' && colorOf(node.parent, 'background-color').a === 0);
  const owner = coversCanvas ? undefined : node;
  const isInk = node.css('background-clip') === 'text';
  if (!hasImage && !isInk) return { ...backdrop, owner };
  const isSimple =
    !isInk && !backdrop.unknownBackground && !(tint && hasPicture) && !/inset.*inset/.test(node.css('box-shadow'));
  const { local } = backdrop;
  const shades = !isSimple
    ? undefined
    : tint
      ? shadesBetween([local, over(tint.color, local)])
      : (gradientShades(node, local) ?? tileShades(node, local));
  const shadesAt = isSimple && !tint ? backgroundShades(node, local) : undefined;
  return { ...backdrop, owner, unknownBackground: true, shades, photo: shadesAt && { node, shadesAt } };
});
