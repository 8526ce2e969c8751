import type { WebDriver } from 'selenium-webdriver';
import { runAudit } from '../src/audit/audit.js';
import { ruleSet } from '../src/audit/engines.js';
import type { ScopeOptions } from '../src/audit/options.js';
import { belongsTo } from '../src/audit/selection.js';
import type { TableInput } from '../src/engine/rules/section508/evaluate.js';
import * as family from '../src/engine/rules/section508/index.js';
import { OPT_IN } from '../src/engine/rules/section508/xpath-table.js';
import { CurbcutError, rejectUnknownOptions, unknownName } from '../src/model/errors.js';
import type { AuditResult } from '../src/model/findings.js';
import { findStandard } from '../src/model/standards.js';
import type { Probe } from '../src/checks/probe.js';
import { settings } from '../src/settings/settings.js';
import { asserting } from './assertion.js';
import { WHOLE_DOCUMENT, type XPathCheck, xpathExtras } from './check-xpath.js';

export interface Section508Options extends ScopeOptions {
  /** Adds the keyboard and focus rules, which are otherwise `untested`. */
  interactive?: boolean;
  /** `false` leaves out the WCAG 2.0 rules, and runs the XPath checks alone. */
  wcag?: boolean;
  skip?: string[];
  /** Classic checks that are stricter than the standard. */
  optIn?: (keyof typeof OPT_IN | 'font-units')[];
  /** The `src` of each image that is meant to have an empty alt, or the end of its path. */
  emptyAlt?: string[];
  /** The team's own checks. */
  xpath?: XPathCheck[];
}

const OPTIONS = ['include', 'exclude', 'interactive', 'wcag', 'skip', 'optIn', 'emptyAlt', 'xpath'];
const OPT_IN_NAMES = [...Object.keys(OPT_IN), 'font-units'];
const ALWAYS = [family.textAlternative, family.table, family.label, family.frameTitle, family.imageMap];

function checkList(name: string, value: unknown): void {
  if (value !== undefined && !(Array.isArray(value) && value.every((item) => typeof item === 'string')))
    throw new CurbcutError(`"${name}" must be a list of strings.`);
}

function emptyAltProbe(expected: string[]): Probe {
  const { meta } = family.emptyAlt;
  const isListedAs = (entry: string, [written, resolved]: string[]): boolean =>
    [written, resolved].includes(entry) || resolved!.replace(/[?#].*/, '').endsWith(`/${entry.replace(/^\//, '')}`);
  return {
    rules: [meta],
    async run({ documents, report }) {
      const missing = new Set(expected);
      for (const document of documents) {
        for (const { subject, data } of document.deferred.filter(({ rule }) => rule === meta.id)) {
          const entries = expected.filter((entry) => isListedAs(entry, data as string[]));
          for (const entry of entries) missing.delete(entry);
          const message =
            'The image has an empty alt, but is not in emptyAlt. Describe it, or list it if it is decoration.';
          if (entries.length === 0) report.add(meta, subject, { outcome: 'failed', message }, document);
        }
      }
      for (const entry of missing) {
        const message = `emptyAlt lists "${entry}", but no such image has an empty alt. Give it alt="", or take it off the list.`;
        report.add(meta, WHOLE_DOCUMENT, { outcome: 'failed', message, key: entry });
      }
      report.pass(meta);
    },
  };
}

/** The revised Section 508 standard, which is WCAG 2.0 A and AA, together with the classic XPath checks. */
export async function checkSection508(driver: WebDriver, options: Section508Options = {}): Promise<AuditResult> {
  rejectUnknownOptions(options, OPTIONS);
  const { wcag = true, optIn = [], emptyAlt, xpath, skip = settings().skip, ...scope } = options;
  checkList('optIn', optIn);
  checkList('emptyAlt', emptyAlt);
  const stray = optIn.find((name) => !OPT_IN_NAMES.includes(name));
  if (stray !== undefined) throw unknownName('opt-in check', stray, OPT_IN_NAMES);

  const standard = findStandard('section508');
  const known = wcag ? (await ruleSet(settings().customRules)).rules : [];
  const table = [...ALWAYS, ...(optIn.some((name) => name in OPT_IN) ? [family.strictMarkup] : [])];
  const input: TableInput = { besideWcag: wcag, optIn };
  const rules = [...known.filter((rule) => belongsTo(standard, rule)), ...table.map(({ meta }) => meta)];
  if (optIn.includes('font-units')) rules.push(family.fontUnits.meta);
  const custom = xpath === undefined || xpath.length === 0 ? undefined : await xpathExtras(driver, xpath);
  const probes = [...(custom?.probes ?? []), ...(emptyAlt ? [emptyAltProbe(emptyAlt)] : [])];

  return runAudit(
    driver,
    {
      ...scope,
      skip,
      standard: standard.id,
      rules: [...rules, ...probes.flatMap((probe) => probe.rules)].map(({ id }) => id),
    },
    {
      check: 'checkSection508',
      wantsAdvice: false,
      probes,
      inputs: { ...Object.fromEntries(table.map(({ meta }) => [meta.id, input])), ...custom?.inputs },
    },
  );
}

export const assertSection508 = asserting(checkSection508);
