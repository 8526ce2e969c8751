import { type NoteList, Notes } from '../../../engine/acting/notes.js';
import { type Session, session } from '../../../engine/acting/session.js';
import { departuresHeard } from '../../../engine/acting/stay.js';
import { nameOf } from '../../../engine/aria/name.js';
import { isNativelyFocusable } from '../../../engine/dom/focus.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { isDisplayed, isExposed } from '../../../engine/dom/rendering.js';
import { isDialog } from '../../../engine/dom/tab-order.js';
import { quote } from '../../../engine/dom/text.js';
import { hasVisibleBox } from '../../../engine/dom/visibility.js';

const RULE = 'focus-context-change';
const FIX = 'Do that when the control is activated, and not when it gets focus.';

/** Guards, wrappers and hidden stand-ins pass focus on by design, and so does the page behind an open dialog. */
function judgeRedirect(notes: Notes, from: PageNode, to: PageNode | undefined): void {
  if (!isNativelyFocusable(from) || !hasVisibleBox(from) || !isExposed(from)) return;
  if (to && (from.contains(to) || to.contains(from))) return;
  const dialog = to?.closest(isDialog);
  if (dialog && isDisplayed(dialog)) return;
  const message = `Focusing this element ${dialog ? 'opens a dialog' : `sends focus to ${to ? quote(nameOf(to)) : 'new content'}`}.`;
  if (dialog || !to?.closest((node) => node.css('position') === 'fixed')) notes.fail(RULE, from, `${message} ${FIX}`);
  else notes.review(RULE, from, `${message} Is that an open overlay that keeps focus? If not: ${FIX}`);
}

/** Focuses each suspect by itself, to learn which of them makes the page leave. */
async function findLeavers(current: Session): Promise<void> {
  await departuresHeard();
  for (const element of new Set(current.mayLeave)) {
    current.jumpTo(undefined);
    const { attempts } = current;
    current.jumpTo(element);
    await current.scripts.quiet();
    await departuresHeard();
    if (current.attempts > attempts && !current.sideEffects.has(element))
      current.sideEffects.set(element, 'leaves the page');
  }
}

/** `trapped` elements take focus from their neighbours, which is reported as a trap. */
export async function judgeContextChanges(visited: number, trapped: number[]): Promise<NoteList> {
  const current = session();
  await findLeavers(current);
  const notes = new Notes();
  if (visited > 0) notes.pass(RULE);
  for (const [element, effect] of current.sideEffects) {
    const node = current.initial.nodeOf(element) ?? current.nodeOf(element);
    if (node) notes.fail(RULE, node, `Focusing this element ${effect}. ${FIX}`);
  }
  for (const [from, to] of current.redirects) {
    const node = current.initial.nodeOf(from);
    if (node && !current.sideEffects.has(from) && !trapped.includes(current.idOf(to)))
      judgeRedirect(notes, node, current.initial.nodeOf(to));
  }
  return notes;
}
