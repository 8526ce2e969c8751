import type { WebDriver, WebElement } from 'selenium-webdriver';
import { acrossNavigation } from '../../browser/errors.js';
import { press } from '../../browser/keys.js';
import { until } from '../../browser/until.js';
import type { FieldFacts, FieldState, Observation } from './page/actions.entry.js';
import type { FormErrors } from '../steps/page/form-errors.js';
import { CurbcutError } from '../../model/errors.js';
import { judgeRegions } from './announcements.js';
import { JourneyRecord } from './record.js';
import { judgeFocus } from './routes.js';
import { ERROR_MARKED, ERROR_NOTICED, ERROR_TIED, FOCUS_KEPT, INPUT_CONTEXT, LIVE_REGION } from './rules.js';
import { page, watching } from './watching.js';
import { wakeWindow } from './window.js';

export const FORM_RULES = [ERROR_MARKED, ERROR_TIED, ERROR_NOTICED, LIVE_REGION, FOCUS_KEPT];

function judgeErrors(record: JourneyRecord, { fields, isFocused, toldOnLoad }: FormErrors, seen: Observation): void {
  const [first] = fields;
  if (!first)
    return record.untested(
      [ERROR_MARKED, ERROR_TIED, ERROR_NOTICED],
      'No field looks invalid after the submit. Name those that should be in "invalid".',
    );
  for (const { subject, label, isMarked, tie } of fields) {
    record.judge(
      isMarked,
      ERROR_MARKED,
      subject,
      'marked',
      `${label} is invalid, and does not say so. Set aria-invalid="true".`,
    );
    const fix = 'Point aria-describedby or aria-errormessage at the message.';
    if (tie === 'maybe')
      record.review(ERROR_TIED, subject, 'tied', `Does what is read with ${label} give its error? If not: ${fix}`);
    else
      record.judge(
        tie === 'yes',
        ERROR_TIED,
        subject,
        'tied',
        `${label} is invalid, but no error message is tied to it. ${fix}`,
      );
  }
  if (isFocused || seen.heard.length > 0 || (seen.isNewDocument && toldOnLoad)) return record.pass(ERROR_NOTICED);
  const fix = 'Focus the first invalid field or an error summary.';
  if (seen.isNewDocument)
    record.review(
      ERROR_NOTICED,
      first.subject,
      'noticed',
      `The page loads again with no error in its title or under focus. Is the error met early? ${fix}`,
    );
  else
    record.fail(
      ERROR_NOTICED,
      first.subject,
      'noticed',
      `The failed submit announces nothing, and focus does not move to an error. ${fix}`,
    );
}

/** `findInvalid` runs after the submit, which may have drawn the fields anew. */
export async function trySubmit(
  driver: WebDriver,
  submit: () => unknown,
  findInvalid: () => Promise<WebElement[] | undefined>,
  timeout: number,
): Promise<JourneyRecord> {
  return watching(driver, submit, timeout, async ({ id, observe, isSettled }) => {
    await observe(isSettled);
    const judge = async (): Promise<JourneyRecord> => {
      const record = new JourneyRecord();
      const seen = await observe(() => true);
      judgeErrors(record, await page.errors(driver, id, await findInvalid()), seen);
      judgeRegions(record, seen);
      if (seen.hasFocus || seen.dropped) judgeFocus(record, seen);
      return record;
    };
    // A server's answer may still be on its way, so only a clean result ends the wait early.
    const isClean = ({ verdicts, gaps }: JourneyRecord): boolean =>
      gaps.length === 0 && verdicts.every(({ verdict }) => verdict.outcome !== 'failed');
    return until(() => acrossNavigation(judge), isClean, timeout);
  });
}

/** Each list is one way to change the value; the next is tried if it changes nothing. */
const CHANGES: Record<FieldFacts['kind'], string[][]> = {
  text: [],
  toggle: [['Space']],
  choice: [['ArrowDown'], ['ArrowUp'], ['ArrowRight'], ['Space']],
  popup: [
    ['ArrowDown', 'ArrowDown', 'Enter'],
    ['ArrowDown', 'ArrowUp', 'Enter'],
  ],
};

export async function tryFieldChange(
  driver: WebDriver,
  target: WebElement,
  text: string,
  timeout: number,
): Promise<JourneyRecord> {
  const record = new JourneyRecord();
  await wakeWindow(driver);
  const field = await page.focusField(driver, target);
  const read = (): Promise<FieldState> => acrossNavigation(() => page.fieldState(driver));
  try {
    if (!field?.isUsable)
      throw new CurbcutError(
        `Cannot change ${field?.label ?? 'the field'}: it is hidden or disabled, or takes no focus.`,
      );
    const before = await read();
    const effectOf = ({ attempts, path }: FieldState): string | undefined =>
      attempts.find((what) => !/alert|prompt/.test(what)) ??
      (path === before.path ? undefined : 'goes to another address');
    let state = before;
    for (const keys of field.kind === 'text' ? [[...text]] : CHANGES[field.kind]) {
      for (const key of keys) await press(driver, key === ' ' ? 'Space' : key);
      state = await until(read, (now) => now.value !== before.value || effectOf(now), timeout / 4);
      if (state.value !== before.value || effectOf(state)) break;
    }
    if (state.value === before.value && !effectOf(state)) {
      record.untested(
        [INPUT_CONTEXT],
        `The keyboard did not change the value of ${field.label}. For a text field, give a "text" that it takes.`,
      );
      return record;
    }
    const { focusMovedTo } = state;
    // A text field reports its change when it is left.
    if (field.kind === 'text' && !focusMovedTo) await press(driver, 'Tab');
    state = await until(read, effectOf, timeout);
    const effect = effectOf(state);
    const movedTo = field.kind === 'text' ? focusMovedTo : state.focusMovedTo;
    const message = `Changing ${field.label} ${effect ?? `moves focus to ${movedTo}`}. Do that on a button, or say beforehand that it will happen.`;
    if (effect && !field.warning) record.fail(INPUT_CONTEXT, field.subject, 'stays', message);
    else if (effect ?? movedTo)
      record.review(INPUT_CONTEXT, field.subject, 'stays', `${message} Does the text near it say so?`);
    else record.pass(INPUT_CONTEXT);
    return record;
  } finally {
    await page.closeStage(driver);
  }
}
