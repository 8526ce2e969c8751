// Says an item with what is new around it: the containers that were entered or left, and its place in a table.
import { nameOf } from '../../engine/aria/name.js';
import { PageNode } from '../../engine/dom/node.js';
import type { Page } from '../../engine/dom/page.js';
import type { Item } from './items.js';
import { isCell, isContainer, roleWord, spokenRole } from './roles.js';
import { cellAround, type CellPlace, placeOfCell } from './table.js';
import { holderOf, lineOf } from './walk.js';
import { phrase, sayable, statesOf, wordsFor } from './words.js';

export class Voice {
  /** With their roles, since one that has been left may be gone. */
  private containers = new Map<Element, string>();
  private cell: CellPlace | undefined;

  constructor(private readonly hidesTyping = false) {}

  /** The next item is said with all of its context. */
  forget(): void {
    this.containers = new Map();
    this.cell = undefined;
  }

  /** `items` are said together. As in real readers, what is left is said in reading on, and not on a jump or a Tab. */
  say(page: Page, items: Item[], saysExits = false): string[] {
    const holder = holderOf(page, items[0]!.first);
    const around = lineOf(holder).filter(isContainer);
    const left = [...this.containers].filter(([element]) => !around.some((node) => node.element === element));
    const entered = around.filter(({ element }) => !this.containers.has(element));
    this.containers = new Map(around.map((node) => [node.element, roleWord(node)]));
    // A container that has focus is said each time that it gets it.
    const isItself = items[0]!.first === around.at(-1);
    if (isItself && entered.length === 0) entered.push(holder);
    // A legend or a caption has just been said, as the name.
    const isName = items.length === 1 && entered.some((node) => sayable(nameOf(node)) === items[0]!.text);
    const own = isItself || isName ? [] : items.map((item) => this.wordsOf(item));
    return [
      ...(saysExits ? left.reverse().map(([, role]) => `out of ${role}`) : []),
      ...entered.map((node) => wordsFor(node)),
      phrase(...this.cellWords(holder), ...own, ...(isItself ? [] : enclosingWords(holder, items[0]!))),
    ].filter(Boolean);
  }

  private wordsOf({ first, text }: Item): string {
    if (!(first instanceof PageNode)) return text!;
    return wordsFor(first, this.hidesTyping) || (isCell(first) ? 'blank' : '');
  }

  /** The row and the column, each with its headers, where they have changed. */
  private cellWords(holder: PageNode): string[] {
    const node = cellAround(holder);
    const [before, now] = [this.cell, node && placeOfCell(node)];
    this.cell = now;
    if (!now) return [];
    const last = before?.table === now.table ? before : undefined;
    return [
      ...(last?.row === now.row ? [] : [`row ${now.row}`, ...now.rowHeaders]),
      ...(last?.column === now.column ? [] : [`column ${now.column}`, ...now.columnHeaders]),
    ];
  }
}

/** The heading or header that an item is a part of, and the states of what holds a text. */
function enclosingWords(holder: PageNode, { first }: Item): string[] {
  const parts = lineOf(holder).filter((node) => node !== first);
  const start = parts.findLastIndex(isContainer);
  return parts
    .slice(start + 1)
    .reverse()
    .flatMap((node) => {
      const isSaid = /^(?:heading|columnheader|rowheader)$/.test(spokenRole(node));
      if (!isSaid && !isCell(node) && !node.has('aria-current')) return [];
      const { current, sorted, selected } = statesOf(node);
      return [isSaid ? roleWord(node) : '', sorted!, selected!, current!];
    });
}
