// Follows Tab out of an open popup, to see whether it comes to rest in what the popup has hidden.
import { animationsEnded } from '../../../engine/acting/rest.js';
import { focusOrBlur, tellOfFocus } from '../../../engine/acting/scripts.js';
import { session } from '../../../engine/acting/session.js';
import { delay, now } from '../../../engine/acting/wait.js';
import { Page } from '../../../engine/dom/page.js';
import { isAriaHidden } from '../../../engine/dom/rendering.js';
import { focusedElement, promisedOrder } from '../../../engine/dom/tab-order.js';
import { isBareStop, popupInUse } from '../../../engine/layers/focus-traps.js';

/** `held`: in the popup. `released`: nothing is hidden any more. `elsewhere`: neither there nor on a hidden stop. */
export type Whereabouts = 'held' | 'released' | 'leaked' | 'elsewhere';

/** What ACT gives a page to move focus on. */
const PATIENCE = 1000;

let popup: Element | undefined;
let home: Element | undefined;

/** Puts focus on the popup's last or first stop, from which one press leads out. Gives whether a popup is open. */
export function goToPopupEnd(backward: boolean): boolean {
  const page = new Page();
  const node = backward ? page.nodeOf(popup) : popupInUse(page);
  if (!backward) home = focusedElement();
  popup = node?.element;
  if (!node) return false;
  const stops = promisedOrder(page).filter((stop) => node.contains(stop) && !isBareStop(stop));
  const start = stops.at(backward ? 0 : -1)?.element ?? home;
  focusOrBlur(start, { preventScroll: true });
  return true;
}

function whereabouts(hidden: Element[]): Whereabouts {
  const page = new Page();
  if (!hidden.some((element) => page.nodeOf(element) && isAriaHidden(page.nodeOf(element)!))) return 'released';
  const focused = page.nodeOf(focusedElement());
  if (focused && isAriaHidden(focused) && !isBareStop(focused)) return 'leaked';
  const node = page.nodeOf(popup);
  return focused && node && (node.contains(focused) || focused.contains(node)) ? 'held' : 'elsewhere';
}

/** A closing popup gives focus back before it unhides the page, so only what lasts counts as a leak. */
export async function afterTab(hidden: Element[]): Promise<Whereabouts> {
  // Firefox comes back from its own controls without giving the window focus.
  if (whereabouts(hidden) === 'leaked') tellOfFocus(focusedElement()!);
  await session().scripts.quiet();
  await animationsEnded();
  const end = now() + PATIENCE;
  while (whereabouts(hidden) === 'leaked' && now() < end) await delay(40);
  await animationsEnded();
  return whereabouts(hidden);
}
