// Goes through a page's triggers, depth first, within the limits.
import type { WebDriver, WebElement } from 'selenium-webdriver';
import { clock } from '../../browser/time.js';
import { bringToFront } from '../../browser/foreground.js';
import { revealListeners } from '../../browser/listeners.js';
import type { NoteList } from '../../engine/acting/notes.js';
import type { Scope } from '../../engine/dom/scope.js';
import type { Trigger } from './page/triggers.js';
import { CurbcutError, messageOf } from '../../model/errors.js';
import type { RuleRef } from '../../model/probe-rules.js';
import { shortHash } from '../../settings/hash.js';
import type { ExploreLimits } from '../../settings/settings.js';
import { INPUT_CONTEXT } from '../journeys/rules.js';
import { wakeWindow } from '../journeys/window.js';
import { TIME_LIMIT } from '../time-limits/index.js';
import { judgeStateContrast } from './contrast.js';
import { tryHover } from './hovering.js';
import { page, restPointer } from './page.js';
import { type KnownVerbs, tryPress, trySpace } from './pressing.js';
import { EXPLORING_RULES, STATE_CONTRAST } from './rules.js';
import type { Thoroughness, Tried, Visit } from './visit.js';

/** What came of one trigger. `Seen` is whatever the audit makes of an open state. */
export interface Outcome<Seen> {
  trigger: Trigger;
  steps: string[];
  seen?: Seen;
  notes: NoteList[];
  /** Why it was not seen, or not in full. */
  gap?: string;
  /** The gap leaves content unchecked that is, or may well be, there. */
  isUntested?: boolean;
  /** The page on which it was tried, if not this one. */
  triedOn?: string;
}

export interface Host<Seen> {
  driver: WebDriver;
  page: string;
  scope: Scope<WebElement>;
  limits: ExploreLimits;
  /** Sources of patterns for the addresses of requests that only read. */
  reads: string[];
  wants(rule: RuleRef): boolean;
  progress(doing: string): void;
  /** `meanwhile` runs after the passive audit, and before keys that may close the state. */
  see(roots: WebElement[], thoroughness: Thoroughness, meanwhile: () => Promise<void>): Promise<Seen>;
  /** Only a scan has these. */
  reload?(): Promise<void>;
  site?: Map<string, Outcome<Seen>[]>;
}

/** Most triggers are guesses that show nothing, so more of them are tried than there may be states. */
const TRIES_PER_STATE = 4;

const NO_MOUSE =
  'The browser says that it has no mouse, so styles under @media (hover: hover) were not tried. Start Chrome with --blink-settings=primaryHoverType=2,availableHoverTypes=2.';

export class Explorer<Seen> {
  readonly outcomes: Outcome<Seen>[] = [];
  /** Of the page as it loads. */
  readonly notes: NoteList[] = [];
  readonly notUndone: string[] = [];
  hasRunTimers = false;
  private readonly keys = new Set<string>();
  private looks = new Set<string>();
  private firsts = new Set<string>();
  private proven = new Set<string>();
  private verbs: KnownVerbs = new Map();
  private tries = 0;
  private readonly deadline: number;
  private lost: string | undefined;

  constructor(private readonly host: Host<Seen>) {
    this.deadline = clock() + host.limits.seconds * 1000;
  }

  async run(): Promise<void> {
    const { driver, wants } = this.host;
    await bringToFront(driver);
    await wakeWindow(driver);
    try {
      await this.begin();
      if (await page.lacksHover(driver))
        this.notes.push({
          passed: [],
          verdicts: [],
          gaps: EXPLORING_RULES.map(({ id }) => ({ rule: id, reason: NO_MOUSE })),
        });
      await this.exploreLevel([], []);
      if (wants(STATE_CONTRAST) && !this.lost) this.notes.push(...(await judgeStateContrast(driver, 0, this.looks)));
      if (wants(TIME_LIMIT) && !this.lost) await this.runLongTimers();
    } finally {
      await page.end(driver).catch(() => undefined);
    }
  }

  /** Only a page that can be loaded again may be signed out of. */
  private async runLongTimers(): Promise<void> {
    const notes = this.host.reload && (await page.judgeLongTimers(this.host.driver));
    if (!notes) return;
    this.notes.push(notes);
    this.hasRunTimers = true;
    await this.reload([]);
  }

  private async begin(): Promise<void> {
    const { driver, scope, reads } = this.host;
    await page.begin(driver, scope, reads);
    await restPointer(driver);
  }

  private async list(depth: number): Promise<Trigger[]> {
    const { driver } = this.host;
    await page.expectListeners(driver);
    await revealListeners(driver, false);
    return page.triggers(driver, depth);
  }

  private whyNoMore(depth: number): string | undefined {
    const { states, depth: deepest, seconds } = this.host.limits;
    const raise = 'Raise it in "exploreLimits".';
    if (this.lost) return this.lost;
    if (depth >= deepest) return `It lies deeper than the limit of ${deepest} steps. ${raise}`;
    if (this.outcomes.filter(({ seen }) => seen).length >= states || this.tries >= states * TRIES_PER_STATE)
      return `The limit of ${states} states, or ${states * TRIES_PER_STATE} tries, was reached. ${raise}`;
    return clock() > this.deadline ? `The limit of ${seconds} s was reached. ${raise}` : undefined;
  }

