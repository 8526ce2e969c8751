import { CurbcutError } from '../../src/model/errors.js';
import * as helpers from '../index.js';
import { targetIn, withFieldsIn } from '../subject.js';
import { type AssertionOptions, type Claim, elementOf, findsNoFailure, passes } from './verdicts.js';

type Timing = AssertionOptions<helpers.JourneyOptions>;
type Listening = AssertionOptions<Omit<helpers.AnnouncementOptions, 'expected'>>;

function announces(
  claim: string,
  expected: string | RegExp | false,
  action: helpers.Action,
  options: Listening,
): Claim {
  return {
    claim,
    judge(subject) {
      if (expected === undefined || action === undefined)
        throw new CurbcutError(
          "An announcement needs its action: announce('Saved', () => save.click()), or announceNothing(save).",
        );
      const listen = async (own: Listening): Promise<helpers.AnnouncementResult> =>
        helpers.checkAnnouncements(subject.driver, await targetIn(subject, action), { ...own, expected });
      return findsNoFailure(subject, listen, options, {
        rules: ['announcement-expected'],
        explainedBy: ['live-region'],
      });
    },
  };
}

/** The assertions that act on the page. An action is a function, or a target to click. */
export const JOURNEY_ASSERTIONS = {
  /** The subject is a trigger, and the dialog that it opens passes `verifyDialog`. */
  accessibleDialog: (options: Timing = {}): Claim => ({
    claim: 'open an accessible dialog',
    judge: (subject) =>
      findsNoFailure(
        subject,
        async (own) => helpers.verifyDialog(subject.driver, await elementOf(subject, 'accessibleDialog'), own),
        options,
      ),
  }),

  /** It answers the keys that its role promises, and its states follow. */
  operableWidget: (options: AssertionOptions<helpers.WidgetOptions> = {}): Claim => ({
    claim: 'be an operable widget',
    judge: (subject) =>
      findsNoFailure(
        subject,
        async (own) => helpers.verifyWidget(subject.driver, await elementOf(subject, 'operableWidget'), own),
        options,
      ),
  }),

  /** A live region anywhere in the document says this during the action. */
  announce: (expected: string | RegExp, action: helpers.Action, options: Listening = {}): Claim =>
    announces(`announce ${typeof expected === 'string' ? `"${expected}"` : expected}`, expected, action, options),

  announceNothing: (action: helpers.Action, options: Listening = {}): Claim =>
    announces('announce nothing', false, action, options),

  /** The submit fails, and its errors pass `verifyFormErrors`. */
  accessibleErrors: (submit: helpers.Action, options: AssertionOptions<helpers.FormErrorOptions> = {}): Claim => ({
    claim: 'have accessible errors',
    judge: (subject) =>
      findsNoFailure(
        subject,
        async (own) =>
          helpers.verifyFormErrors(subject.driver, await targetIn(subject, submit), withFieldsIn(subject, own)),
        options,
      ),
  }),

  /** The subject is a field, and changing its value does not navigate (WCAG 3.2.2). */
  stayOnChange: (options: AssertionOptions<helpers.FieldChangeOptions> = {}): Claim => ({
    claim: 'stay on the page when it changes',
    judge: (subject) =>
      findsNoFailure(
        subject,
        async (own) => helpers.verifyFieldChange(subject.driver, await elementOf(subject, 'stayOnChange'), own),
        options,
      ),
  }),

  accessibleRouteChange: (action: helpers.Action, options: Timing = {}): Claim => ({
    claim: 'have an accessible change of route',
    judge: (subject) =>
      findsNoFailure(
        subject,
        async (own) => helpers.verifyRouteChange(subject.driver, await targetIn(subject, action), own),
        options,
      ),
  }),

  keepFocus: (action: helpers.Action, options: Timing = {}): Claim => ({
    claim: 'keep focus',
    judge: (subject) =>
      findsNoFailure(
        subject,
        async (own) => helpers.verifyFocusKept(subject.driver, await targetIn(subject, action), own),
        options,
      ),
  }),

  outline: (stored: helpers.StoredOutline, options: AssertionOptions<helpers.OutlineOptions> = {}): Claim => ({
    claim: 'have the given outline',
    judge: (subject) =>
      passes<helpers.OutlineOptions>(subject, (driver, own) => helpers.checkOutline(driver, stored, own), options),
  }),
};
