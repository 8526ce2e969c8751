import type { WebDriver, WebElement } from 'selenium-webdriver';
import type { PatternName } from '../page/recognise.js';
import { CurbcutError } from '../../../model/errors.js';
import { JourneyRecord } from '../record.js';
import { TOOLTIP_DISMISSIBLE, WIDGET_FOCUS, WIDGET_KEYBOARD, WIDGET_STATE } from '../rules.js';
import { wakeWindow } from '../window.js';
import { PATTERNS } from './patterns.js';
import { page, Trial, type TrialSettings, WidgetGone } from './trial.js';

export const WIDGET_RULES = [WIDGET_KEYBOARD, WIDGET_STATE, WIDGET_FOCUS, TOOLTIP_DISMISSIBLE];

const MOST_WIDGETS = 30;

function whyNotUsable({ state }: Trial, pattern: PatternName): string | undefined {
  const { shown, self, role } = state;
  if (!shown && role !== 'tooltip') return `${self.label} is hidden or inert. Show it first.`;
  // An accordion marks the panel that must stay open as disabled.
  if (self.disabled && !(pattern === 'disclosure' && self.expanded))
    return `${self.label} is disabled. Enable it first.`;
  return undefined;
}

async function tryWidget(trial: Trial, pattern: PatternName): Promise<void> {
  const { steps, restore } = PATTERNS[pattern];
  try {
    await trial.look();
    const obstacle = whyNotUsable(trial, pattern);
    if (obstacle) return trial.record.untested([WIDGET_KEYBOARD], obstacle);
    if (pattern === 'select' && (await page.isOnMac(trial.driver)))
      return trial.record.untested(
        [WIDGET_KEYBOARD],
        "On macOS a native list is a menu of the system's, which hears no driver's keys.",
      );
    for (const step of steps) if (!(await step(trial))) break;
    await restore?.(trial);
  } catch (error) {
    if (!(error instanceof WidgetGone)) throw error;
    // A native button needs no second key to prove itself.
    if (!(pattern === 'button' && trial.initial?.isNative))
      trial.record.untested([WIDGET_KEYBOARD], `The ${pattern} left the page before all of its keys were tried.`);
  }
}

/** Runs the pattern of each widget that the target stands for. */
export async function tryWidgets(
  driver: WebDriver,
  target: WebElement,
  settings: TrialSettings & { pattern?: PatternName },
): Promise<JourneyRecord> {
  const record = new JourneyRecord();
  await wakeWindow(driver);
  const { label, widgets } = await page.begin(driver, target, settings.pattern);
  try {
    if (widgets.length === 0) {
      throw new CurbcutError(
        `No known pattern fits ${label} or anything in it. Give it a role, or name a "pattern". Known patterns: ${Object.keys(PATTERNS).join(', ')}.`,
      );
    }
    for (const [index, { pattern, subject }] of widgets.slice(0, MOST_WIDGETS).entries()) {
      await page.turnTo(driver, index);
      await tryWidget(new Trial(driver, settings, record, subject), pattern);
    }
    if (widgets.length > MOST_WIDGETS)
      record.untested(
        [WIDGET_KEYBOARD],
        `Only the first ${MOST_WIDGETS} of ${widgets.length} widgets were tried. Give a narrower target.`,
      );
  } finally {
    await page.end(driver);
  }
  return record;
}
