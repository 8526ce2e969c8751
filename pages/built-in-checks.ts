import type { WebDriver, WebElement } from 'selenium-webdriver';
import { type AuditExtras, runAudit } from '../src/audit/audit.js';
import { NotDue } from '../src/audit/documents.js';
import type { AuditOptions } from '../src/audit/options.js';
import { type Look, type RevealedFinding, stepsOf } from '../src/audit/steps.js';
import { currentTest } from '../src/audit/test-session.js';
import { blockingFindings } from '../src/audit/triage.js';
import { acceptsScripts, afterwards } from '../src/browser/alerts.js';
import { acrossNavigation } from '../src/browser/errors.js';
import type { Request } from '../src/checks/steps/page/steps.entry.js';
import type { Due } from '../src/engine/acting/rest.js';
import type { AuditResult } from '../src/model/findings.js';
import { type LateWait, throughLateChanges } from '../src/session/late-changes.js';
import type { Judge } from '../src/session/perform.js';
import type { Step } from '../src/session/step.js';
import { Ledger } from './ledger.js';
import { optionInForce, type PageOptions } from './options.js';

export type { RevealedFinding };

/** The checks that run by themselves: of each step, and of each state that it reaches. */
export class BuiltInChecks implements Judge {
  readonly findings: RevealedFinding[] = [];
  private begun: Step | undefined;

  /** `roots` narrows the checks of a component that belongs to no page. */
  constructor(
    private readonly driver: WebDriver,
    private readonly options: PageOptions,
    private readonly roots?: () => Promise<WebElement[]>,
  ) {}

  get isOn(): boolean {
    return optionInForce(this.options, 'checks') !== 'off' && !currentTest()?.isUnchecked;
  }

  get ledger(): Ledger {
    return Ledger.of(this);
  }

  /** Nothing when a component's root is not on the page. */
  async auditOptions(): Promise<AuditOptions | undefined> {
    const include = await this.roots?.();
    return include?.length === 0 ? undefined : { ...this.options.audit, ...(include && { include }) };
  }

  /** Right before the action, in its frame. A step that `loads` a page is done with the present one. */
  async begin(step: Step, element?: WebElement | 'loads'): Promise<void> {
    // An action that the page did not allow yet is tried again.
    const options = this.isOn && step !== this.begun ? await this.auditOptions() : undefined;
    if (!options) return;
    const steps = stepsOf(this.driver);
    if (element !== 'loads')
      await this.admitSteps(
        await steps.look('never', { options, element, isRecorded: true, types: step.name.startsWith('fill') }),
      );
    else if (this.ledger.latest.has(this.driver)) {
      await this.awaitLateChanges('afterTest');
      await this.collect('to the end');
    }
    steps.begin(step.name, options);
    this.begun = step;
  }

  /** Audits the page if the step changed it. */
  async after({ name }: Step): Promise<void> {
    const { driver, ledger } = this;
    if (!this.isOn) return void (ledger.latest.delete(driver), ledger.atEnd.delete(driver));
    ledger.latest.set(driver, name);
    ledger.atEnd.set(driver, async () => {
      await this.awaitLateChanges('afterTest');
      await this.collect('to the end');
      if (await acceptsScripts(driver)) await this.auditChanges(name, 'last');
    });
    if (await acceptsScripts(driver)) await this.auditChanges(name, 'if changed');
    await this.collect(ledger.hasEnd ? 'never' : 'if suspect');
    this.failUnlessInTest();
  }

  /** Audits a change that came after the last step had returned, such as a server's answer. */
  async catchUp(nextStep: string): Promise<void> {
    if (!this.isOn) return;
    await this.auditChanges(this.ledger.latest.get(this.driver) ?? `before ${nextStep}`, 'if changed');
    this.failUnlessInTest();
  }

  /** While a baseline is made: audits what the last step shows late, which a slower run would meet and call new. */
  async awaitLateChanges(wait: LateWait): Promise<void> {
    const step = this.ledger.latest.get(this.driver);
    if (this.isOn && step) await throughLateChanges(this.driver, wait, () => this.auditChanges(step, 'if changed'));
  }

  /** Takes the verdicts on the last step in the driver's document. */
  async collect(waits: Request['waits'], then?: 'leaves'): Promise<void> {
    const look = await afterwards(this.driver, () => stepsOf(this.driver).look(waits, then));
    if (look) await this.admitSteps(look);
  }

  async admitSteps({ judged }: Look): Promise<void> {
    this.admit(await stepsOf(this.driver).report(judged));
  }

  /** Nothing when no audit was due. */
  audit(step: string, given: Due, more: AuditExtras = {}): Promise<AuditResult | undefined> {
    const { ledger } = this;
    let due = given;
    return acrossNavigation(async () => {
      const options = await this.auditOptions();
      const extras: AuditExtras = { ...more, step, due, unseen: (all) => ledger.unseen(all) };
      // If this one meets a navigation, the next document is due whatever it has seen.
      if (due !== 'as it stands') due = 'now';
      return (
        options &&
        runAudit(this.driver, options, extras).catch((error: unknown) =>
          error instanceof NotDue ? undefined : Promise.reject(error),
        )
      );
    });
  }

  /** Keeps those that the test has not met yet, and notes which of them fail it. */
  admit(findings: readonly RevealedFinding[]): void {
    const { ledger } = this;
    const revealed = ledger.unseen(findings);
    ledger.noteSeen(revealed);
    this.findings.push(...revealed);
    if (optionInForce(this.options, 'checks') !== 'fail') return;
    ledger.failures.push(...revealed.filter((finding) => blockingFindings([finding]).length > 0));
  }

  /** Without root hooks nothing tells us when the test ends, so the step itself fails. */
  failUnlessInTest(): void {
    if (!this.ledger.hasEnd) this.ledger.failOnFindings();
  }

  private async auditChanges(step: string, due: Due): Promise<void> {
    this.admit((await this.audit(step, due))?.findings.map((finding) => ({ ...finding, step })) ?? []);
  }
}
