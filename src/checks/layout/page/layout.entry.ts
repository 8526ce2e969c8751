import { guard } from '../../../engine/acting/guard.js';
import { type NoteList, Notes } from '../../../engine/acting/notes.js';
import { Patches } from '../../../engine/acting/patches.js';
import { Page } from '../../../engine/dom/page.js';
import { applyScope, type Scope } from '../../../engine/dom/scope.js';
import { judgeReflow } from './reflow.js';
import { judgeTextSpacing } from './text-spacing.js';
import { judgeZoom } from './zoom.js';

export { glanceAtText, judgeUpdatingText } from './ticking.js';

function judging(scope: Scope, judge: (page: Page, notes: Notes) => void): NoteList {
  const page = new Page();
  applyScope(page, scope);
  const notes = new Notes();
  judge(page, notes);
  return notes;
}

export const reflow = (scope: Scope): NoteList => judging(scope, judgeReflow);

export const zoom = (scope: Scope): NoteList => judging(scope, judgeZoom);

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
  await ending?.putBack().finally(() => ending.patches.undo());
}
