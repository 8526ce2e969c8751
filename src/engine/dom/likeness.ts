// What an element is apart from the data that it shows. By this, a baseline knows a failure again in another record.
import type { Likeness } from '../../model/findings.js';
import { chosenClasses, identityOf, isStableName } from './identity.js';
import { attributeOf, matchesSelector, read, tagOf, textContentOf } from './native.js';
import { collapse, tokensOf } from './text.js';

const ROW = 'li,tr,article,[role=row],[role=listitem],[role=option],[role=treeitem],[role=article]';
const LIST = 'ul,ol,table,[role=list],[role=table],[role=grid],[role=treegrid],[role=listbox],[role=tree],[role=feed]';
const CELL = 'td,th,[role=cell],[role=gridcell],[role=rowheader]';
const CONTROL = 'a,button,input,select,textarea,[role=button],[role=link]';
/** Their items are written one by one, and are no records. */
const HAND_MADE = 'nav,thead,menu,[role=navigation],[role=menu],[role=menubar],[role=toolbar],[role=tablist]';
const REGION = 'main,aside,dialog,body,[role=main],[role=dialog],[role=complementary]';
const NEVER_A_ROW = /^(?:p|span|img|svg|h\d|label|button|input|select|textarea|section|form|fieldset|td|th)$/;

const WEEK = 7;

const attribute = (element: Element, name: string): string => attributeOf(element, name) ?? '';

/** Numbers, UUIDs, hashes and slugs that have a digit. */
const withoutIds = (text: string): string =>
  text.replace(/[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[a-z\d]*\d[a-z\d]*/gi, '0');

function parentOf(element: Element): Element | undefined {
  const parent = read(element, 'parentNode');
  return parent instanceof ShadowRoot ? parent.host : parent instanceof Element ? parent : undefined;
}

const firstClass = (element: Element): string => tokensOf(attribute(element, 'class'))[0] ?? '';
const makeOf = (element: Element): string => `${tagOf(element)}.${firstClass(element)}`;
const childrenOf = (element: Element): Element[] => [...read(element, 'children')];

/** A card among cards: the next or the last element is made the same way. */
function hasTwin(element: Element): boolean {
  const tag = tagOf(element);
  if (NEVER_A_ROW.test(tag) || !(firstClass(element) || tag.includes('-'))) return false;
  // Links side by side are a menu, unless each is a card.
  if (matchesSelector(element, CONTROL) && childrenOf(element).length < 2) return false;
  const buildOf = (one: Element): string => [one, ...childrenOf(one).slice(0, 2)].map(makeOf).join();
  return [read(element, 'previousElementSibling'), read(element, 'nextElementSibling')].some(
    (sibling) => sibling !== null && buildOf(sibling) === buildOf(element),
  );
}

const wordsOf = (element: Element | null | undefined): string =>
  element ? withoutIds(collapse(textContentOf(element).slice(0, 200))) : '';

function placeAmong(element: Element, isPeer: (sibling: Element) => boolean): number {
  let place = 0;
  for (let at = read(element, 'previousElementSibling'); at; at = read(at, 'previousElementSibling'))
    if (isPeer(at)) place++;
  return place;
}

/** Two lists with the same markup are told apart by their names, their column headers or the heading above. */
function nameOfList(list: Element): string {
  const before = read(list, 'previousElementSibling');
  const heading = before && /^h\d$/.test(tagOf(before)) ? before : undefined;
  const headers = tagOf(list) === 'table' ? list.querySelector(':scope > caption, :scope > thead') : undefined;
  // A header may say how the table is sorted, in an element within its own.
  const columns = headers && [...headers.querySelectorAll('th')].map((cell) => wordsOf(cell).split(' ')[0]).join();
  return withoutIds(attribute(list, 'aria-label')) || columns || wordsOf(headers ?? heading);
}

/** What a link does to its record, such as the `edit` of `/orders/41/edit`. */
const actionOf = (element: Element): string =>
  /\/0[^/]*\/([^/]+)\/?$/.exec(withoutIds(attribute(element, 'href').replace(/[?#].*/, '')))?.[1] ?? '';

/** The columns of a calendar, whose cells all look alike, mean nothing: next month the same day is in another. */
function columnOf(cell: Element): string {
  const cells = childrenOf(parentOf(cell) ?? cell).slice(0, WEEK);
  const isGrid = wordsOf(cell) !== '' && cells.filter((one) => wordsOf(one) === wordsOf(cell)).length >= WEEK - 1;
  return isGrid ? '' : String(placeAmong(cell, () => true));
}

function partOf(element: Element, isSubject: boolean): string {
  const marks = [tagOf(element), attribute(element, 'role')];
  if (matchesSelector(element, CELL)) marks.push(columnOf(element));
  else if (matchesSelector(element, CONTROL) && !hasTwin(element)) {
    const place = placeAmong(element, (sibling) => makeOf(sibling) === makeOf(element));
    marks.push(String(place), attribute(element, 'type'), withoutIds(attribute(element, 'name')), actionOf(element));
  } else if (matchesSelector(element, LIST)) marks.push(nameOfList(element));
  // A row's classes tell its record's state. Of the elements around, the first class names the component.
  if (!matchesSelector(element, ROW))
    marks.push(...(isSubject ? chosenClasses(element).sort() : chosenClasses(element).slice(0, 1)));
  return marks.join('.');
}

export function likenessOf(element: Element): Likeness {
  const chain: Element[] = [];
  for (let at: Element | undefined = element; at; at = parentOf(at)) chain.push(at);
  const rowAt = chain.findIndex((one) => matchesSelector(one, ROW) || hasTwin(one));
  const isHandMade = chain.slice(rowAt, rowAt + 4).some((one) => matchesSelector(one, HAND_MADE));
  // Within a row, an id may be that of the record.
  const isNamed = (one: Element, at: number): boolean => at > Math.max(rowAt, 0) && isStableName(attribute(one, 'id'));
  const top = chain.findIndex((one, at) => isNamed(one, at) || (at > rowAt && matchesSelector(one, REGION)));
  const parts = chain.slice(0, Math.max(top, 1)).map((one, at) => partOf(one, at === 0));
  const holder = chain[top];
  if (holder) parts.push(isNamed(holder, top) ? `#${attribute(holder, 'id')}` : tagOf(holder));
  if (rowAt >= 0 && !isHandMade) return { component: parts.join(' ') };
  // A label may quote the record's name. A picture's file name is its own, whatever digits it has.
  const own = identityOf(element, (address, name) =>
    name === 'src' ? address.replace(/(?<=\/)(?:\d+|[\da-f-]{16,})(?=[/.]|$)/gi, '0') : withoutIds(address),
  );
  return { component: parts.join(' '), own: own.replace(/(?<=\s)['"‘“].*?['"’”]/g, '') };
}
