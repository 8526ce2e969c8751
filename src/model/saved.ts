import type { Answers } from './answers.js';
import type { AuditResult, Finding, Impact, PageState } from './findings.js';
import type { ItemList, Kind } from './inventory.js';
import type { RuleMeta } from './rule.js';

export const RESULTS_VERSION = 1;

export const FORMATS = ['html', 'json', 'junit', 'csv', 'sarif', 'earl', 'markdown', 'openacr'] as const;
export type Format = (typeof FORMATS)[number];

export const RESULT_TYPES = ['passes', 'violations', 'incomplete', 'inapplicable'] as const;
export type ResultType = (typeof RESULT_TYPES)[number];

export interface Waiver {
  rule: string;
  /** Covers the elements that match it and everything in them. */
  selector?: string;
  /** A glob for the page's path, or for its whole address when it has `://`. */
  url?: string;
  reason: string;
  /** The last day on which it holds, as YYYY-MM-DD. */
  expires?: string;
}

/** What a conformance report is about. */
export interface Product {
  name: string;
  version?: string;
  description?: string;
}

/** Whom buyers can ask about a conformance report. */
export interface Author {
  name?: string;
  company?: string;
  email?: string;
  phone?: string;
  address?: string;
  website?: string;
}

/** One screenful of a page, placed in CSS pixels from the top left of the document. */
export interface Tile {
  image: string;
  y: number;
  width: number;
  height: number;
}

export interface SavedFinding extends Finding {
  /** A key of `images`. */
  screenshot?: string;
}

export interface SavedState extends PageState {
  /** A key of `images`. */
  screenshot?: string;
}

export interface SavedAudit extends Omit<AuditResult, 'criteria' | 'findings' | 'answered'> {
  /** The address without its origin, or a local file's path. */
  page: string;
  check: string;
  step?: string;
  /** The rules that judged that step, whose findings are in audits of their own. */
  stepRules?: string[];
  /** Keys of `images`: the screen before and after a step that has findings. */
  around?: { before?: string; after?: string };
  partial: boolean;
  /** The id of the test that ran it. */
  test?: string;
  /** What brought the page into this state: a test's title or a scan's scope. Missing for the page as it loads. */
  context?: string;
  findings: SavedFinding[];
  answered?: SavedFinding[];
  states?: SavedState[];
  /** For each kind of element that the page has: a key of `lists`, which is also a hash of those elements. */
  inventory?: Partial<Record<Kind, string>>;
  /** How many stops there were. `tabOrder` has only the first of a long page's. */
  tabStops?: number;
  /** The picture that the tab order is drawn on. */
  tiles?: Tile[];
  /** The `waiverKey` of each waiver that matched a finding, expired or not. */
  waiversMatched?: string[];
}

/** One thing that a test did. An audit's `step` has the same name. */
export interface SavedStep {
  name: string;
  /** What a screen reader says of it. Empty for silence, and missing where nothing listened. */
  speech?: string;
  /** Whose words those are, if not the built-in reader's. */
  reader?: 'orca';
}

/** A Mocha test or hook, or one page of a scan in one browser. */
export interface SavedTest {
  id: string;
  kind: 'test' | 'hook' | 'page';
  /** Its suites' titles, then its own. */
  titlePath: string[];
  file?: string;
  browser?: string;
  state: 'passed' | 'failed' | 'skipped' | 'unfinished';
  /** It stopped early, so it may not have reached every state that it audits. */
  cutShort?: boolean;
  /** In milliseconds. */
  duration: number;
  retries?: number;
  /** Why the setting `skipTests` left it without the built-in checks. */
  unchecked?: string;
  error?: string;
  steps?: SavedStep[];
  keyPresses?: { step: string; count: number }[];
  /** Of the project in a spec file. */
  metadata?: Record<string, unknown>;
  /** The pages that a crawl first found here, from which a resumed run goes on. */
  links?: string[];
}

/** Something that went wrong with the run itself, and so left it incomplete. */
export interface Fault {
  message: string;
  page?: string;
  browser?: string;
  test?: string;
}

/** A failure in the baseline that a run looked for and no longer found. */
export interface FixedFinding {
  page: string;
  rule: string;
  fingerprint: string;
  html: string;
  count: number;
}

export interface RunInfo {
  /** Several when runs were merged. */
  ids: string[];
  startedAt: string;
  finishedAt: string;
  threshold: Impact;
  /** The baseline file's name, when findings were compared with one. */
  baseline?: string;
  /** The findings were accepted into the baseline, so none of them fails. */
  baselineUpdated?: boolean;
  /** The checks of a suite were set to report, so what they found has failed no test. */
  reportOnly?: boolean;
  /** The answers file's name, when one was applied. */
  answers?: string;
  /** As in `2/3`. */
  shards?: string[];
  /** The mochawesome reports, relative to the results. */
  testReports?: string[];
}

/** What `results.json` holds. Every report is made from this alone. */
export interface SavedResults {
  formatVersion: typeof RESULTS_VERSION;
  tool: { name: string; version: string };
  run: RunInfo;
  /** False when there is a fault. */
  complete: boolean;
  faults: Fault[];
  tests: SavedTest[];
  audits: SavedAudit[];
  fixed: FixedFinding[];
  waivers: Waiver[];
  rules: Record<string, RuleMeta>;
  /** The whole of the answers file that was applied. */
  answers?: Answers;
  /** The elements that people judge by hand. */
  lists?: Record<string, ItemList>;
  /** Data URLs. */
  images: Record<string, string>;
}

export const waiverKey = ({ rule, selector = '', url = '' }: Waiver): string => [rule, selector, url].join(' | ');
