// Presses a trigger, says what kind of thing it has shown, and puts the page back.
import { undoPress } from '../../../engine/acting/journal.js';
import { dispatchKey, ESCAPE } from '../../../engine/acting/keys.js';
import { blurElement, focusElement } from '../../../engine/acting/scripts.js';
import { now } from '../../../engine/acting/wait.js';
import { nameOf } from '../../../engine/aria/name.js';
import { colorOf } from '../../../engine/dom/color.js';
import { isFocusable, isTabbable } from '../../../engine/dom/focus.js';
import { drawsPseudo } from '../../../engine/dom/generated.js';
import { matchesSelector, read } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { Page } from '../../../engine/dom/page.js';
import { isInTopLayer } from '../../../engine/dom/rendering.js';
import { focusedElement } from '../../../engine/dom/tab-order.js';
import { hasVisibleBox } from '../../../engine/dom/visibility.js';
import { closeKind, fillsWindow, isDialogRole, isModal, isOnScreen } from '../../journeys/page/dialog-parts.js';
import { above, type PatternName, recognise } from '../../journeys/page/recognise.js';
import { clickOn } from '../../../engine/acting/stage.js';
import { expandedOf, hasRole } from '../../../engine/aria/states.js';
import { isOutOfFlow } from '../../../engine/layers/popups.js';
import { nodeAt } from '../../../engine/locate/aim.js';
import { mention } from '../../../engine/locate/explain.js';
import { type Attempt, isOn, placeOf } from './attempt.js';
import { attempt, expectGesture, unwindTo } from './exploration.js';
import { declaresContent, mayReveal, readsAsDestructive, submits } from './pressables.js';
import { afterEffects, comesTo } from './response.js';
import { floats, sketchOf } from './sight.js';
import { kindOf } from './templates.js';

export interface Opened {
  /** Empty when nothing appeared. */
  roots: Element[];
  /** A `panel` is in the flow of the page, and a `popup` floats over it. */
  form: 'modal' | 'dialog' | 'popup' | 'panel';
  /** Tells it from other content that triggers of the same make show. */
  shape: string;
  pattern?: PatternName;
  /** Its content was shown already. */
  wasOn: boolean;
  hasStops: boolean;
  /** It shows what was there, and adds nothing. */
  isSwitch: boolean;
  /** The trigger's name, or the place of focus, tells that something has changed. */
  isTold: boolean;
  refused: string[];
}

/** A backdrop of up to this alpha does not dim the page. */
const FAINT_ALPHA = 0.1;
/** A tab stop with this many elements in it is a container, not the control around a trigger. */
const CONTAINER_ELEMENTS = 30;
/** Among more tab stops than this, none is taken to stand in for the trigger beside them. */
const MOST_BESIDE = 3;
/** How many of the tab stops within a trigger are tried. */
const MOST_WITHIN = 3;
const OPENING_PATTERNS = /^(?:disclosure|tabs|menu button|menubar|combobox)$/;

const partsOf = (roots: PageNode[]): PageNode[] => roots.flatMap((root) => [root, ...root.descendants()]);

const isVeil = (node: PageNode): boolean =>
  colorOf(node, 'background-color').a > FAINT_ALPHA ||
  !/^(?:none|)$/.test(node.css('backdrop-filter')) ||
  node.css('background-image') !== 'none' ||
  drawsPseudo(node, '::before');

/** With no role to say so: it dims the page, or stands in the middle of the window with a way to close it. */
function looksLikeDialog(current: Attempt, page: Page, parts: PageNode[]): boolean {
  const dims = (node: PageNode): boolean =>
    isOutOfFlow(node) && hasVisibleBox(node) && fillsWindow(node) && isVeil(node) && !wasShown(current, node);
  const middle = nodeAt(page, innerWidth / 2, innerHeight / 2);
  const isCentral = middle && parts.includes(middle) && parts.some((node) => node.css('position') === 'fixed');
  return page.nodes.some(dims) || Boolean(isCentral && parts.some((node) => closeKind(node) === 'closes'));
}

const wasShown = ({ boxes }: Attempt, { element }: PageNode): boolean => boxes.has(element);

