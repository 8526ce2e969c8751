import type { Notes } from '../../../engine/acting/notes.js';
import { groupBy } from '../../../engine/dom/memo.js';
import type { Page } from '../../../engine/dom/page.js';
import { quote } from '../../../engine/dom/text.js';
import { hasVisibleText } from '../../../engine/dom/visibility.js';
import { cutsOf, isTruncation, mayBeRevealed, textInClippers } from './clipping.js';

const RULE = 'zoom-clipping';
const FIX = 'Let the box grow with min-height and wrapping, or let it scroll.';

/** Run in a viewport of 640 by 512, which is 1280 by 1024 at 200%. */
export function judgeZoom(page: Page, notes: Notes): void {
  // What is wholly out of sight, such as another slide, is hidden and not cut.
  const texts = textInClippers(page).filter(hasVisibleText);
  if (texts.length > 0) notes.pass(RULE);
  const cuts = texts.flatMap(cutsOf).filter((cut) => !isTruncation(cut));
  for (const [clipper, inBox] of groupBy(cuts, (cut) => cut.clipper)) {
    const sure = inBox.find((cut) => !mayBeRevealed(cut));
    const { text, axis } = sure ?? inBox[0]!;
    const found = `At 200% zoom, a box with hidden overflow cuts off ${quote(text.ownText)} at its ${axis === 'down' ? 'top or bottom' : 'side'}.`;
    const subject = clipper.inScope ? clipper : text;
    if (sure) notes.fail(RULE, subject, `${found} ${FIX}`);
    else notes.review(RULE, subject, `${found} Can users get the whole text? If not: ${FIX}`);
  }
}
