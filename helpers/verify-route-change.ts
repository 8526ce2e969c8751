import type { WebDriver } from 'selenium-webdriver';
import { unwatched } from '../src/browser/unwatched.js';
import type { AuditResult } from '../src/model/findings.js';
import { followFocus, followRoute } from '../src/checks/journeys/routes.js';
import { FOCUS_KEPT, ROUTE_TITLE } from '../src/checks/journeys/rules.js';
import { asserting } from './assertion.js';
import { type Action, checkArguments, type JourneyOptions, PATIENCE, performer, reportJourney } from './journey.js';

/** Checks that an action which changes the route changes the title too, and does not lose focus. */
export async function verifyRouteChange(
  driver: WebDriver,
  action: Action,
  options: JourneyOptions = {},
): Promise<AuditResult> {
  checkArguments(driver, options);
  const perform = await performer(driver, action);
  const record = await unwatched(() => followRoute(driver, perform, options.timeout ?? PATIENCE));
  return reportJourney(driver, 'verifyRouteChange', [ROUTE_TITLE, FOCUS_KEPT], record);
}

/** Checks that an action does not drop focus to the body by removing or hiding its element. */
export async function verifyFocusKept(
  driver: WebDriver,
  action: Action,
  options: JourneyOptions = {},
): Promise<AuditResult> {
  checkArguments(driver, options);
  const perform = await performer(driver, action);
  const record = await unwatched(() => followFocus(driver, perform, options.timeout ?? PATIENCE));
  return reportJourney(driver, 'verifyFocusKept', [FOCUS_KEPT], record);
}

export const assertRouteChange = asserting(verifyRouteChange);
export const assertFocusKept = asserting(verifyFocusKept);
