// The record of one step: what was done, what changed because of it, where focus went, and what live regions said.
import type { Subject } from '../../model/findings.js';
import { EVERY_CHANGE } from '../acting/changes.js';
import { Patches } from '../acting/patches.js';
import { cause, type Origin, tasks } from '../acting/tasks.js';
import { now } from '../acting/wait.js';
import { roleOf } from '../aria/role.js';
import { describe } from '../dom/describe.js';
import { isNativelyDisabled } from '../dom/focus.js';
import { attributeOf, matchesSelector, read } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import { Page } from '../dom/page.js';
import { isDisplayed, isInert } from '../dom/rendering.js';
import { applyScope, type Scope } from '../dom/scope.js';
import { focusedElement } from '../dom/tab-order.js';
import { collapse, isBlank } from '../dom/text.js';
import { mention } from '../locate/explain.js';
import { isDrawn } from './drawn.js';
import { type Input, Inputs } from './inputs.js';
import { Listener, MAY_BE_REGION } from './listener.js';

/** An element as it was when it was met, since it may be gone by the end. */
export interface Met {
  element: Element;
  subject: Subject;
  label: string;
  role: string;
  inScope: boolean;
}

export const meet = (node: PageNode): Met => ({
  element: node.element,
  subject: describe(node.page, node.element),
  label: mention(node),
  role: roleOf(node),
  inScope: node.inScope,
});

/** The type of the input that led to a change, `other` for the page's own work, or `unknown`. */
export type Cause = string;

export interface Reader {
  /** Called before the page's own handlers. */
  onInput?(input: Input): void;
  onChange?(): void;
}

/** A step on a page that never stops changing keeps no more than this many nodes or inputs. */
const MOST_KEPT = 5000;

export const drawnTexts = (page: Page): Map<Element, string> =>
  new Map(
    page.nodes
      .filter((node) => !isBlank(node.ownText) && isDrawn(node))
      .map((node) => [node.element, collapse(node.ownText)]),
  );

/** How many of its children are drawn. */
export const lengthOf = (list: PageNode): number => list.children.filter(isDrawn).length;

/** A timer that is shorter only waits for the browser to draw. */
const WORK = 100;

/** By markup alone, since the record is of another window's nodes. */
const isInRegion = ({ target, addedNodes }: MutationRecord): boolean =>
  [target, target.parentNode, ...addedNodes].some((node) => (node as Element | null)?.closest?.(MAY_BE_REGION));

export class Recording {
  readonly patches = new Patches();
  readonly began = now();
  readonly before: {
    address: string;
    title: string;
    focused?: Element;
    drawn: Set<Element>;
    texts: Map<Element, string>;
    lengths: Map<Element, number>;
  };
  readonly inputs: Input[] = [];
  readonly invalidEvents: Event[] = [];
  readonly listener: Listener;
  /** By element and attribute, since the latest click or key: the value before it. */
  readonly formerValues = new Map<Element, Map<string, string | null>>();
  /** The nodes that changed only once a request or some timed work was done. */
  readonly deferred = new WeakSet<Node>();
  /** The element that had focus last, unless the pointer has taken it away. */
  lastFocused: Met | undefined;
  /** What made the page's own script move focus, if the latest move was its. */
  focusMovedBy: Cause | undefined;
  /** A live region of the page around this frame has changed. */
  hasSpokenAround = false;
  lastChange = now();
  private wasDisabled = false;
  private hasWorked = false;
  private readonly causes = new Map<Node, Cause>();
  private readonly origins: Inputs;

  constructor(
    readonly id: number,
    page: Page,
    private readonly scope: Scope = { exclude: [] },
    element?: Element,
    private readonly reader: Reader = {},
  ) {
    const { patches } = this;
    applyScope(page, scope);
    this.before = {
      address: location.href,
      title: read(document, 'title').trim(),
      focused: focusedElement(),
      drawn: new Set(page.nodes.filter(isDrawn).map((node) => node.element)),
      texts: drawnTexts(page),
      lengths: new Map(
        page.nodes.filter((node) => node.children.length > 1).map((node) => [node.element, lengthOf(node)]),
      ),
    };
    this.noteFocus(page);
    this.listener = new Listener(page);
    patches.onUndo(() => this.listener.stop());
    const roots = [window, ...page.roots.slice(1)];
    const observer = new MutationObserver((records) => this.noteChanges(records));
    const flush = (records = observer.takeRecords()): unknown => records.length > 0 && this.noteChanges(records);
    this.origins = new Inputs(id, patches, roots, element, (input, event) => this.hear(input, event), flush);
    for (const root of roots) patches.listen(root, 'invalid', (event) => this.invalidEvents.push(event));

    for (const root of page.roots) observer.observe(root, EVERY_CHANGE);
    const around = new MutationObserver((records) => (this.hasSpokenAround ||= records.some(isInRegion)));
    if (frameElement)
      around.observe(frameElement.ownerDocument, { subtree: true, childList: true, characterData: true });
    patches.onUndo(() => [observer, around].forEach((one) => one.disconnect()));
  }

