// The built-in checks of a watched driver. Inside a test they take the page as it stands, and never wait for it.
import type { WebDriver, WebElement } from 'selenium-webdriver';
import { STILL_LOADING } from '../../src/audit/documents.js';
import { announceFreePage, type AuditEvent } from '../../src/audit/observers.js';
import { reportUnchecked } from '../../src/audit/step-results.js';
import { type Look, type Steps, stepsOf } from '../../src/audit/steps.js';
import { acrossNavigation, isError, isPassing } from '../../src/browser/errors.js';
import { OUT_OF_VIEW } from '../../src/checks/contrast/index.js';
import { messageOf } from '../../src/model/errors.js';
import { isImporting } from '../../src/session/imports.js';
import { throughLateChanges } from '../../src/session/late-changes.js';
import { whenReady } from '../../src/session/ready.js';
import { redact } from '../../src/settings/secrets.js';
import type { BuiltInChecks } from '../built-in-checks.js';
import { Held, type Sighting, STARTING } from './held.js';

export const isAlert = (error: unknown): boolean =>
  isError(error, 'UnexpectedAlertOpenError') || /an alert, confirm or prompt open/.test(messageOf(error));

/** Nothing for an error that is a fault of the run. */
function whyOutOfReach(error: unknown): string | undefined {
  if (isAlert(error)) return 'The page had an alert, confirm or prompt open.';
  if (isError(error, 'NoSuchWindowError', 'NoSuchSessionError')) return 'The window was closed.';
  if (
    isError(error, 'TimeoutError', 'ScriptTimeoutError') ||
    /did not answer|did not end within/.test(messageOf(error))
  )
    return 'The page did not answer in time. A script of its own may be stuck.';
  return isPassing(error) || isError(error, 'NoSuchElementError') ? 'The page kept navigating.' : undefined;
}

export class Observer {
  private readonly steps: Steps;
  /** By document. */
  private readonly held = new Map<number, Held>();
  private latest: Sighting | undefined;
  private place = { url: 'about:blank', title: '' };
  /** Whether the latest step's outcome is yet to be seen, and what has stood in the way. */
  private unseen: { reason?: string } | undefined;
  /** The documents with a part that can be checked only by scrolling or waiting. */
  private readonly unfinished = new Map<number, string>();
  /** Those parts that an earlier test has had checked, which is too slow to do for each. */
  private readonly finished = new Set<string>();
  /** A frame has changed, of which the page around it has heard nothing. */
  private isDue = false;
  private warnedOf: number | undefined;

  constructor(
    private readonly driver: WebDriver,
    private readonly currentChecks: () => BuiltInChecks,
  ) {
    this.steps = stepsOf(driver);
    this.steps.hearsScripts = true;
  }

  private get checks(): BuiltInChecks {
    return this.currentChecks();
  }

  /** The last look at this state before a step changes it. */
  async beforeStep(element: WebElement | undefined, isRecorded: boolean, types = false): Promise<Look> {
    const options = (await this.checks.auditOptions())!;
    const look = await acrossNavigation(() =>
      this.steps.look('never', { options, element, isRecorded, types, needsScene: true }),
    );
    this.unseen = undefined;
    return look;
  }

  /** An alert's answer goes on with the step that opened it. */
  async begin(name: string, address?: string, goesOn = false): Promise<void> {
    if (!goesOn) {
      await this.listUnseen();
      this.steps.begin(name, (await this.checks.auditOptions())!);
    }
    this.latest = { id: this.steps.latestId, name };
    this.unseen = {};
    if (address) this.place = { url: address, title: '' };
    this.checks.ledger.latest.set(this.driver, name);
  }

  noteScript(): void {
    this.steps.noteScript();
  }

  /** `:hover` shows things without a change to the DOM. */
  expectChange(): void {
    this.isDue = true;
  }

  /** Gives whether another look may have more to tell. With `isLast`, the state is about to go out of reach. */
  async glance(isLast = false): Promise<boolean> {
    const look = await acrossNavigation(() => this.steps.look('never'));
    await this.take(look, isLast);
    return look.isBusy || this.unseen !== undefined || (this.held.get(look.documentId)?.isHolding ?? false);
  }

