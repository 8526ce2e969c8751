// The few kinds of element that matter wherever they are. They are kept track of, and never searched for twice.
import { watchedRoots } from '../../engine/acting/changes.js';
import { matchesSelector, queryAll, read } from '../../engine/dom/native.js';
import { stored } from '../../engine/store.js';

const ATTRIBUTES = ['aria-owns', 'aria-modal', 'usemap'];
const WATCHED = ['dialog', 'iframe', 'frame', ...ATTRIBUTES.map((name) => `[${name}]`)].join();

class Watchlist {
  private readonly found = new Set<Element>();
  private readonly observed = new WeakSet<Node>();
  private readonly observer = new MutationObserver((records) => this.note(records));

  elements(): Element[] {
    this.note(this.observer.takeRecords());
    for (const root of watchedRoots()) {
      if (this.observed.has(root)) continue;
      this.observed.add(root);
      this.observer.observe(root, { subtree: true, childList: true, attributeFilter: ATTRIBUTES });
      for (const element of queryAll(root, WATCHED)) this.found.add(element);
    }
    for (const element of this.found) if (!read(element, 'isConnected')) this.found.delete(element);
    return [...this.found];
  }

  private note(records: MutationRecord[]): void {
    for (const { type, target, addedNodes } of records) {
      if (type === 'attributes') this.found.add(target as Element);
      for (const added of addedNodes) {
        if (!(added instanceof Element)) continue;
        if (matchesSelector(added, WATCHED)) this.found.add(added);
        for (const inner of queryAll(added as never, WATCHED)) this.found.add(inner);
      }
    }
  }
}

/** Dialogs, frames, and elements that own others or use an image map. */
export const watchedElements = (): Element[] => stored('watchlist', () => new Watchlist()).elements();
