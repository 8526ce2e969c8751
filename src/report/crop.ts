import { PNG } from 'pngjs';
import type { Bitmap } from '../browser/screenshot.js';
import type { Box } from '../model/findings.js';

const MARGIN = 36;
const SMALLEST = { width: 400, height: 130 };
const LARGEST = { width: 560, height: 380 };

/** From the element outwards: a gap, then red between two white lines, which shows on any background. */
const RINGS: readonly (readonly number[] | undefined)[] = [
  undefined,
  undefined,
  [255, 255, 255],
  [214, 0, 66],
  [214, 0, 66],
  [214, 0, 66],
  [255, 255, 255],
];

/** Centres a span on the element, or starts with the element where it is too long. */
function span(start: number, length: number, side: 'width' | 'height', room: number): [number, number] {
  const size = Math.min(room, LARGEST[side], Math.max(SMALLEST[side], length + 2 * MARGIN));
  const from = start - Math.max(MARGIN, (size - length) / 2);
  return [Math.max(0, Math.min(room - size, from)), size];
}

/** A PNG data URL of an element and its surroundings, outlined. `box` is in CSS pixels, and so is the picture. */
export function cropAround(screen: Bitmap, viewportWidth: number, box: Box): string {
  const scale = screen.width / viewportWidth;
  const [left, width] = span(box.x, box.width, 'width', viewportWidth).map(Math.floor) as [number, number];
  const [top, height] = span(box.y, box.height, 'height', screen.height / scale).map(Math.floor) as [number, number];
  const picture = new PNG({ width, height });
  // Kept inside the picture, so that an element at the window's edge is outlined on all sides.
  const inset = RINGS.length;
  const [x0, x1] = [Math.max(inset, box.x - left), Math.min(width - inset, box.x + box.width - left)];
  const [y0, y1] = [Math.max(inset, box.y - top), Math.min(height - inset, box.y + box.height - top)];
  for (let y = 0; y < height; y++) {
    const row = Math.min(screen.height - 1, Math.floor((top + y + 0.5) * scale)) * screen.width;
    for (let x = 0; x < width; x++) {
      const distance = Math.floor(Math.max(x0 - x - 1, x - x1, y0 - y - 1, y - y1));
      const ring = distance >= 0 ? RINGS[distance] : undefined;
      const from = (row + Math.min(screen.width - 1, Math.floor((left + x + 0.5) * scale))) * 4;
      const to = (y * width + x) * 4;
      for (let channel = 0; channel < 3; channel++) {
        picture.data[to + channel] = ring ? ring[channel]! : screen.data[from + channel]!;
      }
      picture.data[to + 3] = 255;
    }
  }
  const encoded = PNG.sync.write(picture, { colorType: 2, filterType: 2, deflateLevel: 6, deflateStrategy: 0 });
  return `data:image/png;base64,${encoded.toString('base64')}`;
}
