import { type NoteList, Notes } from '../../../engine/acting/notes.js';
import { Patches } from '../../../engine/acting/patches.js';
import { session } from '../../../engine/acting/session.js';
import { nameOf } from '../../../engine/aria/name.js';
import { elementById, read } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { isRendered } from '../../../engine/dom/rendering.js';
import { promisedOrder } from '../../../engine/dom/tab-order.js';
import { hasVisibleBox } from '../../../engine/dom/visibility.js';

const RULE = 'skip-link-focus';

/** The fragment that a link leads to in this document. */
function fragmentOf(link: Element): string | undefined {
  if (!(link instanceof HTMLAnchorElement) || !link.href.includes('#')) return undefined;
  if (link.href.split('#')[0] !== location.href.split('#')[0]) return undefined;
  try {
    return decodeURIComponent(link.hash.slice(1));
  } catch {
    return link.hash.slice(1);
  }
}

export function skipLinksAmong(ids: number[]): number[] {
  const { elements } = session();
  // Read anew, with no link focused: boxes that are measured after the walk has scrolled would be out of place.
  session().jumpTo(undefined);
  const page = session().refresh();
  return ids.filter((id) => {
    const node = page.nodeOf(elements[id]);
    const fragment = fragmentOf(elements[id]!);
    if (!node?.inScope || fragment === undefined) return false;
    return /\b(?:skip|jump)\b|\b(?:main|to) content\b/i.test(nameOf(node)) || (fragment !== '' && !hasVisibleBox(node));
  });
}

let activation: { patches: Patches; scripted: boolean; url: string };

/** Focuses the link. A click that the page leaves to the browser is stopped, so that history stays as it is. */
export function prepareSkipLink(id: number): void {
  const current = session();
  current.jumpTo(current.elements[id]);
  const { moves, timers } = current.scripts;
  const watch = (activation = { patches: new Patches(), scripted: true as boolean, url: location.href });
  const onClick = (event: Event): void => {
    watch.scripted = event.defaultPrevented || current.scripts.moves > moves || current.scripts.timers > timers;
    if (!watch.scripted) event.preventDefault();
  };
  watch.patches.listen(window, 'click', onClick, false);
}

export function skipWasScripted(): boolean {
  activation.patches.undo();
  if (location.href !== activation.url) history.replaceState(history.state, '', activation.url);
  return activation.scripted;
}

/** `landed` is the first stop past the link after Enter and Tab, when a script handled the click. */
export function judgeSkipLink(id: number, landed?: number): NoteList {
  const current = session();
  const notes = new Notes();
  const link = current.nodeOf(current.elements[id]!)!;
  const fragment = fragmentOf(link.element) ?? '';
  const named =
    fragment && (elementById(document, fragment) ?? read(document, 'getElementsByName').call(document, fragment)[0]);
  const target = named ? current.nodeOf(named) : undefined;
  const next: PageNode | undefined = landed === undefined ? undefined : current.nodeOf(current.elements[landed]!);
  const order = promisedOrder(current.page);
  const stayed = next !== undefined && next === order[order.indexOf(link) + 1];

  if (!activation.scripted && !(target && isRendered(target))) {
    const fault = target ? 'is not rendered' : 'does not exist';
    notes.fail(
      RULE,
      link,
      `The skip link's target "#${fragment}" ${fault}, so focus stays where it is. Point it at the id of the main content.`,
    );
  } else if (next && (target ? next.index < target.index && !next.contains(target) : stayed)) {
    notes.fail(
      RULE,
      link,
      'After Enter on the skip link, Tab goes on through the content that it should skip. Let the browser follow the link, or focus the target in the click handler.',
    );
  } else notes.pass(RULE);
  return notes;
}
