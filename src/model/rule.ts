import type { Impact } from './findings.js';

export type Audience =
  'screen reader' | 'keyboard' | 'low vision' | 'colour vision' | 'hearing' | 'motor' | 'cognitive';

export interface RuleHelp {
  why: string;
  affects: Audience[];
  fix: string;
  /** What must be true, as one sentence. It serves as the rule's title. */
  requirement: string;
  /** What the rule leaves out or cannot judge. */
  exceptions?: string;
}

export interface RuleMeta {
  id: string;
  /** Raised whenever the rule's verdicts change, so that baselines blame the tool and not the site. */
  version: number;
  /** WCAG success criteria. A rule without any is advice. */
  criteria: string[];
  /** The W3C ACT rules that it implements. */
  act: string[];
  impact: Impact;
  /**
   * What a passive audit does not give it:
   * - `interaction`: keys or resizing, so `interactive: true`
   * - `other-pages`: fetches from the same origin, so `all` or its name
   * - `request`: its name, or the helper that it belongs to
   * - `helper`: an action or input that only its helper supplies
   */
  needs?: 'interaction' | 'other-pages' | 'request' | 'helper';
  /** It judges the page as a whole: it runs in the top document only, and not on part of a page. */
  wholePage?: boolean;
  help: RuleHelp;
}
