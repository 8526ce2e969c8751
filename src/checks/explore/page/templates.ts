// What makes two triggers repeats of one another.
import { nameOf, spokenText } from '../../../engine/aria/name.js';
import { roleOf } from '../../../engine/aria/role.js';
import { isStableName } from '../../../engine/dom/identity.js';
import { read, textContentOf } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { isSummaryOfDetails } from '../../../engine/dom/rendering.js';
import { collapse, tokensOf } from '../../../engine/dom/text.js';
import { isVisible } from '../../../engine/dom/visibility.js';
import { controlledBy, hasRole, popupKind } from '../../../engine/aria/states.js';

const PASSING_CLASS = /active|open|select|current|focus|hover|expand|collapsed|show|odd|even|first|last/i;
const MOST_SKETCHED = 300;

const classesOf = (node: PageNode): string =>
  tokensOf(node.attr('class'))
    .filter((name) => isStableName(name) && !PASSING_CLASS.test(name))
    .join('.');

export const kindOf = (node: PageNode): string => `${node.tag}.${classesOf(node)}[${node.attr('role') ?? ''}]`;

/** Triggers with the same make are taken to share their script. */
export const makeOf = (node: PageNode): string =>
  [node.parent?.parent, node.parent, node].map((one) => (one ? kindOf(one) : '')).join('>') + popupKind(node);

/** What a trigger is likely to show, where that is in the document already. */
function awaitedContent(node: PageNode): PageNode[] {
  if (isSummaryOfDetails(node)) return node.parent!.children.filter((child) => child !== node);
  const named = [...controlledBy(node), ...node.page.referenced(node, 'popovertarget')];
  if (named.length > 0) return named;
  const next = [node, node.parent].map((one) => one?.parent?.children.find((other) => other.index > one.index));
  const near = [...node.children, ...next].find((one) => one && textContentOf(one.element).trim() && !isVisible(one));
  return near ? [near] : [];
}

const structureOf = (roots: PageNode[]): string =>
  roots
    .flatMap((root) => [root, ...root.descendants()])
    .slice(0, MOST_SKETCHED)
    .map((node) => `${kindOf(node)}${node.attributeNames}${node.attr('style') ?? ''}${node.ownText.trim() && '"'}`)
    .join();

/** A row or card among others like it, with a text of its own beside the trigger. */
function isInRecord(node: PageNode): boolean {
  const record = node.parent?.closest((up) => hasRole(up, 'row', 'listitem', 'article'));
  if (!record || spokenText(record) === spokenText(node)) return false;
  return record.parent!.children.filter((other) => kindOf(other) === kindOf(record)).length > 1;
}

const nameOrText = (node: PageNode): string => (nameOf(node) || spokenText(node)).slice(0, 80);

function iconOf(node: PageNode): string {
  const parts = node.descendants().slice(0, 5);
  return parts.map((part) => `${kindOf(part)}${(part.attr('d') ?? part.attr('href') ?? '').slice(0, 30)}`).join();
}

/** The same for repeats on one page: the rows of a table, or panels that differ only in their words. */
export function templateOf(node: PageNode): string {
  const structure = structureOf(awaitedContent(node));
  const name = nameOrText(node).replace(/\d+/g, '0');
  const isTab = roleOf(node) === 'tab';
  const words = isTab ? nameOrText(node) : structure ? '' : isInRecord(node) ? name.split(' ')[0] : name;
  return [makeOf(node), structure, words, name ? '' : iconOf(node)].join('|');
}

/** The scripts and styles of the page. A header is taken to work alike wherever those come from the same folders. */
function codeOf({ page }: PageNode, isSiteWide: boolean): string {
  const sources = page.withTag('script', 'link', 'style').map((node) => {
    if (node.tag === 'link' && node.keyword('rel') !== 'stylesheet') return '';
    const address = (node.element as HTMLScriptElement).src || (node.element as HTMLLinkElement).href;
    return isSiteWide ? (address ?? '').replace(/[^/]*$/, '') : address || node.ownText.length;
  });
  return [...new Set(sources)].sort().join();
}

/** The same on each page of a site that has this very trigger and content. Missing where that cannot be known. */
export function siteKeyOf(node: PageNode): string | undefined {
  const text = collapse(
    awaitedContent(node)
      .map(({ element }) => textContentOf(element))
      .join(),
  );
  const isSiteWide =
    !node.closest((up) => hasRole(up, 'main')) &&
    node.closest((up) => hasRole(up, 'banner', 'contentinfo', 'navigation')) !== undefined;
  return text || isSiteWide ? [read(node.element, 'outerHTML'), text, codeOf(node, isSiteWide)].join('|') : undefined;
}
