import { nameOf } from '../aria/name.js';
import { roleIs } from '../aria/role.js';
import type { PageNode } from '../dom/node.js';
import type { Page } from '../dom/page.js';
import { isAriaHidden, isDisplayed, isExposed } from '../dom/rendering.js';
import { selectorsOf } from '../dom/selector.js';
import { isBlank, quote } from '../dom/text.js';
import { labelTexts, lookupRole, nodesWithin, optionsOf, optionText, type Query } from './query.js';
import { matchesText, shownText } from './shown-text.js';

const MOST_LISTED = 15;

/** Such as `button "Sign in"`. What has no name is told by its text or selector. */
export function mention(node: PageNode): string {
  const role = lookupRole(node);
  const kind = /^(?:generic|none|)$/.test(role) ? `<${node.tag}>` : role;
  if (!isBlank(nameOf(node))) return `${kind} ${quote(nameOf(node))}`;
  const text = shownText(node);
  return text && text.length <= 60 && kind !== role
    ? `${kind} ${quote(text)}`
    : `${kind} with no name (${selectorsOf(node.page, node.element).join(' >>> ')})`;
}

export function list<Item>(heading: string, items: readonly Item[], show: (item: Item) => string): string {
  if (items.length === 0) return '';
  const lines = items.slice(0, MOST_LISTED).map(show);
  if (items.length > MOST_LISTED) lines.push(`… and ${items.length - MOST_LISTED} more`);
  return `\n${heading}\n${lines.map((line) => `  ${line}`).join('\n')}`;
}

const isControl = (node: PageNode): boolean => roleIs(lookupRole(node), 'widget') && isExposed(node);

function whyUnexposed(node: PageNode): string {
  if (!isDisplayed(node)) return 'not shown';
  return isAriaHidden(node) ? 'under aria-hidden' : 'inert, or behind a modal dialog';
}

function insteadOfRole(query: Query & { by: 'role' }, nodes: readonly PageNode[]): string {
  const sameRole = nodes.filter((node) => lookupRole(node) === query.role);
  const { name } = query;
  const readsRight = (node: PageNode): boolean =>
    !name || matchesText(name, nameOf(node)) || matchesText(name, shownText(node) || node.ownText);
  const unexposed = sameRole.filter((node) => !isExposed(node) && readsRight(node));
  const otherRole = nodes.filter(
    (node) =>
      name && lookupRole(node) !== query.role && isDisplayed(node) && !isBlank(node.ownText) && readsRight(node),
  );
  return (
    (list(`With the role ${query.role}:`, sameRole.filter(isExposed), mention) ||
      list('Nothing has that role. Controls:', nodes.filter(isControl), mention)) +
    list('With that text but another role:', otherRole, mention) +
    list('Kept from assistive technology:', unexposed, (node) => `${mention(node)}: ${whyUnexposed(node)}`)
  );
}

/** What the page has where a query found nothing. */
export function whatIsThere(page: Page, query: Query, outer?: readonly PageNode[]): string {
  const nodes = nodesWithin(page, outer);
  switch (query.by) {
    case 'role':
      return insteadOfRole(query, nodes);
    case 'label': {
      const fields = nodes.filter((node) => /^(?:input|select|textarea)$/.test(node.tag) && isDisplayed(node));
      const unlabelled = fields.filter((node) => labelTexts(node).length === 0);
      const labelled = nodes.filter((node) => isDisplayed(node) && labelTexts(node).length > 0);
      return list('Labelled:', labelled, mention) + list('Fields with no label:', unlabelled, mention);
    }
    case 'text': {
      const withText = nodes.filter((node) => !isBlank(node.ownText) && isDisplayed(node));
      return list('Text:', withText, (node) => quote(shownText(node)));
    }
    case 'option':
      return list('Options:', (outer ?? []).flatMap(optionsOf), (option) => quote(optionText(option)));
    case 'index':
      return list('Matches:', outer ?? [], mention);
    default:
      return list('Controls:', nodes.filter(isControl), mention);
  }
}
