import { type NoteList, Notes } from '../../../engine/acting/notes.js';
import { session } from '../../../engine/acting/session.js';
import { controlOf } from '../../../engine/aria/labels.js';
import { nameOf, spokenText } from '../../../engine/aria/name.js';
import { explicitRole, roleOf } from '../../../engine/aria/role.js';
import { visibleInnerText } from '../../../engine/content/visible-text.js';
import {
  isDisabled,
  isFocusable,
  isNativelyFocusable,
  isTabbable,
  skippedScopeOf,
  tabIndexOf,
} from '../../../engine/dom/focus.js';
import { inherited, perNode, perPage } from '../../../engine/dom/memo.js';
import { read } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { isAriaHidden } from '../../../engine/dom/rendering.js';
import { hasVisibleBox } from '../../../engine/dom/visibility.js';
import { isShutOut } from '../../../engine/layers/popups.js';
import { Questions, templateOf } from '../../../engine/questions.js';
import { hearsClicks, hearsKeys, listenersKnown } from './listeners.js';

const RULE = 'keyboard-reachable';
const FIX = 'Use a <button> or a link, or add tabindex="0", a role and a handler for Enter and Space.';
const CONTROL = /^(?:button|link|checkbox|switch|radio|tab|menuitem\w*|option|treeitem|slider|combobox)$/;
export const COMPOSITE =
  /^(?:radiogroup|tablist|menu|menubar|listbox|tree|treegrid|grid|toolbar|combobox|application)$/;

/** What takes more of the window is a backdrop or a region, not a control. */
const MOST_VIEWPORT_SHARE = 0.5;
/** With more content than this, a listener that does not look clickable is taken for a container. */
const PLAIN_CONTROL = { mostElements: 2, mostCharacters: 80 };
/** A field's wrapper is small: this many elements, and this many pixels higher than the field. */
const FIELD_WRAPPER = { mostElements: 40, mostPadding: 32 };
/** In a wrapper of more children, an icon may have nothing to do with the tab stop. */
const MOST_WRAPPED = 3;

const tabbables = perPage((page) => page.nodes.filter(isTabbable));

/** Elements with a tab stop in them, or that are one. */
const holders = perPage((page) => {
  const found = new Set<PageNode>();
  for (const stop of tabbables(page))
    for (let up: PageNode | null = stop; up && !found.has(up); up = up.parent) found.add(up);
  return found;
});

const namesReached = perPage((page) => new Set(tabbables(page).map((node) => nameOf(node).toLowerCase())));
const addressesReached = perPage((page) => new Set(tabbables(page).map((node) => node.attr('href'))));

/** Popups that a combobox or a menu button operates. */
const operated = perPage(
  (page) =>
    new Set(
      tabbables(page).flatMap((node) =>
        ['aria-controls', 'aria-owns', 'aria-activedescendant'].flatMap((name) => page.referenced(node, name)),
      ),
    ),
);

/** Part of a control, or of its label. */
const isInControl = inherited<boolean>((node, above = false) => {
  if (above) return true;
  const control = node.tag === 'label' ? controlOf(node) : undefined;
  if (control) return isTabbable(control) || isDisabled(control) || isRoving(control);
  if (!isTabbable(node) || isComposite(node)) return false;
  return isNativelyFocusable(node) || CONTROL.test(roleOf(node)) || (node.tag !== 'body' && hearsKeys(node.element));
});

const isComposite = (node: PageNode): boolean => COMPOSITE.test(roleOf(node));

/** Nothing in it or around it listens for keys, so its role promises arrows that do not work. */
const isDeaf = perNode(
  (widget) =>
    listenersKnown() &&
    ![window, ...widget.page.roots].some(hearsKeys) &&
    !widget.closest((up) => hearsKeys(up.element)) &&
    !widget.descendants().some((inner) => hearsKeys(inner.element)),
);

/** Whether the arrow keys of a widget may lead to something in it. */
function arrowsReach(widget: PageNode, node: PageNode): boolean {
  const role = roleOf(widget);
  if (operated(node.page).has(widget) || /^(?:menu|listbox)$/.test(role)) return true;
  if (!holders(node.page).has(widget)) return false;
  if (role === 'combobox') return true;
  if (isDeaf(widget)) return false;
  // A toolbar only groups controls. Its arrows stop at those, and not at whatever else stands in it.
  const item = node.closest((up) => up === widget || isFocusable(up) || CONTROL.test(roleOf(up)));
  return role !== 'toolbar' || item !== widget || node === widget || widget.has('aria-activedescendant');
}

