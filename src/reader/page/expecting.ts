// Waits for the page's answer to a key or an action, with the timers that it sets off.
import { Patches } from '../../engine/acting/patches.js';
import { settle } from '../../engine/acting/rest.js';
import { WAITS } from '../../engine/acting/waits.js';
import { followTimers } from '../../engine/acting/timers.js';
import { track } from '../../engine/acting/tracking.js';
import { delay } from '../../engine/acting/wait.js';
import { stored } from '../../engine/store.js';

const following = (): { patches?: Patches } => stored('expecting', () => ({}));

function release(): void {
  following().patches?.undo();
  following().patches = undefined;
}

/** Follows the timers that the page sets from now on. */
export function expectAnswer(): void {
  track();
  if (following().patches) return;
  const patches = (following().patches = new Patches());
  followTimers(patches);
  void delay(WAITS.rest.limit).then(() => following().patches === patches && release());
}

export async function awaitAnswer(): Promise<void> {
  await settle(WAITS.rest);
  release();
}
