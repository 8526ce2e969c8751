import { observe } from './changes.js';
import { trackEndings } from './endings.js';
import { trackRequests } from './requests.js';
import { begin, cancel, intercept, type Task, tasks } from './tasks.js';
import { trackTimers } from './timers.js';
import { listenersRun } from './wait.js';

/** A redirect by script leaves the old document in place, and quiet, until the server answers. */
function trackDepartures(): void {
  let departure: Task | undefined;
  addEventListener('beforeunload', () => {
    cancel(departure);
    departure = begin('departure', 'departure', Infinity);
  });
  // Back may bring this very document back.
  addEventListener('pagehide', () => cancel(departure));
}

/** `replaceState` renames the page that one is on, as an editor does once it has saved a draft. */
function trackRenames(): void {
  const arrive = (): unknown => (tasks().arrivedAt = location.href);
  arrive();
  for (const type of ['popstate', 'hashchange']) addEventListener(type, arrive);
  intercept(History.prototype, 'pushState', (original, self, args) => (original.apply(self, args), void arrive()));
}

/**
 * Follows the page's requests and changes, and from its start its timers too, for the rest of the document's life. It changes nothing that they do.
 * Call it before any temporary patch of the same functions, which could not be taken back from under it.
 */
export function track(when: 'early' | 'late' = 'late'): void {
  const state = tasks();
  if (state.tracking || !listenersRun()) return;
  state.tracking = when;
  if (when === 'early') {
    trackTimers();
    trackEndings();
  }
  trackRequests();
  trackDepartures();
  trackRenames();
  intercept(Element.prototype, 'attachShadow', (original, host, args) => {
    const root = original.apply(host, args) as ShadowRoot;
    if (root.mode === 'open') observe(root);
    return root;
  });
  // What the parser adds is no news, and hearing of it would slow a long page down.
  if (document.readyState === 'loading') addEventListener('DOMContentLoaded', () => observe(document), true);
  else observe(document);
}
