import type { WebDriver } from 'selenium-webdriver';
import type { ScopeOptions } from '../src/audit/options.js';
import { resolveScope } from '../src/audit/targets.js';
import { pageModule } from '../src/browser/page-module.js';
import { CurbcutError, rejectUnknownOptions } from '../src/model/errors.js';
import type { AuditResult, Subject } from '../src/model/findings.js';
import { differences, outlineLines } from '../src/checks/journeys/outline-text.js';
import { JourneyRecord } from '../src/checks/journeys/record.js';
import { OUTLINE_MATCH } from '../src/checks/journeys/rules.js';
import { redact } from '../src/settings/secrets.js';
import { asserting } from './assertion.js';
import { checkArguments, reportJourney } from './journey.js';
import { type StoredText, storedText } from './stored-lines.js';

export interface OutlineOptions extends ScopeOptions {
  /** Adds the running text. Without it an outline survives changes of wording. */
  text?: boolean;
}

/** The outline itself, or the file that holds it. */
export type StoredOutline = StoredText;

const page = pageModule<typeof import('../src/checks/journeys/page/outline.entry.js')>('outline');

async function readOutline(driver: WebDriver, options: OutlineOptions): Promise<{ lines: string[]; subject: Subject }> {
  checkArguments(driver, {});
  rejectUnknownOptions(options, ['include', 'exclude', 'text']);
  const found = await page.outline(driver, await resolveScope(driver, options), options.text ?? false);
  if (!found) throw new CurbcutError('"include" and "exclude" leave nothing on the page to outline.');
  return { ...found, lines: found.lines.map(redact) };
}

/** The landmarks, headings, roles, names and states that a screen reader would meet, one a line. */
export async function outline(driver: WebDriver, options: OutlineOptions = {}): Promise<string> {
  return (await readOutline(driver, options)).lines.join('\n');
}

/** Compares the outline with a stored copy. */
export async function checkOutline(
  driver: WebDriver,
  stored: StoredOutline,
  options: OutlineOptions = {},
): Promise<AuditResult> {
  const { lines, subject } = await readOutline(driver, options);
  const changes = differences(outlineLines(await storedText('outline', stored, lines)), lines);
  const record = new JourneyRecord();
  const message = `The outline differs from its stored copy. ${changes.join(' ')} Undo that, or update the copy.`;
  record.judge(changes.length === 0, OUTLINE_MATCH, subject, 'matches', message);
  return reportJourney(driver, 'checkOutline', [OUTLINE_MATCH], record);
}

export const assertOutline = asserting(checkOutline);
