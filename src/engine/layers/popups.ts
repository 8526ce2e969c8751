// What is open over the page, and what that leaves inactive.
import { roleOf, withRole } from '../aria/role.js';
import { acceptsFocus } from '../dom/focus.js';
import { type Edges, encloses, grow } from '../dom/geometry.js';
import { inherited, perNode, perPage } from '../dom/memo.js';
import type { PageNode } from '../dom/node.js';
import type { Page } from '../dom/page.js';
import { isDisplayed, isInert, isInTopLayer, openModal } from '../dom/rendering.js';
import { isBlank } from '../dom/text.js';
import { hasVisibleText, isVisible } from '../dom/visibility.js';
import { paintsAbove } from './stacking.js';

export interface Popup {
  /** The element with the role, or the one that an expanded control points to. */
  node: PageNode;
  /** The box that floats, which is `node` or a wrapper of it. */
  box: PageNode;
}

/** A wrapper may add this much padding, a title or a search field, and still be the popup's own. */
const WRAPPING = 96;

export const isOutOfFlow = (node: PageNode): boolean => /^(?:absolute|fixed)$/.test(node.css('position'));

export const isDialog = (node: PageNode): boolean =>
  node.keyword('aria-modal') === 'true' || /^(?:alert)?dialog$/.test(roleOf(node));

const hasOtherText = (box: PageNode, part: PageNode): boolean =>
  box.descendants().some((inner) => !part.contains(inner) && hasVisibleText(inner));

/** A list that merely stands in a positioned part of the layout does not float. */
function floatingBoxOf(node: PageNode): PageNode | undefined {
  const box = node.closest(isOutOfFlow);
  if (!box || isDialog(node)) return box;
  // Virtual lists keep their role on an element without a size.
  const hugs = node.rect.height < 2 ? box.rect.height < innerHeight : encloses(grow(node.rect, WRAPPING), box.rect);
  return hugs || !hasOtherText(box, node) ? box : undefined;
}

/** Where a control does not say what it has opened, that is the floating box right after it. */
function openedBy(opener: PageNode): PageNode[] {
  const { page } = opener;
  const referred = [...page.referenced(opener, 'aria-controls'), ...page.referenced(opener, 'aria-owns')];
  const next = page.nodes[opener.end + 1];
  return referred.length === 0 && next && isOutOfFlow(next) && opener.parent?.parent?.contains(next)
    ? [next]
    : referred;
}

/** Dialogs, menus, lists and tooltips that are shown over the page. */
export const openPopups = perPage((page): Popup[] => {
  const expanded = page
    .withAttribute('aria-expanded')
    .filter((opener) => opener.keyword('aria-expanded') === 'true')
    .flatMap(openedBy);
  const candidates = new Set([
    ...withRole(page, 'dialog', 'alertdialog', 'menu', 'listbox', 'tooltip').filter((node) => node.tag !== 'select'),
    ...page.withAttribute('aria-modal').filter(isDialog),
    ...page.withAttribute('popover').filter(isInTopLayer),
    ...expanded,
  ]);
  return [...candidates].flatMap((node) => {
    const box = isDisplayed(node) && floatingBoxOf(node);
    return box && isVisible(box) ? { node, box } : [];
  });
});

const popupBoxes = perPage((page) => new Set(openPopups(page).map(({ box }) => box)));

export const isPopupBox = (node: PageNode): boolean => isOutOfFlow(node) && popupBoxes(node.page).has(node);

/** The nearest box around a node, or itself, that floats over the page: it stays put in scrolling, or is a popup. */
export const layerOf = inherited<PageNode>((node, above) =>
  !above || /^(?:fixed|sticky)$/.test(node.css('position')) || isPopupBox(node) ? node : above,
);

/** Boxes that fill the viewport and take the clicks that are meant for what is under them. */
function shieldsOf(page: Page): PageNode[] {
  const { clientWidth, clientHeight } = page.root.element;
  const viewport: Edges = { left: 0, top: 0, right: clientWidth, bottom: Math.min(clientHeight, innerHeight) };
  return page.nodes.filter(
    (node) =>
      isOutOfFlow(node) &&
      isDisplayed(node) &&
      node.css('pointer-events') !== 'none' &&
      encloses(node.rect, viewport, 2),
  );
}

export interface Front extends Popup {
  /** Its backdrop. A popup may instead switch the pointer off for the rest of the page. */
  shield?: PageNode;
}

const topmost = <Item>(items: Item[], nodeOf: (item: Item) => PageNode): Item | undefined =>
  items.reduce<Item | undefined>(
    (top, item) => (!top || paintsAbove(nodeOf(item), nodeOf(top)) ? item : top),
    undefined,
  );

/** An application's frame and its background fill the viewport too, but the page is in or over them, and not under. */
function isBackdropOf(shield: PageNode, { node, box }: Popup): boolean {
  if (!shield.contains(node) && !paintsAbove(node, shield)) return false;
  const content = shield.page.nodes.filter(
    (other) => !box.contains(other) && (!isBlank(other.ownText) || acceptsFocus(other)) && isDisplayed(other),
  );
  return (
    !content.some((other) => shield.contains(other) && !isBlank(other.ownText) && !other.closest(isPopupBox)) &&
    content.some((other) => !shield.contains(other) && paintsAbove(shield, other))
  );
}

/** The topmost popup that keeps the pointer from the page, as a script's stand-in for `showModal()`. */
export const frontOf = perPage((page): Front | undefined => {
  const popups = openPopups(page).filter(({ node }) => roleOf(node) !== 'tooltip' && !isInert(node));
  if (popups.length === 0) return undefined;
  const shields = shieldsOf(page);
  const isPointerOff = page.body?.css('pointer-events') === 'none';
  const fronts = popups.flatMap((popup): Front | [] => {
    const shield = topmost(
      shields.filter((box) => isBackdropOf(box, popup)),
      (box) => box,
    );
    if (shield) return { ...popup, shield };
    return isPointerOff && popup.node.css('pointer-events') !== 'none' ? popup : [];
  });
  return topmost(fronts, ({ node }) => node);
});

const isUnderFront = perNode((node): boolean => {
  const front = frontOf(node.page);
  if (!front || front.box.contains(node) || node.contains(front.node)) return false;
  if (!front.shield) return node.css('pointer-events') === 'none';
  return !front.shield.contains(node) && paintsAbove(front.shield, node);
});

/** Nobody can use it for now: it is inert, or behind a modal dialog or popup, native or not. */
export const isShutOut = (node: PageNode): boolean => isInert(node) || isUnderFront(node);

/** The modal dialog, native or not, that a user is in while this element has focus. */
export function modalAround(page: Page, focused: PageNode | undefined): PageNode | undefined {
  const isModal = (node: PageNode): boolean => node.keyword('aria-modal') === 'true' && isDisplayed(node);
  const front = frontOf(page)?.node;
  const holdsFocus = front && focused && isDialog(front) && !isUnderFront(focused);
  return openModal(page) ?? focused?.closest(isModal) ?? (holdsFocus ? front : undefined);
}

/** The modal dialog that keeps mouse and keyboard from an element. */
export function modalBefore(node: PageNode): PageNode | undefined {
  if (!isShutOut(node)) return undefined;
  const { page } = node;
  const popups = isInert(node) ? openPopups(page) : [frontOf(page)!];
  const dialog = openModal(page) ?? popups.findLast((popup) => isDialog(popup.node))?.node;
  return dialog && !node.contains(dialog) ? dialog : undefined;
}