  /** `path` has the triggers that are open, and `steps` says the same in words. */
  private async exploreLevel(path: Trigger[], steps: string[]): Promise<void> {
    const fresh = (await this.list(path.length)).filter(({ key }) => !this.keys.has(key));
    for (const { key } of fresh) this.keys.add(key);
    for (const trigger of fresh) {
      const limit = this.whyNoMore(path.length);
      const gap = trigger.refusal ?? limit;
      if (gap) {
        const verb = { press: 'Press', space: 'Press', hover: 'Hover over', change: 'Change' }[trigger.gesture];
        const isUntested = !trigger.refusal;
        this.outcomes.push({ trigger, steps: [...steps, `${verb} ${trigger.label}`], notes: [], gap, isUntested });
      } else if (path.length === 0 && trigger.siteKey && this.host.site) await this.visitOnceInSite(trigger);
      else await this.visit(trigger, path, steps);
    }
  }

  /**
   * What it gave is repeated on each page that has it, so that a page's findings do not depend on which came first.
   * For the same reason it is tried as if nothing else had been.
   */
  private async visitOnceInSite(trigger: Trigger): Promise<void> {
    const { site, page: triedOn } = this.host;
    const key = shortHash(trigger.siteKey, trigger.subject.target);
    const known = site!.get(key);
    if (known) {
      this.tries += known.length;
      return void this.outcomes.push(...known);
    }
    const { looks, firsts, proven, verbs, outcomes } = this;
    const from = outcomes.length;
    Object.assign(this, { looks: new Set(), firsts: new Set(), proven: new Set(), verbs: new Map() });
    await this.visit(trigger, [], []);
    Object.assign(this, { looks, firsts, proven, verbs });
    const own = outcomes.slice(from);
    if (!own.some(({ isUntested }) => isUntested))
      site!.set(
        key,
        own.map((outcome) => ({ ...outcome, triedOn })),
      );
  }

  /** Opens each of the triggers in turn, from the page at rest. */
  private async reopen(path: Trigger[]): Promise<boolean> {
    const { driver } = this.host;
    for (const [depth, { key }] of path.entries()) {
      await this.list(depth);
      if (!(await page.approach(driver, key, depth)) || (await page.press(driver)).roots.length === 0) return false;
    }
    return true;
  }

  private async reload(path: Trigger[]): Promise<boolean> {
    const { driver, reload } = this.host;
    if (!reload) return false;
    await page.end(driver).catch(() => undefined);
    await reload();
    await this.begin();
    const isOpen = await this.reopen(path);
    await this.list(isOpen ? path.length : 0);
    return isOpen;
  }

  /** Takes back the try of a trigger inside `path`. Gives whether the page is as it was before that try. */
  private async close(path: Trigger[]): Promise<boolean> {
    const { driver, reload } = this.host;
    if (await page.close(driver, path.length, reload !== undefined)) return true;
    if (reload || path.length === 0) return this.reload(path);
    // Closing the inner content may have closed what held it.
    return (await page.close(driver, 0, false)) && this.reopen(path);
  }

  private attempt(visit: Visit): Promise<Tried> {
    const { driver, trigger } = visit;
    const done = (verb: string) => (): Tried => ({ step: `${verb} ${trigger.label}` });
    switch (trigger.gesture) {
      case 'press':
        return tryPress(visit, this.verbs);
      case 'hover':
        return tryHover(visit, this.proven);
      case 'space':
        return trySpace(visit).then(done('Press Space on'));
      case 'change':
        return page.judgeChange(driver).then(visit.note).then(done('Change'));
    }
  }

  private async visit(trigger: Trigger, path: Trigger[], steps: string[]): Promise<void> {
    const { driver, wants, progress } = this.host;
    if (trigger.gesture === 'change' && !wants(INPUT_CONTEXT)) return;
    const outcome: Outcome<Seen> = { trigger, steps: [...steps, `Press ${trigger.label}`], notes: [] };
    this.outcomes.push(outcome);
    this.tries++;
    progress(`exploring ${trigger.label}`);
    let isStuck = false;
    let hasInner = false;
    const putBack = async (): Promise<boolean> => {
      isStuck ||= !(await this.close(path));
      return !isStuck && (await page.resume(driver, trigger.key, path.length));
    };
    const see: Visit['see'] = async (roots, thoroughness) => {
      outcome.seen = await this.host.see(roots, thoroughness, async () => {
        if (thoroughness === 'passive') return;
        hasInner = (await this.list(path.length + 1)).some(({ key }) => !this.keys.has(key));
        if (!wants(STATE_CONTRAST)) return;
        outcome.notes.push(...(await judgeStateContrast(driver, path.length + 1, this.looks)));
      });
    };
    try {
      if (!(await page.approach(driver, trigger.key, path.length))) {
        if (trigger.isDeclared) Object.assign(outcome, { gap: 'It had gone before its turn came.', isUntested: true });
        return;
      }
      const { step, gap, mayHoldMore } = await this.attempt({
        driver,
        trigger,
        wants,
        see,
        putBack,
        note: (notes) => void outcome.notes.push(notes),
        isFirst: (key) => this.firsts.size < this.firsts.add(key).size,
      });
      Object.assign(outcome, { steps: [...steps, step], gap, isUntested: gap !== undefined });
      if (mayHoldMore && hasInner) {
        const isOpen = isStuck || ((await putBack()) && (await page.press(driver)).roots.length > 0);
        if (isOpen) await this.exploreLevel([...path, trigger], outcome.steps);
      }
      if (!(await this.close(path))) this.notUndone.push(`"${step}" changed the page.`);
    } catch (error) {
      if (error instanceof CurbcutError) throw error;
      await driver.getWindowHandle().catch(() => Promise.reject(error));
      const gap = `Trying it stopped with an error: ${messageOf(error).split('\n')[0]}`;
      Object.assign(outcome, { gap, isUntested: true });
      if (!(await this.close(path).catch(() => this.reload(path))))
        this.lost = 'The page could not be put back after an earlier state.';
    }
  }
}
