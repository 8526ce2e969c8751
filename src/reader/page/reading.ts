// One reader's visit to one document.
import { read } from '../../engine/dom/native.js';
import { PageNode } from '../../engine/dom/node.js';
import type { Page } from '../../engine/dom/page.js';
import { isExposed, openModal } from '../../engine/dom/rendering.js';
import { isVisible } from '../../engine/dom/visibility.js';
import { watchForDeparture } from '../../engine/locate/departure.js';
import type { Command, Direction, Move } from '../commands.js';
import { Cursor } from './cursor.js';
import { ears } from './ears.js';
import { awaitAnswer, expectAnswer } from './expecting.js';
import { FocusFollower, focusIn } from './focus.js';
import { edgeOf, type Item, itemAt, itemBeyond, itemOf, itemsWithin } from './items.js';
import { NearPage } from './near-page.js';
import { bringFocus, click, focusForAction, startTabAt } from './operate.js';
import { isOfKind, isTable, isWhole, spokenRole } from './roles.js';
import { cellAround, cellBeside } from './table.js';
import { Voice } from './voice.js';
import { holderOf, inside, lineOf, walk } from './walk.js';
import { phrase } from './words.js';

/** How the reader comes into a frame: with focus, by reading across its edge, or back out of a frame inside it. */
export type Arrival = 'focus' | 'edge' | 'return';

export interface Outcome {
  said: string[];
  /** The command goes on in this frame. */
  into?: { frame: Element; arrival?: Arrival };
  /** What is left of the command is to hear what came of it. */
  hasActed?: boolean;
  /** The move found nothing in this document. */
  isAtEdge?: boolean;
}

/** Of a heading or a cell that is read at once. */
const MOST_PARTS = 12;

const isFrame = (place: unknown): place is PageNode & { tag: 'iframe' | 'frame' } =>
  place instanceof PageNode && spokenRole(place) === 'frame';

export class Reading {
  private earlier: string[] = [];
  private readonly voice = new Voice();
  private readonly follower = new FocusFollower(this.voice);
  private readonly cursor = new Cursor();
  /** The cursor has moved on from focus. */
  private isApart = false;
  /** Focus has gone into a frame, which has yet to hear of it. */
  private owesFrame = false;

  constructor(
    readonly id: string,
    private readonly scope: Element | undefined,
  ) {
    ears().announcements();
    ears().takeTyped();
    ears().onKey = (key) => this.keyGoesDown(key);
  }

  /** Starts at focus without a word, as if the user had been there all along. */
  begin(): void {
    this.follow(new NearPage());
  }

  /** What is said of a page that has just loaded. */
  greeting(): string[] {
    return [phrase(read(document, 'title'), 'page'), ...this.follow(new NearPage())];
  }

  /** What was said between commands. */
  takeEarlier(): string[] {
    return this.earlier.splice(0);
  }

  async obey(command: Command, arrival?: Arrival): Promise<Outcome> {
    if (arrival === 'focus') this.follower.forget();
    if (arrival === 'focus' || arrival === 'edge') this.voice.forget();
    if (command.type === 'hear') return this.hear();
    const page = new NearPage();
    if (arrival === 'edge') this.follower.note(page);
    else if (arrival !== 'return') this.earlier.push(...this.follow(page));
    const limit = this.limitIn(page);
    const item = arrival === 'edge' ? undefined : this.cursor.item(limit);
    if (arrival !== 'return' && isFrame(item?.first)) {
      const said = command.type === 'current' ? this.sayAgain(page, item) : [];
      return { said, into: this.enter(item.first) };
    }
    if (command.type === 'move') return this.move(limit, command, arrival === 'edge');
    if (command.type === 'cell') return { said: this.toCell(limit, item, command.direction) };
    if (command.type === 'catch up') {
      expectAnswer();
      return { said: [] };
    }
    const current = item ?? itemBeyond(this.cursor.edge(limit, true, false), true, limit);
    if (!current) return { said: command.type === 'current' ? ['blank'] : [] };
    if (!item) this.cursor.set(current);
    return command.type === 'current' ? { said: this.sayAgain(page, current) } : this.activate(page, current);
  }

  private keyGoesDown(key: string): void {
    const page = new NearPage();
    this.earlier.push(...this.follow(page));
    watchForDeparture(page);
    const item = key === 'Tab' && this.isApart ? this.cursor.item(this.limitIn(page)) : undefined;
    if (!item || isFrame(item.first)) return;
    // Text that follows a link in its paragraph lies between that link and the next.
    const holder = holderOf(page, item.first);
    const before = item.text ? itemBeyond(edgeOf(item, false), false, holder)?.first : undefined;
    startTabAt(before ? holderOf(page, before) : holder);
    this.follower.note(page);
  }

  private follow(page: Page, operated?: Element): string[] {
    const typed = ears().takeTyped();
    // Focus that follows the cursor into a frame is no news here.
    const frame = [this.cursor.item(page.root)?.first].find(isFrame);
    const { said, movedTo } = this.follower.follow(page, typed !== undefined, operated ?? frame?.element);
    if (movedTo && movedTo !== frame) {
      this.cursor.set(itemOf(movedTo));
      this.isApart = false;
      this.owesFrame = isFrame(movedTo);
    }
    return [typed === ' ' ? 'space' : (typed ?? ''), ...said, ...ears().announcements()].filter(Boolean);
  }

