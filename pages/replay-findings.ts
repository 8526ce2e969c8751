import { stepsOf } from '../src/audit/steps.js';
import type { Findings } from '../src/checks/replay/keyboard.js';
import type { Context } from './context.js';

/** Hands what keyboard replay finds to the built-in checks, if they are on. */
export function replayFindings({ driver, checks }: Context): Findings | undefined {
  if (!checks.isOn) return undefined;
  const steps = stepsOf(driver);
  return {
    wants: ({ id }) => steps.wants(id),
    collect: () => checks.collect('to the end'),
    aside: (work) => steps.aside(work),
    async add(notes) {
      if (notes.verdicts.length > 0) checks.admit(await steps.reportOnLatest(notes));
    },
  };
}
