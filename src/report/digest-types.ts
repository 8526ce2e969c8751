import type { CriterionResult, Impact, TabStop } from '../model/findings.js';
import type { SavedFinding, Tile, Waiver } from '../model/saved.js';

/** `new` is every failure that no baseline or waiver accounts for. `review` is a `cantTell`. */
export type Standing = 'new' | 'rule-changed' | 'known' | 'review' | 'waived' | 'fixed';
export const STANDINGS: readonly Standing[] = ['new', 'rule-changed', 'known', 'review', 'waived', 'fixed'];

export type Totals = Record<Standing, number>;

/** One finding's elements on one page. */
export interface Place {
  /** An index of `pages`. */
  page: number;
  /** How many identical elements there are. */
  count: number;
  /** Empty for a fixed finding. */
  targets: string[][];
  browsers: string[];
  /** Browsers that checked the rule on this page and did not find it. */
  notIn?: string[];
  /** The page-object action that revealed it. */
  step?: string;
  /** Indexes of `tests`. */
  tests?: number[];
  /** Only where they differ from the finding's own. */
  message?: string;
  html?: string;
}

/** A finding once, however many pages, states and browsers showed it. */
export interface Issue extends Omit<SavedFinding, 'target' | 'status'> {
  /** The same from run to run, for links. */
  id: string;
  standing: Standing;
  /** For one that needs review: the baseline has it. */
  isKnown?: boolean;
  /** It fails the run. */
  blocking: boolean;
  places: Place[];
}

export interface PageCell {
  totals: Totals;
  /** Something on the page could not be checked. */
  hasGaps: boolean;
  /** Why the page was not checked, or not fully. */
  fault?: string;
  audited: boolean;
}

export interface PageSummary {
  name: string;
  url: string;
  title: string;
  /** The rules with that outcome in every audit of the page. */
  passed: string[];
  inapplicable: string[];
  /** By browser. One that did not visit the page is missing. */
  cells: Record<string, PageCell>;
}

export interface Gap {
  reason: string;
  rules: string[];
  places: { page: number; target?: string[]; rules: string[]; browsers: string[] }[];
}

export interface TabOrder {
  page: number;
  browser: string;
  context?: string;
  stops: TabStop[];
  /** How many stops there are, where `stops` has the first only. */
  total: number;
  tiles: Tile[];
}

export interface WaiverUse extends Waiver {
  state: 'in use' | 'unused' | 'expired';
}

export interface HistoryRecord extends Totals {
  formatVersion: number;
  ids: string[];
  date: string;
  pages: number;
  complete: boolean;
}

export interface Verdict {
  state: 'passed' | 'failed' | 'incomplete';
  headline: string;
}

/** Saved results, grouped and counted the same way for every format. */
export interface Digest {
  verdict: Verdict;
  totals: Totals;
  standard?: string;
  browsers: string[];
  pages: PageSummary[];
  /** Most urgent first. */
  issues: Issue[];
  criteria: CriterionResult[];
  gaps: Gap[];
  /** Those with a trap first. */
  tabOrders: TabOrder[];
  waivers: WaiverUse[];
}

export const noTotals = (): Totals => ({ new: 0, 'rule-changed': 0, known: 0, review: 0, waived: 0, fixed: 0 });

export const failuresIn = (totals: Totals): number => totals.new + totals['rule-changed'] + totals.known;

/** Without a baseline nothing is new or known: it just fails. */
export const standingName = (standing: Standing, hasBaseline: boolean): string =>
  ({
    new: hasBaseline ? 'New' : 'Failed',
    'rule-changed': 'Rule changed',
    known: 'Known',
    review: 'Needs review',
    waived: 'Waived',
    fixed: 'Fixed',
  })[standing];

export interface Priority {
  rule: string;
  impact: Impact;
  standing: Standing;
  findings: number;
  pages: number;
}

/** The rules to work on first: new before known, then by impact, then by how far they reach. */
export function priorities(issues: readonly Issue[]): Priority[] {
  const rules = new Map<string, Priority & { seen: Set<number> }>();
  for (const { rule, impact, standing, places } of issues) {
    if (standing === 'review' || standing === 'waived' || standing === 'fixed') continue;
    const entry = rules.get(rule) ?? { rule, impact, standing, findings: 0, pages: 0, seen: new Set() };
    rules.set(rule, entry);
    if (entry.standing !== standing) continue;
    entry.findings++;
    for (const { page } of places) entry.pages = entry.seen.add(page).size;
  }
  return [...rules.values()];
}
