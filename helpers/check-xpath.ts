import type { WebDriver } from 'selenium-webdriver';
import { type AuditExtras, runAudit } from '../src/audit/audit.js';
import type { ScopeOptions } from '../src/audit/options.js';
import { resolveElement, type Target } from '../src/audit/targets.js';
import { pageModule } from '../src/browser/page-module.js';
import { meta } from '../src/engine/rules/section508/xpath-count.js';
import { CurbcutError, rejectUnknownOptions } from '../src/model/errors.js';
import type { AuditResult, Subject } from '../src/model/findings.js';
import type { ProbeContext } from '../src/checks/probe.js';
import { asserting } from './assertion.js';

export interface XPathCheck {
  xpath: string;
  /** How many nodes it must select: 0 by default. */
  count?: number | { min?: number; max?: number };
  /** What is wrong and how to fix it, for the report. */
  message?: string;
}

const page = pageModule<typeof import('../src/engine/entries/xpath.js')>('xpath');

/** Stands for something that is missing, and so has no element. */
export const WHOLE_DOCUMENT: Subject = { target: ['html'], html: '<html>…</html>', identity: 'html' };

const invalid = (xpath: string): CurbcutError => new CurbcutError(`"${xpath}" is not a valid XPath 1.0 expression.`);

function rangeOf({ xpath, count = 0 }: XPathCheck): { min: number; max: number } {
  const range = typeof count === 'object' && count !== null ? count : { min: count, max: count };
  rejectUnknownOptions(range, ['min', 'max']);
  const { min = 0, max = Infinity } = range;
  if (Number.isInteger(min) && min >= 0 && max >= min && (Number.isInteger(max) || min > 0)) return { min, max };
  throw new CurbcutError(`The count for "${xpath}" must be a whole number, or a range such as { min: 1, max: 3 }.`);
}

function judge(check: XPathCheck, found: Subject[], { report }: ProbeContext): void {
  const { min, max } = rangeOf(check);
  if (found.length >= min && found.length <= max) return report.pass(meta);
  const expected = min === max ? `${min}` : found.length < min ? `at least ${min}` : `at most ${max}`;
  const counted = `${check.xpath} selects ${found.length} ${found.length === 1 ? 'node' : 'nodes'}; expected ${expected}.`;
  const message = check.message ? `${check.message} (${counted})` : counted;
  // Of too many, nobody can say which are the extra ones, so the first beyond the limit is shown.
  const subjects = max === 0 ? found : [found[max] ?? WHOLE_DOCUMENT];
  for (const subject of subjects)
    report.add(meta, subject, {
      outcome: 'failed',
      message,
      key: check.xpath,
      measured: { count: found.length, expected },
    });
}

/** What an audit needs in order to run the checks, once they have proved sound. */
export async function xpathExtras(
  driver: WebDriver,
  checks: XPathCheck[],
): Promise<Required<Pick<AuditExtras, 'inputs' | 'probes'>>> {
  if (!Array.isArray(checks) || checks.length === 0 || checks.some((check) => typeof check?.xpath !== 'string'))
    throw new CurbcutError("XPath checks must be a list such as [{ xpath: '//marquee', count: 0 }].");
  for (const check of checks) {
    rejectUnknownOptions(check, ['xpath', 'count', 'message']);
    rangeOf(check);
  }
  const xpaths = checks.map(({ xpath }) => xpath);
  for (const [index, { values, selectsNodes }] of (await page.evaluate(driver, xpaths)).entries()) {
    if (!values) throw invalid(xpaths[index]!);
    if (!selectsNodes) throw new CurbcutError(`"${xpaths[index]}" gives a value, but a check needs nodes to count.`);
  }
  const run = async (context: ProbeContext): Promise<void> => {
    const selected = context.documents[0].deferred.filter(({ rule }) => rule === meta.id);
    checks.forEach((check, index) =>
      judge(
        check,
        selected.flatMap(({ data, subject }) => (data === index ? subject : [])),
        context,
      ),
    );
  };
  return { inputs: { [meta.id]: xpaths }, probes: [{ rules: [meta], run }] };
}

/** A team's own checks: each XPath selects the expected number of nodes in the current document. */
export async function checkXPath(
  driver: WebDriver,
  checks: XPathCheck | XPathCheck[],
  options: ScopeOptions = {},
): Promise<AuditResult> {
  const extras = await xpathExtras(driver, [checks].flat());
  return runAudit(driver, { ...options, rules: [meta.id] }, { ...extras, check: 'checkXPath' });
}

export const assertXPath = asserting(checkXPath);

/** What an XPath selects: attributes' values, elements' text, or the one value of an expression such as `count(//a)`. */
export async function xpathValues(driver: WebDriver, xpath: string, from?: Target): Promise<string[]> {
  const [answer] = await page.evaluate(driver, [xpath], from === undefined ? from : await resolveElement(driver, from));
  if (!answer?.values) throw invalid(xpath);
  return answer.values;
}
