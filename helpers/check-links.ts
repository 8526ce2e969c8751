import type { WebDriver } from 'selenium-webdriver';
import { runAudit } from '../src/audit/audit.js';
import type { ScopeOptions } from '../src/audit/options.js';
import { CurbcutError, rejectUnknownOptions } from '../src/model/errors.js';
import type { AuditResult } from '../src/model/findings.js';
import { linkProbe, type LinkSettings } from '../src/checks/links/index.js';
import { asserting } from './assertion.js';

export interface LinkOptions extends ScopeOptions, LinkSettings {}

const NUMBERS = ['concurrency', 'timeout', 'totalTimeout'] as const;

/** Requests the page's links, and reports those that are broken or name a missing fragment. */
export async function checkLinks(driver: WebDriver, options: LinkOptions = {}): Promise<AuditResult> {
  rejectUnknownOptions(options, ['include', 'exclude', 'external', 'ignore', ...NUMBERS]);
  const wrong = NUMBERS.find(
    (name) => options[name] !== undefined && !(Number.isInteger(options[name]) && options[name] > 0),
  );
  if (wrong) throw new CurbcutError(`"${wrong}" must be a whole number above 0, but is ${options[wrong]}.`);
  const { include, exclude, ...settings } = options;
  return runAudit(
    driver,
    { include, exclude, rules: ['link-broken'] },
    { check: 'checkLinks', probes: [linkProbe(settings)] },
  );
}

export const assertLinks = asserting(checkLinks);
