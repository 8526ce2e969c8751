// What is said of one element: name, role, value, states, position, description and error, in that order.
import { descriptionOf, nameAndSource, spokenText } from '../../engine/aria/name.js';
import { roleOf } from '../../engine/aria/role.js';
import { checkedOf, expandedOf, popupKind, pressedOf, selectedOf, type Tristate } from '../../engine/aria/states.js';
import { isDisabled } from '../../engine/dom/focus.js';
import { matchesSelector } from '../../engine/dom/native.js';
import type { PageNode } from '../../engine/dom/node.js';
import { isHidden } from '../../engine/dom/rendering.js';
import { collapse, shorten } from '../../engine/dom/text.js';
import { itemsIn, levelOf, positionOf } from './position.js';
import { isContainer, isTable, isWhole, roleWord, spokenRole, takesText } from './roles.js';
import { sizeOf } from './table.js';
import { limitsOf, valueOf } from './values.js';

/** Of the text in an element that takes focus and has no name, such as a scrolling box. */
const LONGEST_CONTENT = 200;

/** Icon fonts draw private characters, which no voice can say. */
export const sayable = (text: string): string =>
  collapse(text.replace(/[\p{Co}\u200b\u2060\u00ad]/gu, '').replace(/\s/g, ' '));

export const phrase = (...parts: (string | undefined)[]): string =>
  parts
    .map((part) => sayable(part ?? ''))
    .filter(Boolean)
    .join(', ');

function nameFor(node: PageNode): string {
  const { text, source } = nameAndSource(node);
  if (spokenRole(node) === 'treeitem' && source === 'content') {
    // Browsers leave a branch out of the name of its item.
    const branch = node.descendants().find((inner) => roleOf(inner) === 'group' && !isHidden(inner));
    return branch ? text.replace(spokenText(branch), '') : text;
  }
  const content = source === 'title' && !isWhole(node) && !isContainer(node) && spokenText(node);
  if (content) return shorten(content, LONGEST_CONTENT);
  // A name that is only an icon's character cannot be said, and readers then take the tooltip for it.
  if (text && !sayable(text)) return node.attr('title') ?? '';
  return text || (isWhole(node) || isContainer(node) ? '' : shorten(spokenText(node), LONGEST_CONTENT));
}

const worded = (state: Tristate | undefined, [on, off, mixed]: readonly string[]): string =>
  (state === undefined ? '' : state === 'mixed' ? mixed : state ? on : off) ?? '';

function checkedWord(node: PageNode): string {
  const role = spokenRole(node);
  if (role === 'switch' || (node.inputType === 'checkbox' && node.has('switch')))
    return checkedOf(node) === true ? 'on' : 'off';
  const isCheckable = /checkbox|radio$/.test(role);
  if (!isCheckable && !/^(?:option|treeitem)$/.test(role)) return '';
  return worded(checkedOf(node) ?? (isCheckable ? false : undefined), ['checked', 'not checked', 'partly checked']);
}

function selectedWord(node: PageNode): string {
  const role = spokenRole(node);
  if (!/^(?:tab|option|treeitem|row|gridcell|columnheader|rowheader)$/.test(role)) return '';
  if (selectedOf(node)) return 'selected';
  return role === 'tab' || (/^(?:option|treeitem)$/.test(role) && node.has('aria-selected')) ? 'not selected' : '';
}

function currentWord(node: PageNode): string {
  const kind = node.keyword('aria-current');
  if (kind === '' || kind === 'false') return '';
  return /^(?:page|step|location|date|time)$/.test(kind) ? `current ${kind}` : 'current';
}

function popupWord(node: PageNode): string {
  const kind = popupKind(node);
  if (!/^(?:menu|listbox|tree|grid|dialog)$/.test(kind) || roleWord(node) === 'menu button') return '';
  if (spokenRole(node) === 'combobox' && kind === 'listbox') return '';
  return spokenRole(node).startsWith('menuitem') && kind === 'menu' ? 'submenu' : `opens ${kind}`;
}

function expandedWord(node: PageNode): string {
  const { popoverTargetElement: popover } = node.element as Partial<HTMLButtonElement>;
  const native = popover ? matchesSelector(popover, ':popover-open') : undefined;
  const isDropDown = node.tag === 'select' && spokenRole(node) === 'combobox';
  return worded(expandedOf(node) ?? native ?? (isDropDown ? false : undefined), ['expanded', 'collapsed']);
}

