// The one way to act on a page: for a page object, a watched call, a spec file, and whatever Curbcut presses itself.
import { afterwards } from '../browser/alerts.js';
import { acrossNavigation } from '../browser/errors.js';
import { until } from '../browser/until.js';
import { unwatched } from '../browser/unwatched.js';
import { guarded } from './guard.js';
import { awaitNextPage, finder } from './input/finding.js';
import { whenReady } from './ready.js';
import { patiently, type Step } from './step.js';

/** What a step may wait for once it has acted. */
export const WAITS = {
  /** A driver waits for the page that a click loads, and not always for one that a key or a script does. */
  'next page': (step: Step) => afterwards(step.driver, () => awaitNextPage(step)),
  /** A window starts blank, and its page follows, unless its opener writes into it. */
  content: ({ driver, timeout }: Step) =>
    until(
      () => acrossNavigation(() => finder.isBlank(driver)),
      (isBlank) => !isBlank,
      timeout,
    ),
  /** A page that has just loaded has finished starting. */
  ready: ({ driver }: Step) => whenReady(driver),
} satisfies Record<string, (step: Step) => Promise<unknown>>;

/** The built-in checks, as a step sees them. */
export interface Judge {
  after(step: Step): Promise<void>;
}

export interface Plan {
  /** The action is tried until the page allows it, or the step's time is up. */
  isPatient?: boolean;
  waitsFor?: readonly (keyof typeof WAITS)[];
  judge?: Judge;
}

/** Acts, waits for what the plan names, and has the outcome judged. */
export function perform<Result>(step: Step, act: () => Promise<Result>, plan: Plan = {}): Promise<Result> {
  return unwatched(async () => {
    const attempt = (): Promise<Result> => (plan.isPatient ? patiently(step, act) : act());
    const result = await (step.by === 'curbcut' ? guarded(step.driver, attempt) : attempt());
    for (const wait of plan.waitsFor ?? []) await WAITS[wait](step);
    await plan.judge?.after(step);
    return result;
  });
}
