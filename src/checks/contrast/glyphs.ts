import type { Bitmap } from '../../browser/screenshot.js';
import { mix, ratioOf, type Rgba } from '../../color/rgb.js';
import type { Edges } from '../../engine/dom/geometry.js';

/** The contrast of about one character. */
export interface GlyphContrast {
  /** The best that any of its pixels has, as in https://www.w3.org/WAI/standards-guidelines/act/rules/afw4f7/ */
  ratio: number;
  /** What half of its pixels reach. */
  typical: number;
  foreground: Rgba;
  background: Rgba;
}

interface Ink {
  alpha: number;
  outline?: Rgba;
}

export interface Shots {
  /** Without the text. */
  bare: Bitmap;
  /** With the text opaque and thickened, so that its inner pixels are free of anti-aliasing. */
  bold: Bitmap;
}

function colorAt({ data, width }: Bitmap, x: number, y: number): Rgba {
  const at = (y * width + x) * 4;
  return { r: data[at]!, g: data[at + 1]!, b: data[at + 2]!, a: 1 };
}

function differs(a: Bitmap, b: Bitmap, x: number, y: number): boolean {
  const at = (y * a.width + x) * 4;
  return a.data[at] !== b.data[at] || a.data[at + 1] !== b.data[at + 1] || a.data[at + 2] !== b.data[at + 2];
}

function inside({ width, height }: Bitmap, area: Edges): Edges {
  return {
    left: Math.max(Math.ceil(area.left), 1),
    top: Math.max(Math.ceil(area.top), 1),
    right: Math.min(Math.floor(area.right), width - 1),
    bottom: Math.min(Math.floor(area.bottom), height - 1),
  };
}

export function hasChanged(before: Bitmap, after: Bitmap, area: Edges): boolean {
  const { left, top, right, bottom } = inside(before, area);
  for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) if (differs(before, after, x, y)) return true;
  return false;
}

/** Fewer solid pixels than this are the fringe of a neighbour. */
const LEAST_PIXELS = 8;

function measureCell({ bare, bold }: Shots, cell: Edges, { alpha, outline }: Ink): GlyphContrast | undefined {
  const inked = (x: number, y: number): boolean => differs(bare, bold, x, y);
  const ratios: number[] = [];
  let best: Omit<GlyphContrast, 'typical'> | undefined;
  for (let y = cell.top; y < cell.bottom; y++) {
    for (let x = cell.left; x < cell.right; x++) {
      if (!(inked(x, y) && inked(x - 1, y) && inked(x + 1, y) && inked(x, y - 1) && inked(x, y + 1))) continue;
      const background = colorAt(bare, x, y);
      const fill = mix(background, colorAt(bold, x, y), alpha);
      const foreground = outline && ratioOf(outline, background) > ratioOf(fill, background) ? outline : fill;
      const ratio = ratioOf(foreground, background);
      ratios.push(ratio);
      if (!best || ratio > best.ratio) best = { ratio, foreground, background };
    }
  }
  if (!best || ratios.length < LEAST_PIXELS) return undefined;
  return { ...best, typical: ratios.sort((a, b) => a - b)[ratios.length >> 1]! };
}

/** Measures a line in cells as wide as a character. All lengths are in device pixels. */
export function measureLine(shots: Shots, area: Edges, fontSize: number, ink: Ink): GlyphContrast[] {
  const line = inside(shots.bare, area);
  const count = Math.max(Math.round((line.right - line.left) / Math.max(fontSize * 0.7, 6)), 1);
  const edge = (cell: number): number => line.left + Math.round(((line.right - line.left) * cell) / count);
  return Array.from(
    { length: count },
    (_, cell) => measureCell(shots, { ...line, left: edge(cell), right: edge(cell + 1) }, ink) ?? [],
  ).flat();
}
