// The colours that a photograph puts behind one text, from its own pixels and where it is drawn.
import { over, type Rgba } from '../../color/rgb.js';
import { parseColor } from '../dom/color.js';
import { type Edges, encloses, grow, heightOf, widthOf } from '../dom/geometry.js';
import { inherited } from '../dom/memo.js';
import { rectsOf } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import { offsetOf, shadesBetween } from './background-images.js';
import { backgroundPhoto } from './known-images.js';
import { mayBePhoto, type Photo, readPhoto } from './photo-pixels.js';

/** Every colour that may be behind an area of the viewport. Nothing where that cannot be told. */
export type ShadesAt = (area: Edges) => Rgba[] | undefined;

const WHOLE: Edges = { left: 0, top: 0, right: 1, bottom: 1 };

/** It or something around it is turned, scaled or zoomed, so its box does not tell where its pixels are. */
const isDistorted = inherited<boolean>(
  (node, above = false) =>
    above ||
    !/^(?:none$|matrix\(1, 0, 0, 1,)/.test(node.css('transform')) ||
    ['rotate', 'scale'].some((property) => !/^(?:none|)$/.test(node.css(property))) ||
    !/^(?:1|normal|)$/.test(node.css('zoom')),
);

function inset(node: PageNode, ...layers: ((side: string) => string)[]): Edges {
  const by = (side: string): number => layers.reduce((sum, layer) => sum + node.px(layer(side)), 0);
  const { left, top, right, bottom } = node.rect;
  return { left: left + by('left'), top: top + by('top'), right: right - by('right'), bottom: bottom - by('bottom') };
}

const BORDER = (side: string): string => `border-${side}-width`;
const PADDING = (side: string): string => `padding-${side}`;

/** Where an image is drawn in a box, by a computed `background-size` and position. */
function placeIn(box: Edges, { width, height }: Photo, size: string, [x, y]: string[]): Edges | undefined {
  const [across, down] = [widthOf(box), heightOf(box)];
  const lengthOf = (given = 'auto', room: number): number => parseFloat(given) * (given.endsWith('%') ? room / 100 : 1);
  if (size.includes('(') || !x || !y || /(?:min|max|clamp)\(/.test(x + y)) return undefined;
  const [wide, high] = [lengthOf(size.split(' ')[0], across), lengthOf(size.split(' ')[1], down)];
  const fitted = /^(?:cover|contain)$/.test(size)
    ? Math[size === 'cover' ? 'max' : 'min'](across / width, down / height)
    : undefined;
  const factor = fitted ?? (wide >= 0 ? wide / width : high >= 0 ? high / height : 1);
  const drawn = [wide >= 0 ? wide : width * factor, high >= 0 ? high : height * factor] as const;
  const [left, top] = [box.left + offsetOf(x, across - drawn[0]), box.top + offsetOf(y, down - drawn[1])];
  return { left, top, right: left + drawn[0], bottom: top + drawn[1] };
}

function partOf(place: Edges, { left, top, right, bottom }: Edges): Edges {
  const [across, down] = [
    (x: number) => (x - place.left) / widthOf(place),
    (y: number) => (y - place.top) / heightOf(place),
  ];
  return { left: across(left - 1), top: down(top - 1), right: across(right + 1), bottom: down(bottom + 1) };
}

/** One photograph, alone or under one plain gradient that tints it. */
const LAYERS = /^(?:([\w-]+-gradient\((?:[^()]|rgba?\([^()]*\))*\)), )?url\("([^"]*)"\)$/;

function tintsOf(node: PageNode, gradient: string): Rgba[] | undefined {
  if (/\bin |currentcolor/.test(gradient)) return undefined;
  const stops = (gradient.match(/rgba?\([^()]*\)/g) ?? []).map((stop) => parseColor(node.page, stop));
  const fills =
    /^(?:auto|cover)(?:,|$)/.test(node.css('background-size')) && node.css('background-origin').startsWith('padding');
  return stops.length > 0 ? [...stops, ...(fills ? [] : [{ r: 0, g: 0, b: 0, a: 0 }])] : undefined;
}

/** For an element whose background is a photograph, laid on `behind`. */
export function backgroundShades(node: PageNode, behind: Rgba): ShadesAt | undefined {
  const [, gradient, address] = LAYERS.exec(node.css('background-image')) ?? [];
  const isPlain =
    /^normal(?:, normal)?$/.test(node.css('background-blend-mode')) &&
    /^border-box(?:, border-box)?$/.test(node.css('background-clip'));
  const tints = gradient ? tintsOf(node, gradient) : [];
  if (!address || !tints || !isPlain || !mayBePhoto(address)) return undefined;
  const last = (property: string): string => node.css(`background-${property}`).split(', ').at(-1)!;
  const isCanvas = !node.parent || node.tag === 'body';
  // Otherwise the text may come to lie on any part of it.
  const staysPut = (): boolean =>
    !isCanvas &&
    last('attachment') === 'scroll' &&
    last('origin') === 'padding-box' &&
    /^(?:no-)?repeat(?:-[xy])?$/.test(last('repeat')) &&
    !isDistorted(node) &&
    rectsOf(node.element).length === 1;

  return (area) => {
    const photo = (isCanvas || encloses(node.rect, area)) && backgroundPhoto(address);
    if (!photo) return undefined;
    const place =
      staysPut() && placeIn(inset(node, BORDER), photo, last('size'), [last('position-x'), last('position-y')]);
    const isOnIt = place && encloses(place, area);
    const bounds = photo.boundsIn(isOnIt ? partOf(place, area) : WHOLE);
    if (!bounds) return undefined;
    const shades = [...shadesBetween(bounds), ...(isOnIt || last('repeat') === 'repeat' ? [] : [behind])];
    return tints.length === 0
      ? shades
      : shades.flatMap((shade) => shadesBetween(tints.map((tint) => over(tint, shade))));
  };
}

const SIZE_BY_FIT: Record<string, string> = { fill: '100% 100%', cover: 'cover', contain: 'contain' };

/** The same for an `<img>`, if it fills all of the area. */
export function imageShades(image: PageNode, area: Edges): Rgba[] | undefined {
  const element = image.element as HTMLImageElement;
  const [box, size] = [inset(image, BORDER, PADDING), SIZE_BY_FIT[image.css('object-fit')]];
  const corner = Math.max(
    ...(image.css('border-radius').match(/[\d.]+%?/g) ?? []).map((radius) =>
      radius.endsWith('%') ? Infinity : Number(radius),
    ),
    0,
  );
  const isCut = ['clip-path', 'mask-image'].some((property) =>
    image.closest((up) => !/^(?:none|)$/.test(up.css(property))),
  );
  if (
    !size ||
    isCut ||
    isDistorted(image) ||
    !encloses(grow(box, -corner / 3), area) ||
    !mayBePhoto(element.currentSrc)
  )
    return undefined;
  const photo = readPhoto(element, element.currentSrc);
  const place = photo && placeIn(box, photo, size, image.css('object-position').split(/ (?![^(]*\))/));
  const bounds = place && encloses(place, area) && photo.boundsIn(partOf(place, area));
  return bounds ? shadesBetween(bounds) : undefined;
}
