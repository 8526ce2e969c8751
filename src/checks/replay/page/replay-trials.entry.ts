import type { Subject } from '../../../model/findings.js';
import { describe } from '../../../engine/dom/describe.js';
import { Page } from '../../../engine/dom/page.js';
import { mention } from '../../../engine/locate/explain.js';

export { endSession as endModal } from '../../../engine/acting/session.js';
export { aim } from '../../../engine/locate/aim.js';
export { restingPoint } from '../../explore/page/resting-point.js';
export { beginHover, focusAgain, goes, lowerGuard, raiseGuard, shown } from './hover.js';
export { afterTab, beginModal, reopenModal, standAtEnd, untriedModal } from './modal.js';

export function nameOf(element: Element): { subject: Subject; label: string } | undefined {
  const node = new Page().nodeOf(element);
  return node && { subject: describe(node.page, element), label: mention(node) };
}
