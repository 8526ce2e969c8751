import { AssertionError } from 'node:assert';
import type { WebDriver, WebElement } from 'selenium-webdriver';
import { countFailures, explainFindings } from '../helpers/assertion.js';
import { runAudit } from '../src/audit/audit.js';
import { NotDue } from '../src/audit/documents.js';
import { currentTest } from '../src/audit/test-session.js';
import { blockingFindings } from '../src/audit/triage.js';
import { acceptsScripts } from '../src/browser/alerts.js';
import { acrossNavigation } from '../src/browser/errors.js';
import type { Due } from '../src/engine/acting/rest.js';
import type { Finding } from '../src/model/findings.js';
import { printable } from '../src/model/printable.js';
import { optionInForce, type PageOptions } from './options.js';

/** A finding of a built-in check, with the step that revealed it. */
export type RevealedFinding = Finding & { step: string };

/** What the built-in checks have seen during one test, whichever page objects ran them. */
interface Ledger {
  /** By fingerprint: how many such findings have been reported. */
  seen: Map<string, number>;
  failures: RevealedFinding[];
  /** By browser: the last step, to which a change that comes late is put down. */
  latest: Map<WebDriver, { step: string; checks: BuiltInChecks }>;
}

const ledgers = new WeakMap<object, Ledger>();

function failOn(failures: readonly RevealedFinding[]): void {
  if (failures.length === 0) return;
  const steps = [...new Set(failures.map(({ step }) => step))].map(
    (step) => `Step: ${printable(step)}\n${explainFindings(failures.filter((finding) => finding.step === step))}`,
  );
  throw new AssertionError({
    message: `The built-in checks found ${countFailures(failures)}.\n\n${steps.join('\n\n')}`,
  });
}

/** Identical elements share a fingerprint, so those beyond the most that have been seen at once are new. */
function unseen(seen: Map<string, number>, findings: readonly Finding[]): Finding[] {
  const counts = new Map<string, number>();
  return findings.filter(({ fingerprint }) => {
    counts.set(fingerprint, (counts.get(fingerprint) ?? 0) + 1);
    return counts.get(fingerprint)! > (seen.get(fingerprint) ?? 0);
  });
}

/** The passive audits that a page object runs by itself. */
export class BuiltInChecks {
  readonly findings: RevealedFinding[] = [];

  /** `roots` narrows the checks of a component that belongs to no page. */
  constructor(
    private readonly driver: WebDriver,
    private readonly options: PageOptions,
    private readonly roots?: () => Promise<WebElement[]>,
  ) {}

  get isOn(): boolean {
    return optionInForce(this.options, 'checks') !== 'off';
  }

  /** Audits the page if the step changed it. */
  async after(step: string): Promise<void> {
    if (!this.isOn) {
      ledgers.get(currentTest() ?? this)?.latest.delete(this.driver);
      return;
    }
    this.ledger().latest.set(this.driver, { step, checks: this });
    if (await acceptsScripts(this.driver)) await this.auditChanges(step);
  }

  /** Audits a change that came after the last step had returned, such as a server's answer. */
  async catchUp(nextStep: string): Promise<void> {
    if (this.isOn) await this.auditChanges(this.ledger().latest.get(this.driver)?.step ?? `before ${nextStep}`);
  }

  private ledger(): Ledger {
    const test = currentTest();
    const known = ledgers.get(test ?? this);
    if (known) return known;
    const ledger: Ledger = { seen: new Map(), failures: [], latest: new Map() };
    ledgers.set(test ?? this, ledger);
    test?.atEnd(async () => {
      for (const [driver, { step, checks }] of ledger.latest) {
        if (await acceptsScripts(driver)) await checks.auditChanges(step, ledger);
      }
      failOn(ledger.failures);
    });
    return ledger;
  }

  private audit(step: string, { seen }: Ledger, isLast: boolean): Promise<Finding[]> {
    let due: Due = isLast ? 'last' : 'if changed';
    return acrossNavigation(async () => {
      const include = await this.roots?.();
      if (include?.length === 0) return [];
      const options = { ...this.options.audit, ...(include && { include }) };
      const extras = { step, due, unseen: (all: readonly Finding[]) => unseen(seen, all) };
      // If this one meets a navigation, the next document is due whatever it has seen.
      due = 'now';
      return runAudit(this.driver, options, extras).then(
        ({ findings }) => unseen(seen, findings),
        (error: unknown) => (error instanceof NotDue ? [] : Promise.reject(error)),
      );
    });
  }

  private async auditChanges(step: string, ending?: Ledger): Promise<void> {
    const ledger = ending ?? this.ledger();
    const revealed = (await this.audit(step, ledger, ending !== undefined)).map((finding) => ({ ...finding, step }));
    for (const { fingerprint } of revealed) ledger.seen.set(fingerprint, (ledger.seen.get(fingerprint) ?? 0) + 1);
    this.findings.push(...revealed);
    if (optionInForce(this.options, 'checks') !== 'fail') return;
    const failures = revealed.filter((finding) => blockingFindings([finding]).length > 0);
    // Without root hooks nothing tells us when the test ends, so the step itself fails.
    if (ending || currentTest()) ledger.failures.push(...failures);
    else failOn(failures);
  }
}