const isServed = (node: PageNode): boolean =>
  isInControl(node) || node.closest((up) => isComposite(up) && arrowsReach(up, node)) !== undefined;

const hasPointer = (node: PageNode): boolean => node.css('cursor') === 'pointer';
const isDocumentWide = (node: PageNode): boolean => !node.parent || node.tag === 'body';
const coversViewport = ({ rect }: PageNode): boolean =>
  rect.width * rect.height > MOST_VIEWPORT_SHARE * innerWidth * innerHeight;

function hasTwin(node: PageNode): boolean {
  if (node.has('href') && addressesReached(node.page).has(node.attr('href'))) return true;
  const name = (nameOf(node) || spokenText(node)).toLowerCase();
  return name !== '' && namesReached(node.page).has(name);
}

const keysHandledAbove = (node: PageNode): boolean =>
  node.closest((up) => !isDocumentWide(up) && hearsKeys(up.element)) !== undefined;

/** Roving tabindex: a like element nearby is the tab stop, and something listens for the arrows. */
function isRoving(inner: PageNode): boolean {
  const node = skippedScopeOf(inner) ?? inner;
  const group = node.closest((up) => holders(node.page).has(up));
  if (!group || !isFocusable(inner)) return false;
  const isPeer = (other: PageNode): boolean =>
    tabIndexOf(other) === 0 && other.tag === node.tag && roleOf(other) === roleOf(node);
  return group.descendants().some(isPeer) || (!isDocumentWide(group) && keysHandledAbove(node));
}

/** Controls that do nothing by keyboard unless a script of their own sees to it. */
const PRESSED = /^(?:button|link|checkbox|switch)$/;

function judgeStop(notes: Notes, questions: Questions, node: PageNode): void {
  notes.pass(RULE);
  if (isNativelyFocusable(node) || isShutOut(node)) return;
  const needsKeys = listenersKnown() ? hearsClicks(node.element) : PRESSED.test(explicitRole(node));
  if (!needsKeys) return;
  if (!CONTROL.test(explicitRole(node)) && !hasPointer(node)) return;
  if (node.descendants().some(isTabbable) || isDisabled(node) || keysHandledAbove(node)) return;
  if (!listenersKnown()) {
    const reason =
      'This browser does not list event listeners, so custom controls may ignore Enter and Space. Check in Chrome or Edge.';
    if (node.inScope && notes.gaps.length === 0) notes.untested(RULE, reason);
    return;
  }
  const message = 'Tab reaches this element, but it listens for the mouse and not for keys';
  if (![window, document, read(document, 'body')].some(hearsKeys))
    notes.fail(RULE, node, `${message}, so Enter and Space do nothing. ${FIX}`, { key: 'keys' });
  else questions.ask(RULE, node, `${message}. Do Enter and Space operate it? If not: ${FIX}`, { key: 'keys' });
}

