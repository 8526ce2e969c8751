// What each element is to a screen reader, and its word for that. https://www.w3.org/TR/core-aam/#mapping_role
import { hasName } from '../../engine/aria/name.js';
import { headingLevel, roleIs, roleOf } from '../../engine/aria/role.js';
import { popupKind, pressedOf } from '../../engine/aria/states.js';
import { isEditingHost } from '../../engine/dom/focus.js';
import { perNode } from '../../engine/dom/memo.js';
import type { PageNode } from '../../engine/dom/node.js';
import { isSummaryOfDetails } from '../../engine/dom/rendering.js';
import { collapse } from '../../engine/dom/text.js';
import type { ReaderKind } from '../commands.js';

const words = (table: Record<string, string>): Map<string, string> => new Map(Object.entries(table));

/** Each is read as one thing, whatever it holds. */
const WHOLES = words({
  audio: 'audio',
  button: 'button',
  checkbox: 'checkbox',
  color: 'color picker',
  combobox: 'combobox',
  date: 'date field',
  file: 'file button',
  img: 'image',
  link: 'link',
  math: 'math',
  menuitem: 'menu item',
  menuitemcheckbox: 'menu item checkbox',
  menuitemradio: 'menu item radio button',
  meter: 'meter',
  option: 'option',
  password: 'password field',
  progressbar: 'progress bar',
  radio: 'radio button',
  scrollbar: 'scroll bar',
  searchbox: 'search textbox',
  separator: 'separator',
  slider: 'slider',
  spinbutton: 'spin button',
  switch: 'switch',
  tab: 'tab',
  textbox: 'textbox',
  time_field: 'time field',
  treeitem: 'tree item',
  video: 'video',
});

const LANDMARKS = words({
  banner: 'banner landmark',
  complementary: 'complementary landmark',
  contentinfo: 'content info landmark',
  form: 'form landmark',
  main: 'main landmark',
  navigation: 'navigation landmark',
  region: 'region',
  search: 'search landmark',
});

/** Each is said on the way in. */
const CONTAINERS = new Map([
  ...LANDMARKS,
  ...words({
    alertdialog: 'alert dialog',
    application: 'application',
    article: 'article',
    blockquote: 'block quote',
    dialog: 'dialog',
    feed: 'feed',
    figure: 'figure',
    frame: 'frame',
    grid: 'grid',
    group: 'group',
    list: 'list',
    listbox: 'listbox',
    menu: 'menu',
    menubar: 'menu bar',
    note: 'note',
    radiogroup: 'radio group',
    table: 'table',
    tablist: 'tab list',
    tabpanel: 'tab panel',
    toolbar: 'toolbar',
    tree: 'tree',
    treegrid: 'tree grid',
  }),
]);

/** Without a name these say nothing. */
const NEEDS_NAME = /^(?:form|region|group|figure)$/;

/** ARIA has no role for these, and the platforms do. https://www.w3.org/TR/html-aam/#html-element-role-mappings */
function platformRole(node: PageNode): string {
  const type = node.inputType;
  if (/^(?:date|datetime-local|month|week)$/.test(type)) return 'date';
  if (type) return type === 'time' ? 'time_field' : type;
  if (isSummaryOfDetails(node)) return 'button';
  if (isEditingHost(node)) return 'textbox';
  if (node.tag === 'dl') return 'list';
  return /^(?:audio|video)$/.test(node.tag) ? node.tag : '';
}

/** Browsers take a table for layout when nothing marks it as data and it has no shape of one. */
function isForLayout(node: PageNode): boolean {
  if (!(node.element instanceof HTMLTableElement) || node.has('role') || hasName(node)) return false;
  const table = node.element;
  if (table.querySelector(':scope > thead, :scope > * > tr > th')) return false;
  return !table.rows[1] || (!table.rows[0]!.cells[1] && !table.rows[1].cells[1]) || !!table.querySelector('table');
}

/** The engine's role, with those that ARIA lacks. Empty for what a screen reader passes over. */
export const spokenRole = perNode((node): string => {
  if (/^i?frame$/.test(node.tag)) return 'frame';
  if (node.inputType === 'password') return 'password';
  const role = roleOf(node);
  if (/^(?:generic|paragraph|)$/.test(role)) return platformRole(node);
  if (role.startsWith('graphics-')) return hasName(node) && !node.element.querySelector('a, [tabindex]') ? 'img' : '';
  if (roleIs(role, 'link')) return 'link';
  if (role.startsWith('doc-')) return roleIs(role, 'landmark') && hasName(node) ? 'region' : '';
  if (role === 'table' && isForLayout(node)) return '';
  return NEEDS_NAME.test(role) && !hasName(node) ? '' : role;
});

/** ARIA 1.1 put the role on a wrapper of the field. */
const wrapsField = (node: PageNode): boolean =>
  spokenRole(node) === 'combobox' && node.descendants().some((inner) => /^(?:text|search)box$/.test(spokenRole(inner)));

export const isWhole = (node: PageNode): boolean =>
  node.tag === 'select' || (WHOLES.has(spokenRole(node)) && !wrapsField(node));

export const isContainer = (node: PageNode): boolean =>
  node.tag !== 'select' && (CONTAINERS.has(spokenRole(node)) || wrapsField(node));

export const isTable = (node: PageNode): boolean => /^(?:table|grid|treegrid)$/.test(spokenRole(node));

export const isCell = (node: PageNode): boolean => /^(?:cell|gridcell|columnheader|rowheader)$/.test(spokenRole(node));

export const takesText = (node: PageNode): boolean =>
  /^(?:textbox|searchbox|password)$/.test(spokenRole(node)) ||
  (/^(?:combobox|spinbutton)$/.test(spokenRole(node)) &&
    (/^(?:input|textarea)$/.test(node.tag) || isEditingHost(node)));

/** Empty for a role that is not said. */
export function roleWord(node: PageNode): string {
  const role = spokenRole(node);
  const word = WHOLES.get(role) ?? CONTAINERS.get(role);
  if (role === 'heading') return `heading level ${headingLevel(node)}`;
  if (!word) return { columnheader: 'column header', rowheader: 'row header' }[role as string] ?? '';
  const described = collapse(node.attr('aria-roledescription') ?? '');
  if (described || role !== 'button') return described || word;
  if (pressedOf(node) !== undefined) return 'toggle button';
  return popupKind(node) === 'menu' ? 'menu button' : word;
}

const FIELDS =
  /^(?:button|checkbox|color|combobox|date|file|listbox|password|radio|searchbox|slider|spinbutton|switch|textbox|time_field)$/;

export function isOfKind(node: PageNode, kind: ReaderKind): boolean {
  const role = spokenRole(node);
  switch (kind) {
    case 'field':
      return FIELDS.test(role) || role === 'tab';
    case 'textbox':
      return takesText(node);
    case 'checkbox':
      return role === kind || role === 'switch';
    case 'button':
      return role === kind || role === 'file' || (role === 'switch' && node.tag === 'button');
    case 'table':
      return isTable(node);
    case 'landmark':
      return LANDMARKS.has(role);
    case 'image':
      return role === 'img';
    default:
      return role === kind || (role === 'heading' && kind === `heading ${headingLevel(node)}`);
  }
}
