// What a click on an element is for. Not every click operates something, and some cannot be made at all.
import { EVERY_CHANGE } from '../acting/changes.js';
import { tasks } from '../acting/tasks.js';
import { roleOf } from '../aria/role.js';
import { isDisabled, isFocusable } from '../dom/focus.js';
import { listenerRecord } from '../dom/listener-record.js';
import { attributeOf, read } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import { Page } from '../dom/page.js';
import { reactHandlers } from '../dom/react.js';
import { focusedElement } from '../dom/tab-order.js';
import { modalBefore, openPopups, type Popup } from '../layers/popups.js';
import { stored } from '../store.js';
import { caretKeyFor } from './bearing.js';
import { mention } from './explain.js';
import { controlFor, isControl } from './operable.js';

export type Purpose =
  | { kind: 'operates' }
  /** A disabled control that takes no focus. Nothing happens by mouse either. */
  | { kind: 'nothing' }
  | { kind: 'blocked'; by: string }
  /** It shows no sign of being a control, so the click may only close a popup or leave a field. */
  | { kind: 'idle'; control: string };

const CLICK_EVENTS = /^(?:(?:dbl)?click|(?:mouse|pointer)(?:down|up))$/;

/** What takes more of the window is a backdrop or a region, whose listeners are for other things. */
const MOST_VIEWPORT_SHARE = 0.5;

const isRegion = (node: PageNode): boolean =>
  !node.parent ||
  node.tag === 'body' ||
  node.rect.width * node.rect.height > MOST_VIEWPORT_SHARE * innerWidth * innerHeight;

/** Where DevTools finds the element whose listeners it is asked for. */
const suspect = (): { element?: Element } => stored('click-suspect', () => ({}));

function hearsClicks({ element }: PageNode): boolean {
  const recorded = listenerRecord().byTarget.get(element) ?? [];
  const set = ['click', 'mousedown', 'mouseup', 'pointerdown', 'pointerup'].filter((type) =>
    read(element as HTMLElement, `on${type}` as 'onclick'),
  );
  return (reactHandlers(element) ?? [...recorded.map(({ type }) => type), ...set]).some((type) =>
    CLICK_EVENTS.test(type),
  );
}

export function purposeOf(element: Element): Purpose {
  const node = new Page().nodeOf(element);
  if (!node) return { kind: 'operates' };
  const dialog = modalBefore(node);
  if (dialog) return { kind: 'blocked', by: mention(dialog) };
  // The controls that a region happens to hold are not what a click on it is for.
  const control = isRegion(node) && !isControl(node) ? node : controlFor(node);
  if (isDisabled(control) && !isFocusable(control)) return { kind: 'nothing' };
  if (isControl(control) || (control !== node && isFocusable(control))) return { kind: 'operates' };
  const isItem = isFocusable(node) && !/^(?:heading|region|main|dialog|alertdialog|tabpanel)$/.test(roleOf(node));
  const isBackdrop = isRegion(node) && openPopups(node.page).length > 0;
  const isOwn = !isBackdrop && node.parent !== null && node.tag !== 'body';
  if (isOwn && (isItem || node.css('cursor') === 'pointer' || hearsClicks(node))) return { kind: 'operates' };
  suspect().element = isRegion(node) || reactHandlers(element) ? undefined : element;
  return { kind: 'idle', control: mention(node) };
}

export interface Surroundings {
  /** A popup that a click on the element would be outside of. */
  popup?: string;
  /** Focus is on something that the click would take it from. */
  holdsFocus: boolean;
  caretKey?: string;
}

export function surroundingsOf(element: Element): Surroundings {
  const page = new Page();
  const [node, focused] = [page.nodeOf(element), page.nodeOf(focusedElement())];
  const isOutside = ({ node: popup }: Popup): boolean =>
    !node || !popup.contains(node) || (popup === node && popup.tag === 'dialog');
  const popup = openPopups(page).findLast((one) => roleOf(one.node) !== 'tooltip' && isOutside(one));
  return {
    popup: popup && mention(popup.node),
    holdsFocus: focused !== undefined && !(node && focused.contains(node)),
    caretKey: focused && caretKeyFor(focused),
  };
}

export function scrollToShow(element: Element): void {
  read(element, 'scrollIntoView').call(element, { block: 'nearest', behavior: 'instant' });
}

/** Handlers, and the frameworks behind them, are done within this many turns of the microtask queue. */
const TURNS = 20;

/**
 * Whether a listener further up acts on a click there, which only the click can show. No clock can tick meanwhile, so
 * what changes is its doing. The event is the bare one that a key or a screen reader sends.
 */
export async function actsOnClick(element: Element): Promise<boolean> {
  const page = new Page();
  if (!page.nodeOf(element)) return false;
  const isOfContent = ({ target }: MutationRecord): boolean =>
    target !== page.root.element && target !== page.body?.element;
  let hasChanged = false;
  const observer = new MutationObserver((records) => {
    hasChanged ||= records.some(
      (record) =>
        record.type !== 'attributes' ||
        (isOfContent(record) && record.oldValue !== attributeOf(record.target as Element, record.attributeName!)),
    );
  });
  for (const root of page.roots) observer.observe(root, EVERY_CHANGE);
  const [address, pending] = [location.href, new Set(tasks().pending)];
  element.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, composed: true }));
  for (let turn = 0; turn < TURNS; turn++) await undefined;
  observer.disconnect();
  const asks = [...tasks().pending].some((task) => !pending.has(task) && /request|departure/.test(task.kind));
  return hasChanged || asks || location.href !== address;
}
