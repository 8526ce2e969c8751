// Finds the dialog that a trigger opened, with or without a role, and what closes it.
import { mayClose, onlyCloses } from '../../../engine/acting/words.js';
import { nameOf } from '../../../engine/aria/name.js';
import { isTabbable } from '../../../engine/dom/focus.js';
import { matchesSelector } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import type { Page } from '../../../engine/dom/page.js';
import { isDisplayed } from '../../../engine/dom/rendering.js';
import { hasVisibleBox, hasVisibleText, isVisible } from '../../../engine/dom/visibility.js';
import { shownText } from '../../../engine/locate/shown-text.js';
import { hasRole } from '../../../engine/aria/states.js';

/** Of the window's width and height: a backdrop may leave a scroll bar or a margin free. */
const BACKDROP_SHARE = 0.9;

export const isDialogRole = (node: PageNode): boolean => hasRole(node, 'dialog', 'alertdialog');

export const isOnScreen = (node: PageNode): boolean => isDisplayed(node) && isVisible(node);

const floats = (node: PageNode): boolean => /^(?:fixed|absolute)$/.test(node.css('position'));

export const shownElements = (page: Page): Set<Element> =>
  new Set(page.nodes.filter((node) => hasVisibleBox(node) || hasVisibleText(node)).map(({ element }) => element));

/** A lightbox may have no words. A spinner's picture is smaller than this. */
const LEAST_PICTURE = 100;

const isPicture = (node: PageNode): boolean =>
  /^(?:img|video|iframe|canvas)$/.test(node.tag) && node.rect.width >= LEAST_PICTURE && hasVisibleBox(node);

const hasContent = (box: PageNode): boolean => shownText(box) !== '' || [box, ...box.descendants()].some(isPicture);

/** A dialog with the role, or else new content that floats over the page. */
export function findDialog(page: Page, earlier: Set<Element>): PageNode | undefined {
  const fresh = page.nodes.filter(
    (node) => !earlier.has(node.element) && (hasVisibleBox(node) || hasVisibleText(node)),
  );
  const hasNewContent = (node: PageNode): boolean => fresh.some((inner) => node.contains(inner));
  const isNew = (node: PageNode): boolean =>
    hasNewContent(node) && !node.descendants().some((inner) => earlier.has(inner.element) && hasVisibleText(inner));
  const withRole = page.nodes.findLast((node) => isDialogRole(node) && isOnScreen(node) && isNew(node));
  if (withRole) return withRole;
  const isMessage = (node: PageNode): boolean => hasRole(node, 'tooltip', 'status');
  return page.nodes.find(
    (node) => hasNewContent(node) && floats(node) && isNew(node) && !isMessage(node) && hasContent(node),
  );
}

/** A wrapper that holds nothing but the dialog and its backdrop, and that libraries focus in its place. */
export const isFrameOf = (wrapper: PageNode, dialog: PageNode): boolean =>
  wrapper.contains(dialog) &&
  wrapper.descendants().every((node) => dialog.contains(node) || !hasVisibleText(node)) &&
  wrapper.closest(floats) !== undefined;

export const isNativeModal = (node: PageNode): boolean =>
  node.tag === 'dialog' && matchesSelector(node.element, ':modal');

export const fillsWindow = ({ rect }: PageNode): boolean =>
  rect.width >= innerWidth * BACKDROP_SHARE && rect.height >= innerHeight * BACKDROP_SHARE;

/** It says so, or it came with a backdrop that covers the window. */
export function isModal(dialog: PageNode, earlier: Set<Element>): boolean {
  if (isNativeModal(dialog) || dialog.keyword('aria-modal') === 'true') return true;
  const coversWindow = (node: PageNode): boolean => fillsWindow(node) && node.css('pointer-events') !== 'none';
  return dialog.page.nodes.some(
    (node) => !earlier.has(node.element) && hasVisibleBox(node) && floats(node) && coversWindow(node),
  );
}

export type CloseKind = 'closes' | 'answers' | 'other';

export function closeKind(node: PageNode): CloseKind | undefined {
  const name = (nameOf(node) || shownText(node)).trim();
  const marks = [node.attr('class'), node.attr('id'), ...node.attributeNames].join(' ');
  const isControl = hasRole(node, 'button', 'link');
  if (onlyCloses(name)) return 'closes';
  if (!isControl) return undefined;
  const inDialogForm = node.closest((up) => up.tag === 'form')?.keyword('method') === 'dialog';
  return mayClose(name) || inDialogForm || /close|dismiss/i.test(marks) ? 'answers' : 'other';
}

/** Something that reads as Close, and that only a mouse can use. */
export const mouseOnlyClose = (dialog: PageNode): PageNode | undefined =>
  dialog
    .descendants()
    .find(
      (node) =>
        isDisplayed(node) &&
        closeKind(node) === 'closes' &&
        ![node, ...node.descendants()].some(isTabbable) &&
        !node.closest((up) => up !== dialog && dialog.contains(up) && isTabbable(up)),
    );
