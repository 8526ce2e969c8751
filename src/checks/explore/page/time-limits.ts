// Runs timers early, under the guard, to see whether they take away an action or the page.
import { type NoteList, Notes } from '../../../engine/acting/notes.js';
import { session } from '../../../engine/acting/session.js';
import { departuresHeard } from '../../../engine/acting/stay.js';
import { type Task, tasks } from '../../../engine/acting/tasks.js';
import { now } from '../../../engine/acting/wait.js';
import { isTabbable } from '../../../engine/dom/focus.js';
import { Page } from '../../../engine/dom/page.js';
import * as limits from '../../time-limits/page/limits.js';
import { attempt } from './exploration.js';
import { afterEffects } from './response.js';
import { differenceFrom, sightOf } from './sight.js';

const MOST_TIMERS = 10;

async function runEarly(timer: Task): Promise<void> {
  const since = now();
  // The guard holds back what is ours.
  timer.isOurs = true;
  try {
    timer.runEarly?.();
  } catch {
    // It would have thrown when it was due, too.
  }
  await afterEffects(since);
}

/** The timers that the last press has set would run anyway, so nothing is lost by running them now. */
export async function judgeFleeting(): Promise<NoteList> {
  const [notes, { before, since }] = [new Notes(), attempt()];
  const timers = limits.timersFrom(limits.SHORTEST_STAY).filter((timer) => timer.isOurs && timer.since >= since);
  let actions =
    timers.length > 0 ? limits.actionsOf(session().refresh()).filter(({ node }) => !before.has(node.element)) : [];
  for (const timer of timers.slice(0, MOST_TIMERS)) {
    if (actions.length === 0) break;
    await runEarly(timer);
    const lost = actions.filter((action) => limits.isLost(action));
    limits.reportLost(notes, lost, timer);
    actions = actions.filter((action) => !lost.includes(action));
  }
  return notes;
}

/** For a page that will be loaded again. Nothing, when it has no long timer. */
export async function judgeLongTimers(): Promise<NoteList | undefined> {
  const timers = limits.timersFrom(limits.SHORTEST_SESSION).slice(0, MOST_TIMERS);
  if (timers.length === 0) return undefined;
  const [notes, current] = [new Notes(), session()];
  const { root } = current.refresh();
  let warnedAt = Infinity;
  for (const timer of timers.filter((one) => tasks().pending.has(one))) {
    const [before, attempts] = [sightOf(new Page()), current.attempted.length];
    await runEarly(timer);
    await departuresHeard();
    const { fresh, missing } = differenceFrom(before, new Page());
    const attempted = current.attempted.slice(attempts).join();
    const effect = /leaves|submits/.test(attempted)
      ? 'leaves the page'
      : missing > before.size / 2 && 'takes away most of the page';
    if (!effect) {
      if (fresh.some(isTabbable) || /alert|confirm|prompt/.test(attempted))
        warnedAt = Math.min(warnedAt, limits.dueOf(timer));
      continue;
    }
    if (limits.dueOf(timer) - warnedAt >= limits.WARNING_TIME || /confirm/.test(attempted)) break;
    const found = `After ${limits.lengthOf(timer)}, a timer ${effect}.`;
    const fix = 'Warn at least 20 seconds before, with a button that gives more time.';
    // A ticking counter may show the warning.
    if ([...tasks().pending].some(({ kind }) => kind === 'interval'))
      notes.review(limits.RULE, root, `${found} Is there a warning first? If not: ${fix}`, { key: 'session' });
    else notes.fail(limits.RULE, root, `${found} Nothing warns of that in time. ${fix}`, { key: 'session' });
    break;
  }
  return notes;
}
