import { press } from '../../browser/keys.js';
import { deliver } from '../deliver.js';
import type { ProbeReporter } from '../probe.js';
import { idsIn, inPage, type Keyboard, type Stop } from './keyboard.js';

/** A skip link comes first, or just after a cookie banner. */
const LEADING_STOPS = 8;

export async function checkSkipLinks(keyboard: Keyboard, report: ProbeReporter, order: readonly Stop[]): Promise<void> {
  const { driver, top } = keyboard;
  const leading = idsIn(top, order.slice(0, LEADING_STOPS));
  if (leading.length === 0) return;
  for (const id of await inPage.skipLinksAmong(driver, leading)) {
    await inPage.prepareSkipLink(driver, id);
    await press(driver, 'Enter');
    await inPage.settle(driver);
    let landed: Stop | undefined;
    if (await inPage.skipWasScripted(driver)) {
      const { stops } = await keyboard.leg({ from: 'here', room: 2 });
      landed = stops.find((stop) => stop.place !== top || stop.id !== id);
      while (landed?.place.frame) landed = landed.place.frame;
    }
    deliver(report, top.document, await inPage.judgeSkipLink(driver, id, landed?.id));
  }
}
