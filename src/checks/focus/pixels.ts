import type { Bitmap } from '../../browser/screenshot.js';
import { ratioOf, type Rgba } from '../../color/rgb.js';
import type { Edges } from '../../engine/dom/geometry.js';

/** Content that moves by itself is masked in squares of this many pixels, with their neighbours. */
const CELL = 48;
/** A ring's contrast may be with a colour this many pixels away, across its soft edge. */
const REACH = 2;
/** Where a ring grazes a letter or a neighbour, a few pixels stand out that say nothing about the ring. */
const STRAY_PIXELS = 24;

export interface Contrast {
  ratio: number;
  foreground: Rgba;
  background: Rgba;
}

export interface Strength {
  ratio: number;
  shift: number;
}

function colorAt({ data }: Bitmap, pixel: number): Rgba {
  return { r: data[pixel * 4]!, g: data[pixel * 4 + 1]!, b: data[pixel * 4 + 2]!, a: 1 };
}

function differs({ data: a }: Bitmap, { data: b }: Bitmap, pixel: number): boolean {
  const at = pixel * 4;
  return a[at] !== b[at] || a[at + 1] !== b[at + 1] || a[at + 2] !== b[at + 2];
}

/** The indexes of the pixels that differ, within `area` if one is given. */
export function changedPixels(a: Bitmap, b: Bitmap, area?: Edges): number[] {
  const { left = 0, top = 0, right = a.width, bottom = a.height } = area ?? {};
  const changed: number[] = [];
  for (let y = Math.max(0, Math.floor(top)); y < Math.min(a.height, bottom); y++) {
    for (let x = Math.max(0, Math.floor(left)); x < Math.min(a.width, right); x++) {
      if (differs(a, b, y * a.width + x)) changed.push(y * a.width + x);
    }
  }
  return changed;
}

export const outside = (pixels: readonly number[], { width }: Bitmap, areas: readonly Edges[]): number[] =>
  pixels.filter((pixel) => {
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    return !areas.some(({ left, top, right, bottom }) => x >= left && x < right && y >= top && y < bottom);
  });

/** Leaves out what also changed between two screenshots that should have been alike. */
export function withoutNoise(changed: readonly number[], resting: Bitmap, restingAgain: Bitmap): number[] {
  const columns = Math.ceil(resting.width / CELL) + 2;
  const cellOf = (pixel: number): number =>
    Math.floor(pixel / resting.width / CELL) * columns + Math.floor((pixel % resting.width) / CELL);
  const noisy = new Set(changedPixels(resting, restingAgain).map(cellOf));
  const around = [-columns, 0, columns].flatMap((row) => [row - 1, row, row + 1]);
  return changed.filter((pixel) => !around.some((step) => noisy.has(cellOf(pixel) + step)));
}

/**
 * The best contrast of the changed pixels, with what each replaced or with a pixel close by that lies
 * further from the control. A pale ring gets no credit for touching a dark control.
 */
export function bestContrast(focused: Bitmap, resting: Bitmap, changed: readonly number[], control: Edges): Contrast {
  const { width, height } = focused;
  const contrasts = changed.map((pixel): Contrast => {
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    const foreground = colorAt(focused, pixel);
    const outwardX = x < (control.left + control.right) / 2 ? Math.max(0, x - REACH) : Math.min(width - 1, x + REACH);
    const outwardY = y < (control.top + control.bottom) / 2 ? Math.max(0, y - REACH) : Math.min(height - 1, y + REACH);
    const [replaced, beside] = [colorAt(resting, pixel), colorAt(focused, outwardY * width + outwardX)].map(
      (background) => ({ ratio: ratioOf(foreground, background), foreground, background }),
    );
    return replaced!.ratio >= beside!.ratio ? replaced! : beside!;
  });
  return contrasts.sort((a, b) => b.ratio - a.ratio)[Math.min(STRAY_PIXELS, Math.floor(contrasts.length / 10))]!;
}

/** How far the changed pixels have moved from the resting look: as a contrast, and in the channel that moved most. */
export function strengthOf(focused: Bitmap, resting: Bitmap, changed: readonly number[]): Strength {
  const strength = { ratio: 1, shift: 0 };
  for (const pixel of changed) {
    const [now, before] = [colorAt(focused, pixel), colorAt(resting, pixel)];
    const shift = Math.max(Math.abs(now.r - before.r), Math.abs(now.g - before.g), Math.abs(now.b - before.b));
    if (shift > strength.shift) Object.assign(strength, { shift, ratio: ratioOf(now, before) });
  }
  return strength;
}