/** Gives whether it reported the element. */
function judgeOffOrder(notes: Notes, questions: Questions, node: PageNode): boolean {
  if (isDocumentWide(node) || holders(node.page).has(node)) return false;
  const native = isNativelyFocusable(node) && !/^i?frame$/.test(node.tag);
  const own = hearsClicks(node.element);
  const hasRole = CONTROL.test(explicitRole(node));
  if (!native && !own && !hasRole && !(hasPointer(node) && !hasPointer(node.parent!))) return false;
  if (!hasVisibleBox(node) || isShutOut(node) || isDisabled(node) || isServed(node)) return false;
  if (coversViewport(node) || isRoving(node) || hasTwin(node) || isPartOfField(node)) return false;

  if (native) {
    if (isAriaHidden(node)) return false;
    const message = `tabindex="${(skippedScopeOf(node) ?? node).attr('tabindex')}" takes this control out of the tab order. Can its action be done by keyboard in another way? If not, remove the attribute.`;
    questions.ask(RULE, node, message);
    return true;
  }
  const looksClickable = hasRole || hasPointer(node);
  if (own && !looksClickable && node.descendants().some((inner) => hasPointer(inner) || CONTROL.test(roleOf(inner))))
    return false;
  const delegate = own ? node : node.closest((up) => hearsClicks(up.element));
  const delegatesBlindly = delegate && holders(node.page).has(delegate);
  // Where listeners cannot be listed, a control's role and a pointer cursor are the author's word for it.
  const isDeclared = !listenersKnown() && hasPointer(node) && PRESSED.test(explicitRole(node));
  const isControl = hasRole
    ? delegate || hearsClicks(document) || isDeclared
    : looksClickable && delegate && !delegatesBlindly;
  if (isControl && !isAriaHidden(node) && !sitsOnControl(node) && !isSoleChoice(node)) {
    notes.fail(RULE, node, `This element reacts to a click, but the keyboard cannot reach it. ${FIX}`);
  } else if (own) {
    if (
      !looksClickable &&
      (node.descendants().filter((inner) => inner.isHtml).length > PLAIN_CONTROL.mostElements ||
        spokenText(node).length > PLAIN_CONTROL.mostCharacters)
    )
      return false;
    const sure = !looksClickable && node.has('onclick') && !isAriaHidden(node) && spokenText(node) !== '';
    const message = 'This element listens for clicks, but the keyboard cannot reach it.';
    if (sure) notes.fail(RULE, node, `${message} ${FIX}`);
    else questions.ask(RULE, node, `${message} Can its action be done by keyboard in another way? If not: ${FIX}`);
  } else if (delegate || !listenersKnown() || hearsClicks(document) || hearsClicks(window)) {
    if (!hasRole && (node.tag === 'label' || isAriaHidden(node))) return false;
    questions.ask(
      RULE,
      node,
      `This element looks clickable, but the keyboard cannot reach it. Does a click do anything? If so: ${FIX}`,
    );
  } else return false;
  return true;
}

/** The track of a slider, or the arrows of a spin button or combobox: the field's own keys do the same. */
function isPartOfField(node: PageNode): boolean {
  const field = node.closest((up) => holders(node.page).has(up));
  if (!field || isDocumentWide(field) || field.end - field.index > FIELD_WRAPPER.mostElements || node.tag === 'a')
    return false;
  const stops = field.descendants().filter(isTabbable);
  const hugs = stops.every((stop) => field.rect.height <= stop.rect.height + FIELD_WRAPPER.mostPadding);
  const isArrowed = (stop: PageNode): boolean => /^(?:slider|spinbutton|combobox)$/.test(roleOf(stop));
  return hugs && stops.length > 0 && stops.every(isArrowed) && !/\p{L}{2}/u.test(visibleInnerText(node));
}

/** The only tab or step of its kind, and chosen already. A click on it may have nothing left to do. */
function isSoleChoice(node: PageNode): boolean {
  const isChosen =
    node.keyword('aria-selected') === 'true' ||
    !/^(?:false|)$/.test(node.keyword('aria-current')) ||
    /(?:^|[\s_-])(?:active|selected|current)(?:$|\s)/.test(node.keyword('class'));
  return isChosen && !node.parent!.children.some((other) => other !== node && templateOf(other) === templateOf(node));
}

/** An icon or a picture that shares a small wrapper with one tab stop often just repeats it. */
function sitsOnControl(node: PageNode): boolean {
  const { parent } = node;
  if (!parent || isDocumentWide(parent) || explicitRole(node) || spokenText(node) !== '') return false;
  return parent.children.length <= MOST_WRAPPED && parent.descendants().filter(isTabbable).length === 1;
}

export function judgeReach(): NoteList {
  const current = session();
  const page = current.initial;
  const notes = new Notes();
  const questions = new Questions();
  const modal = page.nodeOf(current.modal);
  let reported: PageNode | undefined;
  for (const node of page.nodes) {
    if (!node.inScope || reported?.contains(node) || (modal && !modal.contains(node))) continue;
    if (isTabbable(node)) judgeStop(notes, questions, node);
    else if (judgeOffOrder(notes, questions, node)) reported = node;
  }
  return questions.putTo(notes);
}
