// A press of exploring's is a step like a test's, and is judged by the same rules.
import { type NoteList, Notes } from '../../../engine/acting/notes.js';
import { session } from '../../../engine/acting/session.js';
import { delay, now } from '../../../engine/acting/wait.js';
import { WAITS } from '../../../engine/acting/waits.js';
import { isFocusable } from '../../../engine/dom/focus.js';
import { Page } from '../../../engine/dom/page.js';
import { Step } from '../../steps/page/step.js';
import { attempt } from './exploration.js';

let step: Step | undefined;
/** Below zero, so that none is taken for a step of the test. */
let latestId = 0;

export function beginStep(): void {
  step?.stop();
  const current = (step = new Step(
    --latestId,
    new Page(),
    { exclude: session().scope.exclude },
    undefined,
    false,
    () => undefined,
  ));
  session().patches.onUndo(() => current.stop());
}

/** Only a step that would be blamed is waited for to its end. */
export async function judgeStep(): Promise<NoteList> {
  const [notes, ending] = [new Notes(), step];
  step = undefined;
  if (!ending) return notes;
  let verdicts = await ending.verdicts();
  if (verdicts.length > 0 && ending.isAtWork()) {
    for (const deadline = now() + WAITS.remedy.limit; ending.isAtWork() && now() < deadline;) await delay(20);
    verdicts = ending.isAtWork() ? [] : await ending.verdicts();
  }
  ending.stop();
  // What a page does about a request that the guard has stopped is not what it would do for a user.
  if (attempt().refused.length === 0)
    notes.verdicts.push(...verdicts.map(({ rule, subject, verdict }) => ({ rule, subject, verdict })));
  return notes;
}

/** The press has removed, hidden or disabled its trigger, which would have had focus. */
export function hasLostTrigger(): boolean {
  const current = attempt();
  const node = new Page().nodeOf(current.pressed);
  return current.stops.has(current.pressed) && !(node && isFocusable(node));
}
