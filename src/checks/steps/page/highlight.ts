// WCAG 4.1.2: the option that arrow keys highlight in a list is the one that is exposed as active.
import { controlledBy, hasRole, isTextField, selectedOf } from '../../../engine/aria/states.js';
import { matchesSelector } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { isBlank, quote } from '../../../engine/dom/text.js';
import { mention } from '../../../engine/locate/explain.js';
import { shownText } from '../../../engine/locate/shown-text.js';
import { isDrawn } from '../../../engine/recorder/drawn.js';
import { meet } from '../../../engine/recorder/recording.js';
import { differs, type Look, lookOf, RINGS } from './looks.js';
import type { Outcome } from './outcome.js';

export interface Options {
  holder: Element;
  active?: Element;
  looks: Look[];
  texts: string;
}

export const MOVES_HIGHLIGHT = /^(?:Arrow(?:Up|Down|Left|Right)|Home|End|Page(?:Up|Down))$/;
const MOST_OPTIONS = 40;
const LEVELS = 3;

const isOption = (node: PageNode): boolean =>
  hasRole(node, 'option', 'menuitem', 'menuitemradio', 'menuitemcheckbox', 'treeitem');

/** The list that a focused element works: its own, the one that it names, or one without a role right beside a field. */
function optionsOf(holder: PageNode): PageNode[] {
  const named = [holder, ...controlledBy(holder), ...holder.page.referenced(holder, 'aria-owns')];
  const own = named.flatMap((list) => list.descendants().filter((node) => isOption(node) && isDrawn(node)));
  if (own.length > 0 || holder.tag === 'select' || !(isTextField(holder) || hasRole(holder, 'combobox', 'button')))
    return own;
  for (let around = holder.parent, depth = 0; around && depth < LEVELS; around = around.parent, depth++) {
    const isList = (node: PageNode): boolean =>
      node.index > holder.end &&
      node.children.length > 1 &&
      isDrawn(node) &&
      node.children.every(({ tag }) => tag === node.children[0]!.tag);
    const list = around.descendants().find(isList);
    if (list) return list.children.filter((item) => isDrawn(item) && !isBlank(shownText(item)));
  }
  return [];
}

const activeOf = (holder: PageNode): PageNode | undefined =>
  holder.page.nodeOf(holder.element.ariaActiveDescendantElement) ??
  holder.page.referenced(holder, 'aria-activedescendant')[0];

export function noteOptions(holder: PageNode | undefined): Options | undefined {
  const options = holder ? optionsOf(holder).slice(0, MOST_OPTIONS) : [];
  if (options.length < 2) return undefined;
  return {
    holder: holder!.element,
    active: activeOf(holder!)?.element,
    looks: options.map((option) => lookOf(option, RINGS)),
    texts: options.map(shownText).join(),
  };
}

/** Where the highlight has gone since `before`, if assistive technology is not told. */
export function unexposedMove(
  holder: PageNode | undefined,
  before: Options | undefined,
): { to: PageNode; message: string; isSure: boolean } | undefined {
  if (!before || holder?.element !== before.holder) return undefined;
  const options = optionsOf(holder).slice(0, MOST_OPTIONS);
  const active = activeOf(holder);
  if (options.map(shownText).join() !== before.texts || active?.element !== before.active) return undefined;
  const looks = options.map((option) => lookOf(option, RINGS));
  const changed = options.filter(
    (option, at) => differs(before.looks[at]!, looks[at]!) && !matchesSelector(option.element, ':hover'),
  );
  if (changed.length === 0 || changed.length > 2) return undefined;
  // Of the two that changed, the highlight is on the one that looks like the fewest others.
  const likes = (option: PageNode): number =>
    looks.filter((look) => !differs(look, looks[options.indexOf(option)]!)).length;
  const isActive = (option: PageNode): boolean =>
    active !== undefined && (option.contains(active) || active.contains(option));
  const [to] = changed.toSorted((a, b) => likes(a) - likes(b) || Number(isActive(a)) - Number(isActive(b))) as [
    PageNode,
  ];
  if (isActive(to)) return undefined;
  // A field that takes each option as its value, or a list that selects it, may be read out for that.
  const text = shownText(to);
  const isTold = selectedOf(to) || (holder.element as HTMLInputElement).value === text;
  const told = active
    ? `aria-activedescendant stays on ${quote(shownText(active))}`
    : `${mention(holder)} has no aria-activedescendant`;
  const message = `The key moves the highlight to ${quote(text)}, but ${told}. Point it at the highlighted option.`;
  return { to, message, isSure: !isTold || active !== undefined };
}

export function judgeHighlight(outcome: Outcome, before: Options | undefined): void {
  const move = outcome.hasSpoken ? undefined : unexposedMove(outcome.focused, before);
  if (!move) return;
  const [result, cause] = [
    move.isSure ? ('failed' as const) : ('cantTell' as const),
    outcome.recording.causeAt(move.to),
  ];
  outcome.add(result, 'widget-state', meet(outcome.focused!), 'highlight', move.message, cause);
}
