import { type Rgba, TRANSPARENT } from '../../color/rgb.js';
import { perPage } from './memo.js';
import type { PageNode } from './node.js';
import type { Page } from './page.js';

const parsed = perPage(() => new Map<string, Rgba>());
const painter = perPage(() => new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!);

/** The browser converts every other colour space, so that we get what it paints. */
function paint(page: Page, color: string): Rgba {
  const alpha = /\/\s*([\d.e-]+|none)\s*\)$/.exec(color);
  const context = painter(page);
  context.clearRect(0, 0, 1, 1);
  context.fillStyle = '#0000';
  // Painted opaque: a canvas stores premultiplied channels, which would lose precision.
  context.fillStyle = alpha ? `${color.slice(0, alpha.index)})` : color;
  context.fillRect(0, 0, 1, 1);
  const [r = 0, g = 0, b = 0, a = 0] = context.getImageData(0, 0, 1, 1).data;
  return { r, g, b, a: alpha ? Number(alpha[1]) || 0 : a / 255 };
}

/** Any CSS colour. What is no colour, such as `none` or `url()`, is transparent. */
export function parseColor(page: Page, color: string): Rgba {
  if (color === 'rgba(0, 0, 0, 0)') return TRANSPARENT;
  const known = parsed(page);
  let value = known.get(color);
  if (!value) {
    const legacy = /^rgba?\(([\d.]+), ([\d.]+), ([\d.]+)(?:, ([\d.]+))?\)$/.exec(color);
    value = legacy ? { r: +legacy[1]!, g: +legacy[2]!, b: +legacy[3]!, a: +(legacy[4] ?? 1) } : paint(page, color);
    known.set(color, value);
  }
  return value;
}

export const colorOf = (node: PageNode, property: string): Rgba => parseColor(node.page, node.css(property));