function formOf(current: Attempt, page: Page, roots: PageNode[]): Opened['form'] {
  const parts = partsOf(roots);
  const dialog = parts.find((node) => isDialogRole(node) && isOnScreen(node));
  if (dialog) return isModal(dialog, current.boxes) ? 'modal' : 'dialog';
  if (!floats(current.fresh(page), roots)) return 'panel';
  const trigger = page.nodeOf(current.trigger);
  const hasOtherPattern =
    (trigger && expandedOf(trigger) !== undefined) || parts.some((node) => hasRole(node, 'menu', 'listbox', 'tooltip'));
  return !hasOtherPattern && looksLikeDialog(current, page, parts) ? 'modal' : 'popup';
}

/** The pattern that a trigger promises. Those within a menu are tried with their menu, and the browser runs a summary. */
function patternOf(node: PageNode): PatternName | undefined {
  if (above(node, 'menu') || node.tag === 'summary') return undefined;
  return recognise(node).find(({ pattern }) => OPENING_PATTERNS.test(pattern))?.pattern;
}

/** A set of tabs moves its one tab stop to where focus was last, which a real click sees to. */
function click(element: Element): void {
  clickOn(element);
  if (!matchesSelector(element, '[role=tab]')) return;
  blurElement(element);
  focusElement(element, { preventScroll: true });
}

export async function press(): Promise<Opened> {
  const current = attempt();
  const node = new Page().nodeOf(current.trigger)!;
  const [pattern, name, isCombobox] = [patternOf(node), nameOf(node), hasRole(node, 'combobox')];
  const opensBy = async (gesture: () => void): Promise<boolean> => {
    expectGesture();
    gesture();
    return comesTo(() => current.isOpen(), current.since);
  };
  if (!current.wasOn) {
    current.wasPressed = true;
    if (isCombobox) focusElement(current.trigger, { preventScroll: true });
    const arrow = (): void => dispatchKey(current.trigger, { key: 'ArrowDown', code: 'ArrowDown', keyCode: 40 });
    if ((await opensBy(() => click(current.trigger))) || (isCombobox && (await opensBy(arrow))))
      await afterEffects(current.since);
  }
  const page = new Page();
  // Another route is another page, which a crawl or a test will come to.
  const isHere = placeOf() === current.place || hasRole(node, 'tab');
  const roots = isHere ? current.roots(page) : [];
  if (roots.length > 0) current.shown ??= new Set(current.fresh(page).map(sketchOf));
  const [parts, after] = [partsOf(roots), page.nodeOf(current.trigger)];
  const dialog = parts.find(isDialogRole);
  // A button that gives way to its panel, as in a drill-down, is no toggle.
  const isReplaced = pattern === 'disclosure' && !(after && isOnScreen(after));
  return {
    roots: roots.map(({ element }) => element),
    form: formOf(current, page, roots),
    shape: [...new Set(roots.map(kindOf)), dialog ? nameOf(dialog) : ''].join(),
    // Some libraries mark a trigger only once it has been used.
    pattern: isReplaced ? undefined : (pattern ?? (after && patternOf(after))),
    wasOn: current.wasOn,
    hasStops: parts.some(isTabbable),
    isSwitch: roots.every(({ element }) => current.earlier.nodeOf(element)),
    isTold:
      !after ||
      declaresContent(after) ||
      nameOf(after) !== name ||
      parts.some(({ element }) => element === focusedElement()),
    refused: current.refused,
  };
}

/** Whether the last gesture has shown the content. */
export const opens = (): Promise<boolean> => comesTo(() => attempt().isOpen(), attempt().since);

export const refused = (): string[] => attempt().refused;

export const triggerElement = (): Element => attempt().trigger;

export interface Stop {
  element: Element;
  label: string;
  /** False for a link, and whatever else is never pressed. */
  mayPress: boolean;
}

/** Where a keyboard user would look for what the trigger does: on it, in it, around it or right beside it. */
export function stopsNear(): Stop[] {
  const node = new Page().nodeOf(attempt().trigger);
  if (!node) return [];
  const takesKeys = (one: PageNode): boolean =>
    isTabbable(one) || (isFocusable(one) && !!above(one, 'toolbar', 'menubar', 'menu', 'tablist', 'grid', 'tree'));
  const own = [node, ...node.descendants()].filter(takesKeys);
  const around = node.closest((up) => takesKeys(up) && up.end - up.index < CONTAINER_ELEMENTS);
  const beside = (node.parent?.descendants() ?? []).filter((one) => takesKeys(one) && !node.contains(one));
  const twins = beside.filter((one) => beside.length === 1 || (beside.length <= MOST_BESIDE && declaresContent(one)));
  return [...new Set([...own.slice(0, MOST_WITHIN), ...(around ? [around] : []), ...twins])].map((one) => ({
    element: one.element,
    label: mention(one),
    mayPress: isSafeToPress(one),
  }));
}

