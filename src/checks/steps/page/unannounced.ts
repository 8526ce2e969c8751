// A test often goes on while a message's step still has a timer running. If nothing speaks before that is over, nothing was going to.
import { isAwaited } from '../../../engine/acting/rest.js';
import { type Task, tasks } from '../../../engine/acting/tasks.js';
import { delay, now } from '../../../engine/acting/wait.js';
import { WAITS } from '../../../engine/acting/waits.js';
import { Listener } from '../../../engine/recorder/listener.js';
import { stored } from '../../../engine/store.js';
import type { Judged } from './steps.entry.js';

interface Waiting {
  judged: Judged;
  listener: Listener;
  owed: Task[];
}

const waiting = (): Set<Waiting> => stored('unannounced', () => new Set());

const owedBy = (step: number): Task[] =>
  [...tasks().pending].filter((task) => task.origin.step === step && isAwaited(task, WAITS.remedy));

export function awaitAnnouncement(judged: Judged): void {
  const verdicts = judged.verdicts.filter(({ rule }) => rule === 'status-message' || rule === 'live-region');
  const owed = owedBy(judged.id);
  // What a request will bring may replace the message.
  if (verdicts.length > 0 && owed.length > 0 && owed.every(({ kind }) => kind === 'timer'))
    waiting().add({ judged: { ...judged, verdicts }, listener: new Listener(), owed });
}

/** A timer that a later step has called off may have been the one to speak. */
export async function neverAnnounced(mayWait: boolean): Promise<Judged[]> {
  const isOver = ({ judged }: Waiting): boolean => owedBy(judged.id).length === 0;
  const deadline = now() + (mayWait ? WAITS.remedy.limit : 0);
  while (![...waiting()].every(isOver) && now() < deadline) await delay(20);
  return [...waiting()].filter(isOver).flatMap((entry) => {
    waiting().delete(entry);
    entry.listener.stop();
    return entry.listener.heard.length > 0 || entry.owed.some(({ wasCancelled }) => wasCancelled) ? [] : entry.judged;
  });
}
