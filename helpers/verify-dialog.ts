import type { WebDriver } from 'selenium-webdriver';
import { resolveElement, type Target } from '../src/audit/targets.js';
import { unwatched } from '../src/browser/unwatched.js';
import type { AuditResult } from '../src/model/findings.js';
import { DIALOG_RULES, tryDialog } from '../src/checks/journeys/dialog.js';
import { asserting } from './assertion.js';
import { checkArguments, type JourneyOptions, PATIENCE, reportJourney } from './journey.js';

/** Opens a dialog from its trigger by keyboard, checks its role, name and handling of focus, and closes it again. */
export async function verifyDialog(
  driver: WebDriver,
  trigger: Target,
  options: JourneyOptions = {},
): Promise<AuditResult> {
  checkArguments(driver, options);
  const element = await resolveElement(driver, trigger);
  const record = await unwatched(() => tryDialog(driver, element, options.timeout ?? PATIENCE));
  return reportJourney(driver, 'verifyDialog', DIALOG_RULES, record);
}

export const assertDialog = asserting(verifyDialog);
