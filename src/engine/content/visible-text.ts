import { PageNode } from '../dom/node.js';
import { isRendered } from '../dom/rendering.js';
import { isBlank } from '../dom/text.js';
import { hasVisibleText } from '../dom/visibility.js';
import { isDrawnAsIcons } from './icon-font.js';

/** ACT's "visible inner text": what a sighted person reads in an element, without icon ligatures. */
export function visibleInnerText(node: PageNode, leaveOut?: (part: PageNode) => boolean): string {
  if (!isRendered(node)) return '';
  if (node.tag === 'br') return ' ';
  const readable = hasVisibleText(node) && !isDrawnAsIcons(node.page, node.ownText, (property) => node.css(property));
  const text = node.content
    .map((item) =>
      item instanceof PageNode
        ? leaveOut?.(item)
          ? ' '
          : visibleInnerText(item, leaveOut)
        : readable
          ? item.data
          : isBlank(item.data) || node.rect.width > 1
            ? ' '
            : '',
    )
    .join('');
  return /^(?:inline|contents|ruby)/.test(node.css('display')) ? text : ` ${text} `;
}
