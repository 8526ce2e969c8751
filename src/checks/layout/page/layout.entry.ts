import { changeCount, watchPage } from '../../../engine/acting/changes.js';
import { guard } from '../../../engine/acting/guard.js';
import { type NoteList, Notes } from '../../../engine/acting/notes.js';
import { Patches } from '../../../engine/acting/patches.js';
import { settle } from '../../../engine/acting/rest.js';
import { WAITS } from '../../../engine/acting/waits.js';
import { delay } from '../../../engine/acting/wait.js';
import { Page } from '../../../engine/dom/page.js';
import { applyScope, type Scope } from '../../../engine/dom/scope.js';
import { judgeReflow } from './reflow.js';
import { judgeTextSpacing } from './text-spacing.js';
import { judgeZoom } from './zoom.js';

export { glanceAtText, judgeUpdatingText } from './ticking.js';

/** Timers that were set before we looked cannot be followed, so this much time is simply let pass. */
const LONGEST_THROTTLE = 350;
const RESIZED = { ...WAITS.glance, timers: 1000, limit: 2000 };

let hasAnsweredLate = false;

function judging(scope: Scope, judge: (page: Page, notes: Notes) => void, page = new Page()): NoteList {
  applyScope(page, scope);
  const notes = new Notes();
  judge(page, notes);
  return notes;
}

/** A page may answer a resize only after an observer, a frame and a throttle, so a finding has to outlast those. */
async function judgingResized(scope: Scope, judge: (page: Page, notes: Notes) => void): Promise<NoteList> {
  const page = new Page();
  const first = judging(scope, judge, page);
  if (first.verdicts.length === 0 || page.withTag('script').length === 0) return first;
  watchPage(page);
  const before = changeCount();
  await delay(LONGEST_THROTTLE);
  await settle(RESIZED);
  hasAnsweredLate ||= changeCount() !== before;
  return judging(scope, judge);
}

export const reflow = (scope: Scope): Promise<NoteList> => judgingResized(scope, judgeReflow);

export const zoom = (scope: Scope): Promise<NoteList> => judgingResized(scope, judgeZoom);

export const textSpacing = (scope: Scope): NoteList =>
  judging(scope, (page, notes) => judgeTextSpacing(page, scope, notes));

let guarded: { patches: Patches; putBack(): Promise<void> } | undefined;

/** A page may save its layout, or leave for another address, when the window changes size. */
export function raiseGuard(): void {
  const patches = new Patches();
  guarded = { patches, putBack: guard(patches, new Page()) };
}

export async function lowerGuard(): Promise<void> {
  const ending = guarded;
  guarded = undefined;
  // It will take as long to unfold again.
  if (hasAnsweredLate) await delay(LONGEST_THROTTLE).then(() => settle(RESIZED));
  hasAnsweredLate = false;
  await ending?.putBack().finally(() => ending.patches.undo());
}
