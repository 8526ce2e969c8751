import type { Subject, Verdict } from '../../model/findings.js';
import { describe } from '../dom/describe.js';
import type { PageNode } from '../dom/node.js';
import type { Detail } from '../rule.js';

/** Verdicts that a probe reached in the page, on their way to Node. Nodes out of scope are dropped. */
export class Notes {
  readonly passed: string[] = [];
  readonly verdicts: { rule: string; subject: Subject; verdict: Verdict }[] = [];
  readonly gaps: { rule: string; reason: string }[] = [];

  pass(rule: string): void {
    if (!this.passed.includes(rule)) this.passed.push(rule);
  }

  add(rule: string, node: PageNode, verdict: Verdict): void {
    if (node.inScope) this.verdicts.push({ rule, subject: describe(node.page, node.element), verdict });
  }

  fail(rule: string, node: PageNode, message: string, detail?: Detail): void {
    this.add(rule, node, { outcome: 'failed', message, ...detail });
  }

  review(rule: string, node: PageNode, message: string, detail?: Detail): void {
    this.add(rule, node, { outcome: 'cantTell', message, ...detail });
  }

  untested(rule: string, reason: string): void {
    this.gaps.push({ rule, reason });
  }
}

export type NoteList = Pick<Notes, 'passed' | 'verdicts' | 'gaps'>;
