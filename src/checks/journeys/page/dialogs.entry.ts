import type { Subject } from '../../../model/findings.js';
import { animationsEnded } from '../../../engine/acting/rest.js';
import { hasName } from '../../../engine/aria/name.js';
import { describe } from '../../../engine/dom/describe.js';
import { isDisabled, isFocusable, isTabbable } from '../../../engine/dom/focus.js';
import { read } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { Page } from '../../../engine/dom/page.js';
import { isAriaHidden, isDisplayed, isInert } from '../../../engine/dom/rendering.js';
import { EDGE_TAG, focusedElement, promisedOrder } from '../../../engine/dom/tab-order.js';
import * as parts from './dialog-parts.js';
import { above, comboboxBeside } from './recognise.js';
import { attempts, clickOn, closeStage, openStage } from '../../../engine/acting/stage.js';
import { hasRole } from '../../../engine/aria/states.js';
import { mention } from '../../../engine/locate/explain.js';
import { stored } from '../../../engine/store.js';

interface Session {
  trigger?: Element;
  dialog?: Element;
  /** What had focus when the dialog had opened. */
  firstFocused?: Element;
  earlier: Set<Element>;
  edges: HTMLElement[];
}

export interface TriggerFacts {
  subject: Subject;
  label: string;
  usable: boolean;
  reachable: boolean;
  isCombobox: boolean;
}

export interface DialogState {
  dialog?: { hasRole: boolean; hasFocus: boolean };
  /** The page asked for the browser's own alert or prompt. */
  usedBuiltIn: boolean;
  focus: {
    label: string;
    place: number;
    isLost: boolean;
    isOnTrigger: boolean;
    isLastStop: boolean;
    close?: parts.CloseKind;
  };
  triggerIsGone: boolean;
}

export interface DialogFacts {
  subject: Subject;
  hasRole: boolean;
  hasName: boolean;
  isHidden: boolean;
  isModal: boolean;
  isNativeModal: boolean;
  stops: number;
  mouseOnlyClose?: string;
}

const session = (): Session => stored('dialogs', () => ({ earlier: new Set<Element>(), edges: [] }));

const stopsIn = (dialog: PageNode): PageNode[] => promisedOrder(dialog.page).filter((node) => dialog.contains(node));
const focusOn = (node: PageNode | undefined): void => (node?.element as HTMLElement | undefined)?.focus();

export async function begin(target: Element): Promise<TriggerFacts | undefined> {
  await animationsEnded();
  const page = new Page();
  const given = page.nodeOf(target);
  if (!given) return undefined;
  const isControl = (node: PageNode): boolean => isFocusable(node) && hasRole(node, 'button', 'link');
  const trigger = isFocusable(given)
    ? given
    : (given.closest(isControl) ?? given.descendants().find(isControl) ?? given);
  Object.assign(session(), { trigger: trigger.element, dialog: undefined });
  openStage();
  const byArrows = above(trigger, 'toolbar', 'menu', 'menubar', 'grid', 'tree', 'treegrid') ?? comboboxBeside(trigger);
  focusOn(trigger);
  session().earlier = parts.shownElements(new Page());
  return {
    subject: describe(page, trigger.element),
    label: mention(trigger),
    usable: isDisplayed(trigger) && !isInert(trigger) && !isDisabled(trigger),
    reachable: isTabbable(trigger) || (isFocusable(trigger) && byArrows !== undefined),
    isCombobox: hasRole(trigger, 'combobox'),
  };
}

/** Once `facts` has read a dialog, it stays the one in question, whatever else appears, until it is opened anew. */
function currentDialog(page: Page): PageNode | undefined {
  const { dialog, earlier } = session();
  if (!dialog) return parts.findDialog(page, earlier);
  const known = page.nodeOf(dialog);
  return known && parts.isOnScreen(known) ? known : undefined;
}

