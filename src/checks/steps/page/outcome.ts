// What the rules for steps are given: the record of a step beside the page as it now is.
import { Notes } from '../../../engine/acting/notes.js';
import { perPage } from '../../../engine/dom/memo.js';
import type { PageNode } from '../../../engine/dom/node.js';
import type { Page } from '../../../engine/dom/page.js';
import { focusedElement } from '../../../engine/dom/tab-order.js';
import type { Cause, Met, Recording } from '../../../engine/recorder/recording.js';
import type { Verdict } from '../../../model/findings.js';
import type { ProbeRuleId } from '../../../model/probe-rules.js';
import { type News, newsIn } from './news.js';
import type { Press } from './press.js';

/** Hovering and tabbing change things too, but ask for nothing. */
export const operates = (cause: Cause): boolean =>
  /^(?:(?:dbl)?click|(?:key|mouse|pointer)(?:down|up|press)|input|change|submit|sequel)$/.test(cause);

/** An address without what only filters or scrolls its view. */
export function viewAt(address: string): string {
  const { pathname, hash } = new URL(address);
  return pathname + (/^#[!/]/.test(hash) ? hash.split('?')[0] : '');
}

export class Outcome {
  readonly notes = new Notes();
  /** The verdicts that hold only if no script of the test's own has run meanwhile. */
  readonly unlessScripted = new Set<Verdict>();
  readonly focused: PageNode | undefined;
  private readonly newsOf = perPage((page) => newsIn(page, this.recording));

  constructor(
    readonly recording: Recording,
    readonly page: Page,
    /** The latest control that was clicked, or pressed by its key. */
    readonly press: Press | undefined,
  ) {
    this.focused = page.nodeOf(focusedElement());
  }

  get news(): News {
    return this.newsOf(this.page);
  }

  get wasOperated(): boolean {
    return this.recording.inputs.some(({ type }) => operates(type));
  }

  get hasSpoken(): boolean {
    return this.recording.listener.heard.length > 0 || this.recording.hasSpokenAround;
  }

  get isNewView(): boolean {
    return viewAt(location.href) !== viewAt(this.recording.before.address);
  }

  /** The page has put focus somewhere else than the person's last input did. */
  get hasMovedFocus(): boolean {
    const { focused, page, recording } = this;
    if (!focused || focused.element === this.press?.element) return false;
    const last = recording.inputs.findLast(({ type }) => /^(?:mousedown|keydown|input|tab)$/.test(type));
    if (!last) return focused.element !== recording.before.focused;
    const from = page.nodeOf(last.target);
    return last.type !== 'tab' && !(from && focused.contains(from) && recording.before.drawn.has(focused.element));
  }

  /** `promise` names what was expected, and tells apart the findings of one rule on one element. */
  add(outcome: Verdict['outcome'], rule: ProbeRuleId, on: Met, promise: string, message: string, cause?: Cause): void {
    if (!on.inScope) return;
    const verdict = { outcome, key: promise, measured: { promise }, message };
    this.notes.verdicts.push({ rule, subject: on.subject, verdict });
    if (cause === 'unknown') this.unlessScripted.add(verdict);
  }
}
