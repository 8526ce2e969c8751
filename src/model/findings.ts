import type { Answer } from './answers.js';

export type Outcome = 'passed' | 'failed' | 'cantTell' | 'inapplicable' | 'untested';
export type Impact = 'critical' | 'serious' | 'moderate' | 'minor';

/** Worst first. */
export const IMPACTS: readonly Impact[] = ['critical', 'serious', 'moderate', 'minor'];

/** When a rule has several outcomes on a page, the one that comes first here stands. */
const OUTCOME_ORDER: readonly Outcome[] = ['failed', 'cantTell', 'untested', 'passed', 'inapplicable'];

export function worseOutcome(a: Outcome | undefined, b: Outcome): Outcome {
  return a !== undefined && OUTCOME_ORDER.indexOf(a) < OUTCOME_ORDER.indexOf(b) ? a : b;
}

/** Measured values behind a message. Contrast gives `foreground`, `background`, `ratio`, `required`, `suggestion`. */
export type Measurements = Record<string, string | number | boolean>;

/** The line to change. */
export interface Source {
  /** Relative to the project's root. */
  file: string;
  line: number;
  /** Only in a minified file. */
  column?: number;
  component?: string;
  /** For a style: the property as it is written, and the selector of its rule. */
  property?: string;
  selector?: string;
  /** The fault is in this package. `file` is then the nearest of the user's own, where there is one. */
  dependency?: string;
  /** The project has no such file: it is named as the site or its source map names it. */
  served?: boolean;
  /** Of a pair of colours, this is the background. */
  side?: 'background';
  /** Where the pair's other colour is set. */
  other?: Source;
}

export interface Finding {
  rule: string;
  outcome: 'failed' | 'cantTell';
  /** WCAG success criteria; empty for advice. */
  criteria: string[];
  /** The same requirement as the chosen standard numbers it. */
  clauses: string[];
  impact: Impact;
  /** What was measured, what is needed, how to fix it. */
  message: string;
  /** One selector per frame or shadow boundary. */
  target: string[];
  html: string;
  /** The same for the same fault wherever it moves; identical elements share one and are counted. */
  fingerprint: string;
  /** The same for the same fault in another record, or in another row of one list or table. */
  likeness?: string;
  measured?: Measurements;
  /** For a new failure, where it could be traced. */
  source?: Source;
  /** For a new failure of a name or role: what the built-in screen reader says of the element. */
  speech?: string;
  /** What to do on the page as it loads to reach the finding, where exploring did. */
  steps?: string[];
  /** The id of the state in which it was found. */
  state?: string;
  /** The variants in which it was seen, when the audit ran under variants. */
  variants?: string[];
  /** Set when a baseline or waivers are in use. `rule-changed` is new only because the rule is. */
  status?: 'new' | 'known' | 'waived' | 'rule-changed';
  waiver?: { reason: string; expires?: string };
  /** The rule asked, and a person decided. The message is still the question. */
  answer?: Answer;
  /** An earlier answer that no longer holds, because what it judged has changed. */
  lapsedAnswer?: Answer;
}

/** An element apart from its data. */
export interface Likeness {
  /** Its place in its component, and that component. */
  component: string;
  /** Its identity without the ids of records. Missing in a row, where all of that is data. */
  own?: string;
}

/** Something that was not checked. It is never counted as a pass. */
export interface Untested {
  rules: string[];
  reason: string;
  target?: string[];
}

export type CriterionStatus = 'failed' | 'needs review' | 'no failure found' | 'needs manual testing';

export interface CriterionResult {
  criterion: string;
  name: string;
  level: 'A' | 'AA' | 'AAA';
  status: CriterionStatus;
  /** No failure was found only because there is nothing of the kind that its rules check. */
  inapplicable?: boolean;
}

/** CSS pixels from the top left of the top document. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface TabStop {
  target: string[];
  role: string;
  name: string;
  box?: Box;
  trapped?: boolean;
}

/** What an interactive audit's own presses set off, in plain words. */
export interface SideEffects {
  /** Requests, departures and cookies that were stopped. */
  blocked: string[];
  /** Changes to the page that remain. */
  notUndone: string[];
}

/** Content that a page hides until something is pressed, hovered or focused. */
export interface PageState {
  id: string;
  steps: string[];
  /** The trigger of the last step. */
  target: string[];
  /** It was opened and audited. */
  seen: boolean;
  /** Why it was not, or not in full. */
  reason?: string;
  /** How many more triggers of the same template it stands for. */
  repeats?: number;
  /** The page of the same scan whose findings for it are repeated here. */
  triedOn?: string;
}

export interface AuditResult {
  url: string;
  title: string;
  browser: string;
  standard: string;
  outcomes: Record<string, Outcome>;
  findings: Finding[];
  /** Questions that a person has answered with a pass. They are not among the findings. */
  answered?: Finding[];
  untested: Untested[];
  /** One row per success criterion of the standard. It is no claim of conformance. */
  criteria: CriterionResult[];
  /** Present when the keyboard walk ran. */
  tabOrder?: TabStop[];
  /** What the page was called before a script replaced its address. A baseline's findings there count here too. */
  formerPage?: string;
  /** Present when there were any. */
  sideEffects?: SideEffects;
  /** Present when the audit explored. */
  states?: PageState[];
}

/** An element as a finding names it. */
export interface Subject {
  target: string[];
  html: string;
  /** What makes the element this one, without its position or generated names. Fingerprints hash it. */
  identity: string;
  likeness?: Likeness;
}

/** What a rule concluded about one subject, before it becomes a finding. */
export interface Verdict {
  outcome: 'failed' | 'cantTell';
  message: string;
  measured?: Measurements;
  /** Tells apart several findings of one rule on one element, such as the attribute at fault. */
  key?: string;
  /** Stricter than WCAG: reported without criteria, and only under `all` or when the rule is named. */
  advice?: boolean;
}
