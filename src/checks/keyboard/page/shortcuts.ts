import { Journal, undoPress } from '../../../engine/acting/journal.js';
import { dispatchKey } from '../../../engine/acting/keys.js';
import { type NoteList, Notes } from '../../../engine/acting/notes.js';
import { markPopups } from '../../../engine/acting/popups.js';
import { type Session, session } from '../../../engine/acting/session.js';
import { read } from '../../../engine/dom/native.js';
import { Page } from '../../../engine/dom/page.js';
import { focusedElement } from '../../../engine/dom/tab-order.js';
import { findInstrument } from '../../../engine/acting/instruments.js';
import { hearsKeys, listenersKnown } from './listeners.js';

const RULE = 'character-shortcut';
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
/** On a US keyboard: the plain character, the shifted one, `code` and `keyCode`. */
const KEYS: [string, string, string, number][] = [
  ...[...LETTERS].map((key, n): [string, string, string, number] => [
    key,
    key.toUpperCase(),
    `Key${key.toUpperCase()}`,
    65 + n,
  ]),
  ...[...')!@#$%^&*('].map((shifted, n): [string, string, string, number] => [`${n}`, shifted, `Digit${n}`, 48 + n]),
  ['/', '?', 'Slash', 191],
  ['.', '>', 'Period', 190],
  [',', '<', 'Comma', 188],
  [';', ':', 'Semicolon', 186],
  ["'", '"', 'Quote', 222],
  ['[', '{', 'BracketLeft', 219],
  [']', '}', 'BracketRight', 221],
  ['\\', '|', 'Backslash', 220],
  ['-', '_', 'Minus', 189],
  ['=', '+', 'Equal', 187],
  ['`', '~', 'Backquote', 192],
];
const CHARACTERS: KeyboardEventInit[] = KEYS.flatMap(([plain, shifted, code, keyCode]) => [
  { key: plain, code, keyCode },
  { key: shifted, code, keyCode, shiftKey: true },
]);
const NO_CHARACTER: KeyboardEventInit = { key: 'F19', code: 'F19', keyCode: 130 };
const MENTIONS_SHORTCUTS = /short\s?cut|hot\s?key|key\s?binding|keyboard|\bkeys?\b|remap/i;

/** Events are dispatched in the page: real ones would start the browser's own find-as-you-type. */
async function keysThatAct(current: Session, keys: KeyboardEventInit[]): Promise<KeyboardEventInit[]> {
  const state = (): string => `${current.attempts} ${current.scripts.moves} ${scrollY} ${location.href}`;
  const acts = async (key: KeyboardEventInit, undoes = true): Promise<boolean> => {
    if (focusedElement()) current.jumpTo(undefined);
    await undefined;
    const [before, journal] = [state(), new Journal(current.initial.roots)];
    const press = (): void => dispatchKey(read(document, 'body'), key);
    press();
    // Frameworks render in a microtask or two.
    for (let turn = 0; turn < 4; turn++) await undefined;
    const acted = journal.hasEntries() || state() !== before;
    if (acted && undoes) await undoPress(journal, press, popups, `The key "${key.key}"`);
    journal.close();
    return acted;
  };
  const popups = markPopups(new Page());
  current.scripts.muzzled = true;
  // Some pages note the first key of any kind, and some react to every key: neither is a shortcut.
  await acts(NO_CHARACTER, false);
  const acting: KeyboardEventInit[] = [];
  if (!(await acts(NO_CHARACTER, false))) for (const key of keys) if (await acts(key)) acting.push(key);
  await current.scripts.quiet();
  current.scripts.muzzled = false;
  return acting;
}

export async function judgeShortcuts(): Promise<NoteList> {
  const current = session();
  const notes = new Notes();
  const { body, root } = current.initial;
  if (!body?.inScope) return notes;
  if (listenersKnown() && ![window, document, root.element, body.element].some(hearsKeys)) return notes;
  const acting = await keysThatAct(current, CHARACTERS);
  if (acting.length === 0) return notes;

  // Each key may have a switch of its own.
  let left = acting;
  const look = async (): Promise<{ done: boolean; undo: boolean }> => {
    const before = left.length;
    left = await keysThatAct(current, left);
    return { done: left.length === 0, undo: left.length < before };
  };
  const { isFound, mayExist } = await findInstrument({ topic: MENTIONS_SHORTCUTS, guesses: false, look });
  // A key that acts only once would seem to be switched off by any control.
  if (isFound && (await keysThatAct(current, acting.slice(0, 1))).length > 0) {
    notes.pass(RULE);
    return notes;
  }
  const keys = [...new Set((left.length > 0 ? left : acting).map(({ key }) => key!.toLowerCase()))]
    .map((key) => `"${key}"`)
    .join(', ');
  const found = `With no control focused, a single character acts as a shortcut: ${keys}.`;
  const fix =
    'Let users turn it off or remap it, add a modifier key, or make it work only while its control has focus.';
  if (mayExist || isFound)
    notes.review(RULE, body, `${found} Is there a setting that turns it off or remaps it? If not: ${fix}`);
  else notes.fail(RULE, body, `${found} No control on the page offers to turn it off. ${fix}`);
  return notes;
}
