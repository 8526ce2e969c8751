// The darkest and lightest of each part of a photograph that the page may read.
import type { Rgba } from '../../color/rgb.js';
import type { Edges } from '../dom/geometry.js';
import { stored } from '../store.js';

/** Cells across and down. */
const GRID = 48;
/** A larger image is read at a smaller size. */
const MOST_PIXELS = 2048 * 2048;
const MOST_KEPT = 300;

export class Photo {
  /** For each cell: the least red, green, blue and alpha, and then the most. */
  private readonly cells = new Uint8Array(GRID * GRID * 8);

  constructor(
    readonly width: number,
    readonly height: number,
    { data, width: across, height: down }: ImageData,
  ) {
    const { cells } = this;
    for (let at = 0; at < cells.length; at += 8) cells.fill(255, at, at + 4);
    const spans = (cell: number, size: number): [number, number] => [
      Math.floor((cell * size) / GRID),
      Math.ceil(((cell + 1) * size) / GRID),
    ];
    for (let cell = 0; cell < GRID * GRID; cell++) {
      const [[left, right], [top, bottom]] = [spans(cell % GRID, across), spans(Math.floor(cell / GRID), down)];
      for (let y = top; y < bottom; y++) {
        for (let at = (y * across + left) * 4, end = (y * across + right) * 4; at < end; at++) {
          const [value, slot] = [data[at]!, cell * 8 + (at & 3)];
          if (value < cells[slot]!) cells[slot] = value;
          if (value > cells[slot + 4]!) cells[slot + 4] = value;
        }
      }
    }
  }

  /**
   * Two colours between which every pixel of a part lies, given in fractions of the image. Nothing where it is not
   * opaque. Scaling blends neighbours, so a margin of one pixel counts too.
   */
  boundsIn({ left, top, right, bottom }: Edges): [darkest: Rgba, lightest: Rgba] | undefined {
    const cellAt = (fraction: number): number => Math.min(Math.max(Math.floor(fraction * GRID), 0), GRID - 1);
    const [x, y] = [1 / this.width, 1 / this.height];
    const found = [255, 255, 255, 255, 0, 0, 0];
    for (let row = cellAt(top - y); row <= cellAt(bottom + y); row++) {
      for (let column = cellAt(left - x); column <= cellAt(right + x); column++) {
        const at = (row * GRID + column) * 8;
        for (let slot = 0; slot < 7; slot++)
          found[slot] = (slot < 4 ? Math.min : Math.max)(found[slot]!, this.cells[at + slot]!);
      }
    }
    const colour = (from: number): Rgba => ({ r: found[from]!, g: found[from + 1]!, b: found[from + 2]!, a: 1 });
    return found[3] === 255 ? [colour(0), colour(4)] : undefined;
  }
}

/** By address, for the document's life. `null` is one that cannot be read. */
export const photos = (): Map<string, Photo | null> => stored('photos', () => new Map());

/** These move, or have no size of their own. */
export const mayBePhoto = (address: string): boolean =>
  !/^data:image\/(?:svg|gif)|\.(?:svgz?|gif|apng)(?:[?#]|$)/i.test(address);

function photoOf(image: HTMLImageElement): Photo | null {
  const { naturalWidth: width, naturalHeight: height } = image;
  const factor = Math.min(1, Math.sqrt(MOST_PIXELS / (width * height)));
  const [across, down] = [Math.ceil(width * factor), Math.ceil(height * factor)];
  try {
    const context = new OffscreenCanvas(across, down).getContext('2d', { willReadFrequently: true })!;
    context.drawImage(image, 0, 0, across, down);
    return new Photo(width, height, context.getImageData(0, 0, across, down));
  } catch {
    // It is of another origin.
    return null;
  }
}

/** Reads an image that has loaded, once. */
export function readPhoto(image: HTMLImageElement, address: string): Photo | undefined {
  const known = photos();
  if (!known.has(address) && image.complete) {
    if (known.size >= MOST_KEPT) known.delete(known.keys().next().value!);
    known.set(address, image.naturalWidth > 0 && !mayBeDefault(image) ? photoOf(image) : null);
  }
  return known.get(address) ?? undefined;
}

/** An SVG behind an address that does not say so claims this size. */
const mayBeDefault = ({ naturalWidth, naturalHeight }: HTMLImageElement): boolean =>
  (naturalWidth === 300 && naturalHeight === 150) || (naturalWidth === 150 && naturalHeight === 150);
