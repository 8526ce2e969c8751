// WCAG 4.1.3: a status message is announced. What a message is must be told from its place and its coming, in any language.
import { fieldsOf } from '../../../engine/aria/fields.js';
import { politenessOf, regionOf } from '../../../engine/aria/live-regions.js';
import { nameOf } from '../../../engine/aria/name.js';
import { expandedOf, hasRole } from '../../../engine/aria/states.js';
import { colorOf } from '../../../engine/dom/color.js';
import { isTabbable } from '../../../engine/dom/focus.js';
import { grow, overlaps } from '../../../engine/dom/geometry.js';
import { isStableName } from '../../../engine/dom/identity.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { quote, tokensOf } from '../../../engine/dom/text.js';
import { isOutOfFlow } from '../../../engine/layers/popups.js';
import { shownText } from '../../../engine/locate/shown-text.js';
import { isDrawn } from '../../../engine/recorder/drawn.js';
import { type Cause, lengthOf, meet, type Met } from '../../../engine/recorder/recording.js';
import type { Arrival } from './news.js';
import { operates, type Outcome } from './outcome.js';
import { pressedNow } from './press.js';

export interface Message {
  on: Met;
  text: string;
  isSure: boolean;
  cause: Cause;
  /** It came with a live region of its own, which was too late to speak. */
  hasRegion: boolean;
  isFloating: boolean;
}

const LONGEST = 200;
const TALLEST_TOAST = 200;
/** A box this close to the control, in pixels, is that control's popup. */
const ANCHORED = 32;

const CONTENT = [
  'menu',
  'menubar',
  'listbox',
  'tooltip',
  'tree',
  'tablist',
  'button',
  'link',
  'textbox',
  'combobox',
  'slider',
  'spinbutton',
  'timer',
  'navigation',
];

function mayBeMessage({ recording, focused }: Outcome, { node, root, text }: Arrival): boolean {
  const inside = [root, ...root.descendants()];
  const isNewContent = (up: PageNode): boolean =>
    hasRole(up, 'dialog', 'alertdialog', 'tabpanel') && !recording.before.drawn.has(up.element);
  if (text.length > LONGEST || !/[\p{L}\p{N}]/u.test(text) || (node.element as HTMLElement).isContentEditable)
    return false;
  if (node.closest((up) => hasRole(up, ...CONTENT) || up.tag === 'label' || isNewContent(up))) return false;
  if (
    inside.filter(isTabbable).length > 2 ||
    inside.some((part) => /^(?:input|select|textarea|table)$/.test(part.tag) && isDrawn(part))
  )
    return false;
  const described = focused
    ? ['aria-describedby', 'aria-labelledby'].flatMap((name) => node.page.referenced(focused, name))
    : [];
  const isRead =
    focused &&
    (root.contains(focused) ||
      (focused.contains(node) &&
        focused.element !== recording.before.focused &&
        !focused.contains(node.page.nodeOf(recording.inputs.at(-1)?.target) ?? node.page.root)));
  return !isRead && !described.some((part) => part.contains(node) || node.contains(part));
}

/** A small box that lies over the page and came for this text, alone or in a stack of its kind. */
function floats({ node, root, former }: Arrival): boolean {
  const box = node.closest((up) => (root.contains(up) ? isOutOfFlow(up) : up.css('position') === 'fixed'));
  if (!box || former !== undefined || node.rect.height > TALLEST_TOAST) return false;
  const isStack = (): boolean =>
    root.parent!.children.every(
      (other) => other.tag === root.tag && other.attr('class')?.split(' ')[0] === root.attr('class')?.split(' ')[0],
    );
  return (
    root.contains(box) ||
    (isStack() && shownText(box).length < 3 * LONGEST && !box.descendants().some((part) => part.tag === 'input'))
  );
}

/** It has a box or a colour of its own, as notices do. */
function standsOut({ node, root }: Arrival): boolean {
  const isBoxed = (part: PageNode): boolean =>
    colorOf(part, 'background-color').a > 0 || part.px('border-left-width') > 0;
  const { r, g, b } = colorOf(node, 'color');
  const isTinted = Math.max(r, g, b) - Math.min(r, g, b) > 60 && node.css('color') !== root.parent!.css('color');
  return isTinted || node.closest((up) => root.contains(up) && isBoxed(up)) !== undefined;
}

const numbersIn = (text = ''): number[] => (text.match(/\d+/g) ?? []).map(Number);

