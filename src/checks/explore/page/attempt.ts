// One try of one trigger: how the page was before it, and what it has shown since.
import { refusedRequests } from '../../../engine/acting/guard.js';
import { Journal } from '../../../engine/acting/journal.js';
import { markPopups, type Popups } from '../../../engine/acting/popups.js';
import { now } from '../../../engine/acting/wait.js';
import { isFocusable } from '../../../engine/dom/focus.js';
import { encloses, grow } from '../../../engine/dom/geometry.js';
import { attributeOf, textContentOf } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { Page } from '../../../engine/dom/page.js';
import { promisedOrder } from '../../../engine/dom/tab-order.js';
import { shownElements } from '../../journeys/page/dialog-parts.js';
import { above } from '../../journeys/page/recognise.js';
import { expandedOf, hasRole, selectedOf } from '../../../engine/aria/states.js';
import { isOutOfFlow } from '../../../engine/layers/popups.js';
import { contentOf, differenceFrom, generatedTip, isMessage, rootsOf, type Sight, sightOf, sketchOf } from './sight.js';
import { makeOf } from './templates.js';
import { markValues } from './values.js';

export const placeOf = (): string => location.pathname + location.search + (/^#!?\/.*/.exec(location.hash)?.[0] ?? '');

const faceOf = (element: Element): string => `${attributeOf(element, 'class')} ${textContentOf(element)}`;

export class Attempt {
  readonly before: Sight;
  /** Every element that could be seen, backdrops included. */
  readonly boxes: Set<Element>;
  readonly stops: Set<Element>;
  readonly putValuesBack: () => void;
  readonly popups: Popups;
  readonly journal: Journal;
  readonly place = placeOf();
  /** The page before the try. Only what was read of it then can be trusted. */
  readonly earlier: Page;
  /** Whether its trigger was expanded or selected. */
  readonly wasOn: boolean;
  /** The tabs or headers beside it that were, and that it may turn off. */
  readonly peersOn: Element[];
  /** When the last gesture began. */
  since = now();
  /** The sketches of what it first showed, by which another way of opening is known to show the same. */
  shown: Set<string> | undefined;
  wasPressed = false;
  /** The trigger as it was found, before a framework drew it anew. */
  readonly pressed: Element;
  /** Its content came after a wait for which no timer was seen. */
  hasUnseenTimers = false;
  private isLost = false;
  private readonly face: string;
  private readonly refusedBefore = refusedRequests().length;
  private readonly size: DOMRect;
  private readonly tip: string;

  constructor(
    private element: Element,
    private readonly findAgain: () => Element | undefined,
  ) {
    const page = (this.earlier = new Page());
    const node = page.nodeOf(element)!;
    this.pressed = element;
    this.before = sightOf(page);
    this.boxes = shownElements(page);
    this.stops = new Set(promisedOrder(page).map((stop) => stop.element));
    this.face = faceOf(element);
    this.putValuesBack = markValues(page);
    this.popups = markPopups(page);
    this.journal = new Journal(page.roots);
    this.size = node.rect;
    this.tip = generatedTip(node);
    this.wasOn = isOn(node);
    const list = above(node, 'tablist');
    const peers = list?.descendants() ?? page.nodes.filter((one) => one.tag === node.tag && isOn(one));
    this.peersOn = peers
      .filter((one) => one !== node && isOn(one) && (list || makeOf(one) === makeOf(node)))
      .map((one) => one.element);
  }

  /** A framework may have drawn it anew. */
  get trigger(): Element {
    if (!this.element.isConnected && !this.isLost) {
      const again = this.findAgain();
      this.isLost = !again;
      this.element = again ?? this.element;
    }
    return this.element;
  }

  /** The requests that the guard has stopped since, and whose answers the page wanted. */
  get refused(): string[] {
    const since = refusedRequests().slice(this.refusedBefore);
    return [...new Set(since.filter((refusal) => refusal.isAwaited()).map(({ what }) => what))];
  }

  hasChangedTrigger(): boolean {
    return faceOf(this.trigger) !== this.face;
  }

  /** A trigger may change its own words or icon, and that shows nothing new. */
  private isOwnFace(node: PageNode, trigger: PageNode | undefined): boolean {
    if (!trigger?.contains(node)) return false;
    const area = new DOMRect(trigger.rect.x, trigger.rect.y, this.size.width, this.size.height);
    if (node === trigger || encloses(grow(area, 4), node.rect)) return true;
    return (
      hasRole(trigger, 'button', 'link', 'tab') && node.closest((up) => up === trigger || isOutOfFlow(up)) === trigger
    );
  }

  /** The pieces of content that are new. */
  fresh(page: Page): PageNode[] {
    const trigger = page.nodeOf(this.trigger);
    // Tabs may share one panel, and change only its words.
    const isReworded = (node: PageNode): boolean =>
      (this.before.get(node.element) ?? sketchOf(node)) !== sketchOf(node) &&
      node.closest((up) => hasRole(up, 'tabpanel')) !== undefined;
    const reworded = trigger && hasRole(trigger, 'tab') ? contentOf(page).filter(isReworded) : [];
    return [...differenceFrom(this.before, page).fresh, ...reworded].filter(
      (node) => !this.isOwnFace(node, trigger) && !isMessage(node, trigger),
    );
  }

  roots(page: Page): PageNode[] {
    return rootsOf(this.fresh(page), page.nodeOf(this.trigger));
  }

  /** The words of a tooltip that a style sheet has added. */
  freshTip(page: Page): string {
    const node = page.nodeOf(this.trigger);
    const tip = node ? generatedTip(node) : '';
    return tip === this.tip ? '' : tip;
  }

  /** Whether it shows something; after the first time, the same thing. */
  isOpen(page = new Page()): boolean {
    const { shown } = this;
    return this.freshTip(page) !== '' || this.fresh(page).some((node) => shown?.has(sketchOf(node)) ?? true);
  }

  /** Whether the page shows what it did before. */
  isBack(page = new Page()): boolean {
    const node = page.nodeOf(this.trigger);
    if (node && isOn(node) !== this.wasOn) return false;
    if (this.fresh(page).length > 0 || this.freshTip(page) || placeOf() !== this.place) return false;
    const lasting = [...this.before].filter(([element]) => {
      const then = this.earlier.nodeOf(element)!;
      const trigger = this.earlier.nodeOf(this.element);
      return !isMessage(then, trigger) && !(trigger?.contains(then) && !isFocusable(then));
    });
    return differenceFrom(new Map(lasting), page).missing === 0;
  }
}

export const isOn = (node: PageNode): boolean => (hasRole(node, 'tab') ? selectedOf(node) : expandedOf(node) === true);
