// Audits each state that exploring opens, and merges what it finds into the result of the page.
import type { WebDriver, WebElement } from 'selenium-webdriver';
import { wholeScreen } from '../browser/screenshot.js';
import type { NoteList } from '../engine/acting/notes.js';
import { type AuditResult, type Finding, type PageState, worseOutcome } from '../model/findings.js';
import { idOfRule } from '../model/probe-rules.js';
import { rollUp } from '../model/rollup.js';
import type { RuleMeta } from '../model/rule.js';
import { deliver } from '../checks/deliver.js';
import { Explorer, type Outcome } from '../checks/explore/explorer.js';
import { REACH_PROBE } from '../checks/explore/reach.js';
import { REVEAL_KEYBOARD } from '../checks/explore/rules.js';
import type { Thoroughness } from '../checks/explore/visit.js';
import type { AuditedDocument, Probe } from '../checks/probe.js';
import { unguarded } from '../session/guard.js';
import { shortHash } from '../settings/hash.js';
import { picomatch } from '../settings/libraries.js';
import { EXPLORE_LIMITS, settings } from '../settings/settings.js';
import { Collector } from './collector.js';
import { announceProgress, isObserved } from './observers.js';
import type { AuditOptions } from './options.js';
import { namePage } from './page-names.js';
import { isExplored, type Selection } from './selection.js';
import { collectSideEffects, mergeSideEffects } from './side-effects.js';
import { resolveScope } from './targets.js';
import { matchWaivers, type WaiversByFingerprint } from './waivers.js';

interface Seen {
  result: AuditResult;
  picture?: string;
  waivers: WaiversByFingerprint;
}

/** What a scan keeps from page to page, for each kind of browser. */
export type SiteMemory = Map<string, Map<string, Outcome<Seen>[]>>;

/** What can be had only while a state is open. */
export interface Keepsakes {
  /** By the id of the state. */
  pictures: Map<string, string>;
  waivers: WaiversByFingerprint;
}

export interface Exploration {
  driver: WebDriver;
  options: AuditOptions;
  selection: Selection;
  keepsakes: Keepsakes;
  auditPart(options: AuditOptions, selection: Selection, probes: Probe[]): Promise<AuditResult>;
  scan?: { reload(): Promise<void>; memory: SiteMemory };
}

/** It presses Tab to try a popup's focus guards. */
const GUARDS = 'aria-hidden-focus';
const WALKED = [GUARDS, 'keyboard-reachable', 'field-boundary-contrast', 'focus-visible', 'focus-indicator-contrast'];
const PRESSING_RULES: Record<Thoroughness, string[]> = {
  passive: [],
  reach: [GUARDS],
  walk: WALKED,
  traps: [...WALKED, 'keyboard-trap'],
};

const judgesParts = (rule: RuleMeta): boolean => !rule.wholePage && !rule.needs;

async function see(
  { driver, options, selection, auditPart }: Exploration,
  roots: WebElement[],
  thoroughness: Thoroughness,
  meanwhile: () => Promise<void>,
): Promise<Seen> {
  const [{ screenshots, waivers }, results] = [settings(), [] as AuditResult[]];
  const matched: WaiversByFingerprint = new Map();
  const run = async (rules: RuleMeta[], interactive: boolean, probes: Probe[] = []): Promise<void> => {
    if (rules.length === 0 || roots.length === 0) return;
    const part = { include: roots, exclude: options.exclude, interactive };
    const result = await auditPart(part, { ...selection, rules }, probes);
    results.push(result);
    for (const [{ fingerprint }, its] of await matchWaivers(driver, result, waivers)) matched.set(fingerprint, its);
  };
  const named = (ids: string[]): RuleMeta[] => selection.rules.filter(({ id }) => ids.includes(id));
  const picture = screenshots && isObserved() ? await wholeScreen(driver).catch(() => undefined) : undefined;
  const later = PRESSING_RULES[thoroughness];
  await run(
    selection.rules.filter((rule) => judgesParts(rule) && !later.includes(rule.id)),
    false,
  );
  if (thoroughness === 'reach') await run(named(REACH_PROBE.rules.map(idOfRule)), true, [REACH_PROBE]);
  await meanwhile();
  // A state that a hover or a focus has closed meanwhile has nothing left to walk.
  const areShown = await Promise.all(roots.map((root) => root.getTagName().catch(() => undefined)));
  if (areShown.every(Boolean)) await run(named(later), true);
  const result = resultOf(selection, []);
  for (const part of results) absorb(result, part, part.findings);
  return { result, picture, waivers: matched };
}

const TOP: AuditedDocument = { url: '', frames: [], scope: { exclude: [] }, deferred: [] };

function resultOf(selection: Selection, notes: readonly NoteList[]): AuditResult {
  const collector = new Collector(selection);
  for (const list of notes) deliver(collector, TOP, list);
  return collector.result({ url: '', title: '', browser: '' });
}

