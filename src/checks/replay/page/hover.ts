// What a hover of the test's shows, by focus, by the pointer or by a key.
import type { Subject } from '../../../model/findings.js';
import { guard } from '../../../engine/acting/guard.js';
import { Patches } from '../../../engine/acting/patches.js';
import { animationsEnded } from '../../../engine/acting/rest.js';
import { blurElement, focusElement } from '../../../engine/acting/scripts.js';
import { tasks } from '../../../engine/acting/tasks.js';
import { delay, now } from '../../../engine/acting/wait.js';
import { changesData } from '../../../engine/acting/words.js';
import { nameOf } from '../../../engine/aria/name.js';
import { hasRole, isTextField } from '../../../engine/aria/states.js';
import { isControl } from '../../../engine/content/text-block.js';
import { describe } from '../../../engine/dom/describe.js';
import { isDisabled, isFocusable, isTabbable } from '../../../engine/dom/focus.js';
import { grow, overlaps } from '../../../engine/dom/geometry.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { Page } from '../../../engine/dom/page.js';
import { reactHandlers } from '../../../engine/dom/react.js';
import { wordsOf } from '../../../engine/dom/text.js';
import { visibleTextRects } from '../../../engine/dom/visibility.js';
import { isOutOfFlow, openPopups } from '../../../engine/layers/popups.js';
import { mention } from '../../../engine/locate/explain.js';
import { controlFor } from '../../../engine/locate/operable.js';
import { scrollToShow } from '../../../engine/locate/purpose.js';
import { isWide, leadsAway, submits } from '../../explore/page/pressables.js';
import { contentOf, differenceFrom, generatedTip, isMessage, type Sight, sightOf } from '../../explore/page/sight.js';

export interface Hovered {
  subject: Subject;
  label: string;
  /** Where focus goes in place of the pointer. */
  stop?: Element;
  /** A control there that may open something, and whether its markup says that it does. */
  opener?: { element: Element; keys: string[]; isDeclared: boolean };
  isLink: boolean;
  /** It has a handler of its own for the pointer. */
  listens: boolean;
}

export interface Revealed {
  hasControls: boolean;
  /** It says no more than the name of what shows it. */
  isRedundant: boolean;
  /** A tooltip that hides other content, and on which Escape can be tried without closing anything else. */
  mayTryEscape: boolean;
}

/** Tooltips wait on purpose, for up to this long. */
const SLOWEST_OPENING = 1100;
/** The least wait, and that in a page whose timers cannot be followed. */
const WAIT = { followed: 100, unseen: 700 };
const STEP = 30;
/** A tooltip stands within this many pixels of its control. */
const NEAR = 40;

let hover: { element: Element; before: Sight; tip: string; since: number };

const saysItOpens = (node: PageNode): boolean =>
  node.keyword('aria-expanded') === 'false' || !/^(?:false|)$/.test(node.keyword('aria-haspopup'));

function openerOf(node: PageNode, stop: PageNode): Hovered['opener'] {
  // A link to a section often has the button for its submenu beside it.
  const near = [stop, ...node.descendants(), ...(stop.parent?.tag === 'li' ? stop.parent.children : [])];
  const declared = near.find((one) => isFocusable(one) && !isDisabled(one) && saysItOpens(one));
  if (declared) {
    const keys = leadsAway(declared) || submits(declared) ? ['ArrowDown'] : ['Enter', 'ArrowDown'];
    return { element: declared.element, keys, isDeclared: true };
  }
  const isHarmless =
    !isTextField(stop) &&
    hasRole(stop, 'button', 'link', 'generic') &&
    !leadsAway(stop) &&
    !submits(stop) &&
    !changesData(nameOf(stop));
  return isHarmless ? { element: stop.element, keys: ['Enter'], isDeclared: false } : undefined;
}

