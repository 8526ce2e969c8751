// WCAG 2.4.3: a dialog takes focus, and gives it back.
import { controlledBy, isTextField } from '../../../engine/aria/states.js';
import { colorOf } from '../../../engine/dom/color.js';
import { isTabbable } from '../../../engine/dom/focus.js';
import type { PageNode } from '../../../engine/dom/node.js';
import type { Page } from '../../../engine/dom/page.js';
import { isDisplayed } from '../../../engine/dom/rendering.js';
import { isDialog, isOutOfFlow, isPopupBox, openPopups } from '../../../engine/layers/popups.js';
import { mention } from '../../../engine/locate/explain.js';
import { isDrawn } from '../../../engine/recorder/drawn.js';
import { meet, type Met } from '../../../engine/recorder/recording.js';
import { stored } from '../../../engine/store.js';
import { fillsWindow, isFrameOf, isNativeModal, isOnScreen } from '../../journeys/page/dialog-parts.js';
import { operates, type Outcome } from './outcome.js';
import { showsContent } from './press.js';

export interface Opened {
  dialog: PageNode;
  isModal: boolean;
}

/** By dialog: what had focus when it opened. One that a page starts with has nothing to give focus back to. */
const openers = (): WeakMap<Element, string> => stored('openers', () => new WeakMap());

const isOpen = (node: PageNode): boolean =>
  isDisplayed(node) && isDrawn(node) && isOnScreen(node) && showsContent(node);

const dialogsIn = (page: Page): PageNode[] =>
  [...new Set([...page.withTag('dialog'), ...page.withAttribute('role', 'aria-modal')])].filter(isDialog);

export function noteDialogs(page: Page): Met[] {
  const boxes = page.nodes.filter(({ element }) => openers().has(element));
  return [...new Set([...dialogsIn(page), ...boxes])].filter(isOpen).map(meet);
}

export function openedBy({ page, recording }: Outcome, before: readonly Met[]): Opened | undefined {
  const isNew = (node: PageNode): boolean => !recording.before.drawn.has(node.element) && isDrawn(node);
  const backdrop = page.nodes.find(
    (node) =>
      isNew(node) &&
      isOutOfFlow(node) &&
      fillsWindow(node) &&
      colorOf(node, 'background-color').a > 0 &&
      node.css('pointer-events') !== 'none',
  );
  const isCaused = (node: PageNode): boolean => recording.causeAt(node) !== 'other';
  const dialog = dialogsIn(page).findLast(
    (node) =>
      isOpen(node) &&
      isCaused(node) &&
      !before.some(({ element, label }) => element === node.element || label === mention(node)),
  );
  if (dialog)
    return {
      dialog,
      isModal: isNativeModal(dialog) || dialog.keyword('aria-modal') === 'true' || backdrop !== undefined,
    };
  // Without a role, a dialog is known by the veil behind it. A spinner has no controls, and a menu has its own role.
  if (!backdrop || !isCaused(backdrop) || colorOf(backdrop, 'background-color').a === 1 || openPopups(page).length > 0)
    return undefined;
  const box = page.nodes.find(
    (node) => isNew(node) && isOutOfFlow(node) && node.descendants().some(isTabbable) && isOpen(node),
  );
  return box && { dialog: box, isModal: true };
}

export function holdsFocus({ focused }: Outcome, dialog: PageNode): boolean {
  return focused !== undefined && (dialog.contains(focused) || isFrameOf(focused, dialog));
}

export function judgeOpening(outcome: Outcome, { dialog, isModal }: Opened): void {
  const { recording, focused, press } = outcome;
  const opener = recording.inputs.findLast(({ type }) => type === 'focusin')?.target ?? recording.before.focused;
  const from = outcome.page.nodeOf(opener);
  if (opener) openers().set(dialog.element, from ? mention(from) : 'what stands in for its trigger, which is gone');
  const cause = recording.causeAt(dialog);
  const isInAnother = focused?.closest(isPopupBox) && !recording.before.drawn.has(focused.element);
  if (holdsFocus(outcome, dialog) || isInAnother || !(operates(cause) || cause === 'unknown')) return;
  // A field keeps focus while its calendar or suggestions show.
  if (focused && isTextField(focused) && !dialog.has('aria-modal') && !isNativeModal(dialog)) return;
  const message = `The dialog opens, but focus is on ${focused ? mention(focused) : 'the document'}. Move it into the dialog.`;
  // Where a field keeps focus for typing, a key may lead on into its calendar.
  const isOfField = focused !== undefined && controlledBy(focused).includes(dialog) && isTextField(focused);
  if (isModal)
    return outcome.add(isOfField ? 'cantTell' : 'failed', 'dialog-focus', meet(dialog), 'takes-focus', message, cause);
  const controls = dialog.descendants().filter(isTabbable);
  const next = focused && outcome.page.nodes.slice(focused.end + 1).find(isTabbable);
  if (press && controls.length > 0 && next !== controls[0] && !outcome.hasSpoken)
    outcome.add(
      'cantTell',
      'dialog-focus',
      meet(dialog),
      'takes-focus',
      `${message} It is not modal: can it be reached soon enough without that?`,
      cause,
    );
}

/** Gives whether a dialog closed. */
export function judgeClosing(outcome: Outcome, before: readonly Met[]): boolean {
  const { page, recording } = outcome;
  const closed = before.findLast(({ element }) => {
    const node = page.nodeOf(element);
    return !node || !isOpen(node);
  });
  if (!closed) return false;
  const [opener, cause] = [openers().get(closed.element), recording.causeOfGoing(closed.element, page)];
  const fell = recording.focusFell(page);
  // A click beside the dialog takes focus from it by itself, and a new view is judged as one.
  if (!opener || !fell || fell.how === 'blurred' || outcome.isNewView || !(operates(cause) || cause === 'unknown'))
    return true;
  const last = recording.inputs.findLast(({ type }) => /^(?:click|keydown)$/.test(type));
  if (last?.type === 'click' && !outcome.press) return true;
  const message = `After the dialog closes, focus is on the document. Return it to ${opener}.`;
  outcome.add('failed', 'dialog-focus', closed, 'returns-focus', message, cause);
  return true;
}
