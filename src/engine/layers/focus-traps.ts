// The signs by which a popup keeps Tab from the page behind it.
import { roleOf, withRole } from '../aria/role.js';
import { isNativelyFocusable, isTabbable } from '../dom/focus.js';
import { perNode, perPage } from '../dom/memo.js';
import type { PageNode } from '../dom/node.js';
import { isExposed } from '../dom/rendering.js';
import { focusedElement } from '../dom/tab-order.js';
import { isBlank } from '../dom/text.js';
import { isVisible, paints } from '../dom/visibility.js';
import { frontOf, openPopups } from './popups.js';

/** Focus traps put empty, unseen stops at their ends, which send focus back as soon as they get it. */
export const isBareStop = (node: PageNode): boolean =>
  node.children.length === 0 &&
  isBlank(node.ownText) &&
  !paints(node) &&
  (!isNativelyFocusable(node) || (node.tag === 'button' && !isVisible(node)));

/** Focus is in it, around it, or on the control that operates it. */
function hasFocus(popup: PageNode): boolean {
  const { page } = popup;
  const focused = page.nodeOf(focusedElement());
  if (!focused) return false;
  const operated = ['aria-controls', 'aria-owns', 'aria-activedescendant'].flatMap((name) =>
    page.referenced(focused, name),
  );
  return [focused, ...operated].some((node) => popup.contains(node) || node.contains(popup));
}

/** The open dialog, menu or list that the user is dealing with. */
export const popupInUse = perPage((page): PageNode | undefined => {
  const dialogs = withRole(page, 'dialog', 'alertdialog').filter(isVisible);
  const popups = [
    ...openPopups(page).map(({ node }) => node),
    ...withRole(page, 'menu', 'listbox').filter((list) => list.tag !== 'select' && hasFocus(list)),
    ...dialogs,
  ].filter((node) => isExposed(node) && roleOf(node) !== 'tooltip');
  return popups.findLast(hasFocus) ?? frontOf(page)?.node ?? dialogs.findLast(isExposed);
});

/** It has focus, and the page has the guards that keep it there. */
export const isGuarded = perNode(
  (popup) =>
    hasFocus(popup) &&
    popup.page.withAttribute('tabindex').filter((node) => isTabbable(node) && isBareStop(node)).length >= 2,
);
