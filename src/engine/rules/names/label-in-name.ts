import type { RuleMeta } from '../../../model/rule.js';
import { labelsOf, relatedNodes } from '../../aria/labels.js';
import { nameAndSource, nameOf } from '../../aria/name.js';
import { roleIs, roleOf, specOf, withRole } from '../../aria/role.js';
import { blockOf, isControl } from '../../content/text-block.js';
import { visibleInnerText } from '../../content/visible-text.js';
import { isFocusable } from '../../dom/focus.js';
import type { PageNode } from '../../dom/node.js';
import type { Page } from '../../dom/page.js';
import { isAriaHidden, isExposed } from '../../dom/rendering.js';
import { collapse, isBlank, quote, wordsOf } from '../../dom/text.js';
import { hasVisibleText } from '../../dom/visibility.js';
import type { Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'label-in-name',
  version: 3,
  criteria: ['2.5.3'],
  clauses: {
    rgaa: {
      link: '6.1',
      a: '6.1',
      button: '11.9',
      input: '11.9',
      checkbox: '11.2',
      radio: '11.2',
      switch: '11.2',
      '*': '7.1',
    },
  },
  act: ['2ee8b8'],
  impact: 'serious',
  help: {
    failure: 'Visible label missing from the name',
    requirement: 'The accessible name of a control contains its visible label.',
    why: 'People who use voice control say the words that they see. If the name differs, nothing happens.',
    affects: ['motor', 'screen reader', 'cognitive'],
    fix: 'Start the aria-label with the visible text, word for word, or remove it and let the text be the name.',
    exceptions:
      'A single letter, words that a font draws as icons, and the value on a button that opens a list are left out. Abbreviations, and letters that may be a symbol such as Aa or H1, need review.',
  },
};

const UNSPACED_SCRIPT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/gu;

function wordsIn(text: string): string[] {
  const plain = text
    .replace(/\([^)]*\)/g, ' ')
    .normalize('NFKD')
    .replace(/[\p{M}\u00ad]/gu, '');
  return wordsOf(plain.toUpperCase().replace(UNSPACED_SCRIPT, ' $& '));
}

const contains = (name: string[], label: string[]): boolean => ` ${name.join(' ')} `.includes(` ${label.join(' ')} `);
const withoutHyphens = (text: string): string => text.replace(/(?<=\p{L})[-‐‑](?=\p{L})/gu, '');

/** A short form that the name spells out, or the other way round. */
function mayAbbreviate(label: string, name: string): boolean {
  const abbreviates = (short: string, long: string): boolean => {
    const words = wordsIn(long);
    const initials = words
      .filter((word) => word.length > 1)
      .map((word) => word[0])
      .join('');
    const dotted = short.match(/\p{L}{2,5}(?=\.)/gu) ?? [];
    const capitals = short.match(/\b\p{Lu}{2,5}\b/gu) ?? [];
    const isNew = (word: string): boolean => !words.includes(word.toLowerCase());
    return (
      dotted
        .filter(isNew)
        .some((word) => words.some((full) => full[0] === word[0]!.toLowerCase() && full.length > word.length)) ||
      capitals.filter(isNew).some((word) => initials.includes(word.toLowerCase()))
    );
  };
  const isOrdinal = contains(wordsIn(name.replace(/(?<=\d)(?:st|nd|rd|th)\b/g, '')), wordsIn(label));
  return isOrdinal || abbreviates(label, name) || abbreviates(name, label);
}

function labelOf(control: PageNode): string {
  // What a cell or a branch holds, such as the events of a day, are controls of their own.
  if (/^(?:gridcell|treeitem)$/.test(roleOf(control)))
    return visibleInnerText(control, (part) => isControl(part) || isFocusable(part));
  if (specOf(roleOf(control))?.nameFromContent && control.tag !== 'input') return visibleInnerText(control);
  return /^(?:button|submit|reset)$/.test(control.inputType) ? (control.attr('value') ?? '') : '';
}

/** One letter is no word to say. It stands for something, as B does for bold and X for close. */
const isOneLetter = (label: string): boolean => /^\p{Ll}$/u.test(wordsIn(label).join(''));

/** Aa may stand for case, ABC for spelling and H1 for a heading. They may as well be a country or a mail's Cc. */
const mayBeSymbolic = (label: string): boolean => /^(?:[hx]\d|([a-z])\1|abcd?|az|za)$/.test(wordsIn(label).join(''));

/** A button that opens a list shows the chosen value, as a select does. Its label stands beside it. */
function showsValue(control: PageNode, name: string): boolean {
  if (control.keyword('aria-haspopup') !== 'listbox') return false;
  return [...labelsOf(control), ...relatedNodes(control, 'aria-labelledby')].some((label) => {
    const words = control.contains(label) ? [] : wordsIn(visibleInnerText(label));
    return words.length > 0 && contains(wordsIn(name), words);
  });
}

/** Beyond this a link is a passage, which nobody would say whole. */
const LONGEST_LABEL = 8;

/** Controls that are named by their content, where words for screen readers stand among the visible ones. */
function judgeSplitLabels(page: Page, report: Reporter): void {
  for (const control of withRole(page, 'link', 'button', 'menuitem', 'tab')) {
    const isUnseen = (part: PageNode): boolean =>
      part.css('position') === 'absolute' && !isBlank(part.ownText) && isExposed(part) && !hasVisibleText(part);
    if (!control.inScope || control.end === control.index || !control.descendants().some(isUnseen)) continue;
    if (nameAndSource(control).source !== 'content' || !isExposed(control)) continue;
    const shown = [control, ...control.descendants()].filter(hasVisibleText);
    if (shown.some((part) => isAriaHidden(part) || blockOf(part) !== blockOf(shown[0]!))) continue;
    const [label, name] = [collapse(visibleInnerText(control)), nameOf(control)];
    // A count beside a label is no part of it.
    const words = wordsIn(label.replace(/^[\P{L}]+|[\P{L}]+$/gu, ''));
    if (words.length === 0 || words.length > LONGEST_LABEL) continue;
    if (contains(wordsIn(name), words) || !words.every((word) => wordsIn(name).includes(word))) report.pass(control);
    else
      report.fail(
        control,
        `Hidden words split the visible label ${quote(label)} in the accessible name ${quote(name)}. Put them after it.`,
      );
  }
}

export function check(page: Page, report: Reporter): void {
  judgeSplitLabels(page, report);
  for (const control of page.withAttribute('aria-label', 'aria-labelledby')) {
    const role = roleOf(control);
    if (!control.inScope || !roleIs(role, 'widget') || /^(?:row|.*header)$/.test(role) || !isExposed(control)) continue;
    const label = collapse(labelOf(control));
    const words = wordsIn(label);
    if (words.length === 0) continue;
    const name = nameOf(control);
    const message = `The visible label ${quote(label)} is not part of the accessible name ${quote(name)}. Start the name with the visible words.`;
    if (
      isOneLetter(label) ||
      showsValue(control, name) ||
      contains(wordsIn(name), words) ||
      contains(wordsIn(withoutHyphens(name)), wordsIn(withoutHyphens(label)))
    )
      report.pass(control);
    else if (mayBeSymbolic(label)) report.review(control, `${message} Or are these letters a symbol, and no label?`);
    else if (mayAbbreviate(label, name)) report.review(control, `${message} Are they the same when spoken?`);
    else report.fail(control, message);
  }
}