export function beginHover(element: Element): Hovered | undefined {
  scrollToShow(element);
  const page = new Page();
  const node = page.nodeOf(element);
  if (!node) return undefined;
  hover = { element, before: sightOf(page), tip: generatedTip(node), since: now() };
  const control = controlFor(node);
  const isStop = isTabbable(control) || (isFocusable(control) && (isControl(control) || control !== node));
  // A row shows its actions while focus is anywhere in it.
  const stop = isWide(node) && !isTabbable(node) ? undefined : isStop ? control : node.descendants().find(isTabbable);
  const handlers = reactHandlers(element) ?? node.attributeNames.map((name) => name.replace(/^on/, ''));
  return {
    subject: describe(page, element),
    label: mention(node),
    stop: stop?.element,
    opener: stop && openerOf(node, stop),
    isLink: stop !== undefined && leadsAway(stop),
    listens: handlers.some((type) => /^(?:mouse|pointer)(?:over|enter)$/.test(type)),
  };
}

function look(): { trigger?: PageNode; fresh: PageNode[]; tip: string } {
  const page = new Page();
  const trigger = page.nodeOf(hover.element);
  const tip = trigger ? generatedTip(trigger) : '';
  const fresh = differenceFrom(hover.before, page).fresh.filter((node) => !isMessage(node, trigger));
  return { trigger, fresh, tip: tip === hover.tip ? '' : tip };
}

const isShown = ({ fresh, tip } = look()): boolean => fresh.length > 0 || tip !== '';

/** Gives whether the test holds, as soon as it does or once nothing that the hover began is left to wait for. */
async function comesTo(test: () => boolean): Promise<boolean> {
  const start = now();
  const least = tasks().tracking === 'early' ? WAIT.followed : WAIT.unseen;
  const isUnderWay = (): boolean =>
    [...tasks().pending].some(
      ({ kind, since, delay: length, isPrompted }) =>
        isPrompted && since >= hover.since && (kind === 'request' || (kind === 'timer' && length <= SLOWEST_OPENING)),
    );
  for (;;) {
    const isLast = (now() > start + least && !isUnderWay()) || now() > start + 2 * SLOWEST_OPENING;
    await delay(STEP);
    await animationsEnded();
    if (test()) return true;
    if (isLast) return false;
  }
}

function hidesContent(box: PageNode, trigger: PageNode): boolean {
  return contentOf(box.page).some((node) => {
    if (!hover.before.has(node.element) || trigger.contains(node) || node.contains(trigger)) return false;
    return (node.ownText.trim() ? visibleTextRects(node) : [node.rect]).some((area) => overlaps(area, box.rect, 4));
  });
}

/** What has appeared since the hover began, if anything does. */
export async function shown(): Promise<Revealed | undefined> {
  if (!(await comesTo(isShown))) return undefined;
  const { trigger, fresh, tip } = look();
  if (!trigger) return { hasControls: true, isRedundant: false, mayTryEscape: false };
  const hasControls = fresh.some((node) => node.closest((up) => isControl(up) && !up.contains(trigger)));
  const words = wordsOf([tip, ...fresh.map((node) => node.ownText)].join(' ')).join(' ');
  const box = fresh[0]?.closest((up) => isOutOfFlow(up) && !up.contains(trigger));
  const isTooltip = box !== undefined && !hasControls && overlaps(grow(trigger.rect, NEAR), box.rect);
  const isAlone =
    !isTextField(controlFor(trigger)) && openPopups(trigger.page).every(({ node }) => hasRole(node, 'tooltip'));
  return {
    hasControls,
    isRedundant:
      !hasControls &&
      wordsOf(nameOf(controlFor(trigger)))
        .join(' ')
        .includes(words),
    mayTryEscape: isTooltip && isAlone && hidesContent(box, trigger),
  };
}

export const goes = (): Promise<boolean> => comesTo(() => !isShown());

/** Leaves a stop and comes back to it, which shows a dismissed tooltip again. */
export function focusAgain(stop: Element): void {
  blurElement(stop);
  focusElement(stop, { preventScroll: true });
}

let guarded: Patches | undefined;

/** For a key that the test did not ask for. What it opens stays open, since the test needs that. */
export function raiseGuard(): void {
  guard((guarded = new Patches()), new Page());
}

export function lowerGuard(): void {
  guarded?.undo();
  guarded = undefined;
}
