// "2 of 5". https://www.w3.org/TR/core-aam/#mapping_additional_position
import { roleOf } from '../../engine/aria/role.js';
import { queryAll, rootOf } from '../../engine/dom/native.js';
import type { PageNode } from '../../engine/dom/node.js';
import { isExposed, isRendered } from '../../engine/dom/rendering.js';
import { isWhole, spokenRole } from './roles.js';
import { inside, lineOf } from './walk.js';

const MENU = /^menu(?:bar)?$/;
/** By an item's role, the roles of what holds its set. */
const SETS = new Map([
  ['menuitem', MENU],
  ['menuitemcheckbox', MENU],
  ['menuitemradio', MENU],
  ['option', /^listbox$/],
  ['radio', /^radiogroup$/],
  ['tab', /^tablist$/],
  ['treeitem', /^(?:tree|group)$/],
]);

const wholeNumber = (node: PageNode, name: string): number | undefined =>
  parseInt(node.attr(name) ?? '', 10) || undefined;

function radiosNamedAs(radio: PageNode): PageNode[] {
  const { name, form } = radio.element as HTMLInputElement;
  const named = [...queryAll(rootOf(radio.element), `input[name="${CSS.escape(name)}"]`)] as HTMLInputElement[];
  return named
    .filter((other) => other.type === 'radio' && other.form === form)
    .flatMap((other) => radio.page.nodeOf(other) ?? []);
}

function setOf(node: PageNode, holders: RegExp): PageNode[] {
  if (node.inputType === 'radio' && node.attr('name')) return radiosNamedAs(node).filter(isExposed);
  const holdsSet = (other: PageNode): boolean => other !== node && holders.test(roleOf(other));
  const holder = lineOf(node).findLast(holdsSet);
  if (!holder) return [];
  const isMember = (other: PageNode): boolean => SETS.get(spokenRole(other))?.source === holders.source;
  const opens = (other: PageNode): boolean => isRendered(other) && !holdsSet(other) && !isWhole(other);
  return [...inside(holder, opens)].filter((other) => isMember(other) && isExposed(other));
}

/** A flat tree tells its branches by level alone. */
function branchOf(node: PageNode, items: PageNode[]): PageNode[] {
  const levelOf = (item: PageNode): number => wholeNumber(item, 'aria-level') ?? 1;
  const [at, level] = [items.indexOf(node), levelOf(node)];
  const start = items.findLastIndex((item, index) => index < at && levelOf(item) < level);
  const end = items.findIndex((item, index) => index > at && levelOf(item) < level);
  return items.slice(start + 1, end < 0 ? undefined : end).filter((item) => levelOf(item) === level);
}

export function positionOf(node: PageNode): string {
  const holders = SETS.get(spokenRole(node));
  if (!holders) return '';
  const [given, givenSize] = [wholeNumber(node, 'aria-posinset'), wholeNumber(node, 'aria-setsize')];
  const set = given && givenSize ? [] : branchOf(node, setOf(node, holders));
  const [place, size] = [given ?? set.indexOf(node) + 1, givenSize ?? set.length];
  if (place < 1) return '';
  // A size of -1 means that it is not known.
  return size < 0 ? `item ${place}` : `${place} of ${Math.max(place, size)}`;
}

export function levelOf(node: PageNode): string {
  if (!/^(?:treeitem|row)$/.test(spokenRole(node))) return '';
  const line = lineOf(node);
  const tree = line.findLastIndex((above) => roleOf(above) === 'tree');
  const depth = tree < 0 ? undefined : line.slice(tree).filter((above) => roleOf(above) === 'group').length + 1;
  const level = wholeNumber(node, 'aria-level') ?? depth;
  return level ? `level ${level}` : '';
}

/** How many items a list has, without those of the lists in it. */
export function itemsIn(list: PageNode): number {
  const isItem = (node: PageNode): boolean => (list.tag === 'dl' ? node.tag === 'dt' : roleOf(node) === 'listitem');
  const opens = (node: PageNode): boolean => isRendered(node) && !isItem(node) && spokenRole(node) !== 'list';
  const items = [...inside(list, opens)].filter((node) => isItem(node) && isExposed(node));
  return Math.max(items.length, (items[0] && wholeNumber(items[0], 'aria-setsize')) ?? 0);
}