  private async hear(operated?: Element): Promise<Outcome> {
    await awaitAnswer();
    const page = new NearPage();
    const said = this.follow(page, operated);
    // WebKit's driver takes focus out of a frame as it leaves, so the cursor tells where the key went.
    const frame = [focusIn(page)[0], this.cursor.item(page.root)?.first].find(isFrame);
    if (!frame || (operated && !this.owesFrame)) return { said };
    this.cursor.set(itemOf(frame));
    return { said, into: this.enter(frame), hasActed: true };
  }

  private enter({ element }: PageNode): Outcome['into'] {
    const arrival = this.owesFrame ? 'focus' : undefined;
    this.owesFrame = false;
    return { frame: element, arrival };
  }

  /** What the cursor cannot leave: a modal dialog, or else the component that the reader is for. */
  private limitIn(page: Page): PageNode {
    const isModal = (node: PageNode): boolean =>
      node.keyword('aria-modal') === 'true' && spokenRole(node).endsWith('dialog') && isExposed(node);
    const [focused] = focusIn(page);
    // A dialog that leaves focus outside it does not hold a real reader either.
    const marked = focused
      ? lineOf(focused).findLast(isModal)
      : page.withAttribute('aria-modal').findLast((node) => isModal(node) && isVisible(node));
    const [modal, own] = [marked ?? openModal(page), page.nodeOf(this.scope)];
    return own && (!modal || modal.contains(own)) ? own : (modal ?? page.root);
  }

  private move(limit: PageNode, { isForward, kind }: Move, isFromEdge: boolean): Outcome {
    const { page } = limit;
    const from = isFromEdge ? { place: limit, isStart: isForward } : this.cursor.edge(limit, isForward, !!kind);
    const found = kind && this.seek(limit, from, { type: 'move', isForward, kind });
    const item = kind ? found && itemAt(found) : itemBeyond(from, isForward, limit);
    if (!item) {
      const area = limit === page.root ? 'page' : spokenRole(limit).endsWith('dialog') ? 'dialog' : 'component';
      const words = kind ? `no ${isForward ? 'next' : 'previous'} ${kind}` : `${isForward ? 'end' : 'top'} of ${area}`;
      return { said: [words], isAtEdge: area === 'page' };
    }
    const isHeading =
      found && spokenRole(found) === 'heading' && found !== item.first && found.contains(holderOf(page, item.first));
    const said = this.voice.say(page, isHeading ? itemsWithin(found, MOST_PARTS) : [item], !kind);
    this.restOn(page, item, found);
    return { said, ...(isFrame(item.first) && { into: { frame: item.first.element, arrival: 'edge' } }) };
  }

  private seek(limit: PageNode, from: Parameters<typeof walk>[0], { isForward, kind }: Move): PageNode | undefined {
    const here = this.cursor.item(limit);
    const opens = (node: PageNode): boolean =>
      !isWhole(node) || /^(?:link|treeitem)$/.test(spokenRole(node)) || kind!.startsWith('heading');
    for (const { place, isStart } of walk(from, isForward, limit, opens)) {
      if (!isStart || !(place instanceof PageNode)) continue;
      if (!(isOfKind(place, kind!) || isFrame(place)) || !isExposed(place)) continue;
      // Going back, the start of the heading or list that the cursor is at the top of is no move.
      if (isForward || itemAt(place).first !== here?.first) return place;
    }
    return undefined;
  }

  private restOn(page: Page, item: Item, found?: PageNode): void {
    this.cursor.set(item, found);
    bringFocus(item.first);
    const after = new NearPage();
    this.follower.note(after);
    this.isApart = focusIn(after).at(-1)?.element !== holderOf(page, item.first).element;
  }

  private toCell(limit: PageNode, item: Item | undefined, direction: Direction): string[] {
    const holder = item && holderOf(limit.page, item.first);
    const table = holder && lineOf(holder).findLast(isTable);
    if (!table) return ['not in a table'];
    const here = cellAround(holder);
    // From a caption, or from a grid that has focus itself, any move goes to the first cell.
    const cell = here
      ? cellBeside(here, direction)
      : [...inside(table, () => true)].find((node) => cellAround(node) === node);
    if (!cell) return ['edge of table'];
    const parts = itemsWithin(cell, MOST_PARTS);
    const said = this.voice.say(limit.page, parts.length > 0 ? parts : [itemOf(cell)]);
    this.restOn(limit.page, parts[0] ?? itemOf(cell));
    return said;
  }

  private sayAgain(page: Page, item: Item): string[] {
    this.voice.forget();
    const [host, descendant] = focusIn(page);
    const field = descendant === item.first && !lineOf(descendant).includes(host!) ? [itemOf(host!)] : [];
    return [...field, item].flatMap((one) => this.voice.say(page, [one]));
  }

  private activate(page: Page, { first }: Item): Promise<Outcome> {
    const node = holderOf(page, first);
    expectAnswer();
    watchForDeparture(page);
    this.follower.note(page, node);
    focusForAction(node);
    click(node);
    return this.hear(node.element);
  }
}
