// Numbers the steps of a browser, has the page record each, and reports what came of them.
import type { WebDriver, WebElement } from 'selenium-webdriver';
import { afterwards } from '../browser/alerts.js';
import { seeksSilently } from '../browser/devtools.js';
import { pageModule, type Remote } from '../browser/page-module.js';
import { wholeScreen } from '../browser/screenshot.js';
import type { Judged, Look as PageLook, Request } from '../checks/steps/page/steps.entry.js';
import type { NoteList } from '../engine/acting/notes.js';
import { orcaOf } from '../launch/orca/index.js';
import type { AuditResult, Finding } from '../model/findings.js';
import type { SavedStep } from '../model/saved.js';
import { perSession } from '../session/session.js';
import { snap } from '../session/snapshots.js';
import { settings } from '../settings/settings.js';
import { type AuditEvent, isObserved } from './observers.js';
import type { AuditOptions } from './options.js';
import { addOrcasSpeech, addSpeech } from './step-speech.js';
import { reportStep, stepSelection } from './step-results.js';
import { resolveScope } from './targets.js';
import { currentTest } from './test-session.js';

const page = pageModule<typeof import('../checks/steps/page/steps.entry.js')>('steps');

export type Look = Remote<PageLook>;

/** A finding of a built-in check, with the step that revealed it. */
export type RevealedFinding = Finding & { step: string };

interface Entry {
  saved: SavedStep;
  options: AuditOptions;
  before?: () => Promise<string | undefined>;
  /** Whether the test has run a script of its own since the step began, where that is known. */
  hasScripted?: boolean;
}

export interface NextStep {
  options: AuditOptions;
  element?: WebElement;
  /** A step that loads a page has nothing to record in the one that it leaves. */
  isRecorded: boolean;
  needsScene?: boolean;
  /** Text is typed, which is too quick and too common for a picture each time. */
  types?: boolean;
}

/** A verdict may come with the look after the next. */
const MOST_KEPT = 8;
const CUT_SHORT = 'The test went on before the page had finished answering this step.';

const wantsPictures = (): boolean => isObserved() && settings().screenshots;

export class Steps {
  /** Whether each script of the test's is told with `noteScript`. */
  hearsScripts = false;
  latestId = 0;
  /** How many helpers are running an action, which they judge themselves. */
  helpers = 0;
  private latest: Remote<Request['next']>;
  private picturing: Entry['before'];
  private readonly entries = new Map<number, Entry>();

  constructor(private readonly driver: WebDriver) {}

  /** With `next`, the page also begins to record that step. Call `begin` once its name is known. */
  async look(waits: Request['waits'], next?: NextStep | 'leaves'): Promise<Look> {
    const { driver } = this;
    if (typeof next !== 'object') return this.ask({ waits, isLast: next === 'leaves' });
    const { options, element, needsScene } = next;
    const isOn = next.isRecorded && this.helpers === 0 && (await stepSelection(options)).rules.length > 0;
    // A scope that cannot be found is for the audit to tell.
    const scope = isOn ? await resolveScope(driver, options).catch(() => undefined) : undefined;
    const records = scope && { scope, seeks: await seeksSilently(driver) };
    // It is on its way before the action is, and is thrown away unless the step has a finding.
    this.picturing = records && !next.types && wantsPictures() ? snap(driver) : undefined;
    this.latest = { id: this.latestId + 1, records };
    return this.ask({ waits, next: { ...this.latest, element, needsScene } });
  }

  begin(name: string, options: AuditOptions): void {
    const saved = { name };
    this.entries.set(++this.latestId, {
      saved,
      options,
      before: this.picturing,
      hasScripted: this.hearsScripts ? false : undefined,
    });
    this.picturing = undefined;
    this.entries.delete(this.latestId - MOST_KEPT);
    currentTest()?.step?.(saved);
  }

  noteScript(): void {
    const entry = this.entries.get(this.latestId);
    if (entry) entry.hasScripted = true;
  }

