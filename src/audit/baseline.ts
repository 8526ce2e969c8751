import { existsSync } from 'node:fs';
import type { z } from 'zod';
import { addTo } from '../engine/dom/memo.js';
import { CurbcutError } from '../model/errors.js';
import type { Finding } from '../model/findings.js';
import { once, zod } from '../settings/libraries.js';
import { howToSet, settings } from '../settings/settings.js';
import { readUserFile, whileUnchanged } from '../settings/user-file.js';
import { entryKey, knownAmong } from './known.js';
import { baselinePage, pageShape, storedNames } from './page-names.js';

/** The second added `like` to entries. */
export const BASELINE_VERSION = 2;

export interface BaselineEntry {
  rule: string;
  outcome: Finding['outcome'];
  fingerprint: string;
  /** The likenesses of the elements that have this fingerprint. */
  like?: string[];
  /** For people who read the file. It is not compared. */
  html: string;
  /** The test or scope that found it. Only that one can show it to be fixed. */
  context?: string;
  /** By browser: how many identical elements there are. */
  counts: Record<string, number>;
}

export interface BaselinePage {
  /** Rules that last ran on this page in another version than the file's; 0 for one that did not exist. */
  rules?: Record<string, number>;
  findings: BaselineEntry[];
}

export interface Baseline {
  formatVersion: number;
  /** The version of every rule that existed. */
  rules: Record<string, number>;
  pages: Record<string, BaselinePage>;
}

export const baselineSchema = once((): z.ZodType<Baseline> => {
  const z = zod();
  const versions = z.record(z.string(), z.int().min(0));
  const entry = z.strictObject({
    rule: z.string().trim().toLowerCase().min(1),
    outcome: z.enum(['failed', 'cantTell']),
    fingerprint: z.string().trim().toLowerCase().min(1),
    like: z.array(z.string().trim().toLowerCase().min(1)).min(1).optional(),
    html: z.string(),
    context: z.string().optional(),
    counts: z.record(z.string(), z.int().min(1)),
  });
  return z.strictObject({
    $schema: z.string().optional(),
    formatVersion: z.int().min(1).max(BASELINE_VERSION),
    rules: versions,
    pages: z.record(z.string(), z.strictObject({ rules: versions.optional(), findings: z.array(entry) })),
  });
});

export const emptyBaseline = (): Baseline => ({ formatVersion: BASELINE_VERSION, rules: {}, pages: {} });

const rekeyed = <Value>(record: Record<string, Value>, key: (given: string) => string): Record<string, Value> =>
  Object.fromEntries(Object.entries(record).map(([given, value]) => [key(given), value]));

export function likeOf(lists: readonly (string[] | string | undefined)[]): string[] | undefined {
  const all = [...new Set(lists.flatMap((list) => list ?? []))].sort();
  return all.length > 0 ? all : undefined;
}

/** One page that allows whatever any of them allows. */
function mergePages([first, ...others]: BaselinePage[]): BaselinePage | undefined {
  if (others.length === 0) return first;
  const entries = new Map<string, BaselineEntry>();
  for (const entry of [first!, ...others].flatMap(({ findings }) => findings)) {
    const counts = { ...entry.counts };
    const known = entries.get(entryKey(entry));
    for (const [browser, count] of Object.entries(known?.counts ?? {}))
      counts[browser] = Math.max(count, counts[browser] ?? 0);
    entries.set(entryKey(entry), { ...(known ?? entry), like: likeOf([known?.like, entry.like]), counts });
  }
  const rules: Record<string, number> = Object.assign({}, ...[first!, ...others].map((page) => page.rules));
  return { ...(Object.keys(rules).length > 0 && { rules }), findings: [...entries.values()] };
}

export function mergedBy(pages: Baseline['pages'], nameOf: (name: string) => string): Baseline['pages'] {
  const groups = new Map<string, BaselinePage[]>();
  for (const [name, page] of Object.entries(pages)) addTo(groups, nameOf(name), page);
  return Object.fromEntries([...groups].map(([name, group]) => [name, mergePages(group)!]));
}

const byShape = new WeakMap<Baseline, Baseline['pages']>();

/** A page that the baseline has never seen is held to those of its shape: it is most likely another record. */
function knownPage(baseline: Baseline, name: string): BaselinePage | undefined {
  if (Object.hasOwn(baseline.pages, name)) return baseline.pages[name];
  if (!byShape.has(baseline)) byShape.set(baseline, mergedBy(baseline.pages, pageShape));
  return byShape.get(baseline)![pageShape(name)];
}

function readBaseline(path: string): Baseline {
  const { value } = readUserFile(path, { kind: 'baseline', schema: baselineSchema(), version: BASELINE_VERSION });
  const lowered = (record: Record<string, number>): Record<string, number> =>
    rekeyed(record, (key) => key.toLowerCase());
  for (const page of Object.values(value.pages)) {
    page.rules &&= lowered(page.rules);
    for (const entry of page.findings) entry.counts = lowered(entry.counts);
  }
  return { formatVersion: BASELINE_VERSION, rules: lowered(value.rules), pages: mergedBy(value.pages, baselinePage) };
}

const cachedBaseline = whileUnchanged(readBaseline);

/** The baseline that the settings name. One that is missing or corrupt is an error, never "no baseline". */
export function currentBaseline(): Baseline | undefined {
  const { baseline: path, updateBaseline } = settings();
  if (!path) return undefined;
  if (!existsSync(path)) {
    if (updateBaseline) return emptyBaseline();
    throw new CurbcutError(
      `The baseline ${path} does not exist. Create it with ${howToSet('updateBaseline', 'true')}.`,
    );
  }
  return cachedBaseline(path, settings().routes);
}

/** The version in which a rule last ran on a page of the baseline. */
export const versionOn = (baseline: Baseline, page: BaselinePage, rule: string): number =>
  page.rules?.[rule] ?? baseline.rules[rule] ?? 0;

/** Gives each finding of one audit its status. Identical elements beyond the baseline's count are new, except in rows. */
export function compareWithBaseline<Item extends Finding>(
  baseline: Baseline,
  audit: { page: string; formerPage?: string; browser: string; findings: readonly Item[] },
  versionOf: (rule: string) => number | undefined,
): Item[] {
  const names = [audit.page, audit.formerPage ?? []].flat().flatMap(storedNames);
  const page = mergePages(names.flatMap((name) => knownPage(baseline, baselinePage(name)) ?? []));
  // Copies, since a list may hold one object twice.
  const findings = audit.findings.map((finding) => ({ ...finding }));
  const open = findings.filter(({ status }) => status !== 'waived');
  const known = knownAmong(open, page?.findings ?? [], audit.browser);
  return findings.map((finding) => {
    if (finding.status === 'waived') return finding;
    if (known.has(finding)) return { ...finding, status: 'known' };
    const changed = page && versionOn(baseline, page, finding.rule) !== versionOf(finding.rule);
    return { ...finding, status: changed ? 'rule-changed' : 'new' };
  });
}
