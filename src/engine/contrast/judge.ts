import { type ContrastLevel, contrastVerdict, requiredRatio } from '../../color/contrast-verdict.js';
import { fade, over, ratioOf, type Rgba } from '../../color/rgb.js';
import { blockOf } from '../content/text-block.js';
import { parseColor } from '../dom/color.js';
import { once, perPage } from '../dom/memo.js';
import { read } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import type { Page } from '../dom/page.js';
import { isAriaHidden, isInert } from '../dom/rendering.js';
import { ownTextNodes } from '../dom/visibility.js';
import type { Reporter } from '../rule.js';
import { stored } from '../store.js';
import { type Backdrop, backdropOf, backgroundOf, DARK_CANVAS, inkOf, withBackground } from './backdrop.js';
import { shadesBetween } from './background-images.js';
import { lookOf } from './look.js';
import { passesOnBackground, passesOnImage } from './on-photos.js';
import { outlineColor } from './outline.js';
import { mayBeOverlapped } from './overlap.js';
import { NO_TOLERANCE, type Tolerance } from './painters.js';
import {
  hasSecretStyle,
  isInactive,
  isSymbol,
  mayStylePlaceholders,
  rectsOfRun,
  type TextRun,
  textRuns,
} from './texts.js';

/** Text that styles cannot settle, kept in the page for the pixel probe. */
export interface PixelCandidate {
  element: Element;
  part: TextRun['part'];
  /** Its own text nodes, in the flat tree. */
  texts: Text[];
  color: Rgba;
  /** Of a border round the letters, which may have the contrast that their fill lacks. */
  outline?: Rgba;
  fontSize: number;
  isLarge: boolean;
  mayBeLogo: boolean;
  /** The element whose background is clipped to this text, and so is its ink. */
  inkedBy?: Element;
  /** What styles alone say, for text that turns out to be covered where it stands. */
  byStyles?: { foreground: Rgba; background: Rgba };
}

/** What Node is told of a candidate. */
export type CandidateFacts = Pick<
  PixelCandidate,
  'part' | 'fontSize' | 'isLarge' | 'byStyles' | 'outline' | 'mayBeLogo'
> & {
  /** Its place among the page's candidates. */
  index: number;
  alpha: number;
  /** The same for all texts whose pixels come out the same. Missing where styles do not tell. */
  look?: string;
};

/** A rule's input, for tests: every text is photographed, whatever its styles and earlier screenshots say. */
export const NO_SHORTCUTS = 'no shortcuts';

export const pixelCandidates = (): { list: PixelCandidate[] } => stored('pixel-candidates', () => ({ list: [] }));

const candidateFacts = perPage(() => {
  pixelCandidates().list = [];
  return new Map<TextRun, CandidateFacts>();
});

export const hasPixelCandidates = (page: Page): boolean => candidateFacts(page).size > 0;

/** How much transforms and zoom enlarge it. */
function scaleOf(node: PageNode): number {
  if (node.element instanceof SVGGraphicsElement)
    return Math.hypot(node.element.getScreenCTM()?.a ?? 1, node.element.getScreenCTM()?.b ?? 0);
  const block = blockOf(node);
  const { width, height } = block.rect;
  const scale = Math.min(
    width / read(block.element as HTMLElement, 'offsetWidth'),
    height / read(block.element as HTMLElement, 'offsetHeight'),
  );
  // Offset sizes are rounded, so a small difference means nothing.
  return isFinite(scale) && Math.abs(scale - 1) > 0.1 ? scale : 1;
}

const fontSizeOf = ({ node, style }: TextRun): number => parseFloat(style('font-size')) * scaleOf(node);

/** In points: https://www.w3.org/TR/WCAG22/#dfn-large-scale */
const LARGE_TEXT = { regular: 18, bold: 14 };
const BOLD_WEIGHT = 700;

function isLarge(run: TextRun): boolean {
  const points = Math.round(fontSizeOf(run) * 7.5) / 10;
  return points >= (Number(run.style('font-weight')) >= BOLD_WEIGHT ? LARGE_TEXT.bold : LARGE_TEXT.regular);
}

function backdropOfRun({ node, part, style }: TextRun): Backdrop {
  return part.startsWith('::')
    ? withBackground(backdropOf(node), parseColor(node.page, style('background-color')))
    : backdropOf(node);
}

function inkColor({ node, part, style }: TextRun): Rgba {
  const color = parseColor(node.page, style('-webkit-text-fill-color') || style('color'));
  return part.startsWith('::') ? fade(color, Number(style('opacity'))) : color;
}

export function leaveToPixels(
  run: TextRun,
  backdrop: Backdrop,
  color: Rgba,
  report: Reporter,
  mayBeLogo = false,
): void {
  const { node, part } = run;
  const known = candidateFacts(node.page);
  const inkedBy = color.a < 1 ? node.closest((above) => above.css('background-clip') === 'text')?.element : undefined;
  if (color.a === 0 && !inkedBy) return;
  if (!known.has(run)) {
    const plain = node.isHtml && !backdrop.unknownBackground && !backdrop.filtered;
    const byStyles = plain ? { foreground: inkOf(backdrop, color), background: backgroundOf(backdrop) } : undefined;
    const facts = {
      part,
      outline: backdrop.weight === 1 && !backdrop.filtered ? outlineColor(run) : undefined,
      fontSize: fontSizeOf(run),
      isLarge: isLarge(run),
      mayBeLogo,
      byStyles,
    };
    const candidate = { ...facts, element: node.element, texts: ownTextNodes(node), color, inkedBy };
    const index = pixelCandidates().list.push(candidate) - 1;
    const look = report.input === NO_SHORTCUTS ? undefined : lookOf(run);
    known.set(run, { ...facts, index, look, alpha: inkedBy ? 1 : color.a });
  }
  report.defer(node, known.get(run));
}