const isSafeToPress = (node: PageNode): boolean =>
  !readsAsDestructive(node) && mayReveal(node) && (declaresContent(node) || !submits(node));

/** The ways to take a press back, gentlest first. Each is skipped where it does not fit. */
function* waysBack(current: Attempt, isDisposable: boolean): Generator<() => unknown> {
  const survey = (): { page: Page; roots: PageNode[]; node?: PageNode } => {
    const page = new Page();
    return { page, roots: current.roots(page), node: page.nodeOf(current.trigger) };
  };
  const { page, roots, node } = survey();
  const isFloating = floats(current.fresh(page), roots);
  if (partsOf(roots).some((part) => isInTopLayer(part) || (part.tag === 'dialog' && part.has('open'))))
    yield () => current.popups.closeNew();
  for (const peer of current.peersOn) {
    const peerNode = new Page().nodeOf(peer);
    if (peerNode && !isOn(peerNode)) yield () => click(peer);
  }
  if (location.href !== current.journal.address) yield () => goBack(current);
  if (isFloating) {
    const focused = page.nodeOf(focusedElement());
    const isInvolved = focused && (focused === node || roots.some((root) => root.contains(focused)));
    yield () => dispatchKey((isInvolved ? focused : current.fresh(page)[0]!).element, ESCAPE);
    const closer = partsOf(survey().roots).findLast((part) => closeKind(part) === 'closes' && isOnScreen(part));
    if (closer) yield () => clickOn(closer.element);
    yield () => blurElement(focusedElement() ?? null);
    // Before the trigger, whose second press would open a second lightbox.
    const corner = nodeAt(new Page(), 1, innerHeight - 2);
    const backdrop = corner?.closest((up) => isOutOfFlow(up));
    if (backdrop && !wasShown(current, backdrop)) yield () => clickOn(corner!.element);
  }
  // A second press of a button that adds something would add another.
  const isSwitch =
    isFloating ||
    isDisposable ||
    (node && declaresContent(node)) ||
    current.hasChangedTrigger() ||
    roots.every(({ element }) => current.earlier.nodeOf(element));
  if (node && isSwitch && (current.wasPressed || declaresContent(node))) yield () => clickOn(current.trigger);
  if (isFloating) yield () => clickOn(read(document, 'body'));
}

function goBack({ journal }: Attempt): void {
  // Only a real change of fragment ends `:target`.
  if (document.querySelector(':target')) location.replace(new URL(journal.address).hash || '#');
  history.replaceState(journal.historyState, '', journal.address);
  dispatchEvent(new PopStateEvent('popstate', { state: journal.historyState }));
}

/** Gives whether the page is as it was. One that `isDisposable` will be loaded again if not. */
export async function close(depth: number, isDisposable: boolean): Promise<boolean> {
  const current = unwindTo(depth);
  if (!current) return true;
  const isBack = await takeBack(current, isDisposable);
  current.putValuesBack();
  return isBack;
}

async function takeBack(current: Attempt, isDisposable: boolean): Promise<boolean> {
  const since = now();
  if (focusedElement() === current.trigger) blurElement(current.trigger);
  if (current.isBack()) {
    if (location.href !== current.journal.address) goBack(current);
    // It showed nothing, and may have switched something.
    else if (!current.shown && current.wasPressed && !current.wasOn && current.refused.length === 0) {
      const said = `Pressing ${mention(current.earlier.nodeOf(current.trigger) ?? current.earlier.root)}`;
      current.wasPressed = false;
      await undoPress(current.journal, () => clickOn(current.trigger), current.popups, said);
    }
    return current.isBack();
  }
  for (const way of waysBack(current, isDisposable)) {
    expectGesture();
    await way();
    const isBack = (): boolean => {
      // Focus that returns to the trigger may show its tooltip.
      if (focusedElement() === current.trigger) blurElement(current.trigger);
      return current.isBack();
    };
    if (!(await comesTo(isBack, current.since, 600))) continue;
    await afterEffects(since);
    return true;
  }
  return false;
}
