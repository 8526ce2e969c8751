// How far a page has got with its work, told without waiting for it.
import type { Page } from '../dom/page.js';
import { watch } from './changes.js';
import { isAwaitedByScript } from './endings.js';
import { isStarting } from './ready.js';
import { endingAnimations, isAwaited } from './rest.js';
import { tasks } from './tasks.js';
import { now } from './wait.js';
import { WAITS } from './waits.js';

/** The earliest step whose work may still change the page, or 0 for its loading. Nothing when it is at rest. */
export function earliestAtWork(page: Page): number | undefined {
  if (isStarting(page)) return 0;
  const { pending, step, tracking } = tasks();
  const steps = [...pending].filter((task) => isAwaited(task, WAITS.rest)).map(({ origin }) => origin.step);
  for (const animation of endingAnimations(page.roots, WAITS.rest.animations).filter(isAwaitedByScript))
    steps.push(Number(animation.startTime ?? Infinity) < step.since ? step.id - 1 : step.id);
  // Where timers are not followed, they get the time of the longest that would be waited for.
  if (now() < watch().stillFrom + (tracking === 'late' ? WAITS.rest.timers : 0)) steps.push(step.id);
  return steps.length > 0 ? Math.min(...steps) : undefined;
}
