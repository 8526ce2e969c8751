import { session } from '../../../engine/acting/session.js';
import { labelsOf } from '../../../engine/aria/labels.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { selectorsOf } from '../../../engine/dom/selector.js';
import { isDialog, openPopups, type Popup } from '../../../engine/layers/popups.js';
import { arrivalAt } from './arrival.js';
import { exposureOf } from './exposure.js';

/** What wholly hides a stop that has focus. */
export interface Cover {
  name: string;
  /** A `popup` that the user opened, content that may be a `stand-in`, or `pinned` content. */
  kind: 'popup' | 'stand-in' | 'pinned';
}

export function describeCover(node: PageNode, cover: PageNode | undefined): Cover | undefined {
  if (!cover || labelsOf(node).some((label) => label.contains(cover))) return undefined;
  const name = selectorsOf(node.page, cover.element).join(' ');
  const isOpened = ({ node: popup, box }: Popup): boolean =>
    !isDialog(popup) && (box.contains(cover) || cover.contains(box));
  if (openPopups(node.page).some(isOpened)) return { name, kind: 'popup' };
  return { name, kind: cover.css('position') === 'absolute' ? 'stand-in' : 'pinned' };
}

/** Nothing when the key did not lead to the stop. */
export async function coverOnArrival(id: number): Promise<{ cover?: Cover } | undefined> {
  const node = await arrivalAt(id);
  session().scripts.muzzled = true;
  return node && { cover: describeCover(node, exposureOf(node).cover) };
}
