import type { WebDriver } from 'selenium-webdriver';
import { quote } from '../../engine/dom/text.js';
import type { Observation } from './page/actions.entry.js';
import type { Announcement, RegionFault } from '../../engine/recorder/listener.js';
import { JourneyRecord } from './record.js';
import { ANNOUNCEMENT, LIVE_REGION } from './rules.js';
import { watching } from './watching.js';

export interface Expectation {
  /** Text that an announcement must contain or match. `false` expects silence. */
  expected?: string | RegExp | false;
  politeness?: Announcement['politeness'];
}

const KEEP_REGION = 'Keep the region on the page, empty, and then write into it.';

const FAULTS: Record<RegionFault, ['fail' | 'review', string]> = {
  inserted: ['fail', `appears together with its region, so most screen readers stay silent. ${KEEP_REGION}`],
  'inserted-with-content': [
    'review',
    `appears with its region, among other new content, and is not spoken. If it should be: ${KEEP_REGION}`,
  ],
  hidden: [
    'fail',
    'is shown in a region that is under aria-hidden, inert or behind a modal dialog. Expose the region.',
  ],
  'not-shown': [
    'review',
    'is written into a region that is not displayed, so it is not spoken. To hide a region from sight alone, clip it.',
  ],
  nested: ['review', 'is in a live region inside another, and may be spoken twice. Keep one of the two.'],
  busy: ['fail', 'is held back, because aria-busy stays "true". Clear it when the update is done.'],
  silenced: ['fail', 'is in an alert with aria-live="off", which silences it. Remove aria-live.'],
  softened: [
    'review',
    'is in an alert with aria-live="polite", and screen readers differ on which wins. Use role="status", or remove aria-live.',
  ],
};

export function judgeRegions(record: JourneyRecord, { faults, heard }: Observation): void {
  if (heard.length > 0) record.pass(LIVE_REGION);
  for (const { fault, subject, text } of faults) {
    const [verdict, message] = FAULTS[fault];
    record[verdict](LIVE_REGION, subject, fault, `${quote(text)} ${message}`);
  }
}

const listAnnouncements = (heard: readonly Announcement[]): string =>
  heard.map(({ text, politeness }) => `${quote(text)} (${politeness})`).join(', ') || 'nothing';

export async function listenTo(
  driver: WebDriver,
  action: () => unknown,
  { expected, politeness }: Expectation,
  timeout: number,
): Promise<{ record: JourneyRecord; announcements: Announcement[] }> {
  const fits = (said: Announcement): boolean =>
    (politeness ?? said.politeness) === said.politeness &&
    (typeof expected === 'string' ? said.text.includes(expected) : said.text.search(expected || /\S/) >= 0);
  const seen = await watching(driver, action, timeout, ({ observe, isSettled }) =>
    observe((now) => now.isNewDocument || (expected ? now.heard.some(fits) : isSettled(now))),
  );
  const record = new JourneyRecord();
  if (seen.isNewDocument) {
    record.untested(
      [ANNOUNCEMENT, LIVE_REGION],
      'The action loaded another page, and live regions do not speak across that.',
    );
    return { record, announcements: [] };
  }
  judgeRegions(record, seen);
  const announced = `The action announced ${listAnnouncements(seen.heard)}.`;
  if (expected === false) {
    const unwanted = seen.heard.find(fits);
    record.judge(
      !unwanted,
      ANNOUNCEMENT,
      unwanted?.subject ?? seen.page,
      'silent',
      `${announced} It should be silent: keep this change out of live regions.`,
    );
  } else if (expected !== undefined) {
    const wanted = `${typeof expected === 'string' ? quote(expected) : expected}${politeness ? ` (${politeness})` : ''}`;
    const message = `${announced} ${wanted} was expected within ${timeout} ms. Write it into a status or alert that is already on the page.`;
    record.judge(seen.heard.some(fits), ANNOUNCEMENT, seen.page, `announces ${wanted}`, message);
  }
  return { record, announcements: seen.heard.map(({ subject: _subject, ...said }) => said) };
}
