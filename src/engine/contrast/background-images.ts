// The commonest background images can be settled without a screenshot.
import { mix, over, type Rgba } from '../../color/rgb.js';
import { parseColor } from '../dom/color.js';
import { type Edges, intersect, overlaps } from '../dom/geometry.js';
import { perNode } from '../dom/memo.js';
import { read } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import { boundsOn } from './colour-range.js';
import { knownImage, mayBeDefault, naturalSize, type Size } from './known-images.js';

/** An icon or a strip of them, up to this many pixels across, may lie beside a text and not behind it. */
const LARGEST_ICON = 48;
const STEPS = [0, 0.25, 0.5, 0.75];

export const shadesBetween = (stops: readonly Rgba[]): Rgba[] =>
  stops.flatMap((stop, index) => STEPS.map((step) => mix(stop, stops[index + 1] ?? stop, step)));

/** The colours along a background that is one plain gradient, laid on `behind`. */
export function gradientShades(node: PageNode, behind: Rgba): Rgba[] | undefined {
  const image = node.css('background-image');
  // Other colour spaces take other ways between the stops.
  const isPlain = /^[\w-]+-gradient\((?:[^()]|rgba?\([^()]*\))*\)$/.test(image) && !/\bin /.test(image);
  if (!isPlain || node.css('background-blend-mode') !== 'normal') return undefined;
  const stops = (image.match(/rgba?\([^()]*\)/g) ?? []).map((stop) => over(parseColor(node.page, stop), behind));
  const shades = shadesBetween(stops);
  if (shades.length === 0 || image.includes('currentcolor')) return undefined;
  return /^(?:auto|cover)$/.test(node.css('background-size')) ? shades : [...shades, behind];
}

/** The colours within a background that is one small image, repeated at its own size and laid on `behind`. */
export function tileShades(node: PageNode, behind: Rgba): Rgba[] | undefined {
  const address = /^url\("([^"]*)"\)$/.exec(node.css('background-image'))?.[1];
  const repeat = node.css('background-repeat');
  const isTiled = /^repeat(?:-[xy])?$/.test(repeat) && /^auto(?: auto)?$/.test(node.css('background-size'));
  const tile = address && isTiled && node.css('background-blend-mode') === 'normal' ? knownImage(address) : undefined;
  if (!tile?.range || mayBeDefault(tile.size)) return undefined;
  const shades = shadesBetween(boundsOn(tile.range, behind));
  return repeat === 'repeat' ? shades : [...shades, behind];
}

function sizeOf(node: PageNode, address: string): Size | undefined {
  const sides = node.css('background-size').split(',')[0]!.split(' ');
  if (!sides.every((side) => /^(?:auto|[\d.]+px)$/.test(side))) return undefined;
  const [width = NaN, height = NaN] = sides.map(parseFloat);
  if (width >= 0 && height >= 0) return [width, height];
  const natural = naturalSize(address);
  if (!natural || mayBeDefault(natural)) return undefined;
  const factor = width >= 0 ? width / natural[0] : height >= 0 ? height / natural[1] : 1;
  return [natural[0] * factor, natural[1] * factor];
}

/** A computed background position, such as `calc(100% - 12px)`, within the room that the image leaves. */
export function offsetOf(position: string, room: number): number {
  const terms = position.replace(/^(?:right|bottom) /, '100% - ').replaceAll('- ', '-');
  const amount = (unit: string): number => Number(new RegExp(`(-?[\\d.]+)${unit}`).exec(terms)?.[1] ?? 0);
  return (room * amount('%')) / 100 + amount('px');
}

/** Where a single, unrepeated background image of known size is drawn, such as the arrow of a select. */
export const iconArea = perNode((node): Edges | null => {
  const address = /^url\("([^"]*)"\)(?:, none)?$/.exec(node.css('background-image'))?.[1];
  if (
    !address ||
    !node.parent ||
    node.tag === 'body' ||
    !/^no-repeat(?:, no-repeat)?$/.test(node.css('background-repeat'))
  )
    return null;
  const isPlaced =
    node.css('background-origin').startsWith('padding-box') && node.css('background-attachment').startsWith('scroll');
  const size =
    isPlaced && read(node.element, 'getClientRects').call(node.element).length === 1 && sizeOf(node, address);
  if (!size || Math.min(...size) > LARGEST_ICON) return null;
  const [x, y] = ['x', 'y'].map((axis) => node.css(`background-position-${axis}`).split(',')[0]!) as [string, string];
  const border = (side: string): number => node.px(`border-${side}-width`);
  const left =
    node.rect.left + border('left') + offsetOf(x, node.rect.width - border('left') - border('right') - size[0]);
  const top =
    node.rect.top + border('top') + offsetOf(y, node.rect.height - border('top') - border('bottom') - size[1]);
  const area = { left, top, right: left + size[0], bottom: top + size[1] };
  return overlaps(area, node.rect) ? intersect(area, node.rect) : area;
});
