import type { Page } from '../dom/page.js';
import type { Patches } from './patches.js';
import { delay, listenersRun } from './wait.js';

interface NavigateEvent extends Event {
  destination: { sameDocument: boolean };
}

/** `isLate` when the cause is past. */
export type OnAttempt = (what: string, isLate?: boolean) => void;
/** Hears of an attempt, and says whether to stop it. */
type Stops = (what: string, isLate?: boolean) => boolean;

/** How long the browser may take to announce a navigation that a script began, where it does so late. */
const DEPARTURE_WAIT = 250;

/** It is switched off, and has no entry, in a document without an origin. */
export function navigationApi(): EventTarget | undefined {
  const { navigation } = window as { navigation?: EventTarget & { currentEntry: unknown } };
  return navigation instanceof EventTarget && navigation.currentEntry ? navigation : undefined;
}

/** Await it before taking the guard down, or before asking whether the last action tried to leave. */
export const departuresHeard = (): Promise<void> | undefined =>
  navigationApi() || !listenersRun() ? undefined : delay(DEPARTURE_WAIT);

/** Nothing can patch `location`. Without the Navigation API, a load can only be stopped once it has begun. */
function stopDepartures(patches: Patches, stops: Stops): void {
  const stop = window.stop.bind(window);
  patches.listen(window, 'beforeunload', (event) => {
    if (!stops('leaves the page', true)) return;
    event.stopImmediatePropagation();
    // The browser ignores it during this event.
    void delay(0).then(stop);
  });
}

/** WebKitGTK gives Shift+Tab no name. The page and the checks see it as they would in Safari. */
function nameTabKey(event: KeyboardEvent): void {
  if (event.key === 'Unidentified' && event.code === 'Tab') Object.defineProperty(event, 'key', { value: 'Tab' });
}

function guardPage(patches: Patches, stops: Stops): void {
  const refuse = (what: string, answer?: unknown) => (original: unknown) =>
    function (this: unknown, ...args: unknown[]): unknown {
      // In Firefox a bare call would get the driver's sandbox for `this`, which is no Window.
      const owner = this instanceof HTMLFormElement || this instanceof History ? this : window;
      return stops(what) ? answer : Reflect.apply(original as () => unknown, owner, args);
    };
  patches.replace(window, 'open', refuse('opens a new window', null));
  patches.replace(window, 'alert', refuse('opens an alert'));
  patches.replace(window, 'confirm', refuse('opens a prompt', false));
  patches.replace(window, 'prompt', refuse('opens a prompt', null));
  patches.replace(window, 'print', refuse('opens the print dialog'));
  patches.replace(HTMLFormElement.prototype, 'submit', refuse('submits a form'));
  for (const step of ['back', 'forward', 'go'] as const) patches.replace(history, step, refuse('leaves the page'));

  for (const type of ['keydown', 'keyup']) patches.listen(window, type, nameTabKey);

  const navigation = navigationApi();
  if (navigation) {
    patches.listen<NavigateEvent>(navigation, 'navigate', (event) => {
      if (!event.destination.sameDocument && stops('leaves the page')) event.preventDefault();
    });
  } else stopDepartures(patches, stops);
  guardLinks(patches, stops);
}

const leadsAway = (link: HTMLAnchorElement): boolean =>
  link.hasAttribute('download') || (/^https?:|^file:/.test(link.href) && !link.getAttribute('href')!.startsWith('#'));

function guardLinks(patches: Patches, stops: Stops): void {
  patches.listen<MouseEvent>(window, 'click', (event) => {
    const link = event.composedPath().find((target) => target instanceof HTMLAnchorElement);
    if (link && leadsAway(link) && stops('leaves the page')) event.preventDefault();
  });
  // A click on a link that is not in the document never reaches the window.
  for (const method of ['click', 'dispatchEvent'] as const) {
    const original = HTMLAnchorElement.prototype[method];
    patches.define(HTMLAnchorElement.prototype, method, {
      writable: true,
      value(this: HTMLAnchorElement, ...args: [Event?]): unknown {
        const isUnheard = !this.isConnected && (args[0]?.type ?? 'click') === 'click';
        return isUnheard && leadsAway(this) && stops('leaves the page') ? false : Reflect.apply(original, this, args);
      },
    });
  }
}

/** Submit events do not leave their shadow root, so each root needs this. */
function guardForms(patches: Patches, root: EventTarget, stops: Stops): void {
  patches.listen<SubmitEvent>(root, 'submit', (event) => {
    if (Element.prototype.matches.call(event.target, '[method=dialog i]') || !stops('submits a form')) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  });
}

/** Keeps the page from leaving, submitting or opening anything. Its requests go out. */
export function keepInPlace(patches: Patches, page: Page, onAttempt: OnAttempt, applies = (): boolean => true): void {
  const stops: Stops = (what, isLate) => {
    if (applies()) onAttempt(what, isLate);
    return applies();
  };
  guardPage(patches, stops);
  for (const root of [window, ...page.roots.slice(1)]) guardForms(patches, root, stops);
}