  /** Sends the verdicts of a look down the road of all findings. */
  async report(all: readonly Judged[]): Promise<RevealedFinding[]> {
    const revealed: RevealedFinding[] = [];
    for (const judged of all) {
      const entry = this.entries.get(judged.id);
      if (entry) revealed.push(...(await this.reportNotes(entry, judged, notesOf(judged, entry))));
    }
    return revealed;
  }

  /** Whether a rule is on for the latest step. */
  async wants(id: string): Promise<boolean> {
    const entry = this.entries.get(this.latestId);
    return entry !== undefined && (await stepSelection(entry.options)).rules.some((rule) => rule.id === id);
  }

  /** Keeps what Curbcut tries by itself out of the latest step's record, which begins anew afterwards. */
  async aside<Result>(work: () => Promise<Result>): Promise<Result> {
    const { driver, latest } = this;
    await page.forget(driver);
    const result = await work();
    if (latest?.id === this.latestId)
      await afterwards(driver, () => this.ask({ waits: 'never', next: latest }));
    return result;
  }

  /** For what keyboard replay has found during the latest step. */
  async reportOnLatest(notes: NoteList): Promise<RevealedFinding[]> {
    const [entry, { url, title }] = [this.entries.get(this.latestId), await this.look('never')];
    return entry ? this.reportNotes(entry, { url, title }, notes) : [];
  }

  /** Whatever is said before the next step begins belongs to the latest. */
  private async ask(request: Remote<Request>): Promise<Look> {
    const { driver } = this;
    const [step, isSaved, hasOrca] = [
      this.entries.get(this.latestId)?.saved,
      currentTest()?.step !== undefined,
      orcaOf(driver) !== undefined,
    ];
    const isOver = request.next || request.isLast || request.waits === 'to the end';
    if (isSaved && hasOrca && isOver) await addOrcasSpeech(driver, step);
    const look = await page.look(driver, { ...request, narrates: isSaved && !hasOrca });
    if (look.said) addSpeech(step, look.said);
    return look;
  }

  private async reportNotes(
    { saved, options, before }: Entry,
    { url, title }: Pick<Judged, 'url' | 'title'>,
    notes: NoteList,
  ): Promise<RevealedFinding[]> {
    const place = { url, title, step: saved.name };
    const result = await reportStep(this.driver, options, place, notes, (found) => this.picture(found, before));
    return result?.findings.map((finding) => ({ ...finding, step: saved.name })) ?? [];
  }

  private async picture({ findings }: AuditResult, before: Entry['before']): Promise<AuditEvent['around']> {
    const hasNews = findings.some(({ status }) => status !== 'known' && status !== 'waived');
    if (!hasNews || !wantsPictures()) return undefined;
    return { before: await before?.(), after: await wholeScreen(this.driver).catch(() => undefined) };
  }
}

/** What the test's own script may have done is not the page's fault. */
function notesOf({ verdicts, wasCutShort }: Judged, { hasScripted }: Entry): NoteList {
  // A page that leaves for no known reason may have been sent away by a driver that nobody watches.
  const mayBeTests = (rule: string): boolean => hasScripted ?? rule.endsWith('context-change');
  const own = verdicts.filter(({ rule, unlessScripted }) => !(unlessScripted && mayBeTests(rule)));
  if (wasCutShort) {
    const suspected = new Set(own.filter(({ verdict }) => verdict.outcome === 'failed').map(({ rule }) => rule));
    return { passed: [], verdicts: [], gaps: [...suspected].map((rule) => ({ rule, reason: CUT_SHORT })) };
  }
  for (const { verdict, unlessScripted } of own)
    if (unlessScripted && hasScripted === undefined) verdict.outcome = 'cantTell';
  return { passed: [], verdicts: own, gaps: [] };
}

export const stepsOf = perSession(({ driver }) => new Steps(driver));
