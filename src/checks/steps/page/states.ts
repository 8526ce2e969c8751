// WCAG 4.1.2: a state that a press has drawn is exposed too.
import { nameOf } from '../../../engine/aria/name.js';
import { expandedOf, hasRole } from '../../../engine/aria/states.js';
import { attributeOf } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { collapse, tokensOf } from '../../../engine/dom/text.js';
import { isTabbable } from '../../../engine/dom/focus.js';
import { isOutOfFlow } from '../../../engine/layers/popups.js';
import { mention } from '../../../engine/locate/explain.js';
import { isDrawn } from '../../../engine/recorder/drawn.js';
import { meet } from '../../../engine/recorder/recording.js';
import { stored } from '../../../engine/store.js';
import { differs, exposureOf, lookOf } from './looks.js';
import { operates, type Outcome } from './outcome.js';
import { backgroundOf, headerOf, panelsOf, peersOf, type Press, pressedNow, rowsUnder, showsContent } from './press.js';

/** Libraries that draw hover, focus and pressing by script mark them so. Such a mark alone is no change of state. */
const PASSING = /hover|focus|ripple|wave|animat|data-pressed/i;

/** By control: whether its panel showed after its last press, and in which step. */
const lastShown = (): WeakMap<Element, { shows: boolean; step: number }> => stored('panels', () => new WeakMap());

interface Pressed {
  outcome: Outcome;
  press: Press;
  control: PageNode;
  isRedrawn: boolean;
}

function report({ outcome, control }: Pressed, isSure: boolean, promise: string, message: string): true {
  const cause = outcome.recording.causeAt(control);
  outcome.add(isSure ? 'failed' : 'cantTell', 'widget-state', meet(control), promise, message, cause);
  return true;
}

/** Whether the page itself has marked it, as against a style for the pointer or focus. */
function isMarkedAnew({ recording, page }: Outcome, control: PageNode): boolean {
  const { drawn, texts } = recording.before;
  const isReworded = (part: PageNode): boolean =>
    (texts.get(part.element) ?? '') !== collapse(part.ownText) && isDrawn(part);
  if (!drawn.has(control.element) || [control, ...control.descendants()].some(isReworded)) return true;
  if (
    control
      .descendants()
      .some((part) => (part.isSvg || part.tag === 'img') && !recording.before.drawn.has(part.element) && isDrawn(part))
  )
    return true;
  return [...recording.formerValues].some(([element, values]) => {
    const node = page.nodeOf(element);
    const isNear = node && (control.contains(node) || node === control.parent || node === control.parent?.parent);
    return (
      isNear &&
      [...values].some(([name, old]) => {
        const now = attributeOf(element, name);
        if (name !== 'class') return now !== old && !PASSING.test(name) && name !== 'tabindex';
        const [from, to] = [tokensOf(old), tokensOf(now)];
        return [...from, ...to].some((token) => from.includes(token) !== to.includes(token) && !PASSING.test(token));
      })
    );
  });
}

function judgeSorting(pressed: Pressed): boolean {
  const { press, control, outcome, isRedrawn } = pressed;
  const header = headerOf(control);
  if (!header || !press.rows) return false;
  const [before, after] = [press.rows, rowsUnder(header)];
  if (before.length !== after.length || before.join() === after.join()) return false;
  const isReordered = before.toSorted().join() === after.toSorted().join();
  if (
    (!isReordered && !isRedrawn) ||
    outcome.news.arrivals.some(({ node }) => node.closest(({ tag }) => tag === 'caption'))
  )
    return false;
  return report(
    pressed,
    isReordered || header.has('aria-sort'),
    'sorted',
    `Pressing ${mention(control)} sorts the rows, but its column does not say so. Set aria-sort on the header.`,
  );
}

/** It heads its panel, stands in a row of such pairs, or drops a list of controls down. */
function isDisclosure(control: PageNode, panel: PageNode): boolean {
  const isLike = (peer: PageNode): boolean =>
    peer !== control &&
    panelsOf(peer).some(
      (other) =>
        other.tag === panel.tag &&
        other.attr('class') === panel.attr('class') &&
        !other.contains(control) &&
        !isDrawn(other),
    );
  const isDropdown =
    (isOutOfFlow(panel) || hasRole(panel, 'list', 'navigation')) && panel.descendants().filter(isTabbable).length > 1;
  return (
    hasRole(control, 'button') &&
    (isDropdown || control.closest((up) => hasRole(up, 'heading')) !== undefined || peersOf(control).some(isLike))
  );
}

