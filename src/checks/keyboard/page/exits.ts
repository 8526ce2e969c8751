import { answersHeard } from '../../../engine/acting/guard.js';
import { Patches } from '../../../engine/acting/patches.js';
import { animationsEnded } from '../../../engine/acting/rest.js';
import { session } from '../../../engine/acting/session.js';
import { commits, mayClose } from '../../../engine/acting/words.js';
import { descriptionOf, nameOf } from '../../../engine/aria/name.js';
import { roleOf } from '../../../engine/aria/role.js';
import { attributeOf, matchesSelector } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { isExposed, openModal } from '../../../engine/dom/rendering.js';
import { isDialog } from '../../../engine/dom/tab-order.js';
import { collapse } from '../../../engine/dom/text.js';
import { isVisible } from '../../../engine/dom/visibility.js';

const EXPLAINS = /\b(?:help|how|instructions?|shortcuts?|keyboard|hilfe|aide|ayuda)\b|^\?$/i;

/** What the inside of a suspected trap offers. */
export interface Exits {
  inDialog: boolean;
  nativeModal: boolean;
  /** Controls whose names say that they close it. */
  closers: number[];
  /** Controls whose names say that they show help. */
  explainers: number[];
  /** Other buttons, which may close a dialog too. */
  buttons: number[];
  /** It has buttons whose names say that they change something. */
  hasRiskyButtons: boolean;
  /** Where arrow keys change no value. */
  takeArrows: number[];
}

const isButton = (node: PageNode): boolean => /^(?:button|link|menuitem)$/.test(roleOf(node));

const isRisky = (node: PageNode): boolean => roleOf(node) === 'button' && commits(nameOf(node));

export function exitsOf(ids: number[]): Exits {
  const current = session();
  const page = current.refresh();
  const members = ids.flatMap((id) => page.nodeOf(current.elements[id]) ?? []);
  const idsWhere = (test: (node: PageNode) => boolean): number[] =>
    members.filter(test).map((node) => current.idOf(node.element));
  const closers = idsWhere((node) => isButton(node) && !isRisky(node) && mayClose(nameOf(node)));
  const isOverlay = (node: PageNode): boolean => isDialog(node) || node.css('position') === 'fixed';
  return {
    inDialog: members.every((node) => node.closest(isOverlay)),
    nativeModal: openModal(page) !== undefined,
    closers,
    explainers: idsWhere((node) => isButton(node) && !isRisky(node) && EXPLAINS.test(nameOf(node))),
    buttons: idsWhere((node) => roleOf(node) === 'button' && !isRisky(node) && !mayClose(nameOf(node))),
    hasRiskyButtons: members.some(isRisky),
    takeArrows: idsWhere((node) => !/^(?:radio|slider|spinbutton|combobox|listbox|tab|option)$/.test(roleOf(node))),
  };
}

/** What a user can read: text that is both shown and exposed, and what the trap's own elements say. */
export function helpText(ids: number[]): string {
  const current = session();
  const page = current.refresh();
  let text = '';
  const open: (PageNode | Text | string)[] = [page.root];
  for (let item = open.pop(); item; item = open.pop()) {
    if (typeof item === 'string') text += item;
    else if (item instanceof Text) text += item.data;
    else if (item.css('display') !== 'none') {
      const gap = item.css('display') === 'inline' ? [] : [' '];
      const readable = isExposed(item) && isVisible(item);
      const content = item.content.filter((inner) => readable || !(inner instanceof Text));
      for (const inner of [...gap, ...content, ...gap].reverse()) open.push(inner);
    }
  }
  for (const id of ids) {
    const node = page.nodeOf(current.elements[id]);
    if (node) text += ` ${nameOf(node)}. ${descriptionOf(node)}. ${node.attr('placeholder') ?? ''}`;
  }
  return collapse(text);
}

export function focusStop(id: number): void {
  session().jumpTo(session().elements[id]);
}

/** Waits for whatever a key set off. Closing often takes two steps, such as a panel and then its backdrop. */
export async function settle(): Promise<void> {
  await session().scripts.quiet();
  await answersHeard();
  await animationsEnded(1000);
}

let hold: { attempts: number; url: string };

/** Focuses a stop for the key that is about to be pressed. */
export function prepareKey(id: number): void {
  focusStop(id);
  hold = { attempts: session().attempts, url: location.href };
}

/** Gives whether the page was stopped from doing something. */
export async function finishKey(): Promise<boolean> {
  await settle();
  if (location.href !== hold.url) history.replaceState(history.state, '', hold.url);
  return session().attempts > hold.attempts;
}

let escapeWatch: { patches: Patches; dialog: Element; closes: boolean } | undefined;

/** Lets the next Escape show whether it would close the native modal dialog, without closing it. */
export function watchEscape(): void {
  const dialog = openModal(session().page)!.element;
  const watch = (escapeWatch = { patches: new Patches(), dialog, closes: false as boolean });
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || event.defaultPrevented) return;
    event.preventDefault();
    watch.closes =
      attributeOf(dialog, 'closedby') !== 'none' && dialog.dispatchEvent(new Event('cancel', { cancelable: true }));
  };
  watch.patches.listen(window, 'keydown', onKey, false);
}

export function escapeCloses(): boolean {
  const { patches, dialog, closes } = escapeWatch!;
  patches.undo();
  return closes || !matchesSelector(dialog, ':modal');
}
