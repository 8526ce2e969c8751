import { type NoteList, Notes } from '../../../engine/acting/notes.js';
import { session } from '../../../engine/acting/session.js';
import { nameOf } from '../../../engine/aria/name.js';
import { tabIndexOf } from '../../../engine/dom/focus.js';
import { rectsOf } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { quote } from '../../../engine/dom/text.js';
import { hasVisibleBox } from '../../../engine/dom/visibility.js';
import { Questions, templateOf } from '../../../engine/questions.js';

const RULE = 'focus-order';
/** Stops further apart in the tree than this are in different regions, where either order may be right. */
const NEAR = 3;

function sharedGroup(a: PageNode, b: PageNode): PageNode | undefined {
  const climb = (from: PageNode, to: PageNode): PageNode | undefined => {
    let node: PageNode | null = from;
    for (let steps = 0; node && steps <= NEAR; steps++, node = node.parent) {
      if (node.contains(to)) return node;
      if (/fixed|sticky/.test(node.css('position')) || /auto|scroll/.test(node.css('overflow-y'))) break;
    }
    return undefined;
  };
  const group = climb(a, b);
  return group && group !== a && group !== b && climb(b, a) ? group : undefined;
}

function jumpBetween(from: PageNode, to: PageNode, group: PageNode): string | undefined {
  if (group.css('writing-mode') !== 'horizontal-tb' || from.tag === 'area' || !from.isHtml) return undefined;
  const a = rectsOf(from.element).at(-1);
  const b = rectsOf(to.element)[0];
  if (!a || !b) return undefined;
  const rightToLeft = group.css('direction') === 'rtl';
  const isBefore = rightToLeft ? b.left >= a.right - 1 : b.right <= a.left + 1;
  const isAfter = rightToLeft ? b.right <= a.left + 1 : b.left >= a.right - 1;
  if (b.bottom <= a.top + 1 && !isAfter) return 'up';
  const sameRow = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > Math.max(a.height, b.height) / 2;
  return sameRow && isBefore ? 'back along the line' : undefined;
}

/** `ids` are this document's stops in the order in which Tab reached them. */
export function judgeOrder(ids: number[]): NoteList {
  const current = session();
  const notes = new Notes();
  const stops = ids.flatMap((id) => current.initial.nodeOf(current.elements[id]) ?? []);
  if (stops.some((stop) => stop.inScope)) notes.pass(RULE);

  const questions = new Questions();
  const jumpers = new Set<PageNode>();
  let earliestLater: PageNode | undefined;
  for (const stop of stops.toReversed()) {
    if (!earliestLater || stop.index < earliestLater.index) earliestLater = stop;
    else if (tabIndexOf(stop)! > 0) jumpers.add(stop);
  }
  for (const stop of [...jumpers].reverse()) {
    const message = `tabindex="${tabIndexOf(stop)}" makes Tab reach this element ahead of others that come before it. Does that order make sense? If not, use tabindex="0" and order the markup.`;
    questions.ask(RULE, stop, message, { key: 'tabindex' }, 'tabindex');
  }

  questions.putTo(notes);

  const page = current.refresh();
  const placed = stops.flatMap((stop) => (jumpers.has(stop) ? [] : (page.nodeOf(stop.element) ?? [])));
  // One question per template, however often the page repeats it.
  const reported = new Set<string>();
  placed.forEach((to, index) => {
    const from = placed[index - 1];
    const group = from && sharedGroup(from, to);
    const jump = group && !reported.has(templateOf(group)) && jumpBetween(from, to, group);
    if (!jump || !hasVisibleBox(from) || !hasVisibleBox(to)) return;
    reported.add(templateOf(group));
    const message = `Focus jumps ${jump} from ${quote(nameOf(from))} to this element. Does that order make sense? If not, put the markup in the order in which it is shown.`;
    notes.review(RULE, to, message, { key: 'jump' });
  });
  return notes;
}
