// Records what live regions would say, by comparing each with how it was before a batch of changes.
import type { Subject } from '../../model/findings.js';
import { EVERY_CHANGE } from '../acting/changes.js';
import { Patches } from '../acting/patches.js';
import { now } from '../acting/wait.js';
import { roleOf } from '../aria/role.js';
import { describe } from '../dom/describe.js';
import { matchesSelector, read } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import { Page } from '../dom/page.js';
import { isExposed } from '../dom/rendering.js';
import { hasVisibleText } from '../dom/visibility.js';
import { isDrawn } from './drawn.js';
import * as live from '../aria/live-regions.js';

export interface Announcement {
  text: string;
  politeness: live.Politeness;
  /** The live region: one selector per shadow boundary. */
  target: string[];
}

export type RegionFault =
  'inserted' | 'inserted-with-content' | 'hidden' | 'not-shown' | 'nested' | 'busy' | 'silenced' | 'softened';

export interface RegionNote {
  fault: RegionFault;
  subject: Subject;
  text: string;
}

interface Memory {
  exposed: boolean;
  /** Its own pieces that are exposed. */
  spoken: Map<Node, string>;
  /** With what is hidden. */
  written: string;
}

export const MAY_BE_REGION = '[aria-live],[role*=alert i],[role*=status i],[role*=log i],output';

const lineOf = (node: PageNode | null): PageNode[] => (node ? [node, ...lineOf(node.parent)] : []);

export class Listener {
  readonly heard: (Announcement & { subject: Subject })[] = [];
  lastChange = now();
  /** Whether a region has changes that it holds back until `aria-busy` ends. */
  isWaiting = false;
  private readonly notes = new Map<Element, Map<RegionFault, RegionNote>>();
  private readonly memories = new Map<Element, Memory>();
  private exposed = new Set<Element>();
  private inRegions = new Set<unknown>();
  /** With what is around them. */
  private nearRegions = new Set<unknown>();
  private readonly patches = new Patches();
  private readonly observer = new MutationObserver((records) => {
    this.lastChange = now();
    if (records.some((record) => this.touchesRegion(record))) this.scan();
  });

  constructor(page = new Page()) {
    this.scan(true, page);
    for (const owner of [Element.prototype, Document.prototype] as { ariaNotify?: unknown }[]) {
      if (owner.ariaNotify)
        this.patches.replace(owner, 'ariaNotify', (original) => this.notifier(original as () => void));
    }
  }

  get faults(): RegionNote[] {
    return [...this.notes.values()].flatMap((notes) => [...notes.values()]);
  }

  stop(): void {
    this.observer.disconnect();
    this.patches.undo();
  }

  scan(isFirst = false, page = new Page()): void {
    for (const root of page.roots) this.observer.observe(root, EVERY_CHANGE);
    this.isWaiting = false;
    const regions = page.nodes.filter(live.politenessOf);
    for (const region of regions) this.compare(region, isFirst);
    for (const element of this.memories.keys()) if (!page.nodeOf(element)) this.memories.delete(element);
    // Outside the regions it only matters what has arrived, which the browser's own quick answer tells.
    const isThere = (node: PageNode): boolean => (live.regionOf(node) ? isExposed(node) : isDrawn(node));
    this.exposed = new Set(page.nodes.filter(isThere).map(({ element }) => element));
    const above = regions.flatMap((region) => [...lineOf(region), ...region.descendants()]);
    this.nearRegions = new Set(above.map(({ element }) => element));
    this.inRegions = new Set(
      regions.flatMap((region) => [region, ...region.descendants()].map(({ element }) => element)),
    );
  }

  /** Reading the page costs far more than this test, and most changes are nowhere near a region. */
  private touchesRegion({ target, attributeName, addedNodes }: MutationRecord): boolean {
    if (attributeName) return this.nearRegions.has(target) || /^(?:role|aria-live|open)$/.test(attributeName);
    const holder = target instanceof CharacterData ? target.parentNode : target;
    const mayHoldRegion = (node: Node): boolean =>
      node instanceof Element &&
      (matchesSelector(node, MAY_BE_REGION) ||
        read(node, 'querySelector').call(node, MAY_BE_REGION) !== null ||
        read(node, 'shadowRoot') !== null);
    return (
      this.inRegions.has(holder instanceof ShadowRoot ? holder.host : holder) || [...addedNodes].some(mayHoldRegion)
    );
  }

  private notifier(original: () => void): unknown {
    const say = (source: Node, text: string, priority?: string): void => {
      const page = new Page();
      this.say(page.nodeOf(source as Element) ?? page.root, String(text), priority === 'high' ? 'assertive' : 'polite');
    };
    return function (this: Node, text: string, options?: { priority?: string }): void {
      say(this, text, options?.priority);
      Reflect.apply(original, this, [text, options]);
    };
  }

