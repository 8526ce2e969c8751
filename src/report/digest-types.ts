import type { Answer, QuestionAnswer } from '../model/answers.js';
import type { CriterionResult, Source, TabStop } from '../model/findings.js';
import type { SavedFinding, SavedState, SavedResults, Tile, Waiver } from '../model/saved.js';
import { groupBy, sum } from './collections.js';
import { plural } from './text.js';

/** `new` is every failure that no baseline or waiver accounts for. `review` is an open question, and `answered` one that a person passed. */
export type Standing = 'new' | 'rule-changed' | 'known' | 'review' | 'answered' | 'waived' | 'fixed';
export const STANDINGS: readonly Standing[] = ['new', 'rule-changed', 'known', 'review', 'answered', 'waived', 'fixed'];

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
  /** How exploring reached it, and the id of that state. */
  steps?: string[];
  state?: string;
  /** Indexes of `tests`. */
  tests?: number[];
  /** Only where they differ from the finding's own. `sources` has one for each target. */
  sources?: (Source | null)[];
  message?: string;
  html?: string;
}

export interface Remedy {
  side: 'foreground' | 'background';
  from: string;
  /** Missing where no one colour passes everywhere. */
  to?: string;
  /** The colours that it was seen with. */
  against: string[];
}

/** A finding once, however many pages, states and browsers showed it. */
export interface Issue extends Omit<SavedFinding, 'target' | 'status'> {
  /** The same from run to run, for links. */
  id: string;
  standing: Standing;
  /** For one that needs review: the baseline has it. */
  isKnown?: boolean;
  /** What it shares with other findings that one change would fix, such as a colour or a component, in words. */
  cause?: string;
  /** The same for all findings of that cause, of whichever rule. */
  causeId?: string;
  /** For a pair of colours: the one change that mends every finding of its cause. */
  remedy?: Remedy;
  /** It fails the run. */
  blocking: boolean;
  places: Place[];
}

export interface PageCell {
  totals: Totals;
  /** Something on the page was asked for and could not be checked. */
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

/** Something that an interactive audit's presses set off. */
export interface SideEffect {
  what: string;
  /** Otherwise it happened, and could not be undone. */
  isBlocked: boolean;
  pages: number[];
}

export interface Gap {
  /** The run was passive, so these did not fail to run. */
  notAskedFor: boolean;
  reason: string;
  rules: string[];
  places: { page: number; target?: string[]; rules: string[]; browsers: string[] }[];
}

export interface PageStates {
  page: number;
  browser: string;
  context?: string;
  states: SavedState[];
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

/** One thing to answer, with every page that asks it in the same words. */
export interface Question extends Required<Omit<QuestionAnswer, keyof Answer>> {
  message: string;
  screenshot?: string;
  answer?: Answer;
  lapsedAnswer?: Answer;
  /** The keys of the lapsed answers that a new one takes the place of. */
  replaces: string[];
}

export interface CriterionRow extends CriterionResult {
  answer?: Answer;
  lapsedAnswer?: Answer;
  /** The pages whose changes made the answer lapse. */
  changedOn?: string[];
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
  criteria: CriterionRow[];
  questions: Question[];
  /** Answers whose question these pages no longer ask: the element has changed or gone. */
  orphans: QuestionAnswer[];
  gaps: Gap[];
  sideEffects: SideEffect[];
  /** Those with a trap first. */
  states: PageStates[];
  tabOrders: TabOrder[];
  waivers: WaiverUse[];
}

export const noTotals = (): Totals => ({
  new: 0,
  'rule-changed': 0,
  known: 0,
  review: 0,
  answered: 0,
  waived: 0,
  fixed: 0,
});

export const failuresIn = (totals: Totals): number => totals.new + totals['rule-changed'] + totals.known;

/** Without a baseline nothing is new or known: it just fails. */
export const standingName = (standing: Standing, hasBaseline: boolean): string =>
  ({
    new: hasBaseline ? 'New' : 'Failed',
    'rule-changed': 'Rule changed',
    known: 'Known',
    review: 'Needs review',
    answered: 'Passed by a person',
    waived: 'Waived',
    fixed: 'Fixed',
  })[standing];

/** One list for each change that is needed. A finding without a shared cause is on its own. */
export const byCause = (issues: readonly Issue[]): Issue[][] => [
  ...groupBy(issues, (issue) => issue.causeId ?? issue).values(),
];

export const elementsIn = (issues: readonly Issue[]): number =>
  sum(issues.flatMap(({ places }) => places.map(({ count }) => count)));

export const pagesIn = (issues: readonly Issue[]): number =>
  new Set(issues.flatMap(({ places }) => places.map(({ page }) => page))).size;

/** As in "One cause, 12 elements on 3 pages: #999999 on #ffffff". */
export const causeText = (alike: readonly Issue[]): string =>
  `One cause, ${plural(elementsIn(alike), 'element')} on ${plural(pagesIn(alike), 'page')}: ${alike[0]!.cause}`;

/** What is wrong. A rule that does not say so is titled by what it requires. */
export function failureTitle(rules: SavedResults['rules'], id: string): string {
  const help = rules[id]?.help;
  return help ? (help.failure ?? `Not met: ${help.requirement.replace(/\.$/, '')}`) : id;
}

export const lapsedIn = ({
  questions,
  orphans,
  criteria,
}: Pick<Digest, 'questions' | 'orphans' | 'criteria'>): number =>
  orphans.length + [...questions, ...criteria].filter(({ lapsedAnswer }) => lapsedAnswer).length;
