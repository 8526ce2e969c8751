import type { WebDriver, WebElement } from 'selenium-webdriver';
import type { ScopeOptions } from '../../src/audit/options.js';
import { blockingFindings } from '../../src/audit/triage.js';
import { CurbcutError } from '../../src/model/errors.js';
import type { AuditResult, Finding } from '../../src/model/findings.js';
import { countFailures, explainFindings, explainGaps, gapsIn } from '../assertion.js';
import { type CheckSubject, scopedTo } from '../subject.js';

export interface Judgement {
  /** `undefined` when it could not be decided, which fails an assertion and its negation alike. */
  holds: boolean | undefined;
  /** It has failures that a baseline, a waiver or the threshold accepts, so its negation holds as well. */
  isAccepted?: boolean;
  /** What was found. It follows "expected … to …, but". */
  evidence: string;
  failures?: readonly Finding[];
}

/** What an assertion claims, in words that follow "to", and how it is judged. */
export interface Claim {
  claim: string;
  /** It waits for the page by itself, and finds its own way into a frame. */
  retries?: boolean;
  judge(subject: CheckSubject, flags: { negated: boolean; contains: boolean }): Promise<Judgement>;
}

export function elementOf({ root }: CheckSubject, assertion: string): Promise<WebElement> {
  if (root) return root.element();
  throw new CurbcutError(
    `${assertion}() is about one element. Give it a locator, component or WebElement, and not a whole page.`,
  );
}

export type AssertionOptions<Options> = Options & {
  /** Judge by what could be checked, although some of it could not. */
  allowUntested?: boolean;
};

interface Focus {
  /** Only these rules of the helper decide. */
  rules?: string[];
  /** The findings of these rules decide nothing, but are shown with a failure. */
  explainedBy?: string[];
  /** Said of an element in which the rules find nothing to check. */
  nothingToCheck?: string;
}

/** As `findsNoFailure`, for a helper that takes `include` and `exclude`: it is narrowed to the subject. */
export function passes<Options extends ScopeOptions>(
  subject: CheckSubject,
  helper: (driver: WebDriver, options: Options) => Promise<AuditResult>,
  given: NoInfer<AssertionOptions<Options>>,
  focus?: Focus,
): Promise<Judgement> {
  return findsNoFailure<Options>(
    subject,
    async (options) => helper(subject.driver, await scopedTo(subject, options)),
    given,
    focus,
  );
}

/** Holds when the check finds no failure and left nothing unchecked. */
export async function findsNoFailure<Options extends object>(
  subject: CheckSubject,
  check: (options: Options) => Promise<AuditResult>,
  given: AssertionOptions<Options>,
  { rules, explainedBy = [], nothingToCheck }: Focus = {},
): Promise<Judgement> {
  if (typeof given !== 'object')
    throw new CurbcutError("An assertion's options must be an object, such as { include: 'main' }.");
  const { allowUntested, ...options } = given;
  const result = await check(options as Options);
  const decides = (rule: string): boolean => rules?.includes(rule) ?? true;
  const findings = result.findings.filter(({ rule }) => decides(rule));
  const failures = blockingFindings(findings);
  const causes = result.findings.filter(({ rule }) => explainedBy.includes(rule));
  if (failures.length > 0)
    return {
      holds: false,
      failures,
      evidence: `found ${countFailures(failures)} on ${result.url}\n${explainFindings([...failures, ...causes])}`,
    };

  // A rule that was asked for by name must have run, even one that a passive audit leaves out.
  const gaps = ('rules' in options ? result.untested : gapsIn(result)).filter((gap) => gap.rules.some(decides));
  if (gaps.length > 0 && !allowUntested) {
    const ways = 'Remove the cause, exclude that part, or pass { allowUntested: true }.';
    return { holds: undefined, evidence: `some of it could not be checked:\n${explainGaps(gaps)}\n${ways}` };
  }
  const applied = Object.entries(result.outcomes).some(
    ([rule, outcome]) => decides(rule) && outcome !== 'inapplicable',
  );
  if (nothingToCheck && subject.root && !applied) return { holds: undefined, evidence: nothingToCheck };
  const others = findings.length > 0 ? `, though these findings fail no test:\n${explainFindings(findings)}` : '';
  const isAccepted = findings.some(({ outcome }) => outcome === 'failed');
  return { holds: true, isAccepted, evidence: `no failure was found on ${result.url}${others}` };
}
