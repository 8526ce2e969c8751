// Finds what may show something when it is pressed, and says what must not be pressed.
import { looksHarmful } from '../../../model/addresses.js';
import { changesData, onlyCloses } from '../../../engine/acting/words.js';
import { controlOf } from '../../../engine/aria/labels.js';
import { nameOf, spokenText } from '../../../engine/aria/name.js';
import { roleOf } from '../../../engine/aria/role.js';
import { isNativelyFocusable, isTabbable } from '../../../engine/dom/focus.js';
import { textContentOf } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { isDisplayed, isSummaryOfDetails } from '../../../engine/dom/rendering.js';
import { isVisible } from '../../../engine/dom/visibility.js';
import { above } from '../../journeys/page/recognise.js';
import { expandedOf, hasRole, popupKind } from '../../../engine/aria/states.js';
import { hearsClicks } from '../../keyboard/page/listeners.js';

/** What takes more of the window is a region of the page, not a control. */
const WIDE_SHARE = 0.4;
/** A combobox's wrapper is small: this many elements, and this many pixels higher than its arrow. */
const COMBOBOX = { mostElements: 30, mostPadding: 48 };
/** A press on these chooses or types. */
const CHOOSES = /^(?:checkbox|switch|radio|option|slider|spinbutton|textbox|searchbox|listbox|menuitem\w*|treeitem)$/;
const PICTURE = /\.(?:avif|gif|jpe?g|png|webp)(?:[?#]|$)/i;
const TOGGLE_ATTRIBUTE = /^data-(?:\w+-)*(?:toggle|modal|dialog|lightbox|fancybox)/;
const DESTRUCTIVE_MARK = /delete|remove|trash|destroy|discard|log-?out|sign-?out/i;

/** Its markup says that it shows something. */
export const declaresContent = (node: PageNode): boolean =>
  expandedOf(node) !== undefined ||
  popupKind(node) !== '' ||
  hasRole(node, 'tab', 'combobox') ||
  node.has('popovertarget') ||
  node.has('commandfor');

/** A link that leads away, as opposed to one that stands for a button. */
export const leadsAway = (node: PageNode): boolean =>
  node.tag === 'a' && !/^(?:#!?|javascript:.*|)$/is.test(node.attr('href')?.trim() ?? '');

function isOpeningLink(node: PageNode): boolean {
  const address = node.attr('href')!;
  if (!leadsAway(node) || node.attributeNames.some((name) => TOGGLE_ATTRIBUTE.test(name))) return true;
  if (!address.startsWith('#')) return PICTURE.test(address) && !node.has('download');
  const target = node.page.byId(node, address.slice(1));
  return target !== undefined && !isDisplayed(target);
}

const isControl = (node: PageNode): boolean => isNativelyFocusable(node) || hasRole(node, 'button', 'link', 'tab');
const hasPointer = (node: PageNode | null): boolean => node?.css('cursor') === 'pointer';

export const isWide = ({ rect, tag, parent }: PageNode): boolean =>
  !parent || tag === 'body' || rect.width * rect.height > WIDE_SHARE * innerWidth * innerHeight;

/** An element with no role, that a listener or the cursor gives away. */
function isPlainTrigger(node: PageNode): boolean {
  const listens = hearsClicks(node.element);
  if (!listens && !(hasPointer(node) && !hasPointer(node.parent))) return false;
  // A click in a grid or a tree selects.
  if (
    above(node, 'grid', 'treegrid', 'tree') ||
    isWide(node) ||
    node.parent!.closest((up) => isControl(up) || up.tag === 'label' || CHOOSES.test(roleOf(up)))
  )
    return false;
  // A wrapper that hears the clicks of the controls in it, or does the same as its link.
  const inner = node.descendants().filter(isDisplayed);
  return !inner.some((one) => isControl(one) || CHOOSES.test(roleOf(one)) || (!hasPointer(node) && hasPointer(one)));
}

/** It is for the mouse, and the field's own keys do the same. */
function isArrowOfCombobox(node: PageNode): boolean {
  if (isTabbable(node) || hasRole(node, 'combobox') || /\p{L}{2}/u.test(textContentOf(node.element))) return false;
  const field = node.closest((up) => up.end - up.index > COMBOBOX.mostElements || up.descendants().some(isTabbable));
  const stops =
    field && field.end - field.index <= COMBOBOX.mostElements ? [field, ...field.descendants()].filter(isTabbable) : [];
  return (
    stops.some((stop) => hasRole(stop, 'combobox') && stop.tag !== 'select') &&
    field!.rect.height <= node.rect.height + COMBOBOX.mostPadding
  );
}

function seemsToReveal(node: PageNode): boolean {
  if (/^(?:select|option|details|textarea|iframe)$/.test(node.tag)) return false;
  if (node.tag === 'input' && node.has('list')) return false;
  if (declaresContent(node)) {
    // Old markup puts the state on the panel, or on a wrapper of the control.
    const isWrapper = !isControl(node) && node.descendants().some((inner) => isControl(inner) && isVisible(inner));
    if (!isWrapper && (!hasRole(node, 'tabpanel', 'region', 'group') || isControl(node))) return true;
  }
  if (CHOOSES.test(roleOf(node)) || node.has('aria-pressed')) return false;
  // A style sheet's own disclosure: the label of a checkbox that is never shown.
  if (node.tag === 'label') return controlOf(node)?.inputType === 'checkbox' && !isDisplayed(controlOf(node)!);
  if (hasRole(node, 'button')) return node.inputType !== 'file' && !onlyCloses(nameOf(node));
  if (node.tag === 'a' && node.has('href')) return isOpeningLink(node);
  return !isNativelyFocusable(node) && isPlainTrigger(node) && !onlyCloses(spokenText(node));
}

export const mayReveal = (node: PageNode): boolean => seemsToReveal(node) && !isArrowOfCombobox(node);

export function submits({ element, tag }: PageNode): boolean {
  const { type, form } = element as HTMLButtonElement;
  return /^(?:button|input)$/.test(tag) && /^(?:submit|reset|image)$/.test(type) && form !== null;
}

/** A summary or a tab can only show its panel, and a field's name is no command, whatever they say. */
export function readsAsDestructive(node: PageNode): boolean {
  if (isSummaryOfDetails(node) || hasRole(node, 'tab', 'combobox')) return false;
  const name = nameOf(node) || spokenText(node).slice(0, 80);
  const marks = [node, ...node.descendants().slice(0, 5)].flatMap((part) =>
    ['class', 'id', 'name', 'title', 'data-testid'].map((attribute) => part.attr(attribute)),
  );
  return (
    changesData(name) || looksHarmful({ pathname: node.attr('href') ?? '' }) || DESTRUCTIVE_MARK.test(marks.join(' '))
  );
}