  /** Audits what is due, unless it is still moving and there will be another chance. */
  async take(look: Look, isLast: boolean): Promise<void> {
    if (!(await this.admit(look))) return;
    const held = this.heldIn(look);
    const isStarting = look.isStarting || (look.mayBeStarting && isImporting(this.driver));
    const atWork = isStarting ? STARTING : look.atWork;
    if (!look.changed && !this.isDue) await held.release(atWork);
    else if (!isLast && (!look.isStill || isStarting)) return;
    else {
      this.isDue = false;
      const at = this.sighting();
      const hold = (event: AuditEvent, isFrameAtWork: boolean): Promise<void> => {
        const gaps = event.result.untested.filter(
          ({ reason }) => reason.startsWith(OUT_OF_VIEW) || reason === STILL_LOADING,
        );
        if (gaps.length > 0) this.unfinished.set(look.documentId, JSON.stringify([look.url, gaps]));
        // Only a later audit can tell that a frame has come to rest.
        this.isDue = isFrameAtWork && !isLast;
        return held.take(event, at, isFrameAtWork ? Math.min(at.id, atWork ?? at.id) : atWork);
      };
      await this.checks.audit(at.name, 'as it stands', { hold });
    }
    this.unseen = undefined;
  }

  /** The test is over, or done with the page, so now it can be waited for. `isLeft` if nothing will use it again. */
  async finish(isLeft: boolean): Promise<void> {
    await throughLateChanges(this.driver, 'afterTest', async () => void (await this.glance(true)));
    const read = (): Promise<Look> =>
      acrossNavigation(() => this.steps.look('to the end', isLeft ? 'leaves' : undefined));
    let look = await read();
    if (look.mayBeStarting && !look.isBlank && !look.failedToLoad) {
      await this.checks.admitSteps(look);
      await whenReady(this.driver);
      look = await read();
    }
    if (!(await this.admit(look))) return;
    const held = this.heldIn(look);
    const part = this.unfinished.get(look.documentId);
    const isOwed = (part !== undefined && !this.finished.has(part)) || this.isDue || look.changed;
    if (part) this.finished.add(part);
    if (!isOwed && look.atWork === undefined) await held.release(undefined);
    else {
      const at = this.sighting();
      const due = isOwed || held.isHolding ? 'now' : 'last';
      await this.checks.audit(at.name, due, {
        hold: (event) => held.take({ ...event, isInUse: !isLeft }, at, undefined),
      });
    }
    this.isDue = false;
    this.unseen = undefined;
    if (isLeft) await announceFreePage(this.driver, look.url);
  }

  /** Notes why a check could not be made, and gives false if that is no mere state of the browser. */
  async miss(error: unknown): Promise<boolean> {
    const reason = whyOutOfReach(error);
    if (this.unseen) this.unseen.reason = reason;
    // An alert will be answered and a navigation will end, and then there is another chance.
    if (reason && !isAlert(error) && !isPassing(error)) await this.listUnseen();
    return reason !== undefined;
  }

  /** Lists as not checked all that is still open. */
  async close(): Promise<void> {
    await this.listUnseen();
    for (const held of this.held.values()) await held.giveUp();
    this.held.clear();
    this.unfinished.clear();
  }

  /** Gives whether there is a page to audit. */
  private async admit(look: Look): Promise<boolean> {
    await this.checks.admitSteps(look);
    // A suite may go to an address that does not answer on purpose.
    if (look.failedToLoad && this.warnedOf !== look.documentId) {
      this.warnedOf = look.documentId;
      const warning = `Not checked after "${this.sighting().name}": the browser shows its error page.`;
      process.emitWarning(redact(warning), 'CurbcutWarning');
    }
    const isPage = !look.failedToLoad && !look.isBlank;
    if (isPage) this.place = { url: look.url, title: look.title };
    else this.unseen = undefined;
    return isPage;
  }

  private sighting(): Sighting {
    const name = this.checks.ledger.latest.get(this.driver) ?? this.latest?.name ?? 'before the first step';
    return { id: this.steps.latestId, name };
  }

  private heldIn({ documentId }: Look): Held {
    for (const [id, held] of this.held) if (id !== documentId && !held.isHolding) this.held.delete(id);
    if (!this.held.has(documentId)) this.held.set(documentId, new Held(this.checks));
    return this.held.get(documentId)!;
  }

  private async listUnseen(): Promise<void> {
    const { unseen, latest } = this;
    this.unseen = undefined;
    if (!unseen?.reason || !latest) return;
    await reportUnchecked(
      this.driver,
      (await this.checks.auditOptions())!,
      { ...this.place, step: latest.name },
      unseen.reason,
    );
  }
}
