import { PageNode } from '../dom/node.js';
import { isRendered } from '../dom/rendering.js';
import { isBlank } from '../dom/text.js';
import { hasVisibleText } from '../dom/visibility.js';

/** Fonts that draw a word as a picture. */
export const isIconFont = (family: string): boolean => /\bicon|icons?\b|material symbols|awesome|dings/i.test(family);

/** ACT's "visible inner text": what a sighted person reads in an element, without icon ligatures. */
export function visibleInnerText(node: PageNode): string {
  if (!isRendered(node)) return '';
  if (node.tag === 'br') return ' ';
  const readable = hasVisibleText(node) && !isIconFont(node.css('font-family'));
  const text = node.content
    .map((item) =>
      item instanceof PageNode
        ? visibleInnerText(item)
        : readable
          ? item.data
          : isBlank(item.data) || node.rect.width > 1
            ? ' '
            : '',
    )
    .join('');
  return /^(?:inline|contents|ruby)/.test(node.css('display')) ? text : ` ${text} `;
}
