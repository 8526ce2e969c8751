import type { WebDriver } from 'selenium-webdriver';
import { unwatched } from '../src/browser/unwatched.js';
import type { Announcement } from '../src/engine/recorder/listener.js';
import { CurbcutError, unknownName } from '../src/model/errors.js';
import type { AuditResult } from '../src/model/findings.js';
import { type Expectation, listenTo } from '../src/checks/journeys/announcements.js';
import { ANNOUNCEMENT, LIVE_REGION } from '../src/checks/journeys/rules.js';
import { asserting } from './assertion.js';
import { type Action, checkArguments, type JourneyOptions, PATIENCE, performer, reportJourney } from './journey.js';

export interface AnnouncementOptions extends JourneyOptions, Expectation {}

export interface AnnouncementResult extends AuditResult {
  announcements: Announcement[];
}

const POLITENESS = ['polite', 'assertive'];

/** Records what live regions would say during an action, and reports those that cannot speak. */
export async function checkAnnouncements(
  driver: WebDriver,
  action: Action,
  options: AnnouncementOptions = {},
): Promise<AnnouncementResult> {
  checkArguments(driver, options, 'expected', 'politeness');
  const { expected, politeness, timeout = PATIENCE } = options;
  const isText = typeof expected === 'string' && expected.trim() !== '';
  if (!(isText || expected instanceof RegExp || expected === false || expected === undefined))
    throw new CurbcutError('"expected" must be some text, a regular expression, or false for silence.');
  if (politeness !== undefined && !POLITENESS.includes(politeness))
    throw unknownName('politeness', String(politeness), POLITENESS);
  const perform = await performer(driver, action);
  const { record, announcements } = await unwatched(() => listenTo(driver, perform, options, timeout));
  return { ...(await reportJourney(driver, 'checkAnnouncements', [ANNOUNCEMENT, LIVE_REGION], record)), announcements };
}

export const assertAnnouncements = asserting(checkAnnouncements);