  /** Makes it the step to which the page's timers and requests are put down. */
  lead(): void {
    const [state, originOfEvent] = [tasks(), (): Origin | undefined => this.origins.originOfEvent()];
    Object.assign(state, { step: { id: this.id, since: this.began }, originOfEvent });
    this.patches.onUndo(() => state.originOfEvent === originOfEvent && (state.originOfEvent = undefined));
  }

  stop(): void {
    this.patches.undo();
  }

  /** The page as it is now, with the scope of the step. */
  readPage(): Page {
    const page = new Page();
    applyScope(page, this.scope);
    return page;
  }

  /** Of the script that is running. With `within`, or else of the one that ran that many milliseconds ago. */
  causeNow(within = 0): Cause {
    const origin = cause()?.origin ?? (within ? this.origins.justBefore(within) : this.origins.originOfEvent());
    if (!origin) return 'unknown';
    return origin.step === this.id ? (origin.prompt ?? (cause() ? 'unknown' : 'other')) : 'other';
  }

  /** Of the nearest change at or above a node. A change with none, as by a selector for siblings, is the input's. */
  causeAt(node: PageNode): Cause {
    const changed = node.closest(({ element }) => this.causes.has(element));
    return changed ? this.causes.get(changed.element)! : (this.inputs.at(-1)?.type ?? 'unknown');
  }

  /** Of the change that took an element off the page or out of sight. */
  causeOfGoing(element: Element, page: Page): Cause {
    const node = page.nodeOf(element);
    if (node) return this.causeAt(node);
    let top: Node = element;
    for (let up; (up = read(top, 'parentNode') ?? (top as ShadowRoot).host);) top = up;
    return this.causes.get(top) ?? 'unknown';
  }

  /** Why focus is nowhere, if its element is the reason. */
  focusFell(page: Page): (Met & { how: 'removed' | 'hidden' | 'disabled' | 'blurred' }) | undefined {
    const [last, focused] = [this.lastFocused, page.nodeOf(focusedElement())];
    if (!last || (focused && isDisplayed(focused) && !isNativelyDisabled(focused))) return undefined;
    const node = page.nodeOf(last.element);
    if (!node) return { ...last, how: 'removed' };
    if (!isDisplayed(node) || isInert(node)) return { ...last, how: 'hidden' };
    return { ...last, how: this.wasDisabled ? 'disabled' : 'blurred' };
  }

  private noteFocus(page?: Page): void {
    const element = focusedElement();
    if (!element || element === this.lastFocused?.element) return;
    const node = (page ?? this.readPage()).nodeOf(element);
    this.lastFocused = node && meet(node);
    this.wasDisabled = false;
  }

  private hear(input: Input, event: Event): void {
    const { type, target } = input;
    if (type === 'mousedown' && !event.composedPath().includes(this.lastFocused?.element ?? document))
      this.lastFocused = undefined;
    // A window without focus sends no focus events, so each press looks as well.
    if (/^(?:(?:page )?focusin|click|keydown)$/.test(type)) this.noteFocus();
    if (type.endsWith('focusin') && target === read(document, 'body')) this.lastFocused = undefined;
    if (type.endsWith('focusin'))
      this.focusMovedBy = type === 'focusin' ? undefined : this.causeNow().replace('input', 'change');
    if (type.startsWith('page ')) return;
    if (type === 'click' || type === 'keydown') this.formerValues.clear();
    if (this.inputs.push(input) > MOST_KEPT) this.inputs.shift();
    this.reader.onInput?.(input);
  }

  private noteChanges(records: MutationRecord[]): void {
    const [why, task] = [this.causeNow(), cause()];
    this.hasWorked ||= why !== 'other' && task !== undefined && (task.kind === 'request' || task.delay >= WORK);
    const put = (node: Node): void => {
      this.causes.set(node, why);
      if (this.hasWorked) this.deferred.add(node);
    };
    if (this.causes.size > MOST_KEPT) return this.reader.onChange?.();
    for (const { target, attributeName: name, oldValue, addedNodes, removedNodes } of records) {
      if (name) {
        const element = target as Element;
        if (attributeOf(element, name) === oldValue) continue;
        const values = this.formerValues.get(element) ?? new Map<string, string | null>();
        if (!values.has(name)) this.formerValues.set(element, values.set(name, oldValue));
        put(element);
      } else if (target instanceof CharacterData) put(target.parentNode ?? target);
      for (const node of [...addedNodes, ...removedNodes]) put(node instanceof Element ? node : target);
    }
    const last = this.lastFocused?.element;
    this.wasDisabled ||= last !== undefined && matchesSelector(last, ':disabled');
    if (why === 'other') return;
    this.lastChange = now();
    this.reader.onChange?.();
  }
}
