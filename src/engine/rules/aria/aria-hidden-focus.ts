import type { RuleMeta } from '../../../model/rule.js';
import { isTabbable } from '../../dom/focus.js';
import type { PageNode } from '../../dom/node.js';
import type { Page } from '../../dom/page.js';
import { reactHandlers } from '../../dom/react.js';
import { isAriaHidden } from '../../dom/rendering.js';
import { isVisible } from '../../dom/visibility.js';
import { isBareStop, isGuarded, popupInUse } from '../../layers/focus-traps.js';
import type { Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'aria-hidden-focus',
  version: 3,
  criteria: ['4.1.2'],
  clauses: { rgaa: ['10.8'], trustedTester: [] },
  act: ['6cfa84'],
  impact: 'serious',
  help: {
    failure: 'Tab stop hidden from screen readers',
    requirement: 'Nothing under aria-hidden="true" is in the tab order.',
    why: 'Focus lands on something that a screen reader does not announce, and the user is lost.',
    affects: ['screen reader', 'keyboard'],
    fix: 'Use the inert or hidden attribute, or give the content tabindex="-1" while it is hidden.',
    exceptions:
      'Empty tab stops that pass focus on at once are fine, and so is a page that is hidden only while a popup keeps Tab from it. An interactive audit tries both. In a passive one it needs review, or is not checked where the page has such tab stops.',
  },
};

export interface HiddenStop<Handle = Element> {
  element: Handle;
  /** A `guard` may pass focus on. Tab may never get to what is `behind` an open popup. */
  kind: 'guard' | 'behind';
  /** It is built as focus traps are, so that a person has nothing to add to what Tab would show. */
  looksManaged: boolean;
}

const hearsFocus = (node: PageNode): boolean =>
  node.has('onfocus') || (reactHandlers(node.element)?.includes('focus') === true && !isVisible(node));

export function check(page: Page, report: Reporter): void {
  const hiders = page
    .withAttribute('aria-hidden')
    .filter((node) => node.keyword('aria-hidden') === 'true' && !(node.parent && isAriaHidden(node.parent)));
  if (hiders[0]) report.pass(hiders.find((hider) => hider.inScope) ?? hiders[0]);
  for (const hider of hiders) {
    const stops = [hider, ...hider.descendants()].filter(isTabbable);
    if (stops.length === 0) continue;
    const popup = popupInUse(page);
    const defer = (stop: PageNode, kind: HiddenStop['kind'], looksManaged: boolean): void =>
      report.defer(stop, { element: stop.element, kind, looksManaged } satisfies HiddenStop);
    for (const stop of stops) {
      const isBehind = popup !== undefined && !popup.contains(stop);
      if (isBareStop(stop) && (popup || !report.strict || hearsFocus(stop))) defer(stop, 'guard', true);
      else if (hearsFocus(stop) || (popup && hider === stop && !isVisible(stop))) defer(stop, 'guard', false);
      else if (isBehind) defer(stop, 'behind', isGuarded(popup));
      else
        report.fail(
          stop,
          'The element is in the tab order but under aria-hidden="true". Use inert, add tabindex="-1", or stop hiding it.',
        );
    }
  }
}