/** For the colours between those that were sampled. */
const GRADIENT_MARGIN = 1.1;

/** Whether a text passes on a colour of a photograph with room to spare, under its own shadows too. */
function legibleOn(run: TextRun, color: Rgba, level: ContrastLevel): (ground: Rgba) => boolean {
  const needed = requiredRatio(level, isLarge(run)) * GRADIENT_MARGIN;
  const shadows = (run.style('text-shadow').match(/[\w-]+\([^()]*\)/g) ?? []).map((one) =>
    parseColor(run.node.page, one),
  );
  const passes = (ground: Rgba): boolean => ratioOf(over(color, ground), ground) >= needed;
  return (ground) =>
    passes(ground) && shadows.every((shadow) => shadesBetween([ground, { ...shadow, a: 1 }]).every(passes));
}

/** Browsers differ in how dark their dark canvas is. */
const DARK_MARGIN = 1.15;

/** Below this, text cannot be seen at all, and may be hidden on purpose. */
const LEAST_VISIBLE_RATIO = 1.01;

/** A border wider than this, in pixels, may be drawn as the backing of a text. */
const BACKING_BORDER = 12;

/** Rare ways to make text readable, looked for only before it is failed. */
function mayBeRescued({ node, style }: TextRun, { owner }: Backdrop): boolean {
  const hasBackingBorder = (above: PageNode): boolean =>
    above.css('border-image-slice').includes('fill') || above.px('border-top-width') > BACKING_BORDER;
  const backed = node.closest((above) => hasBackingBorder(above) || above === owner);
  return parseFloat(style('-webkit-text-stroke-width')) > 0 || (backed !== undefined && hasBackingBorder(backed));
}

/** Judges all text by its styles where they settle it, and leaves the rest to the pixel probe. */
export function judgeContrast(page: Page, report: Reporter, level: ContrastLevel): void {
  // A page has few colours, and each is parsed into one object.
  const ratioOn = once((color: Rgba) => once((ground: Rgba) => ratioOf(over(color, ground), ground)));
  const toleranceOf = once((required: number) =>
    once((color: Rgba): Tolerance => {
      const ratio = ratioOn(color);
      return (ground) => ratio(ground) >= required * (ground === DARK_CANVAS ? DARK_MARGIN : 1);
    }),
  );
  const enough = requiredRatio(level, false);
  for (const run of textRuns(page)) {
    const { node, part, style } = run;
    if (isInactive(node) || isInert(node)) continue;
    if (hasSecretStyle(run)) {
      if (mayStylePlaceholders(page) && rectsOfRun(run).length > 0)
        report.untested("This browser does not reveal a placeholder's colour. Check it in Chrome or Firefox.", node);
      continue;
    }
    const backdrop = backdropOfRun(run);
    const color = inkColor(run);
    const isSolid = backdrop.weight === 1;
    const ratio = isSolid ? ratioOn(color)(backdrop.local) : ratioOf(inkOf(backdrop, color), backgroundOf(backdrop));
    const required = ratio >= enough ? enough : requiredRatio(level, isLarge(run));

    const onGradient = backdrop.shades?.map((local) => ({ ...backdrop, local }));
    const isBare = isSolid && !backdrop.filtered && report.input !== NO_SHORTCUTS;
    const isOnPhoto = isBare && backdrop.photo && passesOnBackground(run, backdrop, legibleOn(run, color, level));
    const passesThroughout =
      isOnPhoto ||
      onGradient?.every((shade) => ratioOf(inkOf(shade, color), backgroundOf(shade)) >= enough * GRADIENT_MARGIN);

    const tolerance = ratio >= required && isSolid ? toleranceOf(required)(color) : NO_TOLERANCE;
    const unsettled =
      report.input === NO_SHORTCUTS ||
      (backdrop.unknownBackground && !passesThroughout) ||
      backdrop.filtered ||
      (backdrop.local === DARK_CANVAS && Math.abs(ratio / required - 1) < DARK_MARGIN - 1) ||
      (style('text-shadow') !== 'none' && !isOnPhoto) ||
      (ratio < required && mayBeRescued(run, backdrop)) ||
      mayBeOverlapped({ run, owner: backdrop.owner, strictly: ratio < required, tolerance });
    const isOnImage = unsettled && isBare && passesOnImage(run, legibleOn(run, color, level));
    if (isOnImage || (!unsettled && (ratio >= required || passesThroughout))) {
      report.pass(node);
      continue;
    }
    if (rectsOfRun(run).length === 0 || isSymbol(run) || parseFloat(style('font-size')) === 0) continue;
    if (unsettled) leaveToPixels(run, backdrop, color, report);
    else if (ratio >= LEAST_VISIBLE_RATIO) {
      const { message, ...detail } = contrastVerdict({
        foreground: inkOf(backdrop, color),
        background: backgroundOf(backdrop),
        ratio,
        required,
        part,
      });
      report.fail(node, message, detail);
    } else if (color.a > 0 && !isAriaHidden(node))
      report.review(
        node,
        'The text has the colour of its background, so it cannot be seen. Is it meant to be read? If so, change its colour.',
        { key: part },
      );
  }
}
