import type { Notes } from '../../../engine/acting/notes.js';
import { Patches } from '../../../engine/acting/patches.js';
import { groupBy } from '../../../engine/dom/memo.js';
import { animationsIn } from '../../../engine/dom/native.js';
import { Page } from '../../../engine/dom/page.js';
import { applyScope, type Scope } from '../../../engine/dom/scope.js';
import { quote } from '../../../engine/dom/text.js';
import { hasVisibleText } from '../../../engine/dom/visibility.js';
import { finishTransitions } from '../../focus/page/look.js';
import { cutsOf, mayBeRevealed, textInClippers } from './clipping.js';

const RULE = 'text-spacing-clipping';
const FIX = 'Drop the fixed size, or let the text wrap or scroll.';

/** The values of WCAG 1.4.12. Important rules in a layer beat the page's own. */
const SPACING = `@layer curbcut {
  * { line-height: 1.5 !important; letter-spacing: 0.12em !important; word-spacing: 0.16em !important }
  p { margin-bottom: 2em !important }
}`;

/** Reports text that was whole before the spacing and is cut after it. */
export function judgeTextSpacing(page: Page, scope: Scope, notes: Notes): void {
  const whole = textInClippers(page).filter((text) => hasVisibleText(text) && cutsOf(text).length === 0);
  if (page.nodes.some((node) => node.inScope && hasVisibleText(node))) notes.pass(RULE);
  if (whole.length === 0) return;

  const patches = new Patches();
  const running = new Set(animationsIn(document));
  const skipTransitions = (): void => finishTransitions(animationsIn(document).filter((one) => !running.has(one)));
  patches.style(page.roots, SPACING);
  try {
    skipTransitions();
    const spaced = new Page();
    applyScope(spaced, scope);
    const cuts = whole.flatMap(({ element }) => cutsOf(spaced.nodeOf(element)!));
    for (const [clipper, inBox] of groupBy(cuts, (cut) => cut.clipper)) {
      const sure = inBox.find((cut) => !mayBeRevealed(cut));
      const { text } = sure ?? inBox[0]!;
      const found = `With the line, letter, word and paragraph spacing that WCAG lets users set, a box with hidden overflow cuts off ${quote(text.ownText)}.`;
      const subject = clipper.inScope ? clipper : text;
      if (sure) notes.fail(RULE, subject, `${found} ${FIX}`);
      else notes.review(RULE, subject, `${found} Can users get the whole text? If not: ${FIX}`);
    }
  } finally {
    patches.undo();
    skipTransitions();
  }
}
