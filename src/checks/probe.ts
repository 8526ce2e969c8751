import type { WebDriver, WebElement } from 'selenium-webdriver';
import type { Scope } from '../engine/dom/scope.js';
import type { Subject, TabStop, Verdict } from '../model/findings.js';
import type { RuleRef } from '../model/probe-rules.js';
import type { RuleMeta } from '../model/rule.js';

/** A document that the audit covers: the one that it started in, or a frame below it. */
export interface AuditedDocument {
  url: string;
  /** The frames to enter, from the starting document down. Give them to `withinFrames`. */
  frames: WebElement[];
  /** The chain of those frames as one subject; missing for the starting document. */
  frameSubject?: Subject;
  /** Give it to `applyScope` in the page. */
  scope: Scope<WebElement>;
  /** What engine rules left to their probes. */
  deferred: { rule: string; subject: Subject; data: unknown }[];
}

/** Where probes put their verdicts. Those for rules that the audit did not select are dropped. */
export interface ProbeReporter {
  pass(rule: RuleRef): void;
  /** `subject` is as `describe` gave it inside `document`; the frames' selectors are added here. */
  add(rule: RuleRef, subject: Subject, verdict: Verdict, document?: AuditedDocument): void;
  untested(rules: RuleRef | readonly RuleRef[], reason: string, target?: string[]): void;
  tabOrder(stops: TabStop[]): void;
}

export interface ProbeContext {
  driver: WebDriver;
  /** The starting document first, then its frames in order. */
  documents: readonly [AuditedDocument, ...AuditedDocument[]];
  report: ProbeReporter;
  wantsAdvice: boolean;
  /** Whether the audit may move focus. */
  interactive: boolean;
  /** A test is using the page: nothing may scroll it, or wait for it. */
  isInUse: boolean;
  wants(rule: RuleRef): boolean;
  /** Says what a long check is at, for whoever waits. */
  progress(doing: string): void;
}

/**
 * A check that acts on the browser from Node. It runs when any of its rules is selected, and leaves the
 * driver in the frame where it found it. A rule that it says nothing about is `inapplicable`; if it
 * throws, its rules are `untested`.
 */
export interface Probe {
  rules: readonly RuleMeta[];
  /** Missing where only a helper can run the rules: the helper then brings a probe of its own. */
  run?(context: ProbeContext): Promise<void>;
}

/** What the given engine rules left to their probe in one document. */
export function deferredTo<Data>(
  document: AuditedDocument,
  ...rules: RuleMeta[]
): { rule: RuleMeta; subject: Subject; data: Data }[] {
  return document.deferred.flatMap(({ rule: id, subject, data }) => {
    const rule = rules.find((candidate) => candidate.id === id);
    return rule ? { rule, subject, data: data as Data } : [];
  });
}

/** A subject inside a frame, as seen from the starting document. */
export function throughFrames(frameSubject: Subject | undefined, subject: Subject): Subject {
  if (!frameSubject) return subject;
  const { likeness } = subject;
  return {
    target: [...frameSubject.target, ...subject.target],
    html: subject.html,
    identity: `${frameSubject.identity}\n${subject.identity}`,
    likeness: likeness && { ...likeness, component: `${frameSubject.likeness?.component}\n${likeness.component}` },
  };
}
