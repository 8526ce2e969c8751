import type { WebDriver } from 'selenium-webdriver';
import { perSession } from '../../session/session.js';
import { withinFrames } from '../../browser/frames.js';
import { pageModule } from '../../browser/page-module.js';
import { capture } from '../../browser/screenshot.js';
import type { CandidateFacts } from '../../engine/contrast/judge.js';
import { type Edges, EVERYWHERE, grow, intersect, scale, shift, union } from '../../engine/dom/geometry.js';
import type { Placement } from './page/pixels.entry.js';
import type { AuditedDocument } from '../probe.js';
import { type GlyphContrast, hasChanged, measureLine } from './glyphs.js';

const pixels = pageModule<typeof import('./page/pixels.entry.js')>('pixels');

/** Each costs two screenshots. */
const MOST_VIEWS = 60;
/** Each also restyles the page, so one with more elements than this gets fewer in proportion. */
const LARGE_PAGE = 20_000;

export interface Measured extends CandidateFacts {
  glyphs: GlyphContrast[];
  /** Why some of it was not measured. */
  gap?: 'unreachable' | 'limit' | 'moving' | 'in use';
}

type IsFailing = (measured: Measured, glyphs: GlyphContrast[]) => boolean;

/** By look, for each browser: what was measured in full. Pages of one site show the same text on the same backdrop. */
const remembered = perSession(() => new Map<string, GlyphContrast[]>());
const MOST_REMEMBERED = 5000;

const IN_PLACE: Placement = { x: 0, y: 0, region: EVERYWHERE };

/** Scrolls each document around the given one to a spot in it. Gives its offset on screen, and what shows of it. */
async function placeOnScreen(
  driver: WebDriver,
  { frames }: AuditedDocument,
  spot: Edges,
): Promise<Placement | undefined> {
  let total = IN_PLACE;
  const add = ({ x, y, region }: Placement): void => {
    total = {
      x: total.x + x,
      y: total.y + y,
      region: intersect(total.region, shift(region, -total.x - x, -total.y - y)),
    };
  };
  for (let depth = frames.length - 1; depth >= 0; depth--) {
    add(
      await withinFrames(driver, frames.slice(0, depth), () =>
        pixels.revealInFrame(driver, frames[depth]!, shift(spot, total.x, total.y)),
      ),
    );
  }
  const outer = await pixels.revealInAncestors(driver, shift(spot, total.x, total.y));
  outer?.forEach(add);
  return outer && total;
}

/** Measures a viewport at a time, and leaves the page as it was. */
async function measureInPage(
  driver: WebDriver,
  document: AuditedDocument,
  results: ReadonlyMap<number, Measured>,
  isFailing: IsFailing,
  isInUse: boolean,
): Promise<void> {
  const inDocument = <Result>(work: () => Promise<Result>): Promise<Result> =>
    withinFrames(driver, document.frames, work);
  const elements = await inDocument(() => pixels.begin(driver, [...results.keys()], isInUse));
  const mostViews = MOST_VIEWS * Math.min(1, LARGE_PAGE / elements);

  async function measureView({ x, y, region }: Placement): Promise<void> {
    const { lines, unreachable, pixelRatio } = await inDocument(() =>
      pixels.takeLinesInView(driver, region === EVERYWHERE ? undefined : region),
    );
    for (const index of unreachable) results.get(index)!.gap = 'unreachable';
    if (lines.length === 0) return;
    const areas = lines.map(({ area }) => scale(shift(area, x, y), pixelRatio));
    const part = { area: grow(areas.reduce(union), 2), pixelRatio };
    const bare = await capture(driver, part);
    await inDocument(() => pixels.paint(driver, 'bold'));
    const shots = { bare, bold: await capture(driver, part) };
    const failing: [Measured, Edges][] = [];
    for (const [at, area] of areas.entries()) {
      const measured = results.get(lines[at]!.candidate)!;
      const glyphs = measureLine(shots, area, measured.fontSize * pixelRatio, measured);
      measured.glyphs.push(...glyphs);
      if (isFailing(measured, glyphs)) failing.push([measured, area]);
    }
    if (failing.length === 0) return;
    // A video or animation that changed between the two shots would have been taken for text.
    await inDocument(() => pixels.paint(driver, 'bare'));
    const again = await capture(driver, part);
    for (const [measured, area] of failing) if (hasChanged(bare, again, area)) measured.gap = 'moving';
  }

  let gap: Measured['gap'] = isInUse ? 'in use' : 'limit';
  try {
    if (isInUse && elements > 0) await measureView(IN_PLACE);
    for (let view = 0; !isInUse && view < mostViews; view++) {
      const next = await inDocument(() => pixels.revealNext(driver));
      const placement = next && (next.isTop ? IN_PLACE : await placeOnScreen(driver, document, next.spot));
      if (next && !placement) gap = 'unreachable';
      if (!placement) break;
      await measureView(placement);
    }
  } finally {
    for (const index of await inDocument(() => pixels.end(driver))) results.get(index)!.gap ??= gap;
    for (let depth = document.frames.length - 1; depth >= 0; depth--)
      await withinFrames(driver, document.frames.slice(0, depth), () => pixels.end(driver));
  }
}

/** The pixels behind the candidates' text. A look that has been measured before is not measured again. */
export async function measureCandidates(
  driver: WebDriver,
  document: AuditedDocument,
  candidates: readonly CandidateFacts[],
  isFailing: IsFailing,
  isInUse: boolean,
): Promise<Map<number, Measured>> {
  const known = remembered(driver);
  const results = new Map<number, Measured>();
  const unknown = new Map<number, Measured>();
  for (const facts of candidates) {
    const measured = { ...facts, glyphs: known.get(facts.look ?? '') ?? [] };
    results.set(facts.index, measured);
    if (measured.glyphs.length === 0) unknown.set(facts.index, measured);
  }
  if (unknown.size === 0) return results;
  await measureInPage(driver, document, unknown, isFailing, isInUse);
  if (known.size > MOST_REMEMBERED) known.clear();
  for (const { look, gap, glyphs } of unknown.values()) if (look && !gap && glyphs.length > 0) known.set(look, glyphs);
  return results;
}
