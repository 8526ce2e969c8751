import { NON_TEXT_RATIO, over, ratioOf, toHex } from '../../../color/rgb.js';
import { type NoteList, Notes } from '../../../engine/acting/notes.js';
import { blurElement, focusElement } from '../../../engine/acting/scripts.js';
import { type Session, session } from '../../../engine/acting/session.js';
import { delay, listenersRun } from '../../../engine/acting/wait.js';
import { labelsOf } from '../../../engine/aria/labels.js';
import { parseColor } from '../../../engine/dom/color.js';
import { isEditingHost } from '../../../engine/dom/focus.js';
import { encloses, grow, overlaps } from '../../../engine/dom/geometry.js';
import { animationsIn, boxOf, matchesSelector, read } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { focusedElement } from '../../../engine/dom/tab-order.js';
import { isVisible } from '../../../engine/dom/visibility.js';
import { Questions } from '../../../engine/questions.js';
import { markScroll } from './arrival.js';
import { backdropOf } from './backdrop.js';
import { type Cover, describeCover } from './covers.js';
import { type Exposure, exposureOf, isMasked, pinnedBoxes, windowOf } from './exposure.js';
import { finishTransitions, isTextField, lookAround, outlineOf } from './look.js';

/** Stops that look alike with focus and without, so that one pair of screenshots speaks for all. */
export interface Look {
  ids: number[];
  /** Focus changes a style on them or near them. */
  restyled: boolean;
  /** That style is an outline, a shadow or a border of the author's. */
  hasRing: boolean;
}

/** A stop that was under a cover when a script focused it, going in that direction. */
export interface Hidden {
  id: number;
  backward: boolean;
  cover: Cover;
}

export interface Survey {
  notes: NoteList;
  hidden: Hidden[];
  looks: Look[];
}

/** Focus is on something inside them, and not on the element. */
const EMBEDS = /^(?:iframe|frame|object|embed)$/;
const FOCUS: FocusOptions & { focusVisible: boolean } = { focusVisible: true };

function take(element: Element): boolean {
  focusElement(element, FOCUS);
  finishTransitions(read(element, 'getAnimations').call(element, { subtree: true }));
  return focusedElement() === element;
}

function showsCaret(node: PageNode): boolean {
  if (!(isTextField(node) || isEditingHost(node)) || node.has('readonly')) return false;
  const { caretColor, color } = getComputedStyle(node.element);
  return parseColor(node.page, caretColor === 'auto' ? color : caretColor).a > 0;
}

/** An outline that appears with focus, has room to be painted, and stands out. */
function hasClearOutline(node: PageNode, before: string): boolean {
  const style = getComputedStyle(node.element);
  const width = parseFloat(style.outlineWidth);
  const color = parseColor(node.page, style.outlineColor);
  if (style.outlineStyle === 'none' || !(width > 0) || color.a === 0 || !/\bnone\b/.test(before)) return false;
  if (isMasked(node) || style.opacity !== '1') return false;
  // The browser's own ring has two tones and overlaps the box, so it shows on any background.
  if (style.outlineStyle === 'auto') return true;
  const offset = parseFloat(style.outlineOffset) || 0;
  const backdrop = backdropOf(node);
  if (!backdrop || offset < 0 || !encloses(windowOf(node), grow(boxOf(node.element), offset + 1))) return false;
  return ratioOf(over(color, backdrop), backdrop) >= NON_TEXT_RATIO;
}

/** Custom checkboxes and the like are a hidden field under something that shows its state. */
function hasStandIn(node: PageNode): boolean {
  if (node.tag === 'area' || [...labelsOf(node), ...node.descendants()].some(isVisible)) return true;
  const siblings = node.tag === 'input' ? (node.parent?.children ?? []) : [];
  const liesThere = (other: PageNode): boolean => overlaps(boxOf(other.element), grow(boxOf(node.element), 2));
  return siblings.some((other) => other !== node && (other.tag === 'label' || liesThere(other)) && isVisible(other));
}

/** A sidebar that sticks beside the content never covers it. */
function mayScrollUnderPinned(node: PageNode): boolean {
  const { left, right } = node.rect;
  return pinnedBoxes(node.page).some((box) => !box.contains(node) && box.rect.left <= left && box.rect.right >= right);
}

class Surveyor {
  readonly notes = new Notes();
  readonly questions = new Questions();
  readonly looks = new Map<string, Look>();
  readonly hidden: Hidden[] = [];
  private readonly changes = new MutationObserver(() => undefined);

  constructor(private readonly current: Session) {
    for (const root of current.page.roots)
      this.changes.observe(root, { subtree: true, childList: true, attributes: true });
  }

  /** A script may still be about to scroll or to close a popup, so a bad reading is taken again. */
  private async settledExposure(node: PageNode): Promise<Exposure> {
    const first = exposureOf(node);
    if (first.state === 'shown' || first.state === 'unclear') return first;
    await this.current.scripts.quiet();
    // WebKit scrolls to the focused element in a later task.
    if (listenersRun()) await delay(0);
    finishTransitions(animationsIn(document));
    return exposureOf(node);
  }

