import type { Subject } from '../../../model/findings.js';
import { animationsEnded } from '../../../engine/acting/rest.js';
import { focusElement } from '../../../engine/acting/scripts.js';
import { createEdge } from '../../../engine/acting/session.js';
import { describe } from '../../../engine/dom/describe.js';
import { isFocusable, tabIndexOf } from '../../../engine/dom/focus.js';
import { read } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { Page } from '../../../engine/dom/page.js';
import { isDisplayed } from '../../../engine/dom/rendering.js';
import { focusedElement } from '../../../engine/dom/tab-order.js';
import { type PatternName, recognise } from './recognise.js';
import { clickOn, closeStage, forgetSigns, openStage } from '../../../engine/acting/stage.js';
import { expandedOf, hasRole, isShown, pressedOf } from '../../../engine/aria/states.js';
import { itemsOf, POPUP_ROLES, stopsOf, type WidgetState, widgetState } from './widget-state.js';
import { openPopups } from '../../../engine/layers/popups.js';
import { mention } from '../../../engine/locate/explain.js';
import { noteOptions, type Options, unexposedMove } from '../../steps/page/highlight.js';
import { stored } from '../../../engine/store.js';

export { forgetSigns, hadEffect, reaction } from '../../../engine/acting/stage.js';

interface Session {
  widgets: Element[];
  current?: Element;
  earlierPopups: Element[];
  /** The buttons like the current one that were expanded or pressed at first. */
  peersOn: Element[];
  focused?: Element;
  options?: Options;
  scroll?: ScrollToOptions;
}

const session = (): Session => stored('widgets', () => ({ widgets: [], earlierPopups: [], peersOn: [] }));

/** A framework may have drawn the widget anew, under the same id. */
function currentNode(): PageNode | undefined {
  const page = new Page();
  const { current } = session();
  return page.nodeOf(current) ?? page.withAttribute('id').find((node) => node.attr('id') === current?.id);
}

export function begin(
  target: Element,
  forced?: PatternName,
): { label: string; widgets: { pattern: PatternName; subject: Subject }[] } {
  const page = new Page();
  const node = page.nodeOf(target);
  if (!node) return { label: 'the element', widgets: [] };
  const recognised = recognise(node).filter(({ pattern }) => !forced || pattern === forced);
  const found = forced && recognised.length === 0 ? [{ node, pattern: forced }] : recognised;
  Object.assign(session(), {
    widgets: found.map((widget) => widget.node.element),
    focused: focusedElement(),
    scroll: { left: scrollX, top: scrollY, behavior: 'instant' },
  });
  openStage();
  return {
    label: mention(node),
    widgets: found.map((widget) => ({ pattern: widget.pattern, subject: describe(page, widget.node.element) })),
  };
}

const isOn = (node: PageNode): boolean => (expandedOf(node) ?? pressedOf(node)) === true;

/** The nearest other buttons of its kind, such as the rest of an accordion. */
function peersOf(node: PageNode): PageNode[] {
  const state = node.has('aria-expanded') ? 'aria-expanded' : 'aria-pressed';
  const alike = node.page
    .withAttribute(state)
    .filter((other) => other !== node && other.tag === node.tag && hasRole(other, 'button') && isDisplayed(other));
  const depthOf = (inner: PageNode): number => (inner.parent ? depthOf(inner.parent) + 1 : 0);
  const level = alike.filter((other) => depthOf(other) === depthOf(node));
  const group = node.closest((up) => level.some((other) => up.contains(other)));
  return level.filter((other) => group?.contains(other));
}

export function turnTo(index: number): void {
  session().current = session().widgets[index];
  rebase();
}

/** Takes the page as it is now for the widget's resting state. */
export function rebase(): void {
  const node = currentNode();
  const popups = node?.page.withAttribute('role').filter((other) => hasRole(other, ...POPUP_ROLES) && isShown(other));
  session().earlierPopups = (popups ?? []).map(({ element }) => element);
  session().peersOn = (node ? peersOf(node) : []).filter(isOn).map(({ element }) => element);
}

/** Nothing when the widget, or its document, is gone. */
export async function look(): Promise<WidgetState | undefined> {
  await animationsEnded(1000);
  const node = currentNode();
  return node && widgetState(node, session().earlierPopups);
}

/** Puts focus where Tab would, or on one item. */
export function focus(item?: number): void {
  const node = currentNode();
  if (!node) return;
  const candidates = item === undefined ? [...stopsOf(node), node, ...itemsOf(node)] : [itemsOf(node)[item]];
  (candidates.find((other) => other && isFocusable(other))?.element as HTMLElement | undefined)?.focus();
}

let stand: Element | undefined;

/** Puts focus on a stop of our own just before the widget, from which Tab leads into it. */
export function standBefore(): boolean {
  const node = currentNode();
  const first = node && stopsOf(node)[0];
  if (!first || tabIndexOf(first)! > 0 || !first.isHtml) return false;
  // What is open would close as focus left it.
  if (openPopups(node.page).some(({ box, node: popup }) => popup === node || (expandedOf(node) && !box.contains(node))))
    return false;
  const { element } = node.contains(first) ? node : first;
  stand = createEdge(0);
  stand.slot = element.getAttribute('slot') ?? '';
  element.before(stand);
  focusElement(stand, { preventScroll: true });
  if (focusedElement() !== stand) stepAway();
  return stand.isConnected;
}

export const stepAway = (): void => stand?.remove();

export const blur = (): void => (focusedElement() as HTMLElement | undefined)?.blur();

export const selectText = (): void => (focusedElement() as HTMLInputElement | undefined)?.select?.();

export function click(item?: number): void {
  const node = currentNode();
  const target = node && (item === undefined ? node : itemsOf(node)[item]);
  forgetSigns();
  if (target) clickOn(target.element);
}

/** Turns on a neighbour, which turns this one off where exactly one must be on. False when it has none. */
export function turnOnPeer(): boolean {
  const node = currentNode();
  const peer = node && peersOf(node).find((other) => !isOn(other));
  if (peer) clickOn(peer.element);
  return peer !== undefined;
}

export async function restorePeers(): Promise<void> {
  const node = currentNode();
  for (const { element } of node ? peersOf(node) : []) {
    const peer = new Page().nodeOf(element);
    if (!peer || isOn(peer) === session().peersOn.includes(element)) continue;
    clickOn(element);
    await animationsEnded(1000);
  }
}

export function end(): void {
  closeStage();
  const { focused, scroll } = session();
  if (focused && read(focused, 'isConnected')) (focused as HTMLElement).focus({ preventScroll: true });
  else blur();
  if (scroll) scrollTo(scroll);
}

export { isOnMac } from '../../../engine/dom/platform.js';

export function noteHighlight(): void {
  session().options = noteOptions(new Page().nodeOf(focusedElement()));
}

export const unexposedHighlight = (): string | undefined =>
  unexposedMove(new Page().nodeOf(focusedElement()), session().options)?.message;
