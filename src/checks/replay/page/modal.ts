import type { Subject } from '../../../model/findings.js';
import { animationsEnded, settle } from '../../../engine/acting/rest.js';
import { WAITS } from '../../../engine/acting/waits.js';
import { tellOfFocus } from '../../../engine/acting/scripts.js';
import { session, startSession } from '../../../engine/acting/session.js';
import { delay, now } from '../../../engine/acting/wait.js';
import { describe } from '../../../engine/dom/describe.js';
import { read } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { Page } from '../../../engine/dom/page.js';
import { openModal } from '../../../engine/dom/rendering.js';
import { currentModal, focusedElement, promisedOrder } from '../../../engine/dom/tab-order.js';
import { isBareStop } from '../../../engine/layers/focus-traps.js';
import { isDialog, isPopupBox, openPopups } from '../../../engine/layers/popups.js';
import { mention } from '../../../engine/locate/explain.js';
import { stored } from '../../../engine/store.js';
import { isFrameOf, isOnScreen } from '../../journeys/page/dialog-parts.js';

/** A trap may pull focus back this much later. */
const PATIENCE = 500;

interface Trials {
  /** The dialogs that have been tried, as messages call them. */
  tried: Set<string>;
  dialog?: Element;
  /** What the latest step outside a modal dialog was made on. */
  opener?: Element;
}

const trials = (): Trials => stored('modal-trials', () => ({ tried: new Set<string>() }));

/** The scripted modal dialog that holds focus and a step's target, once. The browser sees to a native one. */
export function untriedModal(target: Element): Subject | undefined {
  const page = new Page();
  const [dialog, node, focused] = [currentModal(page), page.nodeOf(target), page.nodeOf(focusedElement())];
  if (!dialog) trials().opener = target;
  if (!dialog || openModal(page) || !node || !dialog.contains(node) || window !== window.top) return undefined;
  // Tab would close a list that is open in it.
  const hasInnerPopup = openPopups(page).some(({ node: popup }) => !isDialog(popup) && !popup.contains(dialog));
  if (!focused || hasInnerPopup || trials().tried.has(mention(dialog))) return undefined;
  trials().tried.add(mention(dialog));
  trials().dialog = dialog.element;
  return describe(page, dialog.element);
}

export async function beginModal(): Promise<void> {
  // A trap may be set only once the dialog has faded in.
  await settle({ ...WAITS.rest, requests: 0, timers: 400 });
  startSession({ exclude: [] }, [], true);
}

function dialogIn(page: Page): PageNode | undefined {
  const dialog = page.nodeOf(trials().dialog);
  return dialog && isOnScreen(dialog) ? dialog : undefined;
}

/** Puts focus on the dialog's last or first stop, from which one press leads out. */
export function standAtEnd(backward: boolean): boolean {
  const page = new Page();
  const dialog = dialogIn(page);
  const stops = promisedOrder(page).filter((stop) => dialog?.contains(stop) && !isBareStop(stop));
  const start = stops.at(backward ? 0 : -1)?.element;
  if (start) session().jumpTo(start, { preventScroll: true });
  return start !== undefined && focusedElement() === start;
}

function whereabouts(): { isOver: boolean; behind?: string } {
  const page = new Page();
  const [dialog, focused] = [dialogIn(page), page.nodeOf(focusedElement())];
  if (!dialog) return { isOver: true };
  if (!focused || session().edges.includes(focused.element)) return { isOver: false };
  if (dialog.contains(focused) || isFrameOf(focused, dialog) || focused.closest(isPopupBox)) return { isOver: true };
  return isBareStop(focused) ? { isOver: false } : { isOver: true, behind: mention(focused) };
}

export async function afterTab(): Promise<{ isOver: boolean; behind?: string }> {
  const current = session();
  if (whereabouts().behind) tellOfFocus(focusedElement()!);
  await current.scripts.quiet();
  for (const end = now() + PATIENCE; whereabouts().behind && now() < end;) await delay(40);
  await animationsEnded();
  const found = whereabouts();
  // From the browser's own controls, the next press comes in at the other end of the page.
  const edge = current.edges.indexOf(focusedElement()!);
  if (edge >= 0) current.jumpTo(current.edges[1 - edge]);
  return found;
}

/** A dialog may close when focus leaves it, and the test still needs it. */
export async function reopenModal(): Promise<void> {
  const { opener } = trials();
  if (dialogIn(new Page()) || !opener || !read(opener, 'isConnected')) return;
  (opener as HTMLElement).focus?.();
  (opener as HTMLElement).click?.();
  await settle(WAITS.rest);
}
