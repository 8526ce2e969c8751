// Text on a photograph passes without a screenshot if it passes on every colour that is behind it.
import { over, type Rgba } from '../../color/rgb.js';
import { colorOf } from '../dom/color.js';
import { type Edges, encloses } from '../dom/geometry.js';
import type { PageNode } from '../dom/node.js';
import { isDisplayed } from '../dom/rendering.js';
import { ownClipOf } from '../dom/visibility.js';
import { paintsAbove } from '../layers/stacking.js';
import { type Backdrop, backdropOf } from './backdrop.js';
import { paintersAt } from './painters.js';
import { imageShades } from './photos.js';
import { rectsOfRun, type TextRun } from './texts.js';

/** The boxes from a text up to, but without, the first that holds `other`. */
function boxesBelow(node: PageNode, other: PageNode): PageNode[] {
  const boxes: PageNode[] = [];
  for (let up: PageNode | null = node; up && !up.contains(other); up = up.parent) boxes.push(up);
  return boxes;
}

/** It moves against what is behind it, as the page or its own content is scrolled. */
const slides = (node: PageNode): boolean =>
  /fixed|sticky/.test(node.css('position')) || /auto|scroll/.test(node.css('overflow-x') + node.css('overflow-y'));

function lineOnImage(node: PageNode, line: Edges): Rgba[] | undefined {
  const others = paintersAt(node.page, line).filter((painter) => painter.isPseudo || !painter.node.contains(node));
  const image = others[0]?.node;
  if (others.length !== 1 || image?.tag !== 'img' || !isDisplayed(image) || !encloses(ownClipOf(image), line))
    return undefined;
  const [between, { weight, filtered }] = [boxesBelow(node, image), backdropOf(image)];
  const isPlain = (box: PageNode): boolean =>
    box.css('background-image') === 'none' &&
    !box.css('box-shadow').includes('inset') &&
    !/\(/.test(box.css('backdrop-filter'));
  if (weight < 1 || filtered || !between.every(isPlain) || [...between, ...boxesBelow(image, node)].some(slides))
    return undefined;
  // A caption's own tint lies between the two.
  const tinted = between.filter((box) => colorOf(box, 'background-color').a > 0);
  if (!tinted.every((box) => encloses(box.rect, line)) || ![node, ...tinted].every((box) => paintsAbove(box, image)))
    return undefined;
  return imageShades(image, line)?.map((shade) =>
    tinted.reduceRight((below, box) => over(colorOf(box, 'background-color'), below), shade),
  );
}

function onEachLine(
  run: TextRun,
  shadesAt: (line: Edges) => Rgba[] | undefined,
  passes: (shade: Rgba) => boolean,
): boolean {
  const lines = run.part === 'own' ? rectsOfRun(run) : [];
  return lines.length > 0 && lines.every((line) => shadesAt(line)?.every(passes));
}

/** Its backdrop is an ancestor's background. Whether something else is painted there too is not asked. */
export function passesOnBackground(run: TextRun, { photo }: Backdrop, passes: (shade: Rgba) => boolean): boolean {
  if (!photo) return false;
  const moves =
    run.node.closest((up) => up === photo.node || slides(up)) !== photo.node ||
    /auto|scroll/.test(photo.node.css('overflow-y'));
  return onEachLine(run, (line) => photo.shadesAt(moves ? photo.node.rect : line), passes);
}

/** It stands over one `<img>`, and nothing else is painted there. */
export const passesOnImage = (run: TextRun, passes: (shade: Rgba) => boolean): boolean =>
  run.node.page.withTag('img').length > 0 && onEachLine(run, (line) => lineOnImage(run.node, line), passes);
