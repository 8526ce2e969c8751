// The page's side of the pixel contrast probe: it brings lines of text into view and repaints them.
import { animationsEnded, endingAnimations } from '../../../engine/acting/rest.js';
import { WAITS } from '../../../engine/acting/waits.js';
import { type PixelCandidate, pixelCandidates } from '../../../engine/contrast/judge.js';
import { type Paint, repaint, restorePaint } from '../../../engine/contrast/repaint.js';
import { originOf, restoreScrolling, reveal, viewportOf, windowOn } from '../../../engine/contrast/scrolling.js';
import { shift } from '../../../engine/dom/geometry.js';
import { type Edges, encloses, grow, heightOf, intersect, overlaps, widthOf } from '../../../engine/dom/geometry.js';
import { boxOf } from '../../../engine/dom/native.js';
import { Page } from '../../../engine/dom/page.js';
import { tintOver } from '../../../engine/layers/cover.js';
import { stored } from '../../../engine/store.js';

/** One line of a candidate's text, in the viewport. */
export interface Line {
  candidate: number;
  area: Edges;
}

interface Work {
  page: Page;
  /** By candidate, the numbers of its lines that are still to be measured. */
  pending: Map<number, Set<number>>;
  painted: PixelCandidate[];
  isInUse: boolean;
}

const state = (): { work?: Work } => stored('pixel-work', () => ({}));
const candidateAt = (index: number): PixelCandidate => pixelCandidates().list[index]!;

function linesOf({ element, part, texts }: PixelCandidate): Edges[] {
  if (part !== 'own') return [grow(boxOf(element), part === 'value' || part === '::placeholder' ? -2 : 0)];
  const range = new Range();
  // Emoji have colours of their own, and punctuation is too small to judge.
  return texts.flatMap((text) =>
    [...text.data.matchAll(/[\p{L}\p{N}](?:[^\p{Extended_Pictographic}]*[\p{L}\p{N}])?/gu)].flatMap((words) => {
      range.setStart(text, words.index);
      range.setEnd(text, words.index + words[0].length);
      return [...range.getClientRects()].filter((rect) => rect.width > 1);
    }),
  );
}

/** The bar, popup or backdrop that lies over this spot of the text, if any. */
function floatingOver(element: Element, area: Edges): Element | undefined {
  const node = state().work!.page.nodeOf(element);
  return node && tintOver(node, area)?.element;
}

const isInView = (element: Element, area: Edges, region: Edges): boolean => {
  const shown = intersect(intersect(windowOn(element), region), area);
  return (
    heightOf(shown) >= Math.min(heightOf(area) * 0.8, heightOf(region) / 2) &&
    widthOf(shown) >= Math.min(widthOf(area), 40)
  );
};

/** Gives the number of elements in the page. Of one that `isInUse`, none if it would have to be waited for or placed. */
export async function begin(indexes: number[], isInUse: boolean): Promise<number> {
  // The audit may have read ahead of them.
  if (!isInUse) await animationsEnded();
  const pending = new Map(indexes.map((index) => [index, new Set(linesOf(candidateAt(index)).keys())]));
  const page = new Page();
  state().work = { page, pending, painted: [], isInUse };
  const isMoving = isInUse && endingAnimations(page.roots, WAITS.glance.animations).length > 0;
  return isMoving || (isInUse && window !== top) ? 0 : page.nodes.length;
}

function firstPending(): { index: number; line: number; area: Edges } | undefined {
  const { pending } = state().work!;
  for (const [index, lines] of pending) {
    const areas = linesOf(candidateAt(index));
    for (const line of lines) if (areas[line]) return { index, line, area: areas[line] };
    pending.delete(index);
  }
  return undefined;
}

/** Scrolls to the next line that waits, and gives where it is. Nothing when all are done. */
export function revealNext(): { spot: Edges; isTop: boolean } | undefined {
  const next = firstPending();
  if (!next) return undefined;
  const { element } = candidateAt(next.index);
  let { area } = next;
  // Near the top first, so that many lines follow in the same screenshot.
  for (const depth of [0.1, 0.5]) {
    if (isInView(element, area, viewportOf(element)) && !floatingOver(element, area)) break;
    area = reveal(element, area, depth);
  }
  return { spot: area, isTop: window === top };
}

export interface Placement {
  /** What must be added to a point in the inner viewport. */
  x: number;
  y: number;
  /** The part of this viewport that shows the inner one. */
  region: Edges;
}

/** Brings a spot inside a frame into this document's view. */
export function revealInFrame(frame: Element, spot: Edges): Placement {
  if (!isInView(frame, shift(spot, ...originOf(frame)), viewportOf(frame)))
    reveal(frame, shift(spot, ...originOf(frame)), 0.3);
  const [x, y] = originOf(frame);
  return { x, y, region: intersect(windowOn(frame), boxOf(frame)) };
}

/** The same for the frames around the document in which the audit started. Nothing when one is of another origin. */
export function revealInAncestors(spot: Edges): Placement[] | undefined {
  const placements: Placement[] = [];
  for (let view: Window = window; view !== view.parent; view = view.parent) {
    if (!view.frameElement) return undefined;
    const placement = revealInFrame(view.frameElement, spot);
    placements.push(placement);
    spot = shift(spot, placement.x, placement.y);
  }
  return placements;
}

export interface View {
  lines: Line[];
  /** Candidates with a line that stays under a fixed element, or out of view, however the page is scrolled. */
  unreachable: number[];
  pixelRatio: number;
  isFramed: boolean;
}

/** Takes the waiting lines that are in view, and paints their text away. */
export function takeLinesInView(given?: Edges): View {
  const work = state().work!;
  const region = given ?? viewportOf(work.page.root.element);
  const view: View = { lines: [], unreachable: [], pixelRatio: devicePixelRatio, isFramed: window !== top };
  // The line that has been scrolled to.
  const target = work.isInUse ? undefined : firstPending();
  for (const [index, lines] of work.pending) {
    const { element } = candidateAt(index);
    if (index !== target?.index && !overlaps(boxOf(element), region)) continue;
    linesOf(candidateAt(index)).forEach((area, line) => {
      if (!lines.has(line)) return;
      const inView = isInView(element, area, region);
      const cover = inView ? floatingOver(element, area) : undefined;
      if (inView && !cover)
        view.lines.push({ candidate: index, area: intersect(intersect(area, region), windowOn(element)) });
      else if ((index === target?.index && line === target.line) || (cover && encloses(boxOf(cover), region, 20)))
        view.unreachable.push(index);
      else return;
      lines.delete(line);
    });
  }
  work.painted = [...new Set(view.lines.map((line) => candidateAt(line.candidate)))];
  paint('bare');
  return view;
}

export function paint(how: Paint): void {
  const { page, painted } = state().work!;
  repaint(page, painted, how);
}

/** Puts everything back, and gives the candidates that were not reached. */
export function end(): number[] {
  restorePaint();
  restoreScrolling();
  const left = [...(state().work?.pending ?? [])].filter(([, lines]) => lines.size > 0);
  state().work = undefined;
  return left.map(([index]) => index);
}
