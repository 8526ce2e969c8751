// Audits each state that exploring opens, and merges what it finds into the result of the page.
import type { WebDriver, WebElement } from 'selenium-webdriver';
import { isWebKit } from '../browser/devtools.js';
import { withinFrames } from '../browser/frames.js';
import { clock } from '../browser/time.js';
import { messageOf } from '../model/errors.js';
import { wholeScreen } from '../browser/screenshot.js';
import type { NoteList } from '../engine/acting/notes.js';
import {
  type AuditResult,
  type Finding,
  type PageState,
  type SideEffects,
  type Subject,
  worseOutcome,
} from '../model/findings.js';
import { idOfRule } from '../model/probe-rules.js';
import { rollUp } from '../model/rollup.js';
import type { RuleMeta } from '../model/rule.js';
import { deliver } from '../checks/deliver.js';
import { Explorer, type Host, type Outcome } from '../checks/explore/explorer.js';
import { REACH_PROBE } from '../checks/explore/reach.js';
import type { Thoroughness } from '../checks/explore/visit.js';
import { type AuditedDocument, type Probe } from '../checks/probe.js';
import { TIME_LIMIT } from '../checks/time-limits/index.js';
import { unguarded } from '../session/guard.js';
import { shortHash } from '../settings/hash.js';
import { picomatch } from '../settings/libraries.js';
import { EXPLORE_LIMITS, type ExploreLimits, settings } from '../settings/settings.js';
import { Collector } from './collector.js';
import { fromOutside, notesThrough, type Seen } from './explored-states.js';
import { announceProgress, isObserved } from './observers.js';
import type { AuditOptions } from './options.js';
import { namePage } from './page-names.js';
import { isExplored, type Selection } from './selection.js';
import { collectSideEffects, mergeSideEffects } from './side-effects.js';
import { resolveScope } from './targets.js';
import { matchWaivers, type WaiversByFingerprint } from './waivers.js';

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

const FRAMES_SHARE = 0.5;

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

/** `loaded` is the result of the page as it was found, and `documents` are those that were audited, the top one first. */
export async function explore(
  exploration: Exploration,
  loaded: AuditResult,
  documents: readonly AuditedDocument[],
): Promise<AuditResult> {
  const { driver, options, selection, scan } = exploration;
  const { exploreLimits, readRequests } = settings();
  if (scan && !scan.memory.has(loaded.browser)) scan.memory.set(loaded.browser, new Map());
  const limits = { ...EXPLORE_LIMITS, ...exploreLimits };
  const host: Omit<Host<Seen>, 'scope' | 'limits'> = {
    driver,
    page: namePage(loaded.url).page,
    reads: readRequests.map(sourceOf),
    wants: (rule) => selection.rules.some(({ id }) => id === idOfRule(rule)),
    progress: (doing) => announceProgress(driver, doing),
    see: (...args) => see(exploration, ...args),
  };
  const whole = structuredClone(loaded);
  const states: PageState[] = [];
  const undone: string[] = [];
  const take = (explorer: Explorer<Seen>, frame?: Subject): void => {
    const atRest = resultOf(
      selection,
      explorer.notes.map((list) => (frame ? notesThrough(frame, list) : list)),
    );
    absorb(whole, atRest, atRest.findings);
    for (const outcome of explorer.outcomes)
      states.push(...merge(whole, frame ? fromOutside(outcome, frame) : outcome, exploration));
    undone.push(...explorer.notUndone);
  };

  // Frames come first, since loading the page again would replace them. Between them they get half of each limit.
  const inFrames: [Explorer<Seen>, Subject][] = [];
  const frames = documents.filter(({ frameSubject }) => frameSubject);
  const start = clock();
  const left = (share: number): ExploreLimits => ({
    ...limits,
    states:
      Math.ceil(limits.states * share) -
      inFrames.flatMap(([{ outcomes }]) => outcomes.filter(({ seen }) => seen)).length,
    seconds: Math.ceil(limits.seconds * share - (clock() - start) / 1000),
  });
  const traces: SideEffects[] = [];
  for (const { frames: path, frameSubject, scope, url } of frames) {
    // What is left out of the page is named from the top, and the frame's scope has that already.
    const inner = { ...exploration, options: { ...options, exclude: scope.exclude as AuditOptions['exclude'] } };
    const explorer = new Explorer<Seen>({
      ...host,
      scope,
      limits: left(FRAMES_SHARE),
      see: (...args) => see(inner, ...args),
    });
    inFrames.push([explorer, frameSubject!]);
    try {
      const isForeign = /^https?:/.test(url) && new URL(url).origin !== new URL(loaded.url).origin;
      if (isForeign && (await isWebKit(driver)))
        throw new Error('WebKit gives no focus by script in a frame of another origin, so keys cannot be tried.');
      await withinFrames(driver, path, async () => {
        await explorer.run();
        traces.push(...[(await collectSideEffects(driver, [TOP])) ?? []].flat());
      });
    } catch (error) {
      await driver.getWindowHandle().catch(() => Promise.reject(error));
      const reason = `The frame could not be explored: ${messageOf(error).split('\n')[0]}`;
      whole.untested.push({
        rules: selection.rules.filter(isExplored).map(idOfRule),
        reason,
        target: frameSubject!.target,
      });
    }
  }
  const explorer = new Explorer<Seen>({
    ...host,
    scope: await resolveScope(driver, options),
    limits: left(1),
    reload: scan && (() => unguarded(driver, scan.reload)),
    site: scan?.memory.get(loaded.browser),
  });
  await explorer.run();

  // Running the timers has answered the question about them.
  if (explorer.hasRunTimers && TIME_LIMIT.id in whole.outcomes) {
    whole.findings = whole.findings.filter(({ rule, target }) => rule !== TIME_LIMIT.id || target.join() !== 'html');
    if (!whole.findings.some(({ rule }) => rule === TIME_LIMIT.id)) whole.outcomes[TIME_LIMIT.id] = 'inapplicable';
  }
  take(explorer);
  for (const [inFrame, frame] of inFrames) take(inFrame, frame);
  const traced = mergeSideEffects([...traces, await collectSideEffects(driver, [TOP])]);
  // A scan throws the page away.
  const notUndone = scan ? [] : [...(traced?.notUndone ?? []), ...undone];
  const sideEffects = mergeSideEffects([whole.sideEffects, { blocked: traced?.blocked ?? [], notUndone }]);
  for (const rule of whole.untested.flatMap(({ rules }) => rules))
    whole.outcomes[rule] = worseOutcome(whole.outcomes[rule], 'untested');
  const criteria = rollUp(selection.standard, selection.rules, whole.outcomes, whole.findings);
  return { ...whole, criteria, states, ...(sideEffects && { sideEffects }) };
}
