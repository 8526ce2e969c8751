// Shows a trigger's content with the pointer and with focus, and holds it to WCAG 1.4.13 and 2.1.1.
import type { Remote } from '../../browser/page-module.js';
import type { Shown } from './page/hovering.js';
import { JourneyRecord } from '../journeys/record.js';
import { page, pointAt, pressKey, restPointer, tabTo } from './page.js';
import { HOVER_CONTENT, REVEAL_KEYBOARD } from './rules.js';
import type { Tried, Visit } from './visit.js';

class HoverTrial {
  readonly record = new JourneyRecord();

  constructor(private readonly visit: Visit) {}

  async hover(): Promise<Remote<Shown> | undefined> {
    const { driver } = this.visit;
    const aim = await page.aimAtTrigger(driver);
    if (typeof aim === 'string') return undefined;
    await pointAt(driver, aim);
    return page.shown(driver);
  }

  /** Gives whether the content has gone. */
  async leave(): Promise<boolean> {
    const { driver } = this.visit;
    await page.dropFocus(driver);
    await restPointer(driver);
    return page.goes(driver);
  }

  private judge(holds: boolean, promise: string, fault: string): void {
    const { subject, label } = this.visit.trigger;
    this.record.judge(holds, HOVER_CONTENT, subject, promise, `The content that ${label} shows ${fault}`);
  }

  /** Call it while the content is shown. */
  async judgeDismissal({ covers }: Remote<Shown>, how: string): Promise<void> {
    const { driver, trigger } = this.visit;
    if (covers === false) return this.record.pass(HOVER_CONTENT);
    await pressKey(driver, 'Escape');
    const goes = await page.goes(driver);
    const fix = 'Hide it on Escape, wherever focus is.';
    if (goes || covers)
      return this.judge(goes, 'dismissible', `on ${how} covers other content, and Escape does not hide it. ${fix}`);
    const question = `Escape does not hide the tooltip of ${trigger.label}. Does it cover other content? If so: ${fix}`;
    this.record.review(HOVER_CONTENT, trigger.subject, 'dismissible', question);
  }

  /** Starts and ends with the pointer away. Gives false if the content does not follow the pointer after all. */
  async judgeHover(): Promise<boolean> {
    const { driver } = this.visit;
    const shown = await this.hover();
    if (!shown) return false;
    if (!this.visit.wants(HOVER_CONTENT)) return this.leave().then(() => true);
    let isShown = !(await page.timesOut(driver));
    this.judge(isShown, 'persistent', 'on hover goes by itself while the pointer stays. Remove the timer.');
    if (isShown && shown.nearest) {
      await page.expectGesture(driver);
      await pointAt(driver, shown.nearest);
      isShown = !(await page.goes(driver));
      this.judge(isShown, 'hoverable', 'on hover goes when the pointer moves onto it. Keep it while it is hovered.');
    }
    if (!isShown) await this.leave();
    if (isShown || (await this.hover())) await this.judgeDismissal(shown, 'hover');
    await this.leave();
    return true;
  }

  /** Gives what focus alone shows, and whether any key shows it. */
  async byKeyboard(mayPressKeys: boolean): Promise<{ onFocus?: Remote<Shown>; works: boolean; hasStop: boolean }> {
    const { driver } = this.visit;
    const stops = await page.stopsNear(driver);
    for (const { element, mayPress } of stops) {
      await tabTo(driver, element);
      const onFocus = await page.shown(driver);
      if (onFocus) return { onFocus, works: true, hasStop: true };
      for (const key of mayPress && mayPressKeys ? ['Enter', 'ArrowDown', 'Space'] : []) {
        await pressKey(driver, key);
        if (await page.opens(driver)) return { works: true, hasStop: true };
      }
    }
    return { works: false, hasStop: stops.length > 0 };
  }

  judgeReach({ isRedundant, hasLanding, holdsStops }: Remote<Shown>, works: boolean, hasStop: boolean): void {
    const { subject, label, mayHaveOtherKeys } = this.visit.trigger;
    if (works || isRedundant || holdsStops) return this.record.pass(REVEAL_KEYBOARD);
    const found = `Hovering over ${label} shows content, but ${hasStop ? 'focus and keys do not' : 'Tab does not stop there'}.`;
    const fix = 'Show it on focus too, or open it from a <button>.';
    if (mayHaveOtherKeys)
      this.record.review(REVEAL_KEYBOARD, subject, 'hover', `${found} Is there another way to it? If not: ${fix}`);
    else if (hasLanding)
      this.record.review(
        REVEAL_KEYBOARD,
        subject,
        'hover',
        `${found} Does the linked page offer the same? If not: ${fix}`,
      );
    else this.record.fail(REVEAL_KEYBOARD, subject, 'hover', `${found} ${fix}`);
  }
}

/** `proven` has the shapes of content that has been found sound. */
export async function tryHover(visit: Visit, proven: Set<string>): Promise<Tried> {
  const { trigger } = visit;
  const trial = new HoverTrial(visit);
  const first = await trial.hover();
  // One component draws most tooltips of a page. Once it has kept its promises, only the way to each is tried.
  const isProven = first !== undefined && first.shape !== '' && proven.has(first.shape);
  // Content that is the pointer's doing goes with it, and comes again.
  const comesAgain = async (): Promise<Remote<Shown> | undefined> =>
    (await trial.leave()) && !(await page.comesUnasked(visit.driver)) ? trial.hover() : undefined;
  const shown = isProven ? first : first && (await comesAgain());
  if (shown) await visit.see(shown.roots, 'passive');
  await trial.leave();
  if (shown && visit.isFirst(`hover ${trigger.make}`) && (isProven || (await trial.judgeHover()))) {
    const { onFocus, works, hasStop } = await trial.byKeyboard(true);
    trial.judgeReach(shown, works, hasStop);
    if (onFocus && !isProven && visit.wants(HOVER_CONTENT)) await trial.judgeDismissal(onFocus, 'focus');
    const isSound = trial.record.verdicts.every(({ rule }) => rule !== HOVER_CONTENT.id);
    if (isSound && shown.covers && shown.nearest) proven.add(shown.shape);
  } else if (!first && trigger.mayShowOnFocus) {
    const { onFocus } = await trial.byKeyboard(false);
    if (onFocus) {
      await visit.see(onFocus.roots, 'passive');
      await trial.judgeDismissal(onFocus, 'focus');
    }
  }
  await page.dropFocus(visit.driver);
  visit.note(trial.record);
  return { step: `${first ? 'Hover over' : 'Tab to'} ${trigger.label}` };
}
