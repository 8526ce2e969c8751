// What every step of a page object shares: its input, the built-in checks around it, and the count of keys.
import { currentTest } from '../src/audit/test-session.js';
import { afterwards } from '../src/browser/alerts.js';
import {
  findAll,
  finder,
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
import { perform, WAITS } from '../src/session/perform.js';
import { patiently, type Step } from '../src/session/step.js';
import { until } from '../src/browser/until.js';
import { unwatched } from '../src/browser/unwatched.js';
import { switchingMovesFocus } from '../src/browser/frames.js';
import type { Need } from '../src/engine/locate/lookup.js';
import type { Context } from './context.js';
import { checkTimeout, optionInForce } from './options.js';
import { replayFindings } from './replay-findings.js';

export function stepOf({ driver, options }: Context, name: string, timeout?: number): Step {
  checkTimeout(timeout);
  return { driver, name, timeout: timeout ?? optionInForce(options, 'timeout') };
}

export const inputFor = (context: Context, step: Step): Input =>
  optionInForce(context.options, 'input') === 'keyboard'
    ? new JudgingKeyboard(step, replayFindings(context))
    : new Mouse(step);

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
  { need, reveals, perform: action }: Act,
  input = inputFor(context, step),
): Promise<void> {
  const { driver, checks } = context;
  const waitsFor = input instanceof Keyboard && need !== 'editable' ? (['next page'] as const) : [];
  let isShownAnew = false;
  let lateChanges: Promise<void> | undefined;
  async function attempt(): Promise<void> {
    await (lateChanges ??= checks.awaitLateChanges('remedy'));
    const found = await findOne(step, queries, { need, acts: true, watches: checks.isOn });
    if (found.changed) await checks.catchUp(step.name);
    const [frame] = found.frames;
    // This only shortens the way. WebKit's driver gives a frame focus as it enters.
    if (frame && input instanceof Keyboard && !(await switchingMovesFocus(driver))) await input.reach(frame);
    isShownAnew = await inPlace(driver, found, async () => {
      await checks.begin(step, found.match.element);
      await action(input, found.match);
      if (!frame) return Boolean(reveals);
      // The waits and checks that follow are of the page around the frame.
      for (const wait of waitsFor) await WAITS[wait](step);
      if (checks.isOn) await checks.collect('if suspect', 'leaves');
      return checks.isOn && (reveals || ((await afterwards(driver, () => finder.takeChanges(driver))) ?? true));
    });
  }
  const judge = {
    async after(): Promise<void> {
      if (checks.isOn && isShownAnew) await afterwards(driver, () => finder.noteChange(driver));
      await checks.after(step);
    },
  };
  return perform(step, attempt, { isPatient: true, waitsFor, judge }).finally(() => {
    if (input instanceof Keyboard) currentTest()?.keyPresses(step.name, input.presses);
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
