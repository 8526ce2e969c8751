import { explainFault } from '../../audit/faults.js';
import { CurbcutError, messageOf } from '../../model/errors.js';
import { type Check, isGesture } from './actions.js';
import { perform } from './gestures.js';
import type { Step } from './read-spec.js';
import type { Stage } from './stage.js';

function reasonOf(error: unknown): string {
  const isAlert = /UnexpectedAlert|an alert, confirm or prompt open/.test(String(error));
  if (isAlert) return 'The page opened an alert, confirm or prompt. Add --dismiss-alerts to go on past it.';
  return messageOf(explainFault(error)).split('\n')[0]!;
}

/** Runs a page's actions in order. An error names the line and not the action, whose text may hold a password. */
export async function runSteps(
  stage: Stage,
  steps: readonly Step[],
  onCheck?: (check: Check) => Promise<unknown>,
): Promise<void> {
  await stage.awaitModals();
  for (const step of steps) {
    const { action } = step;
    try {
      await stage.clear();
      await (isGesture(action) ? perform(stage, action) : onCheck?.(action));
    } catch (error) {
      throw new CurbcutError(`${step.place}: ${reasonOf(error)}`, { cause: error });
    }
  }
}
