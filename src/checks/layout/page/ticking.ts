import { type NoteList, Notes } from '../../../engine/acting/notes.js';
import { noteNotUndone } from '../../../engine/acting/traces.js';
import { delay, listenersRun } from '../../../engine/acting/wait.js';
import { roleOf } from '../../../engine/aria/role.js';
import { attributeOf, read, shadowRootOf, textContentOf } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { Page } from '../../../engine/dom/page.js';
import { applyScope, type Scope } from '../../../engine/dom/scope.js';
import { collapse, quote } from '../../../engine/dom/text.js';
import { hasVisibleText, isVisible } from '../../../engine/dom/visibility.js';
import { findInstrument } from '../../../engine/acting/instruments.js';

const RULE = 'auto-updating-text';
const FIX = 'Add a control that pauses, stops or hides it.';
/** Long enough to see a clock tick. */
const FIRST_WATCH = 1100;
/** Text that is still changing after this long is no loading message. */
const FULL_WATCH = 5000;
const STOPS = /\b(?:pause|stop|hide|freeze|updates?|refresh|frequency|changes)\b|[⏸⏹]/i;

let ownTimers = 0;

/** Timer ids count up from one, so a page that has never set a timer gives itself away. */
function mayUpdate(page: Page): boolean {
  const id = Number(window.setTimeout(() => undefined));
  window.clearTimeout(id);
  if (id !== ++ownTimers) return true;
  const isPushed = /WebSocket|EventSource|Worker|requestAnimationFrame/;
  return page.withTag('script').some((script) => isPushed.test(script.ownText));
}

/** It comes and goes with focus, and not by itself. */
const isTooltip = (node: Node): boolean =>
  node instanceof Element &&
  [node, read(node, 'firstElementChild')].some((part) => part && attributeOf(part, 'role') === 'tooltip');

/** Notes at which checks each element's text had changed. */
class TextWatch {
  readonly changes = new Map<Element, number[]>();
  private readonly texts = new Map<Element, string>();
  private readonly observer = new MutationObserver((records) => this.note(records));
  elapsed = 0;

  constructor(page: Page) {
    for (const root of page.roots) this.observer.observe(root, { subtree: true, childList: true, characterData: true });
  }

  private note(records: MutationRecord[]): void {
    for (const { target, type, addedNodes, removedNodes } of records) {
      const moved = [...addedNodes, ...removedNodes];
      if (type === 'childList' && !moved.some((node) => textContentOf(node) && !isTooltip(node))) continue;
      const element =
        target instanceof Element ? target : target instanceof ShadowRoot ? target.host : read(target, 'parentElement');
      if (!element) continue;
      // Hidden text is no part of what an element shows.
      const shown = shadowRootOf(element) ? undefined : read(element as HTMLElement, 'innerText');
      const text = collapse(shown ?? read(shadowRootOf(element) ?? element, 'textContent') ?? '');
      if (text === this.texts.get(element)) continue;
      this.texts.set(element, text);
      this.changes.set(element, [...(this.changes.get(element) ?? []).slice(-2), this.elapsed]);
    }
  }

  /** Waits in steps, since the page's clock may be faked. */
  async wait(milliseconds: number, isDone?: () => boolean): Promise<void> {
    for (const end = this.elapsed + milliseconds; this.elapsed < end && !isDone?.(); this.elapsed += 100)
      await delay(100);
  }

  changedSince(element: Element, time: number): boolean {
    return this.changes.get(element)?.some((at) => at >= time) ?? false;
  }

  end(): void {
    this.observer.disconnect();
  }
}

async function judgeTicker(notes: Notes, watch: TextWatch, text: PageNode): Promise<void> {
  const [previous = 0, last = 0] = watch.changes.get(text.element)!.slice(-2);
  const ticksAgain = async (): Promise<boolean> => {
    await watch.wait(100);
    const since = watch.elapsed;
    await watch.wait((last - previous) * 1.5 + 300, () => watch.changedSince(text.element, since));
    const now = watch.changedSince(text.element, since) ? new Page().nodeOf(text.element) : undefined;
    return now !== undefined && [now, ...now.descendants()].some(hasVisibleText);
  };
  // Pausing, stopping, hiding and slowing down all show as a tick that does not come.
  const look = async (): Promise<{ done: boolean; undo: boolean }> => {
    const done = !(await ticksAgain());
    return { done, undo: done };
  };
  const { isFound, mayExist } = await findInstrument({ topic: STOPS, guesses: true, look });
  if (isFound) {
    if (!(await ticksAgain()))
      noteNotUndone(
        `The text ${quote(textContentOf(text.element))} was stopped, and a second press did not start it again.`,
      );
    return notes.pass(RULE);
  }
  const found = `This text keeps changing by itself (now ${quote(textContentOf(text.element))}).`;
  const mayBeEssential = text.closest(
    (node) => /^(?:timer|progressbar)$/.test(roleOf(node)) || node.keyword('aria-busy') === 'true',
  );
  if (mayExist || mayBeEssential)
    notes.review(RULE, text, `${found} Can users pause, stop or hide it, or is the change essential? If not: ${FIX}`);
  else notes.fail(RULE, text, `${found} No control on the page stops it. ${FIX}`);
}

function shownChanges({ changes }: TextWatch, scope: Scope): PageNode[] {
  if (changes.size === 0) return [];
  const page = new Page();
  applyScope(page, scope);
  const allText = collapse((page.body?.element as HTMLElement | undefined)?.innerText ?? '');
  return [...changes.keys()]
    .flatMap((element) => page.nodeOf(element) ?? [])
    .filter((node) => node.inScope && isVisible(node) && collapse(textContentOf(node.element)) !== allText);
}

let glance: { watch: TextWatch; over: Promise<void> } | undefined;

/** Starts to look for changing text, so that the wait passes while other checks run. */
export function glanceAtText(): void {
  glance?.watch.end();
  const page = new Page();
  glance =
    page.body && listenersRun() && mayUpdate(page)
      ? { watch: new TextWatch(page), over: delay(FIRST_WATCH) }
      : undefined;
}

export async function judgeUpdatingText(scope: Scope): Promise<NoteList> {
  const notes = new Notes();
  await glance?.over;
  glance?.watch.end();
  if (!glance || shownChanges(glance.watch, scope).length === 0) return notes;

  // The other checks may have caused those changes, so it is watched again with nothing else going on.
  const watch = new TextWatch(new Page());
  try {
    await watch.wait(FIRST_WATCH);
    if (shownChanges(watch, scope).length === 0) return notes;
    await watch.wait(FULL_WATCH - FIRST_WATCH);
    const ticking = shownChanges(watch, scope).filter(
      ({ element }) =>
        watch.changes.get(element)!.length > 2 && watch.changedSince(element, FULL_WATCH - 2 * FIRST_WATCH),
    );
    for (const text of ticking) {
      if (!ticking.some((inner) => inner !== text && text.contains(inner))) await judgeTicker(notes, watch, text);
    }
  } finally {
    watch.end();
  }
  return notes;
}
