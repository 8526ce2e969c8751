// Whether some control on a page does a certain thing is learnt by pressing it, under the guard, and not from its name.
import { guard } from './guard.js';
import { Patches } from './patches.js';
import { settle } from './rest.js';
import { WAITS } from './waits.js';
import { focusElement, focusOrBlur } from './scripts.js';
import { departuresHeard } from './stay.js';
import { commits } from './words.js';
import { nameOf } from '../aria/name.js';
import { isDisabled } from '../dom/focus.js';
import { attributeOf, matchesSelector } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import { Page } from '../dom/page.js';
import { focusedElement } from '../dom/tab-order.js';
import { clickOn } from './stage.js';

/** Each takes a moment, and may leave a trace. */
export const MOST_TRIED = 12;

/** It submits, changes data or opens a popup, so it has another job. */
export const hasOtherJob = (control: PageNode): boolean =>
  isDisabled(control) ||
  commits(nameOf(control)) ||
  !/^(?:false|)$/.test(control.keyword('aria-haspopup')) ||
  (/^(?:submit|reset|image)$/.test((control.element as HTMLButtonElement).type ?? '') &&
    !!(control.element as HTMLButtonElement).form);

const statesOf = (element: Element): string =>
  [
    ...['aria-expanded', 'aria-pressed', 'aria-checked'].map((name) => attributeOf(element, name)),
    matchesSelector(element, ':checked'),
  ].join();

interface Seen {
  done?: boolean;
  undo?: boolean;
}

/**
 * Presses each control in turn and calls `look`, until that gives `done`. A control that has changed its state is pressed
 * again, as is one for which `look` gives `undo`.
 */
export async function tryControls(
  controls: readonly Element[],
  look: (control: Element, wasStopped: boolean) => Seen | Promise<Seen>,
): Promise<void> {
  const [page, patches, focused] = [new Page(), new Patches(), focusedElement()];
  const [address, left, top] = [location.href, scrollX, scrollY];
  let wasStopped = false;
  const putBack = guard(patches, page, () => (wasStopped = true));
  const press = async (control: Element): Promise<void> => {
    focusElement(control, { preventScroll: true });
    clickOn(control);
    await settle(WAITS.trial, page);
  };
  try {
    for (const control of controls.slice(0, MOST_TRIED)) {
      const before = statesOf(control);
      wasStopped = false;
      await press(control);
      const { done, undo } = await look(control, wasStopped);
      if (location.href !== address) history.replaceState(history.state, '', address);
      if (undo || statesOf(control) !== before) await press(control);
      if (done) break;
    }
    await putBack();
    focusOrBlur(focused, { preventScroll: true });
    scrollTo({ left, top, behavior: 'instant' });
    await departuresHeard();
  } finally {
    patches.undo();
  }
}
