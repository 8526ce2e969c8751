// What every step of a page object shares: its input, the built-in checks around it, and the count of keys.
import { currentTest } from '../src/audit/test-session.js';
import { afterwards } from '../src/browser/alerts.js';
import {
  findAll,
  finder,
  awaitNextPage,
  findOne,
  inPlace,
  lookUp,
  type Match,
  type Queries,
  type Reading,
} from '../src/session/input/finding.js';
import { JudgingKeyboard } from '../src/checks/replay/keyboard.js';
import type { Input } from '../src/session/input/input.js';
import { Keyboard } from '../src/session/input/keyboard.js';
import { Mouse } from '../src/session/input/mouse.js';
import { patiently, type Step } from '../src/session/step.js';
import { until } from '../src/browser/until.js';
import { unwatched } from '../src/browser/unwatched.js';
import { switchingMovesFocus } from '../src/browser/frames.js';
import type { Need } from '../src/engine/locate/lookup.js';
import type { Context } from './context.js';
import { checkTimeout, optionInForce } from './options.js';

export function stepOf({ driver, options }: Context, name: string, timeout?: number): Step {
  checkTimeout(timeout);
  return { driver, name, timeout: timeout ?? optionInForce(options, 'timeout') };
}

export const inputFor = ({ options }: Context, step: Step): Input =>
  optionInForce(options, 'input') === 'keyboard' ? new JudgingKeyboard(step) : new Mouse(step);

export interface Act {
  need: Need;
  /** `:hover` and `:focus` change what is shown without touching the DOM, so a check is due in any case. */
  reveals?: boolean;
  perform(input: Input, match: Match): Promise<unknown>;
}

/** Waits for the element, acts on it in its frame, and has what came of that checked. */
export function act(
  context: Context,
  step: Step,
  queries: Queries,
  { need, reveals, perform }: Act,
  input = inputFor(context, step),
): Promise<void> {
  const { driver, checks } = context;
  async function attempt(): Promise<boolean> {
    const found = await findOne(step, queries, { need, acts: true, watches: checks.isOn });
    if (found.changed) await checks.catchUp(step.name);
    const [frame] = found.frames;
    // This only shortens the way. WebKit's driver gives a frame focus as it enters.
    if (frame && input instanceof Keyboard && !(await switchingMovesFocus(driver))) await input.reach(frame);
    return inPlace(driver, found, async () => {
      await perform(input, found.match);
      // A driver waits for the page that a click loads, and not always for one that a key does.
      if (input instanceof Keyboard && need !== 'editable') await afterwards(driver, () => awaitNextPage(step));
      return Boolean(frame && checks.isOn && ((await afterwards(driver, () => finder.takeChanges(driver))) ?? true));
    });
  }
  return unwatched(async () => {
    let hasChangedFrame: boolean;
    try {
      hasChangedFrame = await patiently(step, attempt);
    } finally {
      if (input instanceof Keyboard) currentTest()?.keyPresses(step.name, input.presses);
    }
    if (checks.isOn && (reveals || hasChangedFrame)) await afterwards(driver, () => finder.noteChange(driver));
    await checks.after(step.name);
  });
}

/** Waits for one element, and reads it in its frame. A change that no check has seen is audited first. */
export function read<Value>(
  { driver, checks }: Context,
  step: Step,
  queries: Queries,
  need: Need,
  take: (match: Match) => Value | Promise<Value>,
  needsFrame = false,
): Promise<Value> {
  return unwatched(() =>
    patiently(step, async () => {
      const found = await findOne(step, queries, { need, watches: checks.isOn });
      const value = await (needsFrame ? inPlace(driver, found, async () => take(found.match)) : take(found.match));
      if (found.changed) await checks.catchUp(step.name);
      return value;
    }),
  );
}

/** All that match now. */
export function readAll(step: Step, queries: Queries): Promise<Reading[]> {
  return unwatched(() => patiently(step, async () => (await findAll(step, queries)).all ?? []));
}

/** Reads all matches until they pass the test or the time is up. The state that passes is checked. */
export function readUntil(
  { checks }: Context,
  step: Step,
  queries: Queries,
  test: (all: Reading[]) => boolean,
): Promise<Reading[]> {
  return unwatched(async () => {
    const look = (): ReturnType<typeof lookUp> =>
      patiently(step, () => lookUp(step, queries, { need: 'all', watches: checks.isOn }));
    const { all = [], changed } = await until(look, (found) => test(found.all ?? []), step.timeout);
    if (changed) await checks.catchUp(step.name);
    return all;
  });
}
