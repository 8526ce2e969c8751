// Results that no walk of the page makes: the verdicts on a step, and the note that a state could not be checked.
import type { WebDriver } from 'selenium-webdriver';
import { browserName } from '../browser/devtools.js';
import { deliver } from '../checks/deliver.js';
import { STEP_RULES } from '../checks/steps/rules.js';
import type { NoteList } from '../engine/acting/notes.js';
import type { AuditResult } from '../model/findings.js';
import { redactDeep } from '../settings/secrets.js';
import { settings } from '../settings/settings.js';
import { Collector } from './collector.js';
import { ruleSet } from './engines.js';
import { announceAudit, type AuditEvent } from './observers.js';
import type { AuditOptions } from './options.js';
import { belongsTo, type Selection, selectRules } from './selection.js';
import { addSources } from './sources.js';
import { triage } from './triage.js';

/** Where a step left the browser. */
export interface Place {
  url: string;
  title: string;
  step: string;
}

async function selectionFor(given: AuditOptions): Promise<Selection> {
  const shared = settings();
  const { rules } = await ruleSet(given.customRules ?? shared.customRules);
  const skip = given.skip ?? (given.rules ? [] : shared.skip);
  return selectRules(
    { ...given, standard: given.standard ?? shared.standard, strict: given.strict ?? shared.strict, skip },
    rules,
  );
}

/** Those of the rules for steps that the options and the settings leave on. */
export async function stepSelection(options: AuditOptions): Promise<Selection> {
  const selection = await selectionFor(options);
  const skipped = options.skip ?? settings().skip;
  const rules = STEP_RULES.filter((rule) =>
    options.rules
      ? options.rules.includes(rule.id)
      : !skipped.includes(rule.id) && belongsTo(selection.standard, { ...rule, needs: undefined }),
  );
  return { ...selection, rules: settings().judgeSteps ? rules : [] };
}

async function announce(
  driver: WebDriver,
  { step, ...page }: Place,
  selection: Selection,
  fill: (collector: Collector) => void,
  picture?: (result: AuditResult) => Promise<AuditEvent['around']>,
): Promise<AuditResult> {
  const collector = new Collector(selection);
  fill(collector);
  const raw = collector.result({ ...page, browser: await browserName(driver) });
  // Only a waiver's selector needs the page, which may be out of reach.
  const result = raw.findings.length > 0 ? await triage(driver, raw, selection.rules) : redactDeep(raw);
  await addSources(driver, result, true);
  const around = await picture?.(result);
  await announceAudit({
    driver,
    result,
    rules: selection.rules,
    check: 'audit',
    step,
    partial: true,
    isPast: true,
    around,
  });
  return result;
}

/** Nothing where none of the notes is for a rule that is on. */
export async function reportStep(
  driver: WebDriver,
  options: AuditOptions,
  place: Place,
  notes: NoteList,
  picture?: (result: AuditResult) => Promise<AuditEvent['around']>,
): Promise<AuditResult | undefined> {
  const all = await stepSelection(options);
  const rules = all.rules.filter(({ id }) => [...notes.verdicts, ...notes.gaps].some(({ rule }) => rule === id));
  if (rules.length === 0) return undefined;
  const document = { url: place.url, frames: [], scope: { exclude: [] }, deferred: [] };
  return announce(driver, place, { ...all, rules }, (collector) => deliver(collector, document, notes), picture);
}

export async function reportUnchecked(
  driver: WebDriver,
  options: AuditOptions,
  place: Place,
  reason: string,
): Promise<void> {
  const selection = await selectionFor(options);
  const rules = selection.rules.filter(({ needs }) => needs === undefined);
  await announce(driver, place, { ...selection, rules }, (collector) => collector.untested(rules, reason));
}
