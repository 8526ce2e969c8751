// What the reader takes in at one move: a control, an image, a heading, or the text between them.
import { controlOf } from '../../engine/aria/labels.js';
import { nameAndSource } from '../../engine/aria/name.js';
import { roleOf } from '../../engine/aria/role.js';
import { generatedText, pseudoStyle } from '../../engine/dom/generated.js';
import { perNode } from '../../engine/dom/memo.js';
import { PageNode } from '../../engine/dom/node.js';
import { hidesContent, isAriaHidden, isExposed, isInert, isRendered } from '../../engine/dom/rendering.js';
import { isBlank } from '../../engine/dom/text.js';
import { isCell, isContainer, isWhole, spokenRole } from './roles.js';
import { holderOf, lineOf, type Place, type Visit, walk } from './walk.js';
import { sayable } from './words.js';

export interface Item {
  first: Place;
  last: Place;
  /** For text. An element's words are its own. */
  text?: string;
}

export const itemOf = (node: PageNode): Item => ({ first: node, last: node });

/** A heading with a link or a button in it is read by its parts, so that the cursor can rest on those. */
const isPlainHeading = perNode(
  (node): boolean =>
    spokenRole(node) === 'heading' &&
    !node.descendants().some((inner) => isWhole(inner) && spokenRole(inner) !== 'img' && isExposed(inner)),
);

export const isItem = (node: PageNode): boolean =>
  isWhole(node) || isPlainHeading(node) || spokenRole(node) === 'frame';

const isReachable = (node: PageNode): boolean => isRendered(node) && !isAriaHidden(node) && !isInert(node);

/** A tree item is one thing, and yet its branch lies in it. */
const opens = (node: PageNode): boolean => isReachable(node) && (!isItem(node) || spokenRole(node) === 'treeitem');

/** Its words are said with the field or tree item that they name. */
function isSaidElsewhere(holder: PageNode): boolean {
  const around = holder.closest((above) => above.tag === 'label' || /^(?:treeitem|group)$/.test(roleOf(above)));
  if (around?.tag !== 'label') return around !== undefined && roleOf(around) === 'treeitem';
  const field = controlOf(around);
  return field !== undefined && isExposed(field) && nameAndSource(field).source === 'native';
}

const breaksLine = (node: PageNode): boolean =>
  node.tag === 'br' ||
  isContainer(node) ||
  isCell(node) ||
  /^(?:heading|listitem)$/.test(spokenRole(node)) ||
  !/^(?:inline|contents|ruby)/.test(node.css('display'));

function edgeText(node: PageNode, isStart: boolean): string {
  const pseudo = isStart ? '::before' : '::after';
  const style = pseudoStyle(node, pseudo);
  const text = style?.visibility === 'visible' ? generatedText(node, pseudo, style).text : '';
  return node.css('display').startsWith('inline-') ? ` ${text} ` : text;
}

/** The next item inside `limit`, or going backward the one before. */
export function itemBeyond(from: Visit, isForward: boolean, limit: PageNode): Item | undefined {
  let [texts, pieces]: [Text[], string[]] = [[], []];
  const finish = (): Item | undefined => {
    const text = sayable((isForward ? pieces : pieces.toReversed()).join(''));
    const inOrder = isForward ? texts : texts.toReversed();
    [texts, pieces] = [[], []];
    return inOrder.length > 0 && text ? { first: inOrder[0]!, last: inOrder.at(-1)!, text } : undefined;
  };
  for (const { place, isStart } of walk(from, isForward, limit, opens)) {
    if (!(place instanceof PageNode)) {
      const holder = holderOf(limit.page, place);
      if (!isBlank(place.data) && (!isExposed(holder) || hidesContent(holder) || isSaidElsewhere(holder))) continue;
      if (!isBlank(place.data)) texts.push(place);
      pieces.push(place.data);
    } else if (!isReachable(place)) continue;
    else if (isItem(place) && isExposed(place)) {
      const before = finish();
      if (before || isStart) return before ?? itemOf(place);
    } else {
      // What a style puts at an element's edge belongs to the text inside it.
      if (isStart !== isForward) pieces.push(edgeText(place, isStart));
      const before = breaksLine(place) ? finish() : undefined;
      if (before) return before;
      if (isStart === isForward) pieces.push(edgeText(place, isStart));
    }
  }
  return finish();
}

/** Where reading goes on from an item. That of a container, such as a dialog with focus, goes into it. */
export const edgeOf = ({ first, last }: Item, isForward: boolean): Visit => ({
  place: isForward ? last : first,
  isStart: true,
});

/** The item that an element is part of, or else the first in it, or else the element alone. */
export function itemAt(node: PageNode): Item {
  const whole = lineOf(node).find((above) => isItem(above) && (above === node || spokenRole(above) !== 'treeitem'));
  return whole ? itemOf(whole) : (itemBeyond({ place: node, isStart: true }, true, node) ?? itemOf(node));
}

export function itemsWithin(node: PageNode, most: number): Item[] {
  const items: Item[] = [];
  let item = itemBeyond({ place: node, isStart: true }, true, node);
  for (; item && items.length < most; item = itemBeyond(edgeOf(item, true), true, node)) items.push(item);
  return items;
}
