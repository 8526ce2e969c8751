import { toHex } from '../../../color/rgb.js';
import type { RuleMeta } from '../../../model/rule.js';
import { relatedNodes } from '../../aria/labels.js';
import { roleOf } from '../../aria/role.js';
import { isChoice } from '../../content/forms.js';
import { paletteOf, type Swatch } from '../../content/palette.js';
import { visibleInnerText } from '../../content/visible-text.js';
import { groupBy } from '../../dom/memo.js';
import { textContentOf } from '../../dom/native.js';
import type { PageNode } from '../../dom/node.js';
import type { Page } from '../../dom/page.js';
import { collapse, quote, wordsOf } from '../../dom/text.js';
import { isVisible } from '../../dom/visibility.js';
import type { Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'color-claim',
  version: 1,
  criteria: [],
  act: [],
  impact: 'moderate',
  help: {
    failure: 'Label names a colour that is not shown',
    requirement: 'A colour that a label names is the colour that is shown.',
    why: 'Someone who is told "the green button" by a screen reader cannot talk about it with someone who sees it red.',
    affects: ['screen reader', 'colour vision'],
    fix: 'Correct the label or the colour. Better still, say what the colour means.',
    exceptions:
      'The words are English. Outside images, a colour word counts only if it describes the element itself. Photographs need review.',
  },
};

import { type ColorClaim, findColorClaims } from '../../../color/claims.js';
import { basicColorOf, type ColorMatch, compareClaim } from '../../../color/naming.js';
import type { ColorVocabulary } from '../../../color/vocabulary.js';

export const LABEL_SOURCES = ['aria-label', 'aria-labelledby', 'alt', 'title'] as const;
export const COLOR_PROPERTIES = ['background-color', 'color', 'border-color', 'fill', 'stroke', 'pixels'] as const;

export interface ColorClaimSettings {
  vocabulary?: ColorVocabulary;
  /** Where colours are read: CSS properties, and `pixels` for an image's own. */
  properties?: readonly string[];
  labelSources?: readonly (typeof LABEL_SOURCES)[number][];
  /** Whether a close match passes. It does by default. */
  allowClose?: boolean;
}

/** Less of an image than this is a speck. */
const LEAST_SHARE = 0.02;
/** More distinct colours than this make a photograph. */
const MOST_FLAT_COLORS = 40;

function bestMatch(claim: ColorClaim, swatches: Swatch[]): ColorMatch {
  const matches = groupBy(swatches, ({ color }) => compareClaim(claim, color));
  const isPresent = (match: ColorMatch): boolean =>
    (matches.get(match) ?? []).reduce((sum, { weight }) => sum + weight, 0) >= LEAST_SHARE;
  return isPresent('exact') ? 'exact' : isPresent('close') ? 'close' : 'mismatch';
}

function claimsOn(node: PageNode, { vocabulary, labelSources = LABEL_SOURCES }: ColorClaimSettings): ColorClaim[] {
  const labels = labelSources.map((source) =>
    source === 'aria-labelledby'
      ? relatedNodes(node, source)
          .map((label) => textContentOf(label.element))
          .join(' ')
      : (node.attr(source) ?? ''),
  );
  const isPicture = roleOf(node) === 'img' || node.tag === 'svg';
  const claims = labels
    .flatMap((label) => findColorClaims(collapse(label), { vocabulary }))
    .filter((claim) => isPicture || claim.describesElement);
  // A control that spells the colour out, like a "Red" filter, offers it as a choice and need not wear it.
  const spelt = claims.length > 0 && !isPicture ? wordsOf(visibleInnerText(node)).join(' ') : '';
  return [
    ...new Map(
      claims.filter((claim) => spelt !== claim.text.toLowerCase()).map((claim) => [claim.word, claim]),
    ).values(),
  ];
}

export function check(page: Page, report: Reporter): void {
  const settings = (report.input ?? {}) as ColorClaimSettings;
  for (const node of page.withAttribute(...(settings.labelSources ?? LABEL_SOURCES))) {
    const claims = node.inScope && !isChoice(node) ? claimsOn(node, settings) : [];
    if (claims.length === 0 || !isVisible(node)) continue;
    const { swatches, isPartial } = paletteOf(node, settings.properties ?? COLOR_PROPERTIES);
    if (swatches.length === 0 && isPartial)
      report.untested('The colours could not be read: the image has not loaded, or comes from another origin.', node);
    const main = swatches.toSorted((a, b) => b.weight - a.weight)[0];
    for (const claim of main ? claims : []) {
      const match = bestMatch(claim, swatches);
      if (match === 'exact' || (match === 'close' && settings.allowClose !== false)) {
        report.pass(node);
        continue;
      }
      const measured = {
        match,
        claimed: claim.color,
        actual: basicColorOf(main!.color),
        color: toHex(main!.color),
        source: main!.source,
      };
      const message = `The label says ${quote(claim.text)}, but the element is mainly ${measured.actual} (${measured.color}, from ${measured.source}).`;
      const isSure = !isPartial && swatches.length <= MOST_FLAT_COLORS;
      if (isSure) report.fail(node, `${message} Correct the label or the colour.`, { measured, key: claim.word });
      else report.review(node, `${message} Is the label right?`, { measured, key: claim.word });
    }
  }
}
