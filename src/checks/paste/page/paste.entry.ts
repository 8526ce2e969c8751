// Sends the events of a paste, and sees what the page makes of them. It never pastes enough for a form to send itself.
import { type NoteList, Notes } from '../../../engine/acting/notes.js';
import { endSession, session, startSession } from '../../../engine/acting/session.js';
import { idle } from '../../../engine/acting/wait.js';
import { Page } from '../../../engine/dom/page.js';
import { isOnMac } from '../../../engine/dom/platform.js';
import { applyScope, type Scope } from '../../../engine/dom/scope.js';
import { stored } from '../../../engine/store.js';
import { markValues } from '../../explore/page/values.js';
import { type Secret, secretOf, secretsOf } from './secrets.js';

const RULE = 'paste-blocked';
const EVENT = { bubbles: true, cancelable: true, composed: true };
/** Enough to see whether boxes share it out, and less than any code. */
const PART_OF_A_CODE = '47';

interface Answer {
  isCancelled: boolean;
  /** The page looked at what was pasted, so it does the pasting itself. */
  wasRead: boolean;
}

async function pasteInto(field: Element, text: string): Promise<Answer> {
  let wasRead = false;
  const clipboardData = new DataTransfer();
  clipboardData.setData('text/plain', text);
  const give = (): string => ((wasRead = true), text);
  Object.defineProperty(clipboardData, 'getData', { value: give });
  if (navigator.clipboard) session().patches.replace(navigator.clipboard, 'readText', () => async () => give());
  // Firefox takes no data in the constructor.
  const paste = Object.defineProperty(new ClipboardEvent('paste', EVENT), 'clipboardData', { value: clipboardData });
  const isCancelled =
    !field.dispatchEvent(paste) ||
    (!wasRead &&
      !field.dispatchEvent(
        new InputEvent('beforeinput', { ...EVENT, inputType: 'insertFromPaste', data: PART_OF_A_CODE }),
      ));
  await session().scripts.quiet();
  await idle();
  return { isCancelled, wasRead };
}

function cancelsShortcut(field: Element): boolean {
  const init = { ...EVENT, key: 'v', code: 'KeyV', keyCode: 86, which: 86, [isOnMac() ? 'metaKey' : 'ctrlKey']: true };
  return !field.dispatchEvent(new KeyboardEvent('keydown', init));
}

async function judge(notes: Notes, { fields, kind, doubt }: Secret): Promise<void> {
  const inputs = fields.map(({ element }) => element as HTMLInputElement);
  const before = inputs.map(({ value }) => value);
  const hasBoxes = inputs.length > 1;
  // A part of a code might complete one that has been begun.
  const text = hasBoxes && before.join('') === '' ? PART_OF_A_CODE : '';
  const tell = (found: string, fix: string, question = doubt): void =>
    question
      ? notes.review(RULE, fields[0]!, `${found} ${question} If so: ${fix}`)
      : notes.fail(RULE, fields[0]!, `${found} ${fix}`);

  session().jumpTo(inputs[0], { preventScroll: true });
  const { isCancelled, wasRead } = await pasteInto(inputs[0]!, text);
  const filled = inputs.filter(({ value }, at) => value !== before[at]).length;
  if (isCancelled && !wasRead)
    tell(`The page cancels a paste into this ${kind} field, so it has to be typed.`, 'Remove the handler that does.');
  else if (hasBoxes && (wasRead ? filled === 1 && inputs[0]!.value.length === 1 : true))
    tell(
      `A pasted code fills only the first of its ${inputs.length} boxes.`,
      'Use one field, or spread it over the boxes.',
    );
  else if (cancelsShortcut(inputs[0]!))
    tell(
      `The page cancels the keys for pasting in this ${kind} field.`,
      'Let them through.',
      'Does that stop a paste?',
    );
  else notes.pass(RULE);
}

async function judgeAll(page: Page, secrets: Secret[]): Promise<NoteList> {
  const notes = new Notes();
  if (secrets.length === 0) return notes;
  const putValuesBack = markValues(page);
  // With edges, the next Tab starts at the top again, and not at the field.
  startSession({ exclude: [] }, [], window === window.top);
  try {
    for (const secret of secrets) await judge(notes, secret);
  } finally {
    session().scripts.muzzled = true;
    putValuesBack();
    await endSession();
  }
  return notes;
}

export function judgePage(scope: Scope): Promise<NoteList> {
  const page = new Page();
  applyScope(page, scope);
  return judgeAll(page, secretsOf(page));
}

const secretAt = (element: Element, page = new Page()): Secret | undefined => {
  const node = page.nodeOf(element);
  return node && secretOf(node);
};

/** Whether a field that is about to be typed into takes a password or a code. It is true once for each. */
export function isUntried(element: Element): boolean {
  const [first, tried] = [secretAt(element)?.fields[0]!.element, stored('pasted', () => new WeakSet<Element>())];
  return first !== undefined && !tried.has(first) && Boolean(tried.add(first));
}

export function judgeField(element: Element): Promise<NoteList> {
  const page = new Page();
  return judgeAll(page, [secretAt(element, page) ?? []].flat());
}
