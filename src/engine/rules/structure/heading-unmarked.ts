import type { RuleMeta } from '../../../model/rule.js';
import { roleOf, withRole } from '../../aria/role.js';
import { looksBold } from '../../content/prose.js';
import { groupBy } from '../../dom/memo.js';
import { textContentOf } from '../../dom/native.js';
import type { PageNode } from '../../dom/node.js';
import type { Page } from '../../dom/page.js';
import { isExposed } from '../../dom/rendering.js';
import { collapse, quote, wordsOf } from '../../dom/text.js';
import { isVisible } from '../../dom/visibility.js';
import { type Reporter, reviewOnce } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'heading-unmarked',
  version: 1,
  criteria: ['1.3.1'],
  clauses: { rgaa: ['9.1'], trustedTester: ['10.B'] },
  act: [],
  impact: 'moderate',
  help: {
    failure: 'Heading made of a div',
    requirement: 'A div that serves as a heading is marked up as one.',
    why: 'Screen reader users move by headings, and miss the ones that are only large and bold.',
    affects: ['screen reader'],
    fix: 'Use h1 to h6, or add role="heading" and aria-level.',
    exceptions:
      'It fails only large, bold text above a paragraph that the page itself styles or names as a heading. Figures, slogans, and text in controls, tables, dialogs and page headers are left out.',
  },
};

const MOST_WORDS = 10;
/** With less text below it, it may label a figure or a card. */
const LEAST_PROSE = 60;
/** How much larger a heading is than the text around and below it. */
const LEAST_SCALE = 1.2;
const NAMED_SO = /(?:^|[\s_-])(?:(?:sub)?heading|headline|h[1-6])(?:$|[\s_-])/;
const MAY_HOLD_HEADINGS = /^(?:generic|none|presentation|main|article|region|complementary|form|document|tabpanel|)$/;

const textOf = ({ element }: PageNode): string => collapse(textContentOf(element));

/** The element that holds the words, where a div has nothing but one run of them. */
function wordsIn(node: PageNode): PageNode | undefined {
  if (node.children.length === 0) return node.content.length > 0 ? node : undefined;
  const [only] = node.children;
  const wraps = node.children.length === 1 && /^(?:span|b|strong)$/.test(only!.tag) && node.ownText.trim() === '';
  return wraps && !only!.has('role') ? wordsIn(only!) : undefined;
}

const fontOf = (node: PageNode): string => `${node.css('font-size')} ${node.css('font-weight')}`;

function judge(node: PageNode, words: PageNode): 'sure' | 'likely' | undefined {
  const { page, parent } = node;
  if (words.px('font-size') < LEAST_SCALE * parent!.px('font-size')) return undefined;
  const text = textOf(node);
  if (!/^\p{L}.*[^.,;:!]$/u.test(text) || wordsOf(text).length > MOST_WORDS) return undefined;
  if (node.closest((up) => !MAY_HOLD_HEADINGS.test(roleOf(up)) || /^(?:label|legend|summary|header)$/.test(up.tag)))
    return undefined;
  if (node.css('display') !== 'block' || !isExposed(node) || !isVisible(node)) return undefined;
  const place = parent!.children.indexOf(node);
  const [previous, next] = [parent!.children[place - 1], parent!.children[place + 1]];
  const isBold = looksBold(words);
  const isNamedSo = NAMED_SO.test(node.keyword('class'));
  // Beside a real heading it is a subtitle or a kicker.
  const isSubtitle = [previous, next].some(
    (one) => one && roleOf(one) === 'heading' && one.px('font-size') > words.px('font-size') && !isNamedSo,
  );
  if (isSubtitle || (next && roleOf(next) === 'heading')) return undefined;
  const headsProse =
    next !== undefined &&
    /^(?:p|ul|ol|div)$/.test(next.tag) &&
    textOf(next).length >= LEAST_PROSE &&
    next.rect.top >= node.rect.bottom - 1 &&
    words.px('font-size') >= LEAST_SCALE * next.px('font-size') &&
    !next.descendants().some((inner) => roleOf(inner) === 'heading');
  const hasTwin = (): boolean => withRole(page, 'heading').some((real) => fontOf(real) === fontOf(words));
  if (headsProse && isBold && next.tag === 'p' && (isNamedSo || hasTwin())) return 'sure';
  return (headsProse && isBold) || (isNamedSo && (isBold || headsProse)) ? 'likely' : undefined;
}

export function check(page: Page, report: Reporter): void {
  const likely: PageNode[] = [];
  for (const node of page.withTag('div')) {
    const words = node.inScope && !node.has('role') ? wordsIn(node) : undefined;
    const verdict = words && judge(node, words);
    if (verdict === 'sure')
      report.fail(node, `${quote(textOf(node))} heads the text below it, but is a <div>. Use <h1> to <h6>.`);
    else if (verdict) likely.push(node);
    else if (words) report.pass(node);
  }
  for (const alike of groupBy(likely, (node) => node.attr('class')).values()) {
    const question = `${quote(textOf(alike[0]!))} looks like a heading, but is a <div>. Does it head what follows? Then use <h1> to <h6>.`;
    reviewOnce(report, alike, question);
  }
}