function absorb(whole: AuditResult, part: AuditResult, findings: Finding[]): void {
  for (const [rule, outcome] of Object.entries(part.outcomes))
    whole.outcomes[rule] = worseOutcome(whole.outcomes[rule], outcome);
  whole.findings.push(...findings);
  const known = new Set(whole.untested.map((gap) => JSON.stringify(gap)));
  whole.untested.push(...part.untested.filter((gap) => !known.has(JSON.stringify(gap))));
  // What our own keys closed within a state is no change to the page.
  const blocked = part.sideEffects && { ...part.sideEffects, notUndone: [] };
  const sideEffects = mergeSideEffects([whole.sideEffects, blocked]);
  if (sideEffects) whole.sideEffects = sideEffects;
}

/** A fault is told once, with the first state that shows it. */
function newsIn(part: AuditResult, whole: AuditResult): Finding[] {
  const keyOf = ({ fingerprint, outcome }: Finding): string => `${fingerprint} ${outcome}`;
  const known = new Set(whole.findings.map(keyOf));
  return part.findings.filter((finding) => !known.has(keyOf(finding)));
}

function merge(whole: AuditResult, outcome: Outcome<Seen>, { selection, keepsakes }: Exploration): PageState[] {
  const { trigger, steps, seen, gap, triedOn } = outcome;
  const { target } = trigger.subject;
  const id = shortHash(...steps, target);
  const isState = seen !== undefined || gap !== undefined;
  const noted = resultOf(selection, outcome.notes);
  if (outcome.isUntested) {
    const rules = selection.rules.filter((rule) => judgesParts(rule) || isExplored(rule)).map(idOfRule);
    noted.untested.push({ rules, reason: `A state was not checked in full. ${gap}`, target });
  }
  for (const part of seen ? [seen.result, noted] : [noted]) {
    const found = newsIn(part, whole).map((finding) => ({ ...finding, steps, ...(seen && { state: id }) }));
    absorb(whole, part, found);
  }
  if (seen?.picture && !keepsakes.pictures.has(id)) keepsakes.pictures.set(id, seen.picture);
  for (const [fingerprint, waivers] of seen?.waivers ?? []) keepsakes.waivers.set(fingerprint, waivers);
  const state = { id, steps, target, seen: seen !== undefined };
  const more = { ...(gap && { reason: gap }), ...(trigger.repeats > 0 && { repeats: trigger.repeats }) };
  return isState ? [{ ...state, ...more, ...(triedOn && { triedOn }) }] : [];
}

/** A glob with no origin is for the path, on any origin. */
function sourceOf(glob: string): string {
  const { source } = picomatch().makeRe(glob, { dot: true, nonegate: true });
  return glob.includes('://') ? source : source.replace('^', '^\\w+://[^/]+');
}

/** `loaded` is the result of the page as it was found, and `frames` are the frames that were audited with it. */
export async function explore(
  exploration: Exploration,
  loaded: AuditResult,
  frames: readonly AuditedDocument[],
): Promise<AuditResult> {
  const { driver, options, selection, scan } = exploration;
  const { exploreLimits, readRequests } = settings();
  if (scan && !scan.memory.has(loaded.browser)) scan.memory.set(loaded.browser, new Map());
  const explorer = new Explorer<Seen>({
    driver,
    page: namePage(loaded.url).page,
    scope: await resolveScope(driver, options),
    limits: { ...EXPLORE_LIMITS, ...exploreLimits },
    reads: readRequests.map(sourceOf),
    wants: (rule) => selection.rules.some(({ id }) => id === idOfRule(rule)),
    progress: (doing) => announceProgress(driver, doing),
    see: (...args) => see(exploration, ...args),
    reload: scan && (() => unguarded(driver, scan.reload)),
    site: scan?.memory.get(loaded.browser),
  });
  await explorer.run();

  const whole = structuredClone(loaded);
  const atRest = resultOf(selection, explorer.notes);
  absorb(whole, atRest, atRest.findings);
  const states = explorer.outcomes.flatMap((outcome) => merge(whole, outcome, exploration));
  for (const { frameSubject, frames: path } of frames.filter((frame) => frame.frames.length === 1)) {
    const { target } = frameSubject!;
    const reason = 'What a frame hides is not opened. Explore its own address, or switch into it first.';
    states.push({ id: shortHash(path.length, target), steps: ['Enter the frame'], target, seen: false, reason });
    if (REVEAL_KEYBOARD.id in whole.outcomes) whole.untested.push({ rules: [REVEAL_KEYBOARD.id], reason, target });
  }
  const traces = await collectSideEffects(driver, [TOP]);
  // A scan throws the page away.
  const notUndone = scan ? [] : [...(traces?.notUndone ?? []), ...explorer.notUndone];
  const sideEffects = mergeSideEffects([whole.sideEffects, { blocked: traces?.blocked ?? [], notUndone }]);
  for (const rule of whole.untested.flatMap(({ rules }) => rules))
    whole.outcomes[rule] = worseOutcome(whole.outcomes[rule], 'untested');
  const criteria = rollUp(selection.standard, selection.rules, whole.outcomes, whole.findings);
  return { ...whole, criteria, states, ...(sideEffects && { sideEffects }) };
}
