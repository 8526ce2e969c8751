import { guard } from '../../../engine/acting/guard.js';
import { Patches } from '../../../engine/acting/patches.js';
import { tellOfFocus } from '../../../engine/acting/scripts.js';
import { departuresHeard } from '../../../engine/acting/stay.js';
import { delay } from '../../../engine/acting/wait.js';
import { isTabbable } from '../../../engine/dom/focus.js';
import { deepActiveElement } from '../../../engine/dom/native.js';
import { Page } from '../../../engine/dom/page.js';
import { isVisible } from '../../../engine/dom/visibility.js';

/** Whether each element, once focused, keeps focus. Focus is given back afterwards. */
export async function keepFocus(elements: Element[], patience: number): Promise<boolean[]> {
  const before = deepActiveElement() as HTMLElement | null;
  const patches = new Patches();
  const putBack = guard(patches, new Page());
  const kept: boolean[] = [];
  for (const element of elements as HTMLElement[]) {
    element.focus({ preventScroll: true });
    tellOfFocus(element);
    for (let waited = 0; waited < patience && deepActiveElement() === element; waited += 20) await delay(20);
    kept.push(deepActiveElement() === element);
    element.blur();
  }
  await putBack();
  before?.focus({ preventScroll: true });
  await departuresHeard();
  patches.undo();
  return kept;
}

export function hasVisibleTabStop(): boolean {
  return new Page().nodes.some((node) => isTabbable(node) && isVisible(node));
}
