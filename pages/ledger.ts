// What the built-in checks have seen during one test, whichever page objects or watched drivers ran them.
import { AssertionError } from 'node:assert';
import type { WebDriver } from 'selenium-webdriver';
import { carrying, countFailures, explainFindings } from '../helpers/assertion.js';
import type { RevealedFinding } from '../src/audit/steps.js';
import { currentTest } from '../src/audit/test-session.js';
import type { Finding } from '../src/model/findings.js';
import { printable } from '../src/model/printable.js';

const ledgers = new WeakMap<object, Ledger>();

export class Ledger {
  /** By browser: the last step, to which a change that comes late is put down. */
  readonly latest = new Map<WebDriver, string>();
  /** What is left to check when the test is over, by whoever asks for it. */
  readonly atEnd = new Map<object, () => Promise<void>>();
  readonly failures: RevealedFinding[] = [];
  /** By fingerprint: how many such findings have been reported. */
  private readonly seen = new Map<string, number>();

  /** `hasEnd` is whether anything tells us when the test ends. */
  private constructor(readonly hasEnd: boolean) {}

  /** That of the running test. Without root hooks, `owner` has one of its own. */
  static of(owner: object): Ledger {
    const test = currentTest();
    const known = ledgers.get(test ?? owner);
    if (known) return known;
    const ledger = new Ledger(test !== undefined);
    ledgers.set(test ?? owner, ledger);
    test?.atEnd(async () => {
      for (const check of ledger.atEnd.values()) await check();
      ledger.failOnFindings();
    });
    return ledger;
  }

  /** Identical elements share a fingerprint, so those beyond the most that have been seen at once are new. */
  unseen<Item extends Finding>(findings: readonly Item[]): Item[] {
    const counts = new Map<string, number>();
    return findings.filter(({ fingerprint }) => {
      counts.set(fingerprint, (counts.get(fingerprint) ?? 0) + 1);
      return counts.get(fingerprint)! > (this.seen.get(fingerprint) ?? 0);
    });
  }

  noteSeen(findings: readonly Finding[]): void {
    for (const { fingerprint } of findings) this.seen.set(fingerprint, (this.seen.get(fingerprint) ?? 0) + 1);
  }

  failOnFindings(): void {
    const failures = this.failures.splice(0);
    if (failures.length === 0) return;
    const steps = [...new Set(failures.map(({ step }) => step))].map(
      (step) => `Step: ${printable(step)}\n${explainFindings(failures.filter((finding) => finding.step === step))}`,
    );
    const error = new AssertionError({
      message: `The built-in checks found ${countFailures(failures)}.\n\n${steps.join('\n\n')}`,
    });
    throw carrying(failures, error);
  }
}
