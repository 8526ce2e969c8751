import type { RuleMeta } from '../../../model/rule.js';
import { roleOf } from '../../aria/role.js';
import { type Passage, passagesOf, shareOf } from '../../content/prose.js';
import { groupBy } from '../../dom/memo.js';
import type { PageNode } from '../../dom/node.js';
import type { Page } from '../../dom/page.js';
import { quote } from '../../dom/text.js';
import { type Reporter, reviewOnce } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'heading-styled',
  version: 2,
  criteria: [],
  strictCriteria: ['1.3.1'],
  clauses: { rgaa: ['9.1'], trustedTester: ['10.B'] },
  act: [],
  impact: 'moderate',
  help: {
    failure: 'Text looks like a heading but is not one',
    requirement: 'Text that looks like a heading is marked up as one.',
    why: 'Screen reader users move by headings, and miss the ones that are only large or bold.',
    affects: ['screen reader'],
    fix: 'Use h1 to h6, and style them as you like.',
    exceptions:
      'Large text may be a slogan or a figure, so this needs review. A strict audit fails the plainest cases.',
  },
};

/** In characters. A longer text is read as a sentence. */
const LONGEST_HEADING = 80;
/** Unless both are paragraphs, a text this short is too little to have a heading. */
const SHORT_TEXT = 30;
/** One step of font weight is hard to see. */
const BOLDER_BY = 200;
/** What a font size adds to the emphasis, by its ratio to the text that follows. Largest first. */
const SIZE_STEPS = [
  { from: 1.4, emphasis: 2 },
  { from: 1.25, emphasis: 1 },
  { from: 1.15, emphasis: 0.5 },
];
/** Bold counts 1. Italics alone do not make a heading. */
const ITALIC_EMPHASIS = 0.5;
/** More than bold alone gives. */
const PLAIN_EMPHASIS = 1.5;
const HAS_OWN_MEANING =
  /^(?:heading|link|button|caption|.*header|cell|term|listitem|tab|option|menuitem|blockquote|banner|navigation|alert|status)$/;

const areParagraphs = ({ block }: Passage, next: Passage): boolean =>
  block.tag === 'p' && next.block.tag === 'p' && block.parent === next.block.parent;

/** In how many ways a part stands out from the text that follows. Much larger text needs no second way. */
function emphasisOf(part: PageNode, { block }: Passage): number {
  const scale = part.px('font-size') / block.px('font-size');
  const isBolder = part.px('font-weight') >= block.px('font-weight') + BOLDER_BY;
  const isSlanted = part.css('font-style') !== 'normal' && block.css('font-style') === 'normal';
  const bySize = SIZE_STEPS.find(({ from }) => scale >= from)?.emphasis ?? 0;
  return scale < 1 ? 0 : bySize + Number(isBolder) + (isSlanted ? ITALIC_EMPHASIS : 0);
}

/** A short paragraph that stands out in more than one way from the paragraph after it. */
const isPlainlyHeading = (passage: Passage, next: Passage): boolean =>
  areParagraphs(passage, next) &&
  passage.text.length * 2 <= next.text.length &&
  shareOf(
    passage,
    (part) =>
      emphasisOf(part, next) >= PLAIN_EMPHASIS || (emphasisOf(part, next) >= 1 && part.css('font-style') !== 'normal'),
  ) === 1;

function looksLikeHeading(passage: Passage, next: Passage | undefined): boolean {
  const { block, parts, text } = passage;
  if (
    !next ||
    text.length > LONGEST_HEADING ||
    /[.,;:!\n]$|\n/.test(text) ||
    !/\p{L}{3}/u.test(text) ||
    next.text.length <= Math.max(text.length, areParagraphs(passage, next) ? 0 : SHORT_TEXT)
  )
    return false;
  if (
    parts.some((part) =>
      part.closest(
        (above) => HAS_OWN_MEANING.test(roleOf(above)) || /^(?:label|legend|summary|figcaption)$/.test(above.tag),
      ),
    )
  )
    return false;
  if (next.block.closest((above) => roleOf(above) === 'heading') || block.contains(next.block)) return false;
  return shareOf(passage, (part) => emphasisOf(part, next) >= 1) === 1;
}

export function check(page: Page, report: Reporter): void {
  const passages = passagesOf(page);
  // Hints and error messages are often bold too.
  const hints = new Set(
    page.withAttribute('aria-describedby').flatMap((node) => page.referenced(node, 'aria-describedby')),
  );
  const suspects = passages.filter(
    (passage, index) => !hints.has(passage.block) && looksLikeHeading(passage, passages[index + 1]),
  );
  if (passages[0]) report.pass(passages[0].block);
  const sure = suspects.filter(
    (passage) => report.strict && isPlainlyHeading(passage, passages[passages.indexOf(passage) + 1]!),
  );
  for (const { block, text } of sure)
    report.fail(block, `The paragraph ${quote(text)} is styled as the heading of the next. Use <h1> to <h6>.`);
  const unsure = suspects.filter((passage) => !sure.includes(passage));
  for (const alike of groupBy(unsure, ({ block }) => `${block.tag}.${block.attr('class')}`).values()) {
    reviewOnce(
      report,
      alike.map(({ block }) => block),
      `${quote(alike[0]!.text)} is styled like a heading but is not one. Does it head what follows? Then use <h1> to <h6>.`,
      { advice: report.strict },
    );
  }
}
