import { ratioOf, type Rgba, shownRatio, toHex } from '../../../color/rgb.js';
import type { RuleMeta } from '../../../model/rule.js';
import { linksOf } from '../../aria/role.js';
import { blockOf, proseAround, proseLength } from '../../content/text-block.js';
import { backdropOf, backgroundOf, inkOf } from '../../contrast/backdrop.js';
import { colorOf } from '../../dom/color.js';
import { drawsBackground, drawsPseudo } from '../../dom/generated.js';
import type { PageNode } from '../../dom/node.js';
import type { Page } from '../../dom/page.js';
import { isDisplayed } from '../../dom/rendering.js';
import { isBlank } from '../../dom/text.js';
import { hasVisibleText } from '../../dom/visibility.js';
import { type Reporter, reviewOnce } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'link-in-text',
  version: 3,
  criteria: ['1.4.1'],
  clauses: { rgaa: ['10.6'], trustedTester: ['13.A'] },
  act: [],
  impact: 'serious',
  help: {
    failure: 'Link told from its text by colour alone',
    requirement: 'Links in running text differ from it by more than colour.',
    why: 'People who do not see the difference in hue cannot find the links.',
    affects: ['colour vision', 'low vision'],
    fix: 'Underline the links, or give them a contrast of 3:1 with the text around them.',
    exceptions:
      'A link on a line of its own fails between two paragraphs, and needs review beside one. Other links that stand apart from prose are left out. A link that looks exactly like its text is advice, since colour is not what marks it.',
  },
};

/** With less text around it, the link is not in a sentence. */
const LEAST_PROSE = 12;
/** A link on a line of its own needs more than that in the paragraph beside it. */
const LEAST_PARAGRAPH = 2 * LEAST_PROSE;
/** From this contrast with its text, lightness marks a link, and not hue alone: technique G183. */
const LINK_RATIO = 3;
/** Up to this contrast with the text's background, the link's own is too faint to be a cue. */
const FAINT_BACKGROUND = 1.1;
const FONT = ['font-family', 'font-weight', 'font-style', 'font-size', 'text-transform', 'font-variant-caps'];

function hasCue(node: PageNode, text: PageNode): boolean {
  if (node.tag === 'img' || node.isSvg || /^su[bp]$/.test(node.tag)) return true;
  if (node.css('text-decoration-line') !== 'none' && colorOf(node, 'text-decoration-color').a > 0) return true;
  if (FONT.some((property) => node.css(property) !== text.css(property))) return true;
  if (node.px('border-bottom-width') > 0 && colorOf(node, 'border-bottom-color').a > 0) return true;
  if (
    drawsBackground(node.css('background-image'), node.css('background-size')) ||
    node.css('box-shadow') !== 'none' ||
    node.css('outline-style') !== 'none'
  )
    return true;
  if (ratioOf(backgroundOf(backdropOf(node)), backgroundOf(backdropOf(text))) > FAINT_BACKGROUND) return true;
  return drawsPseudo(node, '::before') || drawsPseudo(node, '::after');
}

/** For a link that is a paragraph by itself: the paragraphs of prose before and after, which it looks like. */
function proseBeside(link: PageNode): PageNode[] {
  const line = link.parent!;
  if (line.tag !== 'p' || line.children.length > 1 || link.css('display') !== 'inline') return [];
  const { children } = line.parent!;
  const place = children.indexOf(line);
  return [children[place - 1], children[place + 1]].filter(
    (other): other is PageNode =>
      other?.tag === 'p' &&
      isDisplayed(other) &&
      proseLength(other) >= LEAST_PARAGRAPH &&
      [...FONT, 'color', 'text-align'].every((property) => other.css(property) === line.css(property)),
  );
}

export function check(page: Page, report: Reporter): void {
  const unsure: PageNode[] = [];
  for (const link of linksOf(page)) {
    if (!link.inScope || !link.isHtml || !isDisplayed(link)) continue;
    const beside = proseAround(link) < LEAST_PROSE ? proseBeside(link) : undefined;
    if (beside?.length === 0) continue;
    // The prose that it must differ from: an <em> or <code> around the link alone is a cue of the link's.
    const text = link.parent!.closest((above) => above === blockOf(link.parent!) || !isBlank(above.ownText))!;
    const parts = [link, ...link.descendants()];
    const lettered = parts.find((part) => /[\p{L}\p{N}]/u.test(part.ownText));
    if (!lettered) continue;
    // The innermost part inherits most cues, so it is asked first.
    if (hasCue(lettered, text) || parts.some((part) => part !== lettered && hasCue(part, text))) {
      report.pass(link);
      continue;
    }
    const [own, around] = [lettered, text].map((node) => inkOf(backdropOf(node), colorOf(node, 'color'))) as [
      Rgba,
      Rgba,
    ];
    const ratio = ratioOf(own, around);
    if (ratio >= LINK_RATIO) report.pass(link);
    else if (!hasVisibleText(lettered)) continue;
    else if (toHex(own) === toHex(around))
      report.fail(link, 'The link looks exactly like the text around it. Underline it.', { advice: true });
    else if (beside?.length === 1) unsure.push(link);
    else {
      report.fail(
        link,
        `Only colour marks this link: ${toHex(own)} against the text's ${toHex(around)} is ${shownRatio(ratio)}:1, and ${LINK_RATIO}:1 is needed. Underline it.`,
        {
          measured: { link: toHex(own), text: toHex(around), ratio: shownRatio(ratio), required: LINK_RATIO },
        },
      );
    }
  }
  const question =
    'This link has a line of its own, and only colour tells it from the paragraph beside it. Do its words or its place show that it is a link? If not, underline it.';
  reviewOnce(report, unsure, question);
}