/** It gives the length of a list that the step made longer or shorter, or stands in for one that it emptied. */
function countsResults({ page, recording, news }: Outcome, { node, text, former }: Arrival): boolean {
  const [now, earlier] = [numbersIn(text), numbersIn(former)];
  const isList = ({ children }: PageNode): boolean => children.every(({ tag }) => tag === children[0]!.tag);
  const changed = [...recording.before.lengths].flatMap(([element, from]) => {
    const list = page.nodeOf(element);
    const to = list && isDrawn(list) ? list.children.filter((item) => isDrawn(item) && !item.contains(node)).length : 0;
    return from !== to && from > 1 && (!list || isList(list) || to === 0) ? { from, to, list } : [];
  });
  const isEmptied =
    news.arrivals.length === 1 &&
    changed.some(({ to, list }) => to === 0 && (!list || /^(?:ul|ol|tbody)$/.test(list.tag) || isList(list)));
  if (isEmptied && recording.inputs.some(({ type }) => /^(?:input|change|submit)$/.test(type))) return true;
  const fits = ({ from, to }: { from: number; to: number }): boolean =>
    now.includes(to) && (earlier.length === 0 || earlier.includes(from));
  if (!/\p{L}/u.test(shownText(node.css('display') === 'inline' ? node.parent! : node))) return false;
  if (changed.some((change) => fits(change) && !change.list?.contains(node))) return true;
  // A list that was empty, or has been drawn anew.
  return (
    now.length === 1 &&
    earlier[0] !== now[0] &&
    page
      .withTag('ul', 'ol', 'tbody')
      .some(
        (list) =>
          !recording.before.lengths.has(list.element) &&
          lengthOf(list) === now[0] &&
          now[0] > 1 &&
          !list.contains(node) &&
          list.children.every(({ element }) => !recording.before.drawn.has(element)),
      )
  );
}

/** A number far from the pressed button has gone up, as a basket's does, and little else has changed. */
function countsUp({ press, page, news, isNewView }: Outcome, { node, text, former = '' }: Arrival): boolean {
  const control = press?.role === 'button' && press.expanded === undefined ? pressedNow(page, press) : undefined;
  const [now, earlier] = [numbersIn(text), numbersIn(former)];
  if (
    !control ||
    isNewView ||
    news.counts.fresh > 2 ||
    news.counts.gone > 2 ||
    now.length !== 1 ||
    earlier.length !== 1
  )
    return false;
  const isApart =
    !control.closest(
      (up) => up.contains(node) && !/^(?:body|main|html)$/.test(up.tag) && up.rect.height < TALLEST_TOAST,
    ) && !overlaps(grow(control.rect, ANCHORED), node.rect);
  return now[0] === earlier[0]! + 1 && isApart && !/\d[:.,/]\d/.test(text) && !hasRole(node, 'timer');
}

/** Nothing where it is no status message, and else whether that is sure. */
function weigh(outcome: Outcome, arrival: Arrival): boolean | undefined {
  const { recording, press, page, news, focused } = outcome;
  const { node, root, text, former } = arrival;
  const control = press && pressedNow(page, press);
  const asksForContent =
    control &&
    (expandedOf(control) !== undefined ||
      control.has('aria-haspopup') ||
      control.has('popovertarget') ||
      hasRole(control, 'tab'));
  const isSubmit = recording.inputs.some(({ type, key }) => type === 'submit' || (key === 'Enter' && !press));
  const isAction = isSubmit || (press !== undefined && !asksForContent);
  if (floats(arrival)) {
    const trigger = control ?? focused;
    if (trigger && overlaps(grow(trigger.rect, ANCHORED), node.rect))
      return isAction && !asksForContent ? false : undefined;
    return asksForContent ? undefined : isAction;
  }
  if (
    outcome.isNewView ||
    outcome.hasMovedFocus ||
    asksForContent ||
    (focused && hasRole(focused, 'combobox') && focused.tag !== 'select')
  )
    return undefined;
  const isItem =
    node.closest(
      (up) => hasRole(up, 'listitem', 'row', 'article', 'option') && !recording.before.drawn.has(up.element),
    ) !== undefined;
  // A form in a dialog closes with its lists, and the page shows the value that it has set.
  const isFormGone = recording.inputs.some(
    ({ type, target }) => type === 'submit' && !page.nodeOf(target)?.descendants().some(isDrawn),
  );
  if (!isFormGone && (!isItem || news.arrivals.length === 1) && countsResults(outcome, arrival)) return true;
  const isRenamed = control && nameOf(control) !== press.name;
  const hasLikes = root.parent!.children.some(
    (other) =>
      other !== root &&
      other.tag === root.tag &&
      other.attr('class') === root.attr('class') &&
      (root.has('class') || !/^(?:p|div)$/.test(root.tag)) &&
      !recording.before.drawn.has(root.element),
  );
  const hasHeading = [root, ...root.descendants()].some(
    (part) => hasRole(part, 'heading', 'image', 'img') && part.tag !== 'svg',
  );
  if (
    !isAction ||
    isItem ||
    hasLikes ||
    hasHeading ||
    news.arrivals.length > 2 ||
    node.closest((up) => hasRole(up, 'heading', 'cell', 'gridcell'))
  )
    return undefined;
  const isDeferred = node.closest(({ element }) => recording.deferred.has(element)) !== undefined;
  if (isFormGone && former !== undefined && !standsOut(arrival)) return undefined;
  if (former !== undefined)
    return isSubmit || isDeferred || standsOut(arrival)
      ? (isSubmit && news.arrivals.length === 1) || (isDeferred && standsOut(arrival))
      : undefined;
  if (isRenamed && !isDeferred) return undefined;
  const isEcho = fieldsOf(page).some(({ element }) => (element as HTMLInputElement).value === text);
  return isEcho ? undefined : news.counts.gone < 3 && (isSubmit || isDeferred || standsOut(arrival));
}

