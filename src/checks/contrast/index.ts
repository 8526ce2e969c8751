import { type ContrastLevel, contrastVerdict, requiredRatio } from '../../color/contrast-verdict.js';
import { ratioOf } from '../../color/rgb.js';
import type { CandidateFacts } from '../../engine/contrast/judge.js';
import { meta as svgText } from '../../engine/rules/visual/svg-text-contrast.js';
import { meta as enhanced } from '../../engine/rules/visual/text-contrast-enhanced.js';
import { meta as minimum } from '../../engine/rules/visual/text-contrast.js';
import type { Verdict } from '../../model/findings.js';
import type { RuleMeta } from '../../model/rule.js';
import { deferredTo, type Probe } from '../probe.js';
import type { GlyphContrast } from './glyphs.js';
import { type Measured, measureCandidates } from './measure.js';

const levelOf = (rule: string): ContrastLevel => (rule === enhanced.id ? 'AAA' : 'AA');

export const OUT_OF_VIEW =
  'The text needs its pixels measured, but was moving or out of view while the test was using the page.';

const GAPS = {
  'in use': OUT_OF_VIEW,
  limit: 'The text needs its pixels measured, but lies beyond the limit on screenshots for one page.',
  unreachable: 'The text needs its pixels measured, but could not be brought into view or stays covered.',
};

/** A character is faint if half of its pixels are below this share of the required ratio. */
const FAINT = 0.6;
const MOST_FAINT_SHARE = 0.25;

/** Each character has some pixel that passes, yet much of the text is far below. */
const isPatchy = (glyphs: GlyphContrast[], required: number): boolean =>
  glyphs.filter((glyph) => glyph.typical < required * FAINT).length > glyphs.length * MOST_FAINT_SHARE;

function verdictOn({ glyphs, gap, byStyles, part, mayBeLogo }: Measured, required: number): Verdict | undefined {
  // Text that is covered where it stands is judged as it would look uncovered.
  const uncovered = glyphs.length === 0 && gap === 'unreachable' && byStyles;
  const weakest = uncovered
    ? { ...uncovered, ratio: ratioOf(uncovered.foreground, uncovered.background) }
    : glyphs.toSorted((a, b) => a.ratio - b.ratio)[0];
  if (!weakest) return undefined;
  if (gap === 'moving')
    return {
      outcome: 'cantTell',
      key: part,
      message: `The background behind the text moves. Does the text keep a contrast of ${required}:1 throughout?`,
    };
  if (weakest.ratio < required) {
    const verdict = contrastVerdict({ ...weakest, required, part, byPixels: !uncovered });
    if (!mayBeLogo) return { outcome: 'failed', ...verdict };
    return { outcome: 'cantTell', ...verdict, message: `${verdict.message} Is it part of a logo, which is exempt?` };
  }
  if (!isPatchy(glyphs, required)) return undefined;
  return {
    outcome: 'cantTell',
    key: part,
    message: `The background is busy: only parts of the letters reach ${required}:1. Is the text easy to read? A plain backing would settle it.`,
  };
}

/** Decides the text that styles could not: over images, gradients, shadows and other elements. */
export const pixelContrast: Probe = {
  rules: [minimum, enhanced, svgText],
  async run({ driver, documents, report, wants, isInUse }) {
    const strictest = levelOf(wants(enhanced) ? enhanced.id : minimum.id);
    for (const document of documents) {
      const deferred = deferredTo<CandidateFacts>(document, minimum, enhanced, svgText);
      if (deferred.length === 0) continue;
      const results = await measureCandidates(
        driver,
        document,
        deferred.map(({ data }) => data),
        ({ isLarge }, glyphs) => glyphs.some((glyph) => glyph.ratio < requiredRatio(strictest, isLarge)),
        isInUse,
      );
      const gaps = new Map<string, { rule: RuleMeta; reason: string; target: string[]; count: number }>();
      for (const { rule, subject, data } of deferred) {
        const measured = results.get(data.index)!;
        const verdict = verdictOn(measured, requiredRatio(levelOf(rule.id), measured.isLarge));
        const { gap, byStyles, glyphs } = measured;
        if (verdict) report.add(rule, subject, verdict, document);
        else if (gap === 'limit' || gap === 'in use' || (gap === 'unreachable' && !byStyles && glyphs.length === 0)) {
          const target = [...(document.frameSubject?.target ?? []), ...subject.target];
          const entry = gaps.get(rule.id + gap) ?? { rule, reason: GAPS[gap], target, count: 0 };
          gaps.set(rule.id + gap, { ...entry, count: entry.count + 1 });
        } else if (glyphs.length > 0 || byStyles) report.pass(rule);
      }
      for (const { rule, reason, target, count } of gaps.values()) {
        report.untested(rule, count > 1 ? `${reason} So it is with ${count - 1} more.` : reason, target);
      }
    }
  },
};
