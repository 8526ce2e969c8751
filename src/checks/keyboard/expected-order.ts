import type { WebElement } from 'selenium-webdriver';
import { withinFrames } from '../../browser/frames.js';
import { CurbcutError } from '../../model/errors.js';
import type { TabStop } from '../../model/findings.js';
import type { ProbeReporter } from '../probe.js';
import { inPage, type Keyboard, type Stop, stopIn } from './keyboard.js';
import { describeStops } from './tab-order.js';

const RULE = 'expected-tab-order';
const MOST_LISTED = 12;

/** An element, or the selectors that lead to one through frames and shadow roots. */
export type ExpectedStop = WebElement | string[];

const label = (stop: TabStop | undefined): string =>
  stop ? (stop.name ? `${stop.role || 'element'} "${stop.name}"` : stop.target.join(' ')) : 'an element out of scope';

/** Looks in the starting document, then in the frame that a path starts with. */
async function locate(keyboard: Keyboard, expected: ExpectedStop): Promise<Stop | undefined> {
  const { driver } = keyboard;
  let { top: place } = keyboard;
  for (let sought = expected; ;) {
    const found = await withinFrames(driver, place.document.frames, () => inPage.locate(driver, sought));
    if (!found) return undefined;
    if (!found.rest) return stopIn(place, found.id);
    const child = place.children[place.frames.indexOf(found.id)];
    if (!child) return undefined;
    [place, sought] = [child, found.rest];
  }
}

export async function locateAll(keyboard: Keyboard, expected: readonly ExpectedStop[]): Promise<Stop[]> {
  const stops: Stop[] = [];
  for (const item of expected) {
    const stop = await locate(keyboard, item);
    if (!stop)
      throw new CurbcutError(`"expectedOrder" names ${[item].flat().join(' ')}, which matches nothing on the page.`);
    stops.push(stop);
  }
  return stops;
}

export async function judgeExpectedOrder(
  keyboard: Keyboard,
  report: ProbeReporter,
  expected: readonly Stop[],
  actual: ReadonlyMap<Stop, TabStop>,
): Promise<void> {
  const order = [...actual.keys()];
  const length = Math.max(order.length, expected.length);
  const index = Array.from({ length }, (_, n) => n).find((n) => order[n] !== expected[n]);
  if (index === undefined) return report.pass(RULE);

  const [wanted, got] = [expected[index], order[index]];
  const wantedLabel = wanted && label((await describeStops(keyboard, [wanted])).get(wanted));
  const gotLabel = got && label(actual.get(got));
  const difference = !wanted
    ? `Tab stop ${index + 1} is ${gotLabel}, but the expected order ends before it.`
    : `Tab stop ${index + 1} should be ${wantedLabel}, but ${got ? `is ${gotLabel}` : 'the order ends before it'}.`;
  const first = Math.max(0, index - MOST_LISTED / 2);
  const listed = order
    .slice(first, first + MOST_LISTED)
    .map((stop, n) => `${first + n + 1}. ${label(actual.get(stop))}`);
  const { place, id } = (got ?? wanted)!;
  report.add(
    RULE,
    await keyboard.in(place, () => inPage.subjectOf(keyboard.driver, id)),
    {
      outcome: 'failed',
      message: `${difference} Tab reaches: ${listed.join(', ') || 'nothing'}. Reorder the markup, or correct the expected order.`,
      measured: { position: index + 1, expected: wantedLabel ?? 'nothing', actual: gotLabel ?? 'nothing' },
    },
    place.document,
  );
}
