import { read } from '../../../engine/dom/native.js';
import { Page } from '../../../engine/dom/page.js';
import { nodeAt } from '../../../engine/locate/aim.js';
import { isWide } from './pressables.js';

export interface Point {
  x: number;
  y: number;
}

/** A place for the pointer where it sets nothing off. */
export function restingPoint(): Point {
  const page = new Page();
  const [right, bottom] = [read(page.root.element, 'clientWidth') - 2, innerHeight - 20];
  const points = [bottom, innerHeight >> 1, 1].flatMap((y) => [right, 1, right >> 1].map((x) => ({ x, y })));
  return points.find(({ x, y }) => isWide(nodeAt(page, x, y) ?? page.root)) ?? points[0]!;
}
