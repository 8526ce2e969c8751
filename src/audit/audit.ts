import type { WebDriver } from 'selenium-webdriver';
import { guardLoadingFrames } from '../session/guard.js';
import { hasMovedSince, whyUnready } from '../session/ready.js';
import { unwatched } from '../browser/unwatched.js';
import { browserName } from '../browser/devtools.js';
import type { Moment } from '../engine/acting/changes.js';
import type { Due } from '../engine/acting/rest.js';
import { CurbcutError, messageOf, rejectUnknownOptions } from '../model/errors.js';
import type { AuditResult, Finding } from '../model/findings.js';
import { idOfRule, type RuleRef } from '../model/probe-rules.js';
import type { RuleMeta } from '../model/rule.js';
import { loadDetector } from '../checks/language/detect-language.js';
import { STEP_RULES } from '../checks/steps/rules.js';
import { PROBES } from '../checks/index.js';
import type { AuditedDocument, Probe, ProbeContext } from '../checks/probe.js';
import { settings } from '../settings/settings.js';
import { Collector } from './collector.js';
import { scanDocuments } from './documents.js';
import { type RuleSet, ruleSet } from './engines.js';
import type { Exploration, Keepsakes } from './explore.js';
import { explainFault } from './faults.js';
import { announceAudit, announceProgress, type AuditEvent } from './observers.js';
import { AUDIT_OPTIONS, type AuditOptions } from './options.js';
import { namePage } from './page-names.js';
import { isExplored, type Selection, selectRules } from './selection.js';
import { acting, collectSideEffects } from './side-effects.js';
import { stepSelection } from './step-results.js';
import { addSources } from './sources.js';
import { resolveScope } from './targets.js';
import { triage } from './triage.js';
import { underVariants } from './variants.js';

/** What a helper adds to an audit. */
export interface AuditExtras {
  /** The helper's name, for the report. */
  check?: string;
  /** The page-object action that led to the audit. */
  step?: string;
  /** These run in place of the usual probes of their rules, and may carry the helper's arguments. */
  probes?: readonly Probe[];
  /** By rule id: what an engine rule finds in `report.input`. */
  inputs?: Readonly<Record<string, unknown>>;
  /** Overrides whether verdicts that are stricter than WCAG are given. */
  wantsAdvice?: boolean;
  /** For a built-in check. If none is due, the audit throws `NotDue`. */
  due?: Due;
  /** A scan may load its page again, and tries what its pages share once. */
  scan?: Exploration['scan'];
  /** The findings that the caller has not met before. Only those are looked at again once the page is at rest. */
  unseen?(findings: readonly Finding[]): readonly Finding[];
  /** Takes the result in place of the report, to pass it on once it is sure. */
  hold?(event: AuditEvent, isFrameAtWork: boolean): Promise<void>;
}

/** A page that is still moving at the last try is taken as it is. */
const MOST_TRIES = 3;

function whyNotRunnable(rule: RuleMeta, options: AuditOptions, extras: AuditExtras): string | undefined {
  if (options.explore && isExplored(rule)) return undefined;
  if (rule.needs === 'exploration') return 'These rules open what the page hides. Set explore: true.';
  if (rule.needs === 'interaction' && !options.interactive) {
    return 'These rules press keys or resize the window, which a passive audit does not do. Set interactive: true.';
  }
  const supplied = extras.probes?.some((probe) => probe.rules.includes(rule)) || extras.inputs?.[rule.id] !== undefined;
  if (rule.needs === 'helper' && !supplied)
    return 'These rules need an action or input that only their helper supplies.';
  return undefined;
}

async function runProbe(probe: Probe, context: ProbeContext): Promise<void> {
  const wanted = probe.rules.filter(context.wants);
  if (wanted.length === 0) return;
  try {
    if (probe.run) context.progress(`checking ${wanted[0]!.id}`);
    await probe.run?.(context);
  } catch (error) {
    // A lost browser or a user's mistake is a fault of the run, and not a gap in one rule.
    if (error instanceof CurbcutError) throw error;
    await context.driver.getWindowHandle().catch(() => Promise.reject(error));
    context.report.untested(wanted, `The check stopped with an error: ${messageOf(error).split('\n')[0]}`);
  }
}