function isInvalid(node: PageNode): boolean {
  if (node.has('aria-invalid')) return !/^(?:false|)$/.test(node.keyword('aria-invalid'));
  const { validity, willValidate } = node.element as Partial<HTMLInputElement>;
  if (node.tag === 'form' || !willValidate || validity?.valid !== false) return false;
  // A required field that nobody has touched yet is not said to be wrong.
  return (
    !validity.valueMissing ||
    (CSS.supports('selector(:user-invalid)') && matchesSelector(node.element, ':user-invalid'))
  );
}

const isField = (node: PageNode): boolean => /^(?:input|select|textarea)$/.test(node.tag);
const isSet = (node: PageNode, name: string): boolean =>
  (isField(node) && node.has(name)) || node.keyword(`aria-${name}`) === 'true';

const errorOf = (node: PageNode): string =>
  node.page
    .referenced(node, 'aria-errormessage')
    .filter((message) => !isHidden(message))
    .map(spokenText)
    .join(' ');

function orientationWord(node: PageNode): string {
  const given = node.keyword('aria-orientation');
  if (spokenRole(node) === 'slider') return given === 'vertical' ? given : 'horizontal';
  return given === 'vertical' && /^(?:tablist|toolbar|menubar)$/.test(spokenRole(node)) ? given : '';
}

/** What can change while the reader is on an element, and is said when it does. */
export function statesOf(node: PageNode): Record<string, string> {
  const sort = node.keyword('aria-sort');
  const invalid = isInvalid(node);
  return {
    value: valueOf(node),
    checked: checkedWord(node),
    pressed: spokenRole(node) === 'button' ? worded(pressedOf(node), ['pressed', 'not pressed', 'partly pressed']) : '',
    selected: selectedWord(node),
    expanded: expandedWord(node),
    current: currentWord(node),
    sorted: /^(?:ascending|descending)$/.test(sort) ? `sorted ${sort}` : sort === 'other' ? 'sorted' : '',
    disabled: roleWord(node) && isDisabled(node) && !/^heading|^img$/.test(spokenRole(node)) ? 'disabled' : '',
    invalid: invalid ? 'invalid' : '',
    error: invalid ? errorOf(node) : '',
  };
}

/** With the name and the description, whose changes are said too. */
export const factsOf = (node: PageNode): Record<string, string> => ({
  name: nameAndSource(node).text,
  ...statesOf(node),
  description: descriptionOf(node),
});

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function sizeWords(node: PageNode): string[] {
  if (spokenRole(node) === 'list') return [counted(itemsIn(node), 'item')];
  if (!isTable(node)) return [];
  const { rows, columns } = sizeOf(node);
  return [counted(rows, 'row'), counted(columns, 'column')];
}

function traitsOf(node: PageNode): string[] {
  const role = spokenRole(node);
  return [
    role === 'combobox' && takesText(node) && !isSet(node, 'readonly') ? 'editable' : '',
    role === 'textbox' && (node.tag === 'textarea' || node.keyword('aria-multiline') === 'true') ? 'multiline' : '',
    node.keyword('aria-multiselectable') === 'true' || (node.tag === 'select' && node.has('multiple'))
      ? 'multiple selection'
      : '',
    popupWord(node),
    orientationWord(node),
    isSet(node, 'readonly') ? 'read only' : '',
    isSet(node, 'required') ? 'required' : '',
  ];
}

/** With `hidesTyping`, what a text field holds is left out. */
export function wordsFor(node: PageNode, hidesTyping = false): string {
  const { value, invalid, error, ...states } = statesOf(node);
  const name = nameFor(node);
  const placeholder = takesText(node) && !value ? (node.attr('placeholder') ?? node.attr('aria-placeholder')) : '';
  const description = descriptionOf(node) || (nameAndSource(node).source === 'title' ? nameAndSource(node).text : '');
  const heading =
    spokenRole(node) === 'link' ? node.descendants().find((inner) => spokenRole(inner) === 'heading') : undefined;
  const once = [...new Set([name, placeholder ?? '', description, error ?? ''].map(sayable))].slice(1);
  return phrase(
    name,
    roleWord(node),
    heading && roleWord(heading),
    ...sizeWords(node),
    value === name || (hidesTyping && takesText(node)) ? '' : value,
    ...limitsOf(node),
    ...Object.values(states),
    ...traitsOf(node),
    invalid,
    levelOf(node),
    positionOf(node),
    ...once,
  );
}
