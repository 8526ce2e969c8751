// Waits for what a press or a hover sets off.
import { settle } from '../../../engine/acting/rest.js';
import { WAITS } from '../../../engine/acting/waits.js';
import { tasks } from '../../../engine/acting/tasks.js';
import { delay, now } from '../../../engine/acting/wait.js';

/** Tooltips wait on purpose, for up to this long. */
const SLOWEST_OPENING = 1100;
const STEP = 30;

/** Libraries measure a popup in one frame, and show it in the next. */
async function painted(): Promise<void> {
  for (let frames = 0; frames < 2; frames++)
    await Promise.race([new Promise((resolve) => requestAnimationFrame(resolve)), delay(500)]);
}

/** Settling passes over a timer that has come round before, as the same handler's does at each try. */
export const isUnderWay = (since: number, longest: number): boolean =>
  [...tasks().pending].some(
    (task) =>
      task.isOurs && task.since >= since && (task.kind === 'timer' ? task.delay <= longest : task.kind === 'request'),
  );

/**
 * Gives whether the test holds, as soon as it does or once nothing that began after `since` is left to wait for.
 * `unseen` is how long a timer that cannot be followed may take.
 */
export async function comesTo(
  test: () => boolean,
  since: number,
  longest = SLOWEST_OPENING,
  unseen = 0,
): Promise<boolean> {
  const deadline = now() + 2 * longest + 1000;
  for (;;) {
    const wasUnderWay = isUnderWay(since, longest) || now() < since + unseen;
    await painted();
    await settle(WAITS.answer);
    if (test()) return true;
    if (!(wasUnderWay || isUnderWay(since, longest)) || now() > deadline) return false;
    await delay(STEP);
  }
}

/** For the short timers by which a popup takes focus, or cleans up after itself. */
export async function afterEffects(since: number): Promise<void> {
  const deadline = now() + 1000;
  while (isUnderWay(since, 400) && now() < deadline) await delay(STEP);
  await settle(WAITS.answer);
}