  private say(region: PageNode, text: string, politeness: live.Politeness): void {
    const subject = describe(region.page, region.element);
    if (text !== '') this.heard.push({ text, politeness, target: subject.target, subject });
  }

  private note(region: PageNode, fault: RegionFault, text: string): void {
    const notes = this.notes.get(region.element) ?? new Map<RegionFault, RegionNote>();
    this.notes.set(region.element, notes.set(fault, { fault, text, subject: describe(region.page, region.element) }));
  }

  private compare(region: PageNode, isFirst: boolean): void {
    const isOwn = ({ holder }: live.Piece): boolean => live.regionOf(holder) === region;
    const pieces = live.piecesOf(region).filter(isOwn);
    const written = live.textOf(live.piecesOf(region, true).filter(isOwn));
    const exposed = isExposed(region);
    const before = this.memories.get(region.element);
    if (!isFirst && exposed && before?.exposed && live.isBusy(region) && written !== before.written) {
      this.isWaiting = true;
      return this.note(region, 'busy', written);
    }
    this.notes.get(region.element)?.delete('busy');
    const spoken = new Map(pieces.filter(live.hasWords).map(({ source, text }) => [source, text]));
    this.memories.set(region.element, { exposed, spoken, written });
    if (isFirst) return;

    const politeness = live.politenessOf(region)!;
    const isAlert = roleOf(region) === 'alert';
    const isRewritten = written !== '' && written !== before?.written;
    if (politeness === 'off') return isAlert && isRewritten ? this.note(region, 'silenced', written) : undefined;
    if (!exposed) {
      const isSeen = [region, ...region.descendants()].some(hasVisibleText);
      return isRewritten ? this.note(region, isSeen ? 'hidden' : 'not-shown', written) : undefined;
    }
    for (const fault of ['hidden', 'not-shown'] as const)
      if (!before?.exposed) this.notes.get(region.element)?.delete(fault);
    // Only an alert is spoken when it arrives with its text, and then it is read whole, with the regions in it.
    if (region.parent?.closest((above) => this.isArrivingAlert(above))) return;
    const outer = region.parent && live.regionOf(region.parent);
    const outerPoliteness = outer ? live.politenessOf(outer)! : 'off';
    if (!before?.exposed && !isAlert) {
      if (spoken.size === 0) return;
      // To a region that was there already, this is an addition like any other.
      if (outerPoliteness === 'off' || !this.exposed.has(outer!.element))
        return this.noteArrival(region, live.textOf(pieces), before);
      return this.say(outer!, live.textOf(pieces), outerPoliteness);
    }

    const texts = this.changesIn(
      region,
      this.isArrivingAlert(region) ? live.piecesOf(region) : pieces,
      before?.spoken ?? new Map(),
    );
    for (const text of texts) this.say(region, text, politeness);
    if (texts.length === 0) return;
    if (isAlert && politeness === 'polite') this.note(region, 'softened', texts[0]!);
    if (outerPoliteness !== 'off') this.note(region, 'nested', texts[0]!);
  }

  private isArrivingAlert(node: PageNode): boolean {
    return roleOf(node) === 'alert' && live.politenessOf(node) !== 'off' && !this.exposed.has(node.element);
  }

  private noteArrival(region: PageNode, text: string, before: Memory | undefined): void {
    const arrived = region.closest((node) => !node.parent || this.exposed.has(node.parent.element))!;
    const isAlone = live.textOf(live.piecesOf(arrived)) === text;
    // A page that comes back from behind a dialog brings its old messages with it.
    if (isAlone || before?.written !== text) this.note(region, isAlone ? 'inserted' : 'inserted-with-content', text);
  }

  private changesIn(region: PageNode, pieces: live.Piece[], before: Map<Node, string>): string[] {
    const changed = pieces.filter((piece) => {
      if (!live.hasWords(piece) || before.get(piece.source) === piece.text) return false;
      const isNewElement = !this.exposed.has(piece.holder.element);
      return live.isRelevant(isNewElement ? 'additions' : 'text', piece.holder, region);
    });
    const wholes = new Set(changed.map(({ holder }) => live.atomicRoot(holder, region)));
    const parts = pieces.filter(
      (piece) => !live.hasWords(piece) || (changed.includes(piece) && !live.atomicRoot(piece.holder, region)),
    );
    const texts = [...wholes].map((whole) => live.textOf(whole ? live.piecesOf(whole) : parts));
    const removed = [...before].filter(([source]) => !pieces.some((piece) => piece.source === source));
    if (removed.length === 0 || !live.isRelevant('removals', region, region)) return texts;
    if (live.atomicRoot(region, region)) return texts.length > 0 ? texts : [live.textOf(pieces)];
    return [`Removed: ${removed.map(([, text]) => text.trim()).join(' ')}`, ...texts];
  }
}
