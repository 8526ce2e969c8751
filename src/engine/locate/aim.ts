// Where a pointer must go to hit an element. Drivers try its centre only, and do not follow slots.
import { labelsOf } from '../aria/labels.js';
import { roleOf } from '../aria/role.js';
import { isTabbable } from '../dom/focus.js';
import { read, rectsOf, rootOf } from '../dom/native.js';
import { PageNode } from '../dom/node.js';
import { Page } from '../dom/page.js';
import { isDisplayed } from '../dom/rendering.js';
import { mention } from './explain.js';

/** A point in the viewport. In a frame, where drivers disagree on that, an offset from the middle of an element. */
export interface Aim {
  origin?: Element;
  x: number;
  y: number;
}

const FRACTIONS = [0.5, 0.25, 0.75, 0.05, 0.95];

function elementAt(x: number, y: number): Element | null {
  let hit = read(document, 'elementFromPoint').call(document, x, y);
  for (let inner; (inner = hit && read(hit, 'shadowRoot')?.elementFromPoint(x, y)) && inner !== hit;) hit = inner;
  return hit;
}

export const nodeAt = (page: Page, x: number, y: number): PageNode | undefined => page.nodeOf(elementAt(x, y));

/** A hit on slotted text is put down to the host that the text is a child of. */
const showsTextOf = (node: PageNode, host: PageNode): boolean =>
  [node, ...node.descendants()].some(({ content }) =>
    content.some((item) => !(item instanceof PageNode) && read(item, 'parentNode') === host.element),
  );

function inView({ left, top, right, bottom }: DOMRect): DOMRect {
  const [x, y] = [Math.max(0, left), Math.max(0, top)];
  return new DOMRect(x, y, Math.min(innerWidth, right) - x, Math.min(innerHeight, bottom) - y);
}

const boxesOf = ({ element }: PageNode): DOMRect[] => rectsOf(element).map(inView);

function aimAt(node: PageNode, takers: PageNode[], tries: number): Aim | undefined {
  const boxes = boxesOf(node);
  const [first] = boxes;
  for (const box of boxes.filter(({ width, height }) => width >= 1 && height >= 1)) {
    for (const down of FRACTIONS.slice(0, tries)) {
      for (const across of FRACTIONS.slice(0, tries)) {
        const [x, y] = [Math.floor(box.x + box.width * across), Math.floor(box.y + box.height * down)];
        const hit = nodeAt(node.page, x, y);
        if (!hit || !takers.some((taker) => taker.contains(hit) || showsTextOf(taker, hit))) continue;
        if (window.top === window) return { x, y };
        const middle = { x: Math.floor(first!.x + first!.width / 2), y: Math.floor(first!.y + first!.height / 2) };
        return { origin: node.element, x: x - middle.x, y: y - middle.y };
      }
    }
  }
  return undefined;
}

const TALLEST_FIELD = 100;

/** A box around a control that takes its clicks: a combobox's frame, or what a component lets them fall through to. */
function wrapperOf(node: PageNode): PageNode | undefined {
  if (roleOf(node) === 'combobox') {
    const isFrame = (above: PageNode | null | undefined): above is PageNode =>
      !!above &&
      above.rect.height < TALLEST_FIELD &&
      !above.descendants().some((other) => other !== node && isTabbable(other));
    return [node.parent?.parent, node.parent].find(isFrame);
  }
  const root = rootOf(node.element);
  if (root === document || node.css('pointer-events') !== 'none') return undefined;
  const wrapper = node.closest((above) => above.css('pointer-events') !== 'none');
  const isOwn = wrapper && (rootOf(wrapper.element) === root || wrapper.element === (root as ShadowRoot).host);
  return isOwn ? wrapper : undefined;
}

/** Scrolls if it must. Gives what is in the way if no part of the element, or of its label, can be hit. */
export function aim(element: Element): Aim | string {
  const node = new Page().nodeOf(element);
  if (!node) return 'it has left the page.';
  const takers = [node, ...labelsOf(node).filter(isDisplayed), wrapperOf(node) ?? []].flat();
  const atOnce = aimAt(node, takers, 1);
  if (atOnce) return atOnce;
  for (const taker of takers) {
    // To the middle, since the edges are where sticky bars are.
    taker.element.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
    const found = aimAt(taker, takers, FRACTIONS.length);
    if (found) return found;
  }
  const box = boxesOf(node).find(({ width, height }) => width >= 1 && height >= 1);
  const cover = box && nodeAt(node.page, box.x + box.width / 2, box.y + box.height / 2);
  return cover ? `it is covered by ${mention(cover)}.` : 'it has no size, or lies outside the window.';
}