async function auditOnce(
  driver: WebDriver,
  options: AuditOptions,
  extras: AuditExtras,
  set: RuleSet,
  selection: Selection,
): Promise<{ result: AuditResult; moment?: Moment; documents: readonly AuditedDocument[]; isFrameAtWork: boolean }> {
  const collector = new Collector(selection);
  const runnable: RuleMeta[] = [];
  const blocked = new Map<string, string[]>();
  for (const rule of selection.rules) {
    // A built-in check has its step judged apart.
    if (extras.due && rule.needs === 'helper' && STEP_RULES.some(({ id }) => id === rule.id)) continue;
    const reason = whyNotRunnable(rule, options, extras);
    if (reason) blocked.set(reason, [...(blocked.get(reason) ?? []), rule.id]);
    else runnable.push(rule);
  }
  for (const [reason, ids] of blocked) collector.untested(ids, reason);

  const { wantsAdvice } = selection;
  const inEngine = runnable.filter((rule) => set.inEngine.has(rule.id));
  const { title, moment, formerUrl, documents, isFrameAtWork } = await scanDocuments(
    {
      driver,
      collector,
      due: extras.due,
      engine: set.engineFor(inEngine.map((rule) => rule.id)),
      request: {
        wantsAdvice,
        rules: inEngine.map(({ id, wholePage }) => ({
          id,
          wholePage,
          strict: selection.strict.has(id),
          input: extras.inputs?.[id],
        })),
      },
      frameRules: runnable.filter((rule) => !rule.wholePage && rule.needs !== 'helper').map((rule) => rule.id),
    },
    await resolveScope(driver, options),
  );

  await guardLoadingFrames(driver);
  const unready = await whyUnready(driver);
  if (unready) collector.untested(runnable, unready);

  const own = extras.probes ?? [];
  const takenOver = new Set(own.flatMap((probe) => probe.rules.map((rule) => rule.id)));
  const isRunnable = (rule: RuleRef): boolean => runnable.some(({ id }) => id === idOfRule(rule));
  const context = {
    driver,
    documents,
    report: collector,
    wantsAdvice,
    interactive: options.interactive ?? false,
    isInUse: extras.due === 'as it stands',
    progress: (doing: string) => announceProgress(driver, doing),
  };
  for (const probe of PROBES)
    await runProbe(probe, { ...context, wants: (rule) => isRunnable(rule) && !takenOver.has(idOfRule(rule)) });
  for (const probe of own) await runProbe(probe, { ...context, wants: isRunnable });
  const result = collector.result({ url: documents[0].url, title, browser: await browserName(driver) });
  const sideEffects = options.interactive ? await collectSideEffects(driver, documents) : undefined;
  // What a helper or a key has done to the page cannot be done over.
  const isRepeatable = !options.interactive && own.length === 0 && !context.isInUse;
  return {
    result: {
      ...result,
      ...(formerUrl && { formerPage: namePage(formerUrl).page }),
      ...(sideEffects && { sideEffects }),
    },
    moment: isRepeatable ? moment : undefined,
    documents,
    isFrameAtWork,
  };
}

/** `audit` for helpers. Every finding passes through here on its way to the report. */
export function runAudit(driver: WebDriver, given: AuditOptions, extras: AuditExtras = {}): Promise<AuditResult> {
  return unwatched(() => auditAndAnnounce(driver, given, extras));
}

