// A page as a screen reader would meet it, as lines that hold no ids, classes or addresses.
import type { Subject } from '../../../model/findings.js';
import { hasName, nameOf } from '../../../engine/aria/name.js';
import { headingLevel, roleIs, roleOf } from '../../../engine/aria/role.js';
import { ownedContent } from '../../../engine/aria/tree.js';
import { describe } from '../../../engine/dom/describe.js';
import { isDisabled } from '../../../engine/dom/focus.js';
import { PageNode } from '../../../engine/dom/node.js';
import { Page } from '../../../engine/dom/page.js';
import {
  hidesContent,
  isAriaHidden,
  isExposed,
  isRendered,
  isSummaryOfDetails,
} from '../../../engine/dom/rendering.js';
import { applyScope, type Scope } from '../../../engine/dom/scope.js';
import { collapse } from '../../../engine/dom/text.js';
import { checkedOf, expandedOf, numberOf, popupKind, pressedOf, selectedOf } from '../../../engine/aria/states.js';

/** Roles of running text, which a screen reader passes without a word. */
const UNSPOKEN =
  /^(?:|generic|none|document|paragraph|rowgroup|strong|emphasis|code|time|mark|subscript|superscript|insertion|deletion|caption)$/;
/** Their content is their name, or is not read. */
const LEAVES =
  /^(?:button|checkbox|img|menuitemcheckbox|menuitemradio|meter|option|progressbar|radio|separator|slider|switch|tab|textbox)$/;

function kindOf(node: PageNode): string | undefined {
  if (isSummaryOfDetails(node)) return 'button';
  const role = roleOf(node);
  // A form is a landmark only when it has a name.
  if (role === 'form' && !hasName(node)) return undefined;
  if (!UNSPOKEN.test(role)) return role;
  if (node.inputType) return `${node.inputType} field`;
  return /^(?:iframe|frame|video|audio)$/.test(node.tag) && role !== 'none' ? node.tag : undefined;
}

function statesOf(node: PageNode, role: string): string[] {
  const [checked, pressed, expanded] = [checkedOf(node), pressedOf(node), expandedOf(node)];
  const isSet = (name: string): boolean => !['', 'false'].includes(node.keyword(`aria-${name}`));
  const flag = (state: boolean | 'mixed' | undefined, word: string): string | false =>
    state !== undefined && (state === 'mixed' ? state : state ? word : `not ${word}`);
  const value = roleIs(role, 'range') ? (node.attr('aria-valuetext') ?? numberOf(node, 'now')) : undefined;
  return [
    role === 'heading' && `level ${headingLevel(node)}`,
    flag(checked, 'checked'),
    flag(pressed, 'pressed'),
    expanded !== undefined && (expanded ? 'expanded' : 'collapsed'),
    selectedOf(node) && 'selected',
    isSet('current') && 'current',
    popupKind(node) && `opens ${popupKind(node)}`,
    value !== undefined && `value ${collapse(`${value}`)}`,
    (isSet('required') || node.has('required')) && 'required',
    isSet('invalid') && 'invalid',
    (isSet('readonly') || node.has('readonly')) && 'read-only',
    roleIs(role, 'widget') && isDisabled(node) && 'disabled',
    isSet('busy') && 'busy',
  ].filter((state): state is string => Boolean(state));
}

const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;
const tidy = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();

/** Lines and, between them, runs of text that are still to be joined. */
type Entry = { line: string } | { text: string };

function entriesOf(node: PageNode, withText: boolean): Entry[] {
  if (!isRendered(node) || isAriaHidden(node)) return [];
  const speaks = node.inScope && isExposed(node);
  const kind = speaks ? kindOf(node) : undefined;
  const hasContent = !(kind && LEAVES.test(kind)) && node.tag !== 'textarea';
  const inner = (hasContent ? ownedContent(node) : []).flatMap((item): Entry[] =>
    item instanceof PageNode
      ? entriesOf(item, withText)
      : withText && speaks && !hidesContent(node)
        ? [{ text: item.data }]
        : [],
  );
  if (!kind)
    return node.css('display') === 'inline' && node.tag !== 'br' ? inner : [{ line: '' }, ...inner, { line: '' }];
  const name = tidy(nameOf(node));
  const states = statesOf(node, kind);
  const own = [kind, name && quoted(name), states.length > 0 && `[${states.join(', ')}]`].filter(Boolean).join(' ');
  const below = linesOf(inner).filter((line) => line !== `text ${quoted(name)}`);
  return [own, ...below.map((line) => `  ${line}`)].map((line) => ({ line }));
}

function linesOf(entries: Entry[]): string[] {
  const lines: string[] = [];
  let run = '';
  for (const entry of [...entries, { line: '' }]) {
    if ('text' in entry) {
      run += entry.text;
      continue;
    }
    if (tidy(run)) lines.push(`text ${quoted(tidy(run))}`);
    if (entry.line) lines.push(entry.line);
    run = '';
  }
  return lines;
}

/** Nothing when the scope matches nothing. */
export function outline(scope: Scope<Element>, withText: boolean): { lines: string[]; subject: Subject } | undefined {
  const page = new Page();
  applyScope(page, scope);
  const first = page.nodes.find((node) => node.inScope);
  return first && { lines: linesOf(entriesOf(page.root, withText)), subject: describe(page, first.element) };
}
