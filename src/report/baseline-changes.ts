import {
  type Baseline,
  BASELINE_VERSION,
  type BaselineEntry,
  type BaselinePage,
  likeOf,
  mergedBy,
  versionOn,
} from '../audit/baseline.js';
import { componentOf, entryKey, isInRow } from '../audit/known.js';
import { baselinePage, storedNames } from '../audit/page-names.js';
import type { Untested } from '../model/findings.js';
import { byText } from '../model/order.js';
import type { FixedFinding, SavedAudit, SavedResults } from '../model/saved.js';
import { MASK } from '../settings/secrets.js';
import { groupBy } from './collections.js';

/** What one run saw of one page. */
class PageEvidence {
  /** Waived findings are left out. */
  readonly entries = new Map<string, BaselineEntry>();
  /** By browser and fingerprint or likeness, whatever the outcome or status: the most that one audit saw. */
  private readonly present = new Map<string, number>();
  private readonly finished: SavedAudit[];

  constructor(
    readonly audits: SavedAudit[],
    cutShort: ReadonlySet<string>,
    private readonly rules: SavedResults['rules'],
  ) {
    this.finished = audits.filter(({ test }) => !cutShort.has(test ?? ''));
    // In a fixed order, so that the same findings always give the same file.
    for (const audit of audits.toSorted(
      (a, b) => byText(a.context ?? '', b.context ?? '') || byText(a.browser, b.browser),
    )) {
      this.count(audit);
    }
  }

  private count({ findings, browser, context }: SavedAudit): void {
    const marks = findings.flatMap(({ fingerprint, likeness }) => [
      fingerprint,
      ...(likeness ? [`like ${likeness}`, `in ${componentOf(likeness)}`] : []),
    ]);
    for (const [mark, { length }] of groupBy(marks, String))
      this.present.set(`${browser} ${mark}`, Math.max(length, this.most(browser, mark)));
    const accepted = findings.filter(({ status }) => status !== 'waived');
    for (const [key, same] of groupBy(accepted, entryKey)) {
      const { rule, outcome, fingerprint, html } = same[0]!;
      const entry: BaselineEntry = this.entries.get(key) ?? {
        rule,
        outcome,
        fingerprint,
        html: html.slice(0, 120),
        context,
        counts: {},
      };
      if (same.length > Math.max(0, ...Object.values(entry.counts))) entry.context = context;
      entry.counts[browser] = Math.max(same.length, entry.counts[browser] ?? 0);
      this.entries.set(key, { ...entry, like: likeOf([entry.like, ...same.map(({ likeness }) => likeness)]) });
    }
  }

  private most(browser: string, mark: string): number {
    return this.present.get(`${browser} ${mark}`) ?? 0;
  }

  /** Fewer rows, or another record, are no fix. */
  seen(browser: string, { fingerprint, like = [] }: BaselineEntry): number {
    if (like.some((one) => this.most(browser, `${isInRow(one) ? 'in' : 'like'} ${componentOf(one)}`) > 0))
      return Infinity;
    return Math.max(this.most(browser, fingerprint), ...like.map((one) => this.most(browser, `like ${one}`)));
  }

  /** Whether the test or scan that found the entry ran to its end in this browser, with the rule fully checked. */
  lookedFor({ rule, context }: BaselineEntry, browser: string): boolean {
    const audits = this.finished.filter((audit) => audit.browser === browser && audit.context === context);
    const gapsIn = ({ untested }: SavedAudit): Untested[] => untested.filter(({ rules }) => rules.includes(rule));
    // The passive audits of a test leave every interactive rule untested, and could never have found the entry.
    const isInteractive = this.rules[rule]?.needs === 'interaction';
    return (
      audits.some(
        (audit) => (rule in audit.outcomes || audit.stepRules?.includes(rule)) && gapsIn(audit).length === 0,
      ) && audits.flatMap(gapsIn).every(({ target }) => isInteractive && !target)
    );
  }
}

const sorted = <Value>(entries: [string, Value][]): Record<string, Value> =>
  Object.fromEntries(entries.sort(([a], [b]) => byText(a, b)));

