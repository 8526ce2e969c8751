// The text that a step has brought and taken away. Text that was only drawn anew is neither.
import type { PageNode } from '../../../engine/dom/node.js';
import type { Page } from '../../../engine/dom/page.js';
import { hasVisibleText } from '../../../engine/dom/visibility.js';
import { drawnTexts, type Recording } from '../../../engine/recorder/recording.js';

/** A run of new text. */
export interface Arrival {
  /** The smallest element that has all of it. */
  node: PageNode;
  /** The largest that has no other text, and no field that was there before. */
  root: PageNode;
  text: string;
  /** What its element said before, if it said something. */
  former?: string;
}

export interface News {
  arrivals: Arrival[];
  /** How many elements have text that is new, that has gone, and that there is now. */
  counts: { fresh: number; gone: number; all: number };
}

/** More than this is a new view, in which nothing is a message. */
const MOST_READ = 300;

export function newsIn(page: Page, recording: Recording): News {
  const [before, after] = [recording.before.texts, drawnTexts(page)];
  const left = new Map<string, number>();
  for (const [element, text] of before) if (after.get(element) !== text) left.set(text, (left.get(text) ?? 0) + 1);
  const isRedrawn = (text: string): boolean =>
    (left.get(text) ?? 0) > 0 && Boolean(left.set(text, left.get(text)! - 1));

  const holdsOld = new Set<PageNode>([page.root, page.body ?? page.root]);
  const keep = (node: PageNode): void => {
    for (let up: PageNode | null = node; up && !holdsOld.has(up); up = up.parent) holdsOld.add(up);
  };
  // A field may have no text beside it, only a placeholder.
  for (const field of page.withTag('input', 'select', 'textarea'))
    if (recording.before.drawn.has(field.element)) keep(field);
  const fresh: PageNode[] = [];
  for (const [element, text] of after) {
    const node = page.nodeOf(element)!;
    if (before.get(element) !== text && !isRedrawn(text)) fresh.push(node);
    else keep(node);
  }

  const caused = fresh.filter((node) => recording.causeAt(node) !== 'other');
  const byRoot = new Map<PageNode, PageNode[]>();
  for (const holder of caused.slice(0, MOST_READ).filter(hasVisibleText)) {
    const root = holder.closest((node) => !node.parent || holdsOld.has(node.parent))!;
    byRoot.set(root, [...(byRoot.get(root) ?? []), holder]);
  }
  const arrivals = [...byRoot].map(([root, holders]) => ({
    root,
    node: holders[0]!.closest((node) => holders.every((holder) => node.contains(holder)))!,
    text: holders.map(({ element }) => after.get(element)).join(' '),
    former: holders.map(({ element }) => before.get(element)).find((text) => text !== undefined),
  }));
  const gone = [...left.values()].reduce((sum, count) => sum + count, 0);
  return { arrivals, counts: { fresh: caused.length, gone, all: after.size } };
}
