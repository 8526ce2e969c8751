// Notes the changes of a document: whether there are any that no check has seen, and when the latest will be over.
import { attributeOf, read } from '../dom/native.js';
import type { Page } from '../dom/page.js';
import { stored } from '../store.js';
import { tasks } from './tasks.js';
import { now } from './wait.js';

export const EVERY_CHANGE = { subtree: true, childList: true, characterData: true, attributeOldValue: true };

/** By kind of change: how long the next step may take to follow, and after how long and how many steps its element is taken never to stop. */
const PACE = {
  fade: { gap: 130, longest: 2500, steps: 15 },
  text: { gap: 17, longest: 0, steps: 4 },
  other: { gap: 17, longest: 600, steps: 15 },
};
/** An element's changes with less than this between them are one run. */
const PAUSE = 1500;

export interface Watch {
  frameLoads: number;
  /** How many changes there have been. A new document counts as one. */
  count: number;
  checkedAt: number;
  /** The same, without those of elements that never stop. */
  moves: number;
  /** From when the page is still, unless it changes again. */
  stillFrom: number;
  observed: WeakSet<Node>;
  roots: Set<Document | ShadowRoot>;
  runs: WeakMap<Node, { since: number; last: number; steps: number }>;
}

export const watch = (): Watch =>
  stored('changes', () => ({
    frameLoads: 0,
    count: 1,
    checkedAt: 0,
    moves: 0,
    stillFrom: 0,
    observed: new WeakSet(),
    roots: new Set(),
    runs: new WeakMap(),
  }));

export function noteMove(gap: number = PACE.other.gap): void {
  const state = watch();
  state.moves++;
  state.stillFrom = Math.max(state.stillFrom, now() + gap);
}

export function noteChange(): void {
  watch().count++;
  noteMove();
}

/** Frameworks mirror typing into `value`, and rewrite attributes with what they already hold. */
function matters({ type, target, attributeName, oldValue }: MutationRecord): boolean {
  if (type !== 'attributes') return true;
  if (
    attributeName === 'value' &&
    target instanceof HTMLInputElement &&
    /text|password|email|search|tel|url|number/.test(target.type)
  )
    return false;
  return attributeOf(target as Element, attributeName!) !== oldValue;
}

/** Firefox's driver restyles an element for a moment before it acts on it, so only a style's first record counts. */
function thoseThatMatter(records: MutationRecord[]): MutationRecord[] {
  const restyled = new Set<Node>();
  return records.filter((record) => {
    if (record.attributeName !== 'style') return matters(record);
    return !restyled.has(record.target) && restyled.add(record.target) && matters(record);
  });
}

/** The parts of an inline style that a script steps through to fade something. */
const shadeOf = (style: string | null): string =>
  style?.match(/opacity:\s*0?\.\d+|(?:^|;)\s*(?:background-)?color:[^;]+/g)?.join() ?? '';

function kindOf({
  type,
  target,
  attributeName,
  oldValue,
  addedNodes,
  removedNodes,
}: MutationRecord): keyof typeof PACE {
  if (attributeName === 'style') {
    const shade = shadeOf(attributeOf(target as Element, 'style'));
    return shade && shade !== shadeOf(oldValue) ? 'fade' : 'other';
  }
  if (type === 'attributes') return 'other';
  return [addedNodes[0], removedNodes[0]].some((node) => node instanceof Element) ? 'other' : 'text';
}

function noteRecords(records: MutationRecord[]): void {
  const [state, time, changes] = [watch(), now(), thoseThatMatter(records)];
  if (changes.length > 0) state.count++;
  let gap = 0;
  for (const record of changes) {
    const earlier = state.runs.get(record.target);
    if (earlier?.last === time && record.type === 'childList') continue;
    const run = earlier && time - earlier.last < PAUSE ? earlier : { since: time, last: 0, steps: 0 };
    if (run.last !== time) run.steps++;
    run.last = time;
    state.runs.set(record.target, run);
    const pace = PACE[kindOf(record)];
    if (run.steps < pace.steps || time - run.since < pace.longest) gap = Math.max(gap, pace.gap);
  }
  if (gap > 0) noteMove(gap);
}

function noteLoad({ target }: Event): void {
  if (!/^i?frame$/.test((target as Element).localName)) return;
  watch().frameLoads++;
  noteChange();
}

export function observe(root: Document | ShadowRoot): void {
  const { observed, roots } = watch();
  roots.add(root);
  if (observed.has(root)) return;
  observed.add(root);
  new MutationObserver(noteRecords).observe(root, EVERY_CHANGE);
  // Popovers, `:checked`, `:user-invalid` and frames change what is shown without touching the DOM.
  root.addEventListener('beforetoggle', noteChange, true);
  root.addEventListener('invalid', noteChange, true);
  root.addEventListener('load', noteLoad, true);
  root.addEventListener(
    'change',
    ({ target }) => /^(?:checkbox|radio|select)/.test((target as HTMLInputElement).type) && noteChange(),
    true,
  );
  if (root === document) for (const event of ['hashchange', 'pageshow']) addEventListener(event, noteChange);
}

export function watchPage(page: Page): void {
  for (const root of page.roots) observe(root);
}

/** The document and those of the watched shadow roots that are in it. */
export function watchedRoots(): (Document | ShadowRoot)[] {
  const { roots } = watch();
  for (const root of roots) if (!read(root, 'isConnected')) roots.delete(root);
  return roots.has(document) ? [...roots] : [document, ...roots];
}

export const changeCount = (): number => watch().count;
export const hasUncheckedChanges = (): boolean => watch().count !== watch().checkedAt;

/** A point in a document's life. Between two equal ones, nothing has moved that would ever stop. */
export interface Moment {
  document: number;
  moves: number;
}

export const moment = (): Moment | undefined =>
  tasks().tracking && { document: performance.timeOrigin, moves: watch().moves };