export async function look(): Promise<DialogState> {
  await animationsEnded(1000);
  const page = new Page();
  const dialog = session().trigger && currentDialog(page);
  const focused = page.nodeOf(focusedElement());
  const trigger = page.nodeOf(session().trigger);
  const hasFocus = Boolean(focused && dialog && (dialog.contains(focused) || parts.isFrameOf(focused, dialog)));
  return {
    dialog: dialog && { hasRole: parts.isDialogRole(dialog), hasFocus },
    usedBuiltIn: attempts().some((what) => /alert|prompt/.test(what)),
    focus: {
      label: focused ? mention(focused) : 'the document',
      place: focused && focused.tag !== EDGE_TAG ? focused.index : -1,
      isLost: !focused || !isDisplayed(focused),
      isOnTrigger: Boolean(focused && trigger && (trigger.contains(focused) || comboboxBeside(trigger) === focused)),
      isLastStop: Boolean(dialog && stopsIn(dialog).at(-1) === focused),
      close: hasFocus && !focused!.contains(dialog!) ? parts.closeKind(focused!) : undefined,
    },
    triggerIsGone: !trigger || !isDisplayed(trigger) || isInert(trigger) || isDisabled(trigger),
  };
}

export function facts(): DialogFacts | undefined {
  const page = new Page();
  const dialog = currentDialog(page);
  if (!dialog) return undefined;
  Object.assign(session(), { dialog: dialog.element, firstFocused: focusedElement() });
  const mouseOnly = parts.mouseOnlyClose(dialog);
  return {
    subject: describe(page, dialog.element),
    hasRole: parts.isDialogRole(dialog),
    hasName: hasName(dialog),
    isHidden: isAriaHidden(dialog),
    isModal: parts.isModal(dialog, session().earlier),
    isNativeModal: parts.isNativeModal(dialog),
    stops: stopsIn(dialog).length,
    mouseOnlyClose: mouseOnly && mention(mouseOnly),
  };
}

export function backToTrigger(): void {
  (session().trigger as HTMLElement | undefined)?.focus();
  Object.assign(session(), { dialog: undefined, earlier: parts.shownElements(new Page()) });
}

export function clickTrigger(): void {
  const { trigger } = session();
  if (trigger) clickOn(trigger);
}

/** Focus guards at a dialog's edges would send focus round, so the first stop is the first that can be seen. */
export function focusFirstStop(): void {
  const dialog = currentDialog(new Page());
  if (dialog) focusOn(stopsIn(dialog).find(parts.isOnScreen) ?? stopsIn(dialog)[0] ?? dialog);
}

/**
 * Stops at both ends of the page stand in for the browser's own controls. A window that Tab has left fires no
 * focus events, and many traps depend on those.
 */
export function addEdges(): void {
  const body = read(document, 'body');
  session().edges = (['prepend', 'append'] as const).map((place) => {
    const edge = read(document, 'createElement').call(document, EDGE_TAG);
    edge.tabIndex = 0;
    edge.style.position = 'fixed';
    body[place](edge);
    return edge;
  });
}

export function passToOtherEdge(): void {
  const { edges } = session();
  const at = edges.findIndex((edge) => edge === focusedElement());
  if (at >= 0) edges[1 - at]!.focus();
}

export function removeEdges(): void {
  for (const edge of session().edges.splice(0)) edge.remove();
}

export function end(): void {
  removeEdges();
  closeStage();
}

export function focusAsOpened(): void {
  const page = new Page();
  const first = page.nodeOf(session().firstFocused);
  if (first && isFocusable(first) && currentDialog(page)?.contains(first)) focusOn(first);
  else focusFirstStop();
}

export function focusClose(): void {
  const dialog = currentDialog(new Page());
  if (dialog) focusOn(stopsIn(dialog).find((node) => parts.closeKind(node) === 'closes'));
}

export function clickClose(): void {
  const close = currentDialog(new Page())
    ?.descendants()
    .findLast((node) => isDisplayed(node) && parts.closeKind(node) === 'closes');
  if (close) clickOn(close.element);
}
