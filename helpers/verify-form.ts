import type { WebDriver, WebElement } from 'selenium-webdriver';
import { resolveElement, type Target } from '../src/audit/targets.js';
import { unwatched } from '../src/browser/unwatched.js';
import { CurbcutError } from '../src/model/errors.js';
import type { AuditResult } from '../src/model/findings.js';
import { FORM_RULES, tryFieldChange, trySubmit } from '../src/checks/journeys/forms.js';
import { INPUT_CONTEXT } from '../src/checks/journeys/rules.js';
import { keepSecret } from '../src/settings/secrets.js';
import { asserting } from './assertion.js';
import { type Action, checkArguments, type JourneyOptions, PATIENCE, performer, reportJourney } from './journey.js';

export interface FormErrorOptions extends JourneyOptions {
  /** The fields that the submit should reject. By default, those that look invalid afterwards. */
  invalid?: Target[];
}

export interface FieldChangeOptions extends JourneyOptions {
  /** What to type into a text field. */
  text?: string;
}

/** Submits a form that should fail, and checks that each error is marked, tied to its field, and noticed. */
export async function verifyFormErrors(
  driver: WebDriver,
  submit: Action,
  options: FormErrorOptions = {},
): Promise<AuditResult> {
  checkArguments(driver, options, 'invalid');
  const { invalid, timeout = PATIENCE } = options;
  if (invalid !== undefined && !(Array.isArray(invalid) && invalid.length > 0))
    throw new CurbcutError(`"invalid" must be a list of one or more fields, such as ['#email'].`);
  const findInvalid = async (): Promise<WebElement[] | undefined> =>
    invalid && Promise.all(invalid.map((field) => resolveElement(driver, field)));
  const record = await unwatched(async () => trySubmit(driver, await performer(driver, submit), findInvalid, timeout));
  return reportJourney(driver, 'verifyFormErrors', FORM_RULES, record);
}

/** Changes a field's value by keyboard, and checks that the page stays. It keeps the page from leaving. */
export async function verifyFieldChange(
  driver: WebDriver,
  field: Target,
  options: FieldChangeOptions = {},
): Promise<AuditResult> {
  checkArguments(driver, options, 'text');
  const { text = '1', timeout = 500 } = options;
  if (typeof text !== 'string' || text === '') throw new CurbcutError('"text" must be some text to type.');
  const element = await resolveElement(driver, field);
  if ((await element.getDomAttribute('type')) === 'password') keepSecret(text);
  return reportJourney(
    driver,
    'verifyFieldChange',
    [INPUT_CONTEXT],
    await unwatched(() => tryFieldChange(driver, element, text, timeout)),
  );
}

export const assertFormErrors = asserting(verifyFormErrors);
export const assertFieldChange = asserting(verifyFieldChange);
