// The state of a field whose options are being chosen from.
import { roleOf } from '../aria/role.js';
import { isDisabled } from '../dom/focus.js';
import { deepActiveElement } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import { Page } from '../dom/page.js';
import { isDisplayed } from '../dom/rendering.js';
import { checkedOf, expandedOf, hasRole, isTextField, selectedOf } from '../aria/states.js';
import { stored } from '../store.js';
import { isClipped, valueOf } from './match.js';
import { optionsOf, optionText, withPopups } from './options.js';
import { runQuery } from './query.js';
import { matchesText, shownText, type TextPattern } from './shown-text.js';

export interface Choices {
  /** Its options are shown, or it says that they are. */
  isOpen: boolean;
  isMultiple: boolean;
  /** Only some of its options are in the page at a time. */
  isVirtual: boolean;
  /** The text of the option that keys would act on. */
  current?: string;
  /** The selected options that none of the patterns stands for. */
  others: Element[];
  /** The button beside a combobox that opens it. */
  toggle?: Element;
  /** The field with focus, if typing in it narrows the options. */
  search?: Element;
}

const isChosen = (option: PageNode): boolean => selectedOf(option) || checkedOf(option) === true;

function toggleOf(field: PageNode): PageNode | undefined {
  const around = field.parent?.parent ?? field.parent;
  const buttons = (around?.descendants() ?? []).filter(
    (node) => node !== field && hasRole(node, 'button') && isDisplayed(node) && !isDisabled(node),
  );
  const lists = withPopups(field).slice(1);
  // Other buttons there may clear the field or send its form, so only markup that ties one to a list counts.
  return buttons.find(
    (button) =>
      withPopups(button).some((popup) => lists.includes(popup)) ||
      (button.attr('tabindex') === '-1' && (button.has('aria-haspopup') || button.has('aria-expanded'))),
  );
}

function isPartOfMore(option: PageNode, options: readonly PageNode[]): boolean {
  if (option !== options[0] || option.tag === 'option') return false;
  if (isClipped(option) || Number(option.attr('aria-setsize')) > options.length) return true;
  const scroller = option.closest((up) => /auto|scroll/.test(up.css('overflow-y')) && up.rect.height < innerHeight);
  const drawn = options.at(-1)!.rect.bottom - option.rect.top;
  return scroller !== undefined && scroller.element.scrollHeight > Math.max(1.5 * drawn, scroller.element.clientHeight);
}

export function choicesOf(element: Element, patterns: TextPattern[]): Choices | undefined {
  const page = new Page();
  const field = page.nodeOf(element);
  if (!field) return undefined;
  const options = optionsOf(field);
  const wanted = patterns.flatMap((text) => runQuery(page, { by: 'option', text }, [field]));
  const holders = [field, ...options.flatMap((option) => option.closest((up) => roleOf(up) === 'listbox') ?? [])];
  const focused = page.nodeOf(deepActiveElement());
  const lists = withPopups(field).slice(1);
  const drivesList = (node: PageNode): boolean =>
    field.contains(node) || lists.some((list) => withPopups(node).some((popup) => list.contains(popup)));
  const isSearch = focused && isTextField(focused) && !focused.has('readonly') && drivesList(focused);
  const cursor = focused && (page.referenced(focused, 'aria-activedescendant')[0] ?? focused);
  const current = options.find((option) => option === cursor);
  return {
    // A closed field may draw its value as an option.
    isOpen: expandedOf(field) || options.some((option) => expandedOf(field) === undefined || !isChosen(option)),
    isMultiple: holders.some((node) => node.has('multiple') || node.keyword('aria-multiselectable') === 'true'),
    isVirtual: options.some((option) => isPartOfMore(option, options)),
    current: current && optionText(current),
    others: options.filter((option) => isChosen(option) && !wanted.includes(option)).map((option) => option.element),
    toggle: toggleOf(field)?.element,
    search: isSearch ? focused.element : undefined,
  };
}

/** All that the page shows, with the values of its fields. */
const contentOf = (page: Page): string =>
  [shownText(page.root), ...page.withTag('input', 'select', 'textarea').map(valueOf)].join(' ');

const before = (): { content?: string } => stored('before-choice', () => ({}));

export function noteContent(): void {
  before().content = contentOf(new Page());
}

/** Whether the page shows that the option was taken, or `wanted` being false, that it was dropped. */
export function tookChoice(element: Element, chosen: Element, text: TextPattern, wanted: boolean): boolean {
  const page = new Page();
  const [field, option] = [page.nodeOf(element), page.nodeOf(chosen)];
  if (!field) return true;
  if (option && isChosen(option)) return wanted;
  if (!wanted) return true;
  const options = optionsOf(field);
  const alike = options.filter((other) => matchesText(text, optionText(other)));
  if (alike.some(isChosen)) return true;
  if (field.tag === 'select') return !option;
  const content = contentOf(page);
  if (alike.length > 0) {
    const isOpen = expandedOf(field) !== undefined;
    const tellsState = options.some(
      (other) => isChosen(other) || other.has('aria-selected') || checkedOf(other) === false,
    );
    // A list that is always there and tells no state gives nothing to go by.
    return isOpen ? matchesText(text, valueOf(field)) && !isTextField(field) : !tellsState;
  }
  // The list has closed. The choice may show anywhere, and in other words.
  const anywhere = { source: text.source.replace(/^\^|\$$/g, ''), flags: text.flags };
  return content !== before().content || matchesText(anywhere, content);
}