async function auditAndAnnounce(driver: WebDriver, given: AuditOptions, extras: AuditExtras): Promise<AuditResult> {
  if (typeof driver?.executeScript !== 'function') {
    throw new CurbcutError(
      'The first argument must be a WebDriver. In Mocha, use `function ()` and not an arrow to reach this.driver.',
    );
  }
  rejectUnknownOptions(given, AUDIT_OPTIONS);
  if (given.explore && given.interactive === false)
    throw new CurbcutError('Exploring presses keys, so it cannot go with "interactive: false".');
  const shared = settings();
  const options = {
    ...given,
    ...(given.explore && { interactive: true }),
    standard: given.standard ?? shared.standard,
    strict: given.strict ?? shared.strict,
    skip: given.skip ?? (given.rules ? [] : shared.skip),
  };
  const set = await ruleSet(given.customRules ?? shared.customRules);
  const selection = selectRules(options, set.rules);
  selection.wantsAdvice = extras.wantsAdvice ?? selection.wantsAdvice;

  const asFound = (isFirst: boolean): ReturnType<typeof auditOnce> =>
    auditOnce(driver, options, isFirst ? extras : { ...extras, due: extras.due && 'now' }, set, selection).catch(
      (error: unknown) => Promise.reject(explainFault(error)),
    );
  const { variants } = options;
  const keepsakes: Keepsakes = { pictures: new Map(), waivers: new Map() };
  const actingIf = <Found extends { result: AuditResult }>(
    acts: unknown,
    work: () => Promise<Found>,
  ): Promise<Found> => (acts ? acting(driver, work) : work());
  let isFrameAtWork = false;
  const once = async (isFirst = true): ReturnType<typeof auditOnce> => {
    const found = await asFound(isFirst);
    ({ isFrameAtWork } = found);
    if (!options.explore) return found;
    const auditPart: Exploration['auditPart'] = async (part, rules, probes) =>
      (await actingIf(part.interactive, () => auditOnce(driver, part, { probes }, set, rules))).result;
    // A reload would lose a variant, and one variant's findings are not another's.
    const exploration = { driver, options, selection, keepsakes, auditPart, scan: variants ? undefined : extras.scan };
    const { explore } = await import('./explore.js');
    return { ...found, result: await explore(exploration, found.result, found.documents) };
  };
  const judge = async (triesLeft: number): Promise<AuditResult> => {
    const { result: raw, moment } = await actingIf<{ result: AuditResult; moment?: Moment }>(
      variants ?? options.interactive,
      async () =>
        variants
          ? { result: await underVariants(driver, variants, selection, async () => (await once()).result) }
          : once(triesLeft === MOST_TRIES),
    );
    const marked = await triage(driver, raw, selection.rules, keepsakes.waivers);
    const hasNews = (extras.unseen?.(marked.findings) ?? marked.findings).some(
      ({ status = 'new' }) => status === 'new',
    );
    // A finding counts only if it is true of a state that a person can rest in.
    return moment && hasNews && triesLeft > 1 && (await hasMovedSince(driver, moment)) ? judge(triesLeft - 1) : marked;
  };
  const result = await judge(MOST_TRIES);
  await addSources(driver, result);
  const partial = options.include !== undefined || [options.exclude ?? []].flat().length > 0;
  const event = {
    driver,
    result,
    rules: selection.rules,
    check: extras.check ?? 'audit',
    step: extras.step,
    partial,
    pictures: keepsakes.pictures,
    isInUse: extras.due === 'as it stands',
    stepRules: extras.due && (await stepSelection(given)).rules,
  };
  await (extras.hold ? extras.hold(event, isFrameAtWork) : announceAudit(event));
  return result;
}

/**
 * Checks the driver's current document and the frames in it. Unless `interactive` is set, focus, values,
 * scroll position, the DOM and the current frame are afterwards as they were.
 */
export function audit(driver: WebDriver, options: AuditOptions = {}): Promise<AuditResult> {
  return runAudit(driver, options);
}

/** Loads what the first audit would wait for. Call it while a browser starts, when Node is idle. */
export function warmUp(): void {
  if (settings().checks !== 'off') loadDetector().catch(() => undefined);
}
