import type { WebDriver } from 'selenium-webdriver';
import { quote } from '../../engine/dom/text.js';
import type { Observation } from './page/actions.entry.js';
import { fellMessage } from '../steps/page/wording.js';
import { JourneyRecord } from './record.js';
import { FOCUS_KEPT, ROUTE_TITLE } from './rules.js';
import { watching } from './watching.js';

export function judgeFocus(record: JourneyRecord, { isNewDocument, hasFocus, dropped }: Observation): void {
  if (isNewDocument) return;
  if (hasFocus) return record.pass(FOCUS_KEPT);
  if (!dropped)
    return record.untested(
      [FOCUS_KEPT],
      'Nothing had focus during the action. Do it by keyboard, or focus its control first.',
    );
  const { subject, label, how } = dropped;
  // The page's own call of `blur()` leaves the element in place, and browsers go on from there.
  record[how === 'blurred' ? 'review' : 'fail'](FOCUS_KEPT, subject, 'keeps-focus', fellMessage(label, how));
}

const isFocusSafe = (seen: Observation): boolean => !seen.dropped;

export async function followFocus(driver: WebDriver, action: () => unknown, timeout: number): Promise<JourneyRecord> {
  const record = new JourneyRecord();
  await watching(driver, action, timeout, async ({ observe, isSettled }) =>
    judgeFocus(record, await observe((seen) => isSettled(seen) && isFocusSafe(seen))),
  );
  return record;
}

export async function followRoute(driver: WebDriver, action: () => unknown, timeout: number): Promise<JourneyRecord> {
  const record = new JourneyRecord();
  await watching(driver, action, timeout, async ({ before, observe, isSettled }) => {
    const isRetitled = ({ title }: Observation): boolean => title !== '' && title !== before.title;
    const seen = await observe((now) => isRetitled(now) && isSettled(now) && isFocusSafe(now));
    judgeFocus(record, seen);
    const message = `The title is ${seen.title ? `still ${quote(seen.title)}` : 'empty'}. Set document.title for the new view.`;
    if (isRetitled(seen) || seen.address !== before.address)
      record.judge(isRetitled(seen), ROUTE_TITLE, seen.page, 'title', message);
    else
      record.review(
        ROUTE_TITLE,
        seen.page,
        'title',
        `The address did not change, so there may have been no change of route. ${message}`,
      );
  });
  return record;
}
