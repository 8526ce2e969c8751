import { roleIs, roleOf } from '../aria/role.js';
import { isNativelyFocusable } from '../dom/focus.js';
import { inherited, perNode } from '../dom/memo.js';
import type { PageNode } from '../dom/node.js';

const isInline = (node: PageNode): boolean => /^(?:inline|contents)/.test(node.css('display'));

/** The block whose lines an inline element is laid out in. */
export const blockOf = inherited<PageNode>((node, above) =>
  above && /^(?:inline|contents)$/.test(node.css('display')) ? above : node,
);

export const isControl = (node: PageNode): boolean =>
  isNativelyFocusable(node) || (node.has('role') && roleIs(roleOf(node), 'widget'));

const ENOUGH = 40;

/** The text in a block's own lines that belongs to no link or control, until there is `enough` of it. */
function proseIn(node: PageNode, enough: number): string {
  let prose = '';
  for (const item of node.content) {
    const isInLine = !(item instanceof Text) && !isControl(item) && item.css('display') === 'inline';
    const part = item instanceof Text ? item.data.slice(0, 200) : isInLine ? proseIn(item, enough) : ' ';
    prose += part;
    if ((enough -= lettersIn(part)) <= 0) break;
  }
  return prose;
}

const lettersIn = (text: string): number => text.replace(/[^\p{L}\p{N}]+/gu, '').length;

/** Two letters in a row, or one character of a script without case, where that may be a word. */
const WORD = /\p{L}\p{M}*\p{L}|\p{Lo}/u;
const LEAST_INDEX_LINKS = 3;

/** Letters and digits of prose. The unlinked letters of an index and the current number of a pager are none. */
export const proseLength = perNode((block) => {
  const prose = proseIn(block, ENOUGH);
  const count = lettersIn(prose);
  const isIndex = count > 0 && !WORD.test(prose) && block.descendants().filter(isControl).length >= LEAST_INDEX_LINKS;
  return isIndex ? 0 : count;
});

/** How much text that is not a control stands in the same lines as an inline element. */
export const proseAround = (node: PageNode): number =>
  node.parent && isInline(node) ? proseLength(blockOf(node.parent)) : 0;
