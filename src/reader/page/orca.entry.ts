// What Orca's side needs of the page: rest, and a mark that tells when the browser has passed everything on.
import { OVERLAY_TAG } from '../../engine/dom/page.js';
import { openModal } from '../../engine/dom/rendering.js';
import { stored } from '../../engine/store.js';
import type { ReaderKind } from '../commands.js';
import { awaitAnswer } from './expecting.js';
import { focusIn } from './focus.js';
import { itemBeyond } from './items.js';
import { NearPage } from './near-page.js';
import { isOfKind, spokenRole } from './roles.js';
import { holderOf, lineOf } from './walk.js';

export { expectAnswer } from './expecting.js';

const state = (): { mark?: Element; isRead?: boolean } => stored('orca', () => ({}));

/** The browser tells Orca of changes in their order, so once it has told of this element it has told of all. */
export async function mark(id: string, waits: boolean): Promise<void> {
  if (waits) await awaitAnswer();
  unmark();
  const page = new NearPage();
  const element = (state().mark = document.createElement(OVERLAY_TAG));
  element.id = id;
  element.setAttribute('role', 'separator');
  element.style.cssText = 'position: fixed; display: block';
  (openModal(page) ?? page.root).element.append(element);
}

/** Gives the frame that has focus, whose changes may travel apart from this document's. */
export function unmark(): Element | undefined {
  state().mark?.remove();
  const [focused] = focusIn(new NearPage());
  return focused && spokenRole(focused) === 'frame' ? focused.element : undefined;
}

/** Gives whether nothing has focus, so that reading starts at the top. */
export function restart(): boolean {
  state().isRead = false;
  return focusIn(new NearPage()).length === 0;
}

/** Orca rests on a page's first line, and would move past it. Gives whether that line is what the first move asks for. */
export function isFirstWanted(kind?: ReaderKind): boolean {
  const page = new NearPage();
  const isAtTop = !state().isRead && focusIn(page).length === 0;
  state().isRead = true;
  const first = isAtTop ? itemBeyond({ place: page.root, isStart: true }, true, page.root) : undefined;
  return first !== undefined && (!kind || lineOf(holderOf(page, first.first)).some((node) => isOfKind(node, kind)));
}

/** Space operates these, where Enter would send their form. */
export function takesSpace(): boolean {
  const focused = focusIn(new NearPage()).at(-1);
  return focused !== undefined && /^(?:checkbox|radio|switch)$/.test(spokenRole(focused));
}
