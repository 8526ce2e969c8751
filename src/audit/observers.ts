import type { WebDriver } from 'selenium-webdriver';
import type { AuditResult } from '../model/findings.js';
import type { RuleMeta } from '../model/rule.js';
import { processWide } from '../settings/process-wide.js';
import { settings } from '../settings/settings.js';

export interface AuditEvent {
  driver: WebDriver;
  result: AuditResult;
  /** The rules that were selected, custom ones included. */
  rules: readonly RuleMeta[];
  /** The helper that ran, or `audit`. */
  check: string;
  /** The page-object action that led to it. */
  step?: string;
  /** Only part of the page was in scope. */
  partial: boolean;
  /** Data URLs of the states that were explored, by their ids. */
  pictures?: ReadonlyMap<string, string>;
  /** The page is no longer as the result saw it, and may be out of reach. */
  isPast?: boolean;
  /** A test is using the page, so it may not be scrolled. */
  isInUse?: boolean;
  /** The rules that judged the step. */
  stepRules?: readonly RuleMeta[];
  /** Data URLs of the screen before and after the step. */
  around?: { before?: string; after?: string };
}

/** It runs before the audit returns, so the page is still as the audit saw it. */
export type AuditObserver = (event: AuditEvent) => void | Promise<void>;

const observers = processWide('observers', () => new Set<AuditObserver>());

/** The road from any audit to the saved results. Gives the function that ends the observation. */
export function observeAudits(observer: AuditObserver): () => void {
  observers.add(observer);
  return () => observers.delete(observer);
}

/** Whether results are being saved, so that pictures have a use. */
export const isObserved = (): boolean => observers.size > 0;

const warned = processWide('unsaved', () => ({ isDone: false }));

/** Once in a process, for whoever would expect a report or a baseline where nothing saves results. */
export function warnIfUnsaved(): void {
  if (isObserved() || warned.isDone) return;
  warned.isDone = true;
  process.emitWarning(
    'No report is saved and no baseline is written in this process. Under Mocha, add --require curbcut/mocha/watch. Under any other runner, use: npx curbcut run -- COMMAND',
    'CurbcutWarning',
  );
}

export async function announceAudit(event: AuditEvent): Promise<void> {
  if (settings().updateBaseline) warnIfUnsaved();
  for (const observer of observers) await observer(event);
}

type FreePageObserver = (driver: WebDriver, url: string) => Promise<void>;

const freePageObservers = processWide('free-pages', () => new Set<FreePageObserver>());

/** Hears when a test is about to leave a page, which may then be scrolled. Gives the function that ends the observation. */
export function observeFreePages(observer: FreePageObserver): () => void {
  freePageObservers.add(observer);
  return () => freePageObservers.delete(observer);
}

export async function announceFreePage(driver: WebDriver, url: string): Promise<void> {
  for (const observer of freePageObservers) await observer(driver, url);
}

type ProgressObserver = (driver: WebDriver, doing: string) => void;

const progressObservers = processWide('progress', () => new Set<ProgressObserver>());

/** Hears what each running audit is at, as in "tab stop 120". Gives the function that ends the observation. */
export function observeProgress(observer: ProgressObserver): () => void {
  progressObservers.add(observer);
  return () => progressObservers.delete(observer);
}

export function announceProgress(driver: WebDriver, doing: string): void {
  for (const observer of progressObservers) observer(driver, doing);
}
