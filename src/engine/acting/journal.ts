// What one press did to the DOM, and the ways to take it back through the page's own logic.
import { attributeOf, read, textContentOf } from '../dom/native.js';
import type { Popups } from './popups.js';
import { settle } from './rest.js';
import { WAITS } from './waits.js';
import { noteNotUndone } from './traces.js';

/** They follow focus and the mouse, and say nothing of the application's state. */
const INCIDENTAL = /^tabindex$|focus|hover/;

const tidy = (name: string, value: string | null): string | null =>
  name === 'class' ? (value ?? '').split(/\s+/).filter(Boolean).sort().join() : value;

/** Stands for a text node's data among attribute names. */
const TEXT = '#text';

const isHidden = (style: string | null): boolean => /display:\s*none|visibility:\s*hidden/.test(style ?? '');

function differs(node: Node, name: string, old: string | null): boolean {
  if (name === TEXT) return node.nodeValue !== old;
  const value = attributeOf(node as Element, name);
  if (name === 'style') return isHidden(old) !== isHidden(value);
  return !INCIDENTAL.test(name) && tidy(name, value) !== tidy(name, old);
}

const sketch = (node: Node): string => `${read(node, 'nodeName')} ${textContentOf(node)}`;

export class Journal {
  private readonly records: MutationRecord[] = [];
  private readonly observer = new MutationObserver((records) => this.records.push(...records));
  /** The changes of the press's own turn. What comes later at other places is the page's own doing. */
  private touched: Set<Node> | undefined;
  readonly address = location.href;
  readonly historyState: unknown = history.state;

  constructor(roots: readonly (Document | ShadowRoot)[]) {
    const everything = { subtree: true, childList: true, characterDataOldValue: true, attributeOldValue: true };
    for (const root of roots) this.observer.observe(root, everything);
  }

  hasEntries(): boolean {
    this.records.push(...this.observer.takeRecords());
    this.touched ??= new Set(this.records.map(({ target }) => target));
    return this.records.length > 0;
  }

  /** How the places that the press touched differ from before. */
  differences(): { states: number; content: number } {
    this.hasEntries();
    const first = new Map<Node, Map<string, string | null>>();
    const balance = new Map<string, number>();
    for (const record of this.records.filter(({ target }) => this.touched!.has(target))) {
      const { target, attributeName, oldValue } = record;
      for (const node of record.addedNodes) balance.set(sketch(node), (balance.get(sketch(node)) ?? 0) + 1);
      for (const node of record.removedNodes) balance.set(sketch(node), (balance.get(sketch(node)) ?? 0) - 1);
      if (record.type === 'childList') continue;
      const values = first.get(target) ?? new Map<string, string | null>();
      if (!values.has(attributeName ?? TEXT)) first.set(target, values.set(attributeName ?? TEXT, oldValue));
    }
    const changed = [...first].flatMap(([node, values]) =>
      [...values].filter(([name, old]) => node.isConnected && differs(node, name, old)).map(([name]) => name),
    );
    const counts = [...balance.values()];
    return {
      states: changed.filter((name) => name !== TEXT).length,
      content: changed.filter((name) => name === TEXT).length + counts.filter((count) => count !== 0).length,
    };
  }

  close(): void {
    this.observer.disconnect();
  }
}

/** Closes what a press opened, goes back to where it led from, or presses again if it looks like a switch. */
export async function undoPress(journal: Journal, press: () => void, popups: Popups, said: string): Promise<void> {
  await settle(WAITS.toggle);
  if (await popups.closeNew()) return;
  if (location.href !== journal.address) {
    history.replaceState(journal.historyState, '', journal.address);
    dispatchEvent(new PopStateEvent('popstate', { state: journal.historyState }));
    return settle(WAITS.toggle);
  }
  const isAsBefore = (): boolean => Object.values(journal.differences()).every((count) => count === 0);
  if (isAsBefore()) return;
  // Where it only added, removed or reworded something, a second press would do that twice.
  if (journal.differences().states > 0) {
    press();
    await settle(WAITS.toggle);
  }
  if (!isAsBefore()) noteNotUndone(`${said} changed the page.`);
}
