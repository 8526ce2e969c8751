import { Page } from '../dom/page.js';
import { mention } from '../locate/explain.js';
import { type Reading, readingOf } from '../locate/match.js';

export { forgetSending } from '../locate/answer.js';
export { aim } from '../locate/aim.js';
export { noteChange } from '../acting/changes.js';
export { takeChanges } from '../acting/rest.js';
export { choicesOf, noteContent, tookChoice } from '../locate/choice.js';
export { departure, forgetDeparture, isBlank } from '../locate/departure.js';
export { finishDrag, sendMenuEvent, watchDrag } from '../locate/stand-ins.js';
export { lookUp } from '../locate/lookup.js';
export { pointedAt, sceneOf, selectOf, senderOf } from '../locate/scene.js';
export { awaitChoice, lendFocus, pick, setValue } from '../locate/values.js';

/** Nothing when the element has left the page. */
export function reading(element: Element): Reading | undefined {
  const node = new Page().nodeOf(element);
  return node && readingOf(node);
}

export function mentionOf(element: Element): string {
  const node = new Page().nodeOf(element);
  return node ? mention(node) : 'the element';
}