/** Its words differ from record to record, so a message is known by its box. */
function meetMessage(node: PageNode): Met {
  const met = meet(node);
  const namesOf = (part: PageNode): string[] =>
    [part.attr('id') ?? '', ...tokensOf(part.attr('class'))].filter(isStableName);
  const named = node.closest((up) => namesOf(up).length > 0);
  return { ...met, subject: { ...met.subject, identity: `${node.tag}|${named ? namesOf(named)[0] : ''}` } };
}

export function messagesOf(outcome: Outcome, taken: readonly Arrival[]): Message[] {
  return outcome.news.arrivals.flatMap((arrival) => {
    const { node, root, text } = arrival;
    const [cause, isCount] = [outcome.recording.causeAt(node), countsUp(outcome, arrival)];
    if (
      taken.includes(arrival) ||
      !(operates(cause) || cause === 'unknown') ||
      !(isCount || mayBeMessage(outcome, arrival))
    )
      return [];
    const region = regionOf(node) ?? root.descendants().find(politenessOf);
    // The page itself calls it a status.
    const hasRegion = Boolean(region) && politenessOf(region!) !== 'off';
    const isDeclared =
      hasRegion &&
      region!.contains(node) &&
      root.contains(region!) &&
      !outcome.isNewView &&
      outcome.news.arrivals.length <= 2 &&
      !outcome.hasMovedFocus;
    const weight = isCount || weigh(outcome, arrival);
    const isSure = isDeclared || weight;
    if (isSure === undefined || (cause === 'unknown' && !isSure)) return [];
    return {
      on: meetMessage(node),
      text,
      isSure: isSure && cause !== 'unknown',
      cause,
      hasRegion,
      isFloating: floats(arrival),
    };
  });
}

const KEEP_REGION = 'Keep an empty element with role="status" on the page, and write the message into it.';

export function judgeMessages(outcome: Outcome, messages: readonly Message[]): void {
  if (outcome.hasSpoken) return;
  const { faults } = outcome.recording.listener;
  for (const { on, text, isSure, cause, hasRegion } of messages) {
    const result = isSure ? 'failed' : 'cantTell';
    const fault = hasRegion ? faults.findLast((note) => note.text.includes(text.slice(0, 20)))?.fault : undefined;
    if (hasRegion) {
      const why =
        fault === 'hidden'
          ? 'is in a live region that is hidden from screen readers'
          : fault === 'busy'
            ? 'is held back by aria-busy'
            : 'appears together with its live region, so most screen readers stay silent';
      outcome.add(result, 'live-region', on, fault ?? 'inserted', `${quote(text)} ${why}. ${KEEP_REGION}`, cause);
    } else {
      const happened = `${quote(text)} appears, but is not announced and does not get focus.`;
      outcome.add(
        result,
        'status-message',
        on,
        'announced',
        `${happened} ${isSure ? '' : 'Does it tell the result of the action? If so: '}${KEEP_REGION}`,
        cause,
      );
    }
  }
}
