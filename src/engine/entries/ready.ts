import { type Moment, watch } from '../acting/changes.js';
import { isAwaited, settle } from '../acting/rest.js';
import { WAITS } from '../acting/waits.js';
import { tasks } from '../acting/tasks.js';
import { delay, now } from '../acting/wait.js';
import { Page } from '../dom/page.js';
import { isDisplayed } from '../dom/rendering.js';
import { select } from '../dom/scope.js';

export { giveUp, readiness, whyUnready } from '../acting/ready.js';

export const shows = (selector: string): boolean => select(new Page(), selector).some(isDisplayed);

/** Waits while a timer or a request may still change the page, but not for long. Gives whether more may come. */
export async function nextChange(wait: keyof typeof WAITS): Promise<boolean> {
  const isPending = (): boolean => [...tasks().pending].some((task) => isAwaited(task, WAITS[wait]));
  const [{ count }, deadline, wasPending] = [watch(), now() + WAITS.startUp.limit, isPending()];
  while (isPending() && watch().count === count && now() < deadline) await delay(20);
  return wasPending;
}

/** Waits for rest, and gives whether the page has moved since an audit read it. */
export async function hasMovedSince({ document, moves }: Moment): Promise<boolean> {
  // Where timers are not followed, they get the time of the longest that would be waited for.
  if (tasks().tracking === 'late') await delay(watch().stillFrom + WAITS.rest.timers - now());
  await settle(WAITS.rest);
  return document !== performance.timeOrigin || watch().moves !== moves;
}
