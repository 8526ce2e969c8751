import { audit } from '../../src/audit/audit.js';
import type { AuditOptions, ScopeOptions } from '../../src/audit/options.js';
import { accessibleName, accessibleRole } from '../../src/audit/semantics.js';
import type { Target } from '../../src/audit/targets.js';
import { CurbcutError } from '../../src/model/errors.js';
import * as helpers from '../index.js';
import { knownRole } from '../known-role.js';
import { withAuditDefaults } from '../subject.js';
import { JOURNEY_ASSERTIONS } from './journey-assertions.js';
import { SPEECH_ASSERTIONS } from './speech-assertions.js';
import { STATE_ASSERTIONS } from './state-assertions.js';
import { type AssertionOptions, type Claim, elementOf, findsNoFailure, passes } from './verdicts.js';

type Scope = AssertionOptions<ScopeOptions>;

const NAME_FIX = 'WCAG 4.1.2: a name comes from aria-labelledby, aria-label, a <label>, alt or the text inside.';
const ROLE_FIX = 'WCAG 4.1.2: use the native element that has the role, or set the role attribute.';

/** To add an assertion, add an entry: its arguments become the Chai method's, with their types. */
export const ASSERTIONS = {
  /** No rule of the standard fails. It is passive unless `interactive` is set. */
  accessible: (options: AssertionOptions<AuditOptions> = {}): Claim => ({
    claim: 'be accessible',
    judge: (subject) => passes(subject, audit, withAuditDefaults(subject, options)),
  }),

  /** It has this accessible name, or any when none is given. */
  accessibleName: (expected?: string | RegExp): Claim => ({
    claim:
      expected === undefined
        ? 'have an accessible name'
        : `have the accessible name ${typeof expected === 'string' ? `"${expected}"` : expected}`,
    async judge(subject) {
      const name = await accessibleName(await elementOf(subject, 'accessibleName'));
      const holds = typeof expected === 'string' ? name === expected : name.search(expected ?? /\S/) >= 0;
      return { holds, evidence: `${name ? `its name is "${name}"` : 'it has no name'}. ${NAME_FIX}` };
    },
  }),

  role: (expected: string): Claim => ({
    claim: `have the role ${expected}`,
    async judge(subject) {
      const wanted = knownRole(expected);
      const role = await accessibleRole(await elementOf(subject, 'role'));
      return { holds: role === wanted, evidence: `${role ? `its role is ${role}` : 'it has no role'}. ${ROLE_FIX}` };
    },
  }),

  /** Tab stops at these, in this order. */
  tabOrder: (expectedOrder: Target[], options: Scope = {}): Claim => ({
    claim: 'have the given tab order',
    judge(subject) {
      if (!Array.isArray(expectedOrder))
        throw new CurbcutError('tabOrder() takes a list of locators, selectors or elements.');
      return passes<helpers.KeyboardOptions>(
        subject,
        helpers.verifyKeyboardNavigation,
        { ...options, expectedOrder },
        { rules: ['expected-tab-order'] },
      );
    },
  }),

  /** Every control can be reached by keyboard, and none traps it. */
  keyboardAccessible: (options: Scope = {}): Claim => ({
    claim: 'be keyboard accessible',
    judge: (subject) =>
      passes(subject, helpers.verifyKeyboardNavigation, options, { nothingToCheck: 'nothing in it takes focus.' }),
  }),

  /** The keyboard gets in and cannot get out (WCAG 2.1.2). Mostly used with `not`. */
  focusTrap: (options: Scope = {}): Claim => ({
    claim: 'have a focus trap',
    async judge(subject) {
      const { holds, ...rest } = await passes(subject, helpers.verifyKeyboardNavigation, options, {
        rules: ['keyboard-trap'],
      });
      return { ...rest, holds: holds === undefined ? holds : !holds };
    },
  }),

  visibleFocus: (options: Scope = {}): Claim => ({
    claim: 'have visible focus',
    judge: (subject) =>
      passes(subject, helpers.checkFocusVisible, options, { nothingToCheck: 'Tab stops at nothing in it.' }),
  }),

  contrast: (options: 'AA' | 'AAA' | AssertionOptions<helpers.ContrastOptions> = {}): Claim => {
    const given = typeof options === 'object' ? options : { level: options };
    return {
      claim: `have ${given.level ?? 'AA'} contrast`,
      judge: (subject) =>
        passes(subject, helpers.checkColorContrast, given, { nothingToCheck: 'it shows no text to measure.' }),
    };
  },

  validAria: (options: Scope = {}): Claim => ({
    claim: 'have valid ARIA',
    judge: (subject) => passes(subject, helpers.validateAria, options),
  }),

  /** The standard includes keyboard access, so this presses Tab unless `interactive` is false. */
  section508Compliant: (options: AssertionOptions<helpers.Section508Options> = {}): Claim => ({
    claim: 'pass the Section 508 checks',
    judge: (subject) => passes(subject, helpers.checkSection508, { interactive: true, ...options }),
  }),

  validHtml: (options: AssertionOptions<helpers.ValidateHtmlOptions> = {}): Claim => ({
    claim: 'have valid HTML',
    judge(subject) {
      if (subject.root) throw new CurbcutError('validHtml() is about a whole document. Give it a page or a driver.');
      return findsNoFailure(subject, (own) => helpers.validateHtml(subject.driver, own), options);
    },
  }),

  workingLinks: (options: AssertionOptions<helpers.LinkOptions> = {}): Claim => ({
    claim: 'have working links',
    judge: (subject) => passes(subject, helpers.checkLinks, options, { nothingToCheck: 'it has no link to follow.' }),
  }),

  /** Colour words in its labels match the colours that are shown. */
  trueColorClaims: (options: AssertionOptions<helpers.ColorClaimOptions> = {}): Claim => ({
    claim: 'have true colour claims',
    judge: (subject) =>
      passes(subject, helpers.checkColorClaims, options, { nothingToCheck: 'no label in it names a colour.' }),
  }),

  ...JOURNEY_ASSERTIONS,
  ...SPEECH_ASSERTIONS,
  ...STATE_ASSERTIONS,
};