  private noteCover(node: PageNode, over: PageNode | undefined, backward: boolean): void {
    const cover = describeCover(node, over);
    if (!cover) return;
    markScroll(node, backward);
    this.hidden.push({ id: this.current.idOf(node.element), backward, cover });
  }

  async forward(node: PageNode): Promise<void> {
    const { element } = node;
    const { notes } = this;
    if (focusedElement() === element) blurElement(element);
    const before = outlineOf(element);
    // What has gone or cannot hold focus, such as a guard, is no longer a stop.
    if (!take(element) || this.current.sideEffects.get(element) === 'drops focus') return;
    if (!matchesSelector(element, ':focus-within') && !read(document, 'hasFocus').call(document))
      throw new Error('The window does not have focus, so it draws no focus indicator. Bring it to the front.');
    const { state, cover } = await this.settledExposure(node);
    this.noteCover(node, cover, false);
    notes.pass('focus-not-obscured');
    if (state === 'unseen' && !hasStandIn(node)) {
      const message =
        'Tab stops on this element, but it cannot be seen even then. Does something else stand in for it? If not, show it on focus, or take it out with hidden or inert.';
      this.questions.ask('focus-order', node, message, { key: 'unseen' });
    }
    // Scrolling brings it out from under its cover, and the cover is reported already.
    if (state === 'covered' && hasClearOutline(node, before)) return;
    if (state === 'shown' && (hasClearOutline(node, before) || showsCaret(node) || this.drawsOwnFocus(node))) {
      notes.pass('focus-visible');
      notes.pass('focus-indicator-contrast');
    } else this.group(node, state);
  }

  /** The browser marks the part of a date field or a player that has focus, whatever the author's styles. */
  private drawsOwnFocus(node: PageNode): boolean {
    return /^(?:date|time|month|week)/.test(node.inputType) || /^(?:audio|video)$/.test(node.tag);
  }

  private group(node: PageNode, state: string): void {
    const { element, parent } = node;
    const withFocus = (): string[] => {
      finishTransitions(animationsIn(document));
      return lookAround(node);
    };
    const focused = withFocus();
    const isDefault = getComputedStyle(element).outlineStyle === 'auto' && matchesSelector(element, ':focus');
    const fits = encloses(windowOf(node), grow(boxOf(element), 2));
    this.changes.takeRecords();
    blurElement(element);
    const resting = new Set(withFocus());
    const scripted = this.changes.takeRecords().some((record) => record.target !== element);
    take(element);

    const differences = focused.filter((value) => !resting.has(value));
    const backdrop = backdropOf(node);
    const surroundings = backdrop ? toHex(backdrop) : node.closest((up) => up !== node && !!backdropOf(up))?.index;
    const kind = [
      node.tag,
      node.inputType,
      node.attr('class'),
      parent?.tag,
      parent?.attr('class'),
      node.css('background-color'),
    ];
    const key = [kind, surroundings, state, fits, scripted && node.index, differences].join('|');
    const hasRing =
      !isDefault && differences.some((value) => /^\S+ (?:outline: (?!.*\bnone)|box-shadow|border)/.test(value));
    if (!this.looks.has(key)) this.looks.set(key, { ids: [], restyled: differences.length > 0, hasRing });
    this.looks.get(key)!.ids.push(this.current.idOf(element));
  }

  /** Going up is what puts a stop under a sticky header. */
  async backward(node: PageNode): Promise<void> {
    if (take(node.element)) this.noteCover(node, (await this.settledExposure(node)).cover, true);
  }

  end(): void {
    this.changes.disconnect();
  }
}

/** The walk has left every box scrolled to its end, and a box that scrolls smoothly would be read on its way. */
function rewind({ page, patches }: Session, stops: PageNode[]): void {
  const around = new Set<PageNode>();
  for (const stop of stops) for (let up = stop.parent; up && !around.has(up); up = up.parent) around.add(up);
  const scrollers = [...around].filter((box) => /auto|scroll/.test(box.css('overflow-y')));
  if (scrollers.some((box) => box.css('scroll-behavior') === 'smooth'))
    patches.style(page.roots, '*{scroll-behavior:auto!important}');
  for (const { element } of scrollers) element.scrollTo({ top: 0, behavior: 'instant' });
  scrollTo({ top: 0, behavior: 'instant' });
}

/** Focuses each stop in turn. Styles settle the clear cases; the rest are grouped for screenshots. */
export async function surveyFocus(ids: number[]): Promise<Survey> {
  const current = session();
  current.scripts.muzzled = true;
  current.jumpTo(undefined);
  const page = current.refresh();
  const stops = ids
    .flatMap((id) => page.nodeOf(current.elements[id]) ?? [])
    .filter((node) => node.inScope && !EMBEDS.test(node.tag));
  const surveyor = new Surveyor(current);
  try {
    rewind(current, stops);
    for (const stop of stops) await surveyor.forward(stop);
    if (stops.some(mayScrollUnderPinned)) for (const stop of stops.toReversed()) await surveyor.backward(stop);
  } finally {
    surveyor.end();
    await current.scripts.quiet();
    current.scripts.muzzled = false;
  }
  return {
    notes: surveyor.questions.putTo(surveyor.notes),
    hidden: surveyor.hidden,
    looks: [...surveyor.looks.values()],
  };
}
