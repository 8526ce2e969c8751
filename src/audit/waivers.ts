import type { WebDriver } from 'selenium-webdriver';
import { CurbcutError } from '../model/errors.js';
import type { AuditResult, Finding } from '../model/findings.js';
import type { Waiver } from '../model/saved.js';
import { picomatch } from '../settings/libraries.js';
import { namePage, storedNames } from './page-names.js';
import { inPresentWords, selectorsAround } from './revisit.js';

/** A waiver holds through the whole of its last day, in UTC, so that every machine agrees. */
export const hasExpired = ({ expires }: Waiver, now: string = new Date().toISOString()): boolean =>
  expires !== undefined && expires < now.slice(0, 10);

function coversAddress({ url: pattern }: Waiver, address: string): boolean {
  if (pattern === undefined || pattern === '**') return true;
  const { url, page } = namePage(address);
  const whole = pattern.includes('://') ? url : page;
  // In an address a question mark starts the query, and is no wildcard.
  const matches = picomatch()(pattern.replaceAll('?', '\\?'), { dot: true, nonegate: true });
  return whole === pattern || matches(whole) || matches(whole.replace(/[?#].*/, ''));
}

/** For findings whose elements have left the page since they were matched. */
export type WaiversByFingerprint = Map<string, Waiver[]>;

/** The waivers that match each finding, expired ones included. Selectors are tried in the live page. */
export async function matchWaivers(
  driver: WebDriver,
  result: AuditResult,
  waivers: readonly Waiver[],
): Promise<Map<Finding, Waiver[]>> {
  const onPage = waivers.filter((waiver) => storedNames(result.url).some((url) => coversAddress(waiver, url)));
  const matches = new Map<Finding, Waiver[]>();
  for (const rule of new Set(onPage.map((waiver) => waiver.rule))) {
    const findings = result.findings.filter((finding) => finding.rule === rule);
    const candidates = onPage.filter((waiver) => waiver.rule === rule);
    const selectors = candidates.flatMap((waiver) => waiver.selector ?? []);
    const targets = findings.map((finding) => finding.target);
    const around = selectors.length > 0 && targets.length > 0 ? await selectorsAround(driver, targets, selectors) : [];
    const paths = targets.length > 0 ? selectors.filter((selector) => selector.includes(' >>> ')) : [];
    const present =
      paths.length > 0
        ? await inPresentWords(
            driver,
            paths.map((path) => path.split(' >>> ')),
          )
        : [];
    findings.forEach((finding, index) => {
      const invalid = around[index]?.invalid;
      if (invalid)
        throw new CurbcutError(`The waiver for ${rule} has "${invalid}", which is no CSS selector or XPath.`);
      const covers = ({ selector }: Waiver): boolean =>
        !selector ||
        storedNames(finding.target.join(' >>> ')).includes(selector) ||
        present[paths.indexOf(selector)]?.join(' >>> ') === finding.target.join(' >>> ') ||
        Boolean(around[index]?.matched.includes(selector));
      matches.set(finding, candidates.filter(covers));
    });
  }
  return matches;
}