function evidenceOf({ audits, tests, rules }: SavedResults): Map<string, PageEvidence> {
  const cutShort = new Set(tests.filter((test) => test.cutShort || test.state === 'unfinished').map(({ id }) => id));
  const pages = groupBy(audits, ({ page }) => baselinePage(page));
  // An autosave renames a page in the middle of a test, and at another step in a quicker run.
  for (const audit of audits) {
    const former = audit.formerPage ? pages.get(baselinePage(audit.formerPage)) : undefined;
    if (former?.some(({ test }) => test === audit.test) && !former.includes(audit)) former.push(audit);
  }
  return new Map([...pages].map(([page, onPage]) => [page, new PageEvidence(onPage, cutShort, rules)]));
}

/** Failures that are gone in every browser that had them. One that went with a change of its rule is not fixed. */
export function fixedFindings(baseline: Baseline, results: SavedResults): FixedFinding[] {
  return [...evidenceOf(results)].flatMap(([name, evidence]) => {
    const page = baseline.pages[name];
    if (!page) return [];
    return page.findings.flatMap((entry) => {
      const { rule, fingerprint, html, outcome, counts } = entry;
      if (outcome !== 'failed' || versionOn(baseline, page, rule) !== results.rules[rule]?.version) return [];
      const left = Object.entries(counts).map(([browser, count]) =>
        evidence.lookedFor(entry, browser) ? evidence.seen(browser, entry) : count,
      );
      const count = Math.max(0, ...Object.values(counts)) - Math.max(0, ...left);
      return count > 0 ? { page: evidence.audits[0]!.page, rule, fingerprint, html, count } : [];
    });
  });
}

function updatedEntries(old: readonly BaselineEntry[], evidence: PageEvidence | undefined): BaselineEntry[] {
  const entries = new Map(evidence?.entries);
  for (const entry of old) {
    const now = entries.get(entryKey(entry));
    const kept = Object.entries(entry.counts)
      .filter(([browser]) => !evidence?.lookedFor(entry, browser))
      .filter(([browser, count]) => count > (now?.counts[browser] ?? 0));
    if (kept.length === 0 && !now) continue;
    // The old snippet stays, so that generated names in it make no diff.
    const context = kept.length > 0 ? entry.context : now!.context;
    const like = likeOf([now?.like, kept.length > 0 ? entry.like : undefined]);
    entries.set(entryKey(entry), { ...entry, like, context, counts: { ...now?.counts, ...Object.fromEntries(kept) } });
  }
  return [...entries.values()]
    .map(({ rule, outcome, fingerprint, like, html, context, counts }) => {
      return { rule, outcome, fingerprint, like, html, context, counts: sorted(Object.entries(counts)) };
    })
    .sort((a, b) => byText(`${a.rule} ${entryKey(a)}`, `${b.rule} ${entryKey(b)}`));
}

/** The baseline after a run. What the run did not look for stays. `versions` has every rule that exists now. */
export function updatedBaseline(stored: Baseline, results: SavedResults, versions: Record<string, number>): Baseline {
  const evidence = evidenceOf(results);
  // The first release masked plain words in the names of pages.
  const trueName = (name: string): string =>
    (!evidence.has(name) &&
      name.includes(MASK) &&
      [...evidence.keys()].find((seen) => storedNames(seen).includes(name))) ||
    name;
  const old = { ...stored, pages: mergedBy(stored.pages, trueName) };
  const names = [...new Set([...Object.keys(old.pages), ...evidence.keys()])];
  const used = new Set([
    ...Object.keys(results.rules),
    ...Object.values(old.pages).flatMap((page) => page.findings.map(({ rule }) => rule)),
  ]);
  const pages = names.map((name): [string, BaselinePage] => {
    const [before, seen] = [old.pages[name], evidence.get(name)];
    const ran = new Set(
      seen?.audits.flatMap(({ outcomes, stepRules = [] }) => [...Object.keys(outcomes), ...stepRules]),
    );
    const behind = [...used].flatMap((rule): [string, number][] => {
      const version = before && !ran.has(rule) ? versionOn(old, before, rule) : versions[rule];
      return rule in versions && version !== versions[rule] ? [[rule, version!]] : [];
    });
    const findings = updatedEntries(before?.findings ?? [], seen);
    return [name, { ...(behind.length > 0 && { rules: sorted(behind) }), findings }];
  });
  return { formatVersion: BASELINE_VERSION, rules: sorted(Object.entries(versions)), pages: sorted(pages) };
}
