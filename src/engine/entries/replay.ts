import { changeCount, watchPage } from '../acting/changes.js';
import { delay, now } from '../acting/wait.js';
import { deepActiveElement, read } from '../dom/native.js';
import { Page } from '../dom/page.js';
import { isOnMac } from '../dom/platform.js';
import { type Bearing, bearingOf } from '../locate/bearing.js';
import { controlFor } from '../locate/operable.js';
import { sendMenuEvent } from '../locate/stand-ins.js';
import { stored } from '../store.js';

export { actsOnClick, purposeOf, scrollToShow, surroundingsOf } from '../locate/purpose.js';

const POLL = 10;

async function eventually(condition: () => boolean, patience: number): Promise<boolean> {
  for (const deadline = now() + patience; !condition(); await delay(POLL)) if (now() >= deadline) return false;
  return true;
}

/** The key that was just pressed, and the place that focus was at before it. */
export interface Move {
  key: string;
  from: number;
}

const FOCUS_WAIT = 150;
const POPUP_WAIT = 300;

/** Nothing when the target has left the page. Handlers may move focus late, so it waits a little for that. */
export async function bearing(target: Element, move?: Move): Promise<Bearing | undefined> {
  // Once Tab has left the page, Firefox moves focus in it but operates nothing until the page has focus again.
  const isAway = !read(document, 'hasFocus').call(document) && deepActiveElement() !== read(document, 'body');
  if (isAway && window.top === window) window.focus();
  let latest: Bearing | undefined;
  const isSettled = (): boolean => {
    const node = new Page().nodeOf(target);
    latest = node && bearingOf(controlFor(node), move?.key.startsWith('Arrow') ?? false);
    if (!latest || latest.arrived) return true;
    return move ? latest.place !== move.from || (latest.keeps > 1 && move.key.endsWith('Tab')) : !latest.awaitsFocus;
  };
  await eventually(isSettled, move ? FOCUS_WAIT : POPUP_WAIT);
  return latest;
}

/** `any` sign that the page took the key, a `change` that can be seen, or the page's own context `menu`. */
export type Response = 'any' | 'change' | 'menu';

interface Trial {
  events: Event[];
  hasChanged?: () => boolean;
  listening?: AbortController;
}

const trial = (): Trial => stored<Trial>('key-trial', () => ({ events: [] }));

/** Starts to watch for any sign that the page acts on the next key. */
export function awaitResponse(): void {
  watchPage(new Page());
  trial().listening?.abort();
  const listening = new AbortController();
  const events: Event[] = [];
  for (const type of ['keydown', 'keyup', 'click', 'contextmenu', 'input', 'submit', 'beforeunload'])
    addEventListener(type, (event) => events.push(event), { capture: true, signal: listening.signal });
  const state = (): unknown[] => [changeCount(), deepActiveElement(), location.href];
  const before = state();
  const hasChanged = (): boolean => state().some((value, index) => value !== before[index]);
  Object.assign(trial(), { events, hasChanged, listening });
}

const IS_SIGN: Record<Response, (event: Event) => boolean> = {
  any: ({ type, defaultPrevented }) => !type.startsWith('key') || defaultPrevented,
  change: ({ type }) => /^(?:input|submit|beforeunload)$/.test(type),
  menu: ({ defaultPrevented }) => defaultPrevented,
};

/** A new document is a response too. */
export async function responded(response: Response, patience: number): Promise<boolean> {
  const { events, hasChanged, listening } = trial();
  if (!hasChanged) return true;
  // For a real key the browser sends this event. For a driver's key, some do not.
  if (response === 'menu' && !events.some((event) => event.type === 'contextmenu' || event.defaultPrevented))
    sendMenuEvent(deepActiveElement()!);
  const answer = await eventually(() => events.some(IS_SIGN[response]) || hasChanged(), patience);
  listening?.abort();
  return answer;
}

const released = (): Set<string> =>
  stored('released-keys', () => {
    const keys = new Set<string>();
    addEventListener('keydown', ({ key }) => keys.delete(key), true);
    addEventListener('keyup', ({ key }) => keys.add(key), true);
    return keys;
  });

/** Those of the modifiers that the page has not seen go up, as they do when a test clears its actions. */
export const stillHeld = (keys: string[]): string[] => keys.filter((key) => !released().has(key));

/** The keys that choose an option of a native select which has focus. */
export function keysToOption(option: HTMLOptionElement): string[] {
  const list = option.closest('select')!;
  const usable = [...list.options].filter(
    (item) => !item.matches(':disabled') && getComputedStyle(item).display !== 'none',
  );
  const between = (from: number, to: number): unknown[] => usable.filter(({ index }) => index > from && index <= to);
  // In a multiple select, plain arrows would drop what is selected already.
  if (list.multiple)
    return [
      'Control+Home',
      ...between(-1, option.index)
        .slice(1)
        .map(() => 'Control+ArrowDown'),
      'Control+Space',
    ];
  const from = list.selectedIndex;
  const arrows =
    option.index > from
      ? between(from, option.index).map(() => 'ArrowDown')
      : between(option.index - 1, from - 1).map(() => 'ArrowUp');
  // On macOS an arrow opens a menu of the system's, which hears no driver's keys. Typing a label chooses without it.
  return isOnMac() && list.size <= 1 && arrows.length > 0 ? [...option.label.trim()] : arrows;
}
