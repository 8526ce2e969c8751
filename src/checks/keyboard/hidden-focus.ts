import type { WebElement } from 'selenium-webdriver';
import { press } from '../../browser/keys.js';
import { bringToFront } from '../../browser/foreground.js';
import { withinFrames } from '../../browser/frames.js';
import { pageModule } from '../../browser/page-module.js';
import { andOthers } from '../../engine/rule.js';
import { type HiddenStop, meta as rule } from '../../engine/rules/aria/aria-hidden-focus.js';
import type { Subject } from '../../model/findings.js';
import { type AuditedDocument, deferredTo, type Probe, type ProbeContext } from '../probe.js';
import { inPage, Keyboard } from './keyboard.js';

const reach = pageModule<typeof import('./page/reach.entry.js')>('reach');

interface Suspect {
  subject: Subject;
  data: HiddenStop<WebElement>;
}

const FOUND = 'The element is in the tab order but under aria-hidden="true"';
/** Enough to get past a guard and the browser's own controls, and round to the top of the page. */
const MOST_PRESSES = 4;

/** The second that the W3C's ACT rule gives a guard to pass focus on, shared out when there are many. */
const patienceFor = (count: number): number => Math.max(1000 / count, 100);

const elementsOf = (suspects: Suspect[]): WebElement[] => suspects.map(({ data }) => data.element);

function leaveUntried({ report }: ProbeContext, document: AuditedDocument, suspects: Suspect[]): void {
  const [first, ...others] = suspects.filter(({ data }) => !data.looksManaged);
  if (!first) return report.untested(rule, 'Only Tab can show whether a focus trap works. Set interactive: true.');
  const question =
    first.data.kind === 'guard'
      ? '. Is it a guard that passes focus on at once? An interactive audit decides.'
      : ', behind an open popup. Does that keep focus from reaching it? The inert attribute would, and an interactive audit decides.';
  const message = FOUND + question + andOthers(others.length);
  report.add(rule, first.subject, { outcome: 'cantTell', message }, document);
}

/** Whether Tab or Shift+Tab goes from the open popup into what is hidden behind it. */
function leaks({ driver }: ProbeContext, document: AuditedDocument, hidden: WebElement[]): Promise<boolean> {
  return Keyboard.over(
    driver,
    [document],
    (keyboard) =>
      keyboard.in(keyboard.top, async () => {
        for (const chord of ['Tab', 'Shift+Tab']) {
          if (!(await inPage.goToPopupEnd(driver, chord !== 'Tab'))) return false;
          for (let count = 0; count < MOST_PRESSES; count++) {
            await press(driver, chord);
            const where = await inPage.afterTab(driver, hidden);
            if (where === 'held') break;
            if (where !== 'elsewhere') return where === 'leaked';
          }
        }
        return false;
      }),
    { recorded: false },
  );
}

async function tryOut(context: ProbeContext, document: AuditedDocument, suspects: Suspect[]): Promise<void> {
  const { driver, report } = context;
  const fail = ({ subject }: Suspect, fix: string): void =>
    report.add(rule, subject, { outcome: 'failed', message: `${FOUND}. ${fix}` }, document);
  const guards = suspects.filter(({ data }) => data.kind === 'guard');
  const behind = suspects.filter(({ data }) => data.kind === 'behind');
  if (guards.length > 0) {
    await bringToFront(driver);
    const kept = await withinFrames(driver, document.frames, () =>
      reach.keepFocus(driver, elementsOf(guards), patienceFor(guards.length)),
    );
    for (const guard of guards.filter((_, index) => kept[index]))
      fail(guard, 'Use inert, add tabindex="-1", or stop hiding it.');
  }
  if (behind.length > 0 && (await leaks(context, document, elementsOf(behind))))
    for (const stop of behind) fail(stop, 'Tab leaves the open popup for it. Use inert, or keep focus in the popup.');
}

/** Tells the hidden stops on which focus comes to rest from those that a focus trap passes by or on. */
export const hiddenFocus: Probe = {
  rules: [rule],
  async run(context) {
    for (const document of context.documents) {
      const suspects = deferredTo<HiddenStop<WebElement>>(document, rule);
      if (suspects.length === 0) continue;
      if (context.interactive) await tryOut(context, document, suspects);
      else leaveUntried(context, document, suspects);
    }
  },
};
