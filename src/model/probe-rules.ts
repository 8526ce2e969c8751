import type { RuleMeta } from './rule.js';

/** The rules that probes judge. In-page code names them by id, so that their help stays out of the page. */
export type ProbeRuleId =
  | 'announcement-expected'
  | 'auto-updating-text'
  | 'bypass-blocks'
  | 'bypass-collapsible'
  | 'bypass-heading'
  | 'bypass-landmark'
  | 'bypass-skip-link'
  | 'character-shortcut'
  | 'dialog-focus'
  | 'dialog-keyboard'
  | 'dialog-role'
  | 'drag-alternative'
  | 'expected-tab-order'
  | 'field-boundary-contrast'
  | 'focus-context-change'
  | 'focus-indicator-contrast'
  | 'focus-kept'
  | 'focus-not-obscured'
  | 'focus-order'
  | 'focus-visible'
  | 'form-error-marked'
  | 'form-error-noticed'
  | 'form-error-tied'
  | 'hover-content'
  | 'html-valid'
  | 'input-context-change'
  | 'keyboard-reachable'
  | 'keyboard-trap'
  | 'keyboard-trap-documented-keys'
  | 'keyboard-trap-standard-keys'
  | 'link-broken'
  | 'live-region'
  | 'motion-alternative'
  | 'motion-disable'
  | 'outline-match'
  | 'paste-blocked'
  | 'reflow'
  | 'reveal-keyboard'
  | 'route-title'
  | 'skip-link-focus'
  | 'status-message'
  | 'text-contrast-state'
  | 'text-spacing-clipping'
  | 'time-limit'
  | 'tooltip-dismissible'
  | 'widget-focus'
  | 'widget-keyboard'
  | 'widget-state'
  | 'zoom-clipping';

export type ProbeRule = RuleMeta & { id: ProbeRuleId };

/** How a probe names a rule. Any other text is a type error. */
export type RuleRef = ProbeRuleId | RuleMeta;

export const idOfRule = (rule: RuleMeta | string): string => (typeof rule === 'string' ? rule : rule.id);
