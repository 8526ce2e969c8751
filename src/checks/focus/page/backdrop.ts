import { over, type Rgba, WHITE } from '../../../color/rgb.js';
import { colorOf } from '../../../engine/dom/color.js';
import { inherited } from '../../../engine/dom/memo.js';
import type { PageNode } from '../../../engine/dom/node.js';

const DARK_CANVAS: Rgba = { r: 18, g: 18, b: 18, a: 1 };

function canvasOf(root: PageNode): Rgba {
  const meta = root.page.withTag('meta').find((node) => node.keyword('name') === 'color-scheme');
  const scheme = root.css('color-scheme') === 'normal' ? (meta?.keyword('content') ?? '') : root.css('color-scheme');
  const isDark = /dark/.test(scheme) && (!/light/.test(scheme) || matchMedia('(prefers-color-scheme: dark)').matches);
  return isDark ? DARK_CANVAS : WHITE;
}

/** The flat colour inside an element's box, or `null` where styles alone cannot tell. */
const surfaceOf = inherited<Rgba | null>((node, above) => {
  const plain = node.css('background-image') === 'none' && node.css('filter') === 'none' && node.css('opacity') === '1';
  if (!plain) return null;
  const own = colorOf(node, 'background-color');
  if (own.a === 1) return own;
  // A box that is taken out of the flow may lie over anything.
  const behind = above === undefined ? canvasOf(node) : /absolute|fixed/.test(node.css('position')) ? null : above;
  return behind && over(own, behind);
});

/** The flat colour around an element. */
export const backdropOf = (node: PageNode): Rgba | null => node.parent && surfaceOf(node.parent);
