// The XPath checks of Section 508 practice. Each `xpath` is the classic test; `unless` spares the modern
// markup that it would wrongly fail. A test that cannot be corrected is opt-in.
import { hasName } from '../../aria/name.js';
import { isMarkedDecorative, roleOf } from '../../aria/role.js';
import { isAllBold } from '../../content/prose.js';
import { tabIndexOf } from '../../dom/focus.js';
import { textContentOf } from '../../dom/native.js';
import type { PageNode } from '../../dom/node.js';
import { isBlank, tokensOf } from '../../dom/text.js';
import type { Check } from '../../rule.js';
import { check as serverSideImageMap } from '../keyboard/server-side-image-map.js';
import { check as fieldName } from '../names/field-name.js';
import { check as frameName } from '../names/frame-name.js';
import { check as imageName } from '../names/image-name.js';
import { check as objectName } from '../names/object-name.js';

export interface XPathRow {
  /** It is tried on each element with one of these tags, so that it reaches into shadow roots too. */
  tags: string[];
  xpath: string;
  unless?(node: PageNode): boolean;
  /** Failed when missing or true. Otherwise a person must judge. */
  isSure?(node: PageNode): boolean;
  message: string;
  /** The WCAG rule that may report the same element. */
  overlaps?: Check;
  /** It applies to elements that are not rendered, too. */
  evenHidden?: boolean;
}

const never = (): boolean => false;
const namedOrDecorative = (node: PageNode): boolean => hasName(node) || isMarkedDecorative(node);

const partsOf = (table: PageNode, ...tags: string[]): PageNode[] =>
  table
    .descendants()
    .filter((node) => tags.includes(node.tag) && node.closest((above) => above.tag === 'table') === table);

const hasLayoutClass = (table: PageNode): boolean => tokensOf(table.attr('class')).includes('layout');
const isLayout = (table: PageNode): boolean => roleOf(table) === 'none' || hasLayoutClass(table);
const inLayoutTable = (cell: PageNode): boolean => isLayout(cell.closest((above) => above.tag === 'table') ?? cell);

function looksLikeData(table: PageNode): boolean {
  const fullRows = partsOf(table, 'tr').filter(
    (row) => row.children.filter((cell) => !isBlank(textContentOf(cell.element))).length > 1,
  );
  return fullRows.length > 1 && !table.descendants().some((node) => /^(?:table|h[1-6]|nav|label)$/.test(node.tag));
}

/** It shows a row of headers that its markup does not give. */
function showsHeaders(table: PageNode): boolean {
  const [first, second] = partsOf(table, 'tr');
  return first!.parent!.tag === 'thead' || (first!.children.every(isAllBold) && !second!.children.every(isAllBold));
}

const FIELD = {
  tags: ['input', 'select', 'textarea'],
  xpath: 'not(@id and @id = ancestor::*[last()]//label/@for)',
  overlaps: fieldName,
};
const needsNoLabel = (field: PageNode): boolean => /^(?:hidden|button|submit|reset|image)$/.test(field.inputType);

export const TEXT_ALTERNATIVES: XPathRow[] = [
  {
    tags: ['img'],
    xpath: 'not(normalize-space(@alt))',
    unless: namedOrDecorative,
    overlaps: imageName,
    message: 'The image has no text alternative. Say what it conveys in alt, or use alt="" if it is decoration.',
  },
  {
    tags: ['applet'],
    xpath: 'not(normalize-space(@alt)) and not(normalize-space())',
    unless: namedOrDecorative,
    message: 'The applet has no text alternative. Add alt, and put the same text inside it.',
  },
  {
    tags: ['object'],
    xpath: 'not(normalize-space()) and not(.//img[@alt])',
    unless: namedOrDecorative,
    overlaps: objectName,
    message: 'The object has no text alternative. Add aria-label or title, and put fallback text inside it.',
  },
];

export const TABLES: XPathRow[] = [
  {
    tags: ['table'],
    xpath: "not(.//th) and not(.//*[@role='columnheader' or @role='rowheader']) and not(.//td/@headers)",
    unless: (table) => isLayout(table) || !looksLikeData(table),
    isSure: showsHeaders,
    message:
      'The table has no header cells. If it holds data, mark its headers with <th>; if it is for layout, add role="presentation".',
  },
  {
    tags: ['table'],
    xpath: './/th or .//td/@headers or caption or normalize-space(@summary)',
    unless: (table) =>
      !isLayout(table) ||
      (isBlank(table.attr('summary') ?? '') &&
        !partsOf(table, 'th', 'caption', 'td').some((part) => part.tag !== 'td' || part.has('headers'))),
    // Under role="presentation" the markup is harmless, unless the table holds data after all.
    isSure: (table) => roleOf(table) !== 'none',
    message:
      'The table is marked as layout but has headers, a caption or a summary. Remove them, or, if it holds data, the layout mark.',
  },
  {
    tags: ['table'],
    xpath:
      'count(*/tr[th and not(td[normalize-space()])]) > 1 and .//th[@colspan > 1] and not(.//@scope or .//@headers)',
    unless: isLayout,
    isSure: never,
    message:
      'The table has several levels of headers, with no scope or headers attribute. Is each cell read with the right ones? If not, add scope="colgroup" and scope="col".',
  },
];

export const LABELS: XPathRow[] = [
  {
    ...FIELD,
    unless: (field) => needsNoLabel(field) || hasName(field),
    message: 'The field has no label. Tie a <label> to it, or add aria-labelledby or aria-label.',
  },
];

export const FRAME_TITLES: XPathRow[] = [
  {
    tags: ['frame', 'iframe'],
    xpath: 'not(normalize-space(@title))',
    unless: (frame) => namedOrDecorative(frame) || (tabIndexOf(frame) ?? 0) < 0,
    overlaps: frameName,
    message: 'The frame has no title. Add one that says what it holds.',
  },
];

export const IMAGE_MAPS: XPathRow[] = [
  {
    tags: ['img', 'input'],
    xpath: "@ismap and (self::img[ancestor::a] or self::input[normalize-space(@type)='image'])",
    isSure: never,
    overlaps: serverSideImageMap,
    message: 'This is a server-side image map, which needs a mouse. Are the same destinations offered as text links?',
  },
];

/** Stricter than the standard: conforming pages fail these. */
export const OPT_IN = {
  'alt-attribute': {
    tags: ['img'],
    xpath: 'not(@alt)',
    overlaps: imageName,
    message: 'The image has no alt attribute. Add one, even where ARIA names the image.',
  },
  'label-for': {
    ...FIELD,
    unless: needsNoLabel,
    message: 'No <label for> refers to the field. Give it an id, and a label whose for attribute matches.',
  },
  'column-scope': {
    tags: ['th'],
    xpath:
      "not(@scope='col' or @scope='row' or @scope='colgroup' or @scope='rowgroup') and not(@id and ancestor::table[1]//@headers)",
    unless: inLayoutTable,
    message: 'The header has no valid scope. Add scope="col" or scope="row", or refer to it with headers.',
  },
  'row-headers': {
    tags: ['td'],
    xpath:
      "not(preceding-sibling::*) and not(ancestor::thead) and not(@scope='row') and not(normalize-space(@headers))",
    unless: (cell) => inLayoutTable(cell) || isBlank(textContentOf(cell.element)),
    message: 'The row starts with a data cell. Make it <th scope="row">, or give it a headers attribute.',
  },
  'style-elements': {
    tags: ['style'],
    xpath: 'true()',
    evenHidden: true,
    message: 'The page has a <style> element. Move its rules to a linked style sheet.',
  },
} satisfies Record<string, XPathRow>;
