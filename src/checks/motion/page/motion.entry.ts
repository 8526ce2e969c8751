import { guard } from '../../../engine/acting/guard.js';
import { type NoteList, Notes } from '../../../engine/acting/notes.js';
import { Patches } from '../../../engine/acting/patches.js';
import { departuresHeard } from '../../../engine/acting/stay.js';
import { noteNotUndone } from '../../../engine/acting/traces.js';
import { delay, now } from '../../../engine/acting/wait.js';
import { isDisabled, isTabbable } from '../../../engine/dom/focus.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { Page } from '../../../engine/dom/page.js';
import { applyScope, type Scope } from '../../../engine/dom/scope.js';
import { findInstrument } from '../../../engine/acting/instruments.js';
import { type Change, changesBetween, type Gesture, GESTURES, handled, snapshot } from './gestures.js';

const TOPIC = /motion|tilt|shak|gyro|sensor|orientation|rotat|gesture/i;
/** Long enough to see a clock tick. */
const WATCH = 1100;
const FOUND = 'Tilting or shaking the device changes the page.';

async function changesOf(gestures: readonly Gesture[], restless: Set<Element>): Promise<Change[]> {
  const changes: Change[] = [];
  let before = snapshot();
  for (const gesture of gestures) {
    const since = now();
    gesture();
    await handled(since);
    const after = snapshot();
    changes.push(...changesBetween(before, after).filter(({ element }) => !restless.has(element)));
    before = after;
  }
  return changes;
}

/** A handler has to read the event, so getters tell at no cost whether there is one. */
function isHeard(): boolean {
  let heard = false;
  const names = ['alpha', 'beta', 'gamma', 'acceleration', 'accelerationIncludingGravity', 'rotationRate'];
  for (const type of ['deviceorientation', 'deviceorientationabsolute', 'devicemotion']) {
    const event = new Event(type);
    // A device without sensors gives null too.
    for (const name of names) Object.defineProperty(event, name, { get: () => ((heard = true), null) });
    window.dispatchEvent(event);
  }
  return heard;
}

async function judgeAlternative(notes: Notes, body: PageNode, changes: Change[]): Promise<void> {
  const isField = ({ element }: Change): boolean => {
    const node = body.page.nodeOf(element);
    return Boolean(node && /^(?:input|select)$/.test(node.tag) && isTabbable(node) && !isDisabled(node));
  };
  let left = changes.some(isField) ? [] : changes;
  let before = snapshot();
  const look = async (): Promise<{ done: boolean }> => {
    const own = changesBetween(before, (before = snapshot()));
    left = left.filter(
      (one) => !own.some(({ element, direction }) => element === one.element && direction === one.direction),
    );
    return { done: left.length === 0 };
  };
  const { mayExist } =
    left.length > 0 ? await findInstrument({ topic: TOPIC, guesses: true, look }) : { mayExist: false };
  const fix = 'Add controls that do the same.';
  if (left.length === 0) notes.pass('motion-alternative');
  else if (mayExist || left.length < changes.length || left.every(({ isStyleOnly }) => isStyleOnly))
    notes.review(
      'motion-alternative',
      body,
      `${FOUND} Is that decoration, or can controls do all of it? If not: ${fix}`,
    );
  else notes.fail('motion-alternative', body, `${FOUND} No control on the page does the same. ${fix}`);
}

async function judgeSwitch(notes: Notes, body: PageNode, changes: Change[], restless: Set<Element>): Promise<void> {
  const look = async (): Promise<{ done: boolean; undo: boolean }> => {
    const done = (await changesOf(GESTURES, restless)).length === 0;
    return { done, undo: done };
  };
  // What happens only once would seem to be switched off by any control.
  const repeats = (await changesOf(GESTURES, restless)).length > 0;
  const search = { topic: TOPIC, guesses: true, look };
  const { isFound, mayExist } = repeats ? await findInstrument(search) : { isFound: false, mayExist: true };
  const fix = 'Add a setting that turns it off.';
  if (isFound) notes.pass('motion-disable');
  else if (mayExist || changes.every(({ isStyleOnly }) => isStyleOnly))
    notes.review('motion-disable', body, `${FOUND} Is that decoration, or can users turn it off? If not: ${fix}`);
  else notes.fail('motion-disable', body, `${FOUND} No control on the page turns that off. ${fix}`);
}

async function judge(notes: Notes, body: PageNode, rules: string[]): Promise<void> {
  const first = snapshot();
  await delay(WATCH);
  const restless = new Set(changesBetween(first, snapshot()).map(({ element }) => element));
  const changes = await changesOf(GESTURES, restless);
  if (changes.length === 0) return (['motion-alternative', 'motion-disable'] as const).forEach((id) => notes.pass(id));
  if (rules.includes('motion-alternative')) await judgeAlternative(notes, body, changes);
  if (rules.includes('motion-disable')) await judgeSwitch(notes, body, changes, restless);
  if (changesBetween(first, snapshot()).some(({ element }) => !restless.has(element)))
    noteNotUndone('A simulated tilt or shake changed the page.');
}

/** `isListened` is what the browser has said of the window's listeners, if it can. */
export async function judgeMotion(scope: Scope, rules: string[], isListened?: boolean): Promise<NoteList> {
  const [page, patches, notes] = [new Page(), new Patches(), new Notes()];
  applyScope(page, scope);
  if (!page.body?.inScope) return notes;
  const putBack = guard(patches, page);
  try {
    if (!(isListened ?? isHeard())) return notes;
    await judge(notes, page.body, rules);
    await putBack();
    await departuresHeard();
  } finally {
    patches.undo();
  }
  return notes;
}