/** Gives whether the press opened or closed a panel of its own. */
function judgeExpansion(pressed: Pressed, isUnexposed: boolean): boolean {
  const { press, control, outcome, isRedrawn } = pressed;
  const { recording, page } = outcome;
  const showed = (panel: PageNode): boolean =>
    press.panels.get(panel.element) ?? recording.before.drawn.has(panel.element);
  const opened = panelsOf(control).find(
    (panel) => !showed(panel) && showsContent(panel) && operates(recording.causeAt(panel)),
  );
  const closed = [...press.panels].find(([element, wasShown]) => {
    const panel = page.nodeOf(element);
    return wasShown && !(panel && showsContent(panel)) && operates(recording.causeOfGoing(element, page));
  });
  const isReplaced =
    closed && panelsOf(control).some((panel) => !recording.before.drawn.has(panel.element) && showsContent(panel));
  if ((!opened && !closed) || isReplaced) return false;
  const [shows, expanded, label] = [opened !== undefined, expandedOf(control), mention(control)];
  const did = `Pressing ${label} ${shows ? 'shows' : 'hides'} its content`;
  if (expanded !== undefined) {
    // What merely follows a control may be no part of it, unless the state has not moved at all.
    if (expanded === shows || (!control.has('aria-controls') && expanded !== press.expanded)) return true;
    return report(pressed, true, 'expanded', `${did}, but aria-expanded is "${expanded}". Update it with each change.`);
  }
  const saysMore = ['aria-haspopup', 'popovertarget', 'commandfor'].some((name) => control.has(name));
  const isDialog =
    opened &&
    [opened, ...opened.descendants()].some((node) =>
      hasRole(node, 'dialog', 'alertdialog', 'tooltip', 'alert', 'status'),
    );
  if (
    !isUnexposed ||
    saysMore ||
    isDialog ||
    outcome.hasMovedFocus ||
    recording.inputs.some(({ type }) => type === 'submit')
  )
    return false;

  const earlier = lastShown().get(control.element);
  const isToggle = earlier !== undefined && earlier.step !== recording.id && earlier.shows !== shows;
  if (!isToggle) lastShown().set(control.element, { shows, step: recording.id });
  const isSure =
    isToggle ||
    isRedrawn ||
    (opened !== undefined && press.panels.has(opened.element) && isDisclosure(control, opened)) ||
    (control.has('aria-controls') && hasRole(control, 'button'));
  // Short text that merely appears is more likely a message, and a box that goes may have been cleared.
  if (!isSure && !(opened && press.panels.has(opened.element) && opened.children.length > 1)) return false;
  const message = `${did}, and it does not say whether that is open. Give it aria-expanded.`;
  return report(pressed, isSure, 'expanded', isSure ? message : `${message} Is it a toggle?`);
}

const STATE_OF: Record<string, string> = {
  tab: 'aria-selected',
  option: 'aria-selected',
  link: 'aria-current',
  radio: 'aria-checked',
  checkbox: 'aria-checked',
  switch: 'aria-checked',
  menuitemradio: 'aria-checked',
  menuitemcheckbox: 'aria-checked',
  button: 'aria-pressed',
};

/** A look that has moved over from a neighbour. */
function judgeChoice(pressed: Pressed, isUnexposed: boolean): boolean {
  const { press, control, outcome, isRedrawn } = pressed;
  const peers = peersOf(control);
  if (!isRedrawn || peers.length !== press.peers.length || peers.indexOf(control) !== press.at) return false;
  const changed = peers.filter((peer, at) => peer !== control && differs(press.peers[at]!.look, lookOf(peer)));
  const [former] = changed;
  if (!former || changed.length > 1 || !isMarkedAnew(outcome, former)) return false;
  const isFormerSame = exposureOf(former) === press.peers[peers.indexOf(former)]!.exposure;
  const state = STATE_OF[press.role] ?? 'aria-current';
  const moved = `The highlight moves from ${mention(former)} to ${mention(control)}`;
  if (isFormerSame && isUnexposed) {
    // A link's new page may be told by the title.
    const isSure = !(press.role === 'link' && document.title.trim() !== outcome.recording.before.title);
    return report(
      pressed,
      isSure,
      'chosen',
      `${moved}, but only on the screen. Set ${state} on the one that is chosen.`,
    );
  }
  if (isFormerSame && former.keyword(state) === 'true' && control.keyword(state) === 'true')
    return report(
      pressed,
      true,
      'chosen',
      `${moved}, but both have ${state}="true". Clear it on the one that was left.`,
    );
  return true;
}

export function judgeStates(outcome: Outcome, isMoreToCome: boolean): void {
  const { press, page } = outcome;
  const control = press && pressedNow(page, press);
  if (!control || !isDrawn(control)) return;
  const [was, exposure] = [press.peers[press.at]!, exposureOf(control)];
  const isUnexposed = exposure === was.exposure && exposure === (press.firstExposure ?? exposure) && !outcome.hasSpoken;
  const isRedrawn =
    backgroundOf(control) === press.background && isMarkedAnew(outcome, control) && differs(was.look, lookOf(control));
  const pressed = { outcome, press, control, isRedrawn };
  if (isUnexposed && judgeSorting(pressed)) return;
  const isTab = hasRole(control, 'tab', 'option', 'radio', 'link');
  if (!isTab && control.has('aria-expanded') && judgeExpansion(pressed, isUnexposed)) return;
  if (judgeChoice(pressed, isUnexposed) || isTab || judgeExpansion(pressed, isUnexposed)) return;
  if (!isRedrawn || !isUnexposed || outcome.hasMovedFocus || outcome.isNewView || control.has('aria-haspopup')) return;
  const state =
    ['aria-expanded', 'aria-pressed', 'aria-checked'].find((name) => control.has(name)) ?? STATE_OF[press.role];
  if (!state || nameOf(control) === '') return;
  // A look that a timer will take back, such as a tick after copying, is no state.
  const message = `Pressing ${mention(control)} changes how it looks, but not its name or state. If it is now on or off, update ${state}.`;
  report(pressed, !isMoreToCome, 'pressed', message);
}
