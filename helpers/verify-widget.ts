import type { WebDriver } from 'selenium-webdriver';
import { resolveElement, type Target } from '../src/audit/targets.js';
import { unwatched } from '../src/browser/unwatched.js';
import type { PatternName } from '../src/checks/journeys/page/recognise.js';
import { CurbcutError, unknownName } from '../src/model/errors.js';
import type { AuditResult } from '../src/model/findings.js';
import { PATTERNS } from '../src/checks/journeys/widgets/patterns.js';
import { tryWidgets, WIDGET_RULES } from '../src/checks/journeys/widgets/run.js';
import { asserting } from './assertion.js';
import { checkArguments, type JourneyOptions, reportJourney } from './journey.js';

export interface WidgetOptions extends JourneyOptions {
  /** The pattern to hold it to, where its role does not tell. */
  pattern?: PatternName;
  /** What to type into a combobox so that it has suggestions. */
  text?: string;
}

/**
 * Presses the keys that a widget's role promises, and checks that its states follow. The target may be the widget,
 * one of its items, or an element around one or more widgets.
 */
export async function verifyWidget(
  driver: WebDriver,
  widget: Target,
  options: WidgetOptions = {},
): Promise<AuditResult> {
  checkArguments(driver, options, 'pattern', 'text');
  const { pattern, text, timeout = 1000 } = options;
  if (pattern !== undefined && !Object.hasOwn(PATTERNS, pattern))
    throw unknownName('pattern', String(pattern), Object.keys(PATTERNS));
  if (text !== undefined && typeof text !== 'string')
    throw new CurbcutError(`"text" must be text, but is ${typeof text}.`);
  const element = await resolveElement(driver, widget);
  const record = await unwatched(() => tryWidgets(driver, element, { pattern, text, timeout }));
  return reportJourney(driver, 'verifyWidget', WIDGET_RULES, record);
}

export const assertWidget = asserting(verifyWidget);
