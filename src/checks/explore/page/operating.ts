// Tries what shows nothing but still makes a promise: a select stays on its page, and a button answers Space.
import { type NoteList, Notes } from '../../../engine/acting/notes.js';
import { Patches } from '../../../engine/acting/patches.js';
import { focusElement } from '../../../engine/acting/scripts.js';
import { session } from '../../../engine/acting/session.js';
import { departuresHeard } from '../../../engine/acting/stay.js';
import { changesData } from '../../../engine/acting/words.js';
import { descriptionOf, nameOf } from '../../../engine/aria/name.js';
import { isTabbable } from '../../../engine/dom/focus.js';
import { Page } from '../../../engine/dom/page.js';
import { focusedElement } from '../../../engine/dom/tab-order.js';
import { wordsOf } from '../../../engine/dom/text.js';
import { clickOn, closeStage, forgetSigns, openStage, reaction } from '../../../engine/acting/stage.js';
import { mention } from '../../../engine/locate/explain.js';
import { placeOf } from './attempt.js';
import { attempt, expectGesture } from './exploration.js';
import { leadsAway } from './pressables.js';
import { afterEffects } from './response.js';

/** A label of more words than this may hold the warning that WCAG asks for. */
const PLAIN_LABEL = 6;
const REACTION = 400;

async function choose(select: HTMLSelectElement, index: number): Promise<void> {
  expectGesture();
  select.selectedIndex = index;
  for (const type of ['input', 'change']) select.dispatchEvent(new Event(type, { bubbles: true }));
  await afterEffects(attempt().since);
  await departuresHeard();
}

export async function judgeChange(): Promise<NoteList> {
  const [notes, patches, current] = [new Notes(), new Patches(), attempt()];
  const select = current.trigger as HTMLSelectElement;
  const node = session().refresh().nodeOf(select)!;
  const first = select.selectedIndex;
  const other = [...select.options].find(
    ({ index, value, disabled, text }) => index !== first && value && !disabled && !changesData(text),
  );
  if (!other) return notes;
  const earlier = session().attempted.length;
  const attempts = (): string[] => session().attempted.slice(earlier);
  // A submit event may be meant for a script that only updates the page. This call always loads another.
  let submitsOutright = false;
  patches.replace(HTMLFormElement.prototype, 'submit', () => () => void (submitsOutright = true));
  try {
    await choose(select, other.index);
    const leaves = submitsOutright ? 'submits its form' : attempts().find((what) => /leaves|new window/.test(what));
    const mayLeave =
      attempts().find((what) => /submits/.test(what)) ?? (placeOf() !== current.place && 'changes the address');
    const found = `Changing ${mention(node)} ${leaves ?? mayLeave}.`;
    const fix = 'Do that on a button, or say beforehand that it will happen.';
    const mayWarn = descriptionOf(node) !== '' || wordsOf(nameOf(node)).length > PLAIN_LABEL;
    const detail = { key: 'stays', measured: { promise: 'stays' } };
    if (leaves && !mayWarn) notes.fail('input-context-change', node, `${found} ${fix}`, detail);
    else if (leaves ?? mayLeave)
      notes.review('input-context-change', node, `${found} Does another page load without a warning? ${fix}`, detail);
    else notes.pass('input-context-change');
    await choose(select, first);
  } finally {
    patches.undo();
  }
  return notes;
}

/** False if the keyboard cannot get there, which is another rule's finding. */
export function awaitSpace(): boolean {
  const { trigger } = attempt();
  const node = new Page().nodeOf(trigger);
  if (!node || !isTabbable(node)) return false;
  focusElement(trigger, { preventScroll: true });
  if (focusedElement() !== trigger) return false;
  openStage();
  return true;
}

export async function judgeSpace(): Promise<NoteList> {
  const [notes, current] = [new Notes(), attempt()];
  try {
    const node = session().refresh().nodeOf(current.trigger);
    if (!node || (await reaction(REACTION)) !== 'none') {
      current.wasPressed = true;
      notes.pass('widget-keyboard');
      return notes;
    }
    forgetSigns();
    if (!leadsAway(node)) clickOn(current.trigger);
    // With no effect of a click to compare with, a link that stands for a button still has only Enter.
    if (node.tag === 'a' || (await reaction(REACTION)) === 'clear') {
      const message = `Space does nothing on ${mention(node)}, though its role promises that. Use a <button>, or handle that key.`;
      notes.fail('widget-keyboard', node, message, { key: 'Space', measured: { promise: 'Space' } });
    }
    return notes;
  } finally {
    closeStage();
  }
}
