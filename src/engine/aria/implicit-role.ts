// HTML-AAM and SVG-AAM: the role that an element has without a role attribute.
// https://www.w3.org/TR/html-aam/#html-element-role-mappings
import { perNode } from '../dom/memo.js';
import { textContentOf } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import { isBlank } from '../dom/text.js';
import { roleOf } from './role.js';

const tagsByRole = (table: Record<string, string>): Map<string, string> =>
  new Map(Object.entries(table).flatMap(([role, tags]) => tags.split(' ').map((tag) => [tag, role] as const)));

const BY_TAG = tagsByRole({
  article: 'article',
  blockquote: 'blockquote',
  button: 'button',
  caption: 'caption',
  code: 'code',
  definition: 'dd',
  deletion: 'del s',
  dialog: 'dialog',
  document: 'html',
  emphasis: 'em',
  figure: 'figure',
  form: 'form',
  generic: 'b bdi bdo body data div i pre q samp small span u',
  group: 'address details fieldset hgroup optgroup',
  heading: 'h1 h2 h3 h4 h5 h6',
  img: 'img',
  insertion: 'ins',
  list: 'menu ol ul',
  listbox: 'datalist',
  main: 'main',
  mark: 'mark',
  meter: 'meter',
  navigation: 'nav',
  option: 'option',
  paragraph: 'p',
  progressbar: 'progress',
  search: 'search',
  separator: 'hr',
  status: 'output',
  strong: 'strong',
  subscript: 'sub',
  superscript: 'sup',
  table: 'table',
  term: 'dfn dt',
  textbox: 'textarea',
  time: 'time',
});

const BY_INPUT_TYPE = tagsByRole({
  button: 'button image reset submit',
  checkbox: 'checkbox',
  radio: 'radio',
  searchbox: 'search',
  slider: 'range',
  spinbutton: 'number',
  textbox: 'email tel text url',
});

const SECTIONING = /^(?:article|aside|nav|section)$/;
const SECTIONING_ROLES = /^(?:article|complementary|navigation|region)$/;
const isSectioning = (node: PageNode): boolean =>
  SECTIONING.test(node.tag) || SECTIONING_ROLES.test(node.keyword('role'));
const isMain = (node: PageNode): boolean => node.tag === 'main' || node.keyword('role') === 'main';

/** Roles that depend on a name use this, since computing the name needs the role. */
const isLabelled = (node: PageNode): boolean =>
  !isBlank(`${node.attr('aria-label') ?? ''}${node.attr('title') ?? ''}`) ||
  node.page.referenced(node, 'aria-labelledby').length > 0;

/** A field counts as data too, unless it comes first, as the box that selects all rows does. */
const hasDataCell = perNode((row) =>
  row.children.some(
    (cell) =>
      cell.tag === 'td' &&
      (!isBlank(textContentOf(cell.element)) || (cell.children.length > 0 && row.children[0]!.tag === 'th')),
  ),
);

function tablePartRole(node: PageNode): string {
  const table = node.closest((above) => above.tag === 'table');
  const tableRole = table ? roleOf(table) : '';
  if (!/^(?:table|grid|treegrid)$/.test(tableRole)) return tableRole === 'none' ? 'none' : 'generic';
  if (node.tag === 'tr') return 'row';
  if (node.tag === 'td') return tableRole === 'table' ? 'cell' : 'gridcell';
  if (node.tag !== 'th') return 'rowgroup';
  const scope = node.keyword('scope');
  if (/^(?:row|col)(?:group)?$/.test(scope)) return scope.startsWith('row') ? 'rowheader' : 'columnheader';
  return node.parent!.parent?.tag !== 'thead' && hasDataCell(node.parent!) ? 'rowheader' : 'columnheader';
}

/** https://www.w3.org/TR/svg-aam/#mapping_role_table */
function svgRole(node: PageNode): string {
  if (node.tag === 'a' && (node.has('href') || node.has('xlink:href'))) return 'link';
  if (node.tag === 'svg') return 'graphics-document';
  if (!isLabelled(node) && !node.children.some((child) => child.tag === 'title')) return 'generic';
  if (node.tag === 'image') return 'img';
  return /^(?:g|a|foreignObject|text)$/.test(node.tag) ? 'group' : 'graphics-symbol';
}

export function implicitRole(node: PageNode): string {
  if (!node.isHtml) return node.isSvg ? svgRole(node) : node.tag === 'math' ? 'math' : '';
  const fixed = BY_TAG.get(node.tag);
  if (fixed) return fixed;
  switch (node.tag) {
    case 'a':
    case 'area':
      return node.has('href') ? 'link' : 'generic';
    case 'li':
      return node.parent && /^(?:ul|ol|menu)$/.test(node.parent.tag) && roleOf(node.parent) === 'none'
        ? 'none'
        : 'listitem';
    case 'input': {
      const role = BY_INPUT_TYPE.get(node.inputType) ?? '';
      return role.endsWith('box') && role !== 'checkbox' && (node.element as HTMLInputElement).list ? 'combobox' : role;
    }
    case 'select':
      return node.has('multiple') || (node.element as HTMLSelectElement).size > 1 ? 'listbox' : 'combobox';
    case 'section':
      return isLabelled(node) ? 'region' : 'generic';
    case 'aside':
      return node.parent?.closest(isSectioning) && !isLabelled(node) ? 'generic' : 'complementary';
    case 'header':
    case 'footer':
      if (node.parent?.closest((above) => isSectioning(above) || isMain(above))) return `section${node.tag}`;
      return node.tag === 'header' ? 'banner' : 'contentinfo';
    case 'thead':
    case 'tbody':
    case 'tfoot':
    case 'tr':
    case 'td':
    case 'th':
      return tablePartRole(node);
    default:
      return '';
  }
}
