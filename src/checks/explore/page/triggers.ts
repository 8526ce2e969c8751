// Lists what is worth trying in one state of a page, each template once and always in the same order.
import type { Subject } from '../../../model/findings.js';
import { explicitRole } from '../../../engine/aria/role.js';
import { describe } from '../../../engine/dom/describe.js';
import { isDisabled, isNativelyFocusable, isTabbable } from '../../../engine/dom/focus.js';
import { groupBy } from '../../../engine/dom/memo.js';
import type { PageNode } from '../../../engine/dom/node.js';
import type { Page } from '../../../engine/dom/page.js';
import { isSummaryOfDetails } from '../../../engine/dom/rendering.js';
import { hasVisibleBox } from '../../../engine/dom/visibility.js';
import { above } from '../../journeys/page/recognise.js';
import { isDialog, isShutOut } from '../../../engine/layers/popups.js';
import { mention } from '../../../engine/locate/explain.js';
import { hoverables } from './hoverables.js';
import { declaresContent, leadsAway, mayReveal, readsAsDestructive, submits } from './pressables.js';
import { makeOf, siteKeyOf, templateOf } from './templates.js';

/** `space` is a link that claims to be a button, which is never clicked. `change` is a select. */
export type Gesture = 'press' | 'hover' | 'space' | 'change';

export interface Trigger {
  /** Its gesture and template. It is found again by this after a reload. */
  key: string;
  gesture: Gesture;
  label: string;
  subject: Subject;
  make: string;
  siteKey?: string;
  /** How many others share its template. */
  repeats: number;
  /** Its markup says that it shows something. */
  isDeclared: boolean;
  /** Only a script can make it answer Space. */
  posesAsButton: boolean;
  mayShowOnFocus: boolean;
  /** It is out of the tab order on purpose, so the keyboard may have another way to its content. */
  mayHaveOtherKeys: boolean;
  /** Why it is left alone. */
  refusal?: string;
}

function gesturesOf(node: PageNode, isInPopup: boolean): Gesture[] {
  if (node.tag === 'select') return node.has('multiple') ? [] : ['change'];
  const gestures: Gesture[] = [];
  if (hoverables(node.page).has(node) && !above(node, 'menu', 'listbox')) gestures.push('hover');
  if (!mayReveal(node)) return gestures;
  // An undeclared button in a dialog or a popup is likely to be its answer.
  if (!declaresContent(node) && (submits(node) || isInPopup || node.closest(isDialog))) return gestures;
  const isLink = leadsAway(node) && explicitRole(node) === 'button' && !node.attr('href')!.startsWith('#');
  return [...gestures, isLink && !declaresContent(node) ? 'space' : 'press'];
}

/** What is sure to show something comes first, so that a limit cuts off the guesses, and no guess spoils the page before. */
const rankOf = (node: PageNode, gesture: Gesture): number =>
  gesture === 'press' ? (declaresContent(node) ? 0 : 2) : gesture === 'hover' ? 1 : 3;

export function findTriggers(
  page: Page,
  within: (node: PageNode) => boolean,
  isInPopup: boolean,
): [PageNode, Trigger][] {
  const found = page.nodes
    .filter((node) => node.inScope && within(node) && hasVisibleBox(node))
    .flatMap((node) => gesturesOf(node, isInPopup).map((gesture) => ({ node, gesture })))
    .filter(({ node }) => !isDisabled(node) && !isShutOut(node))
    .sort((a, b) => rankOf(a.node, a.gesture) - rankOf(b.node, b.gesture));
  // What is open already shows nothing new, and so cannot stand for its closed likes.
  const isOpen = (node: PageNode): boolean =>
    isSummaryOfDetails(node) ? node.parent!.has('open') : node.keyword('aria-expanded') === 'true';
  const isRefused = ({ node, gesture }: (typeof found)[number]): boolean =>
    /^(?:press|space)$/.test(gesture) && readsAsDestructive(node);
  const keyOf = (one: (typeof found)[number]): string =>
    [one.gesture, isRefused(one), isOpen(one.node) ? `open ${makeOf(one.node)}` : templateOf(one.node)].join(' ');
  return [...groupBy(found, keyOf)].map(([key, [first, ...others]]) => {
    const { node, gesture } = first!;
    const siteKey = siteKeyOf(node);
    return [
      node,
      {
        key,
        gesture,
        label: mention(node),
        subject: describe(page, node.element),
        make: makeOf(node),
        siteKey: siteKey && `${key} ${siteKey}`,
        repeats: others.length,
        isDeclared: declaresContent(node),
        posesAsButton: explicitRole(node) === 'button' && !/^(?:button|input|summary)$/.test(node.tag),
        mayShowOnFocus: hoverables(page).get(node) ?? false,
        mayHaveOtherKeys:
          !isTabbable(node) &&
          (above(node, 'grid', 'treegrid', 'tree', 'application') !== undefined ||
            (isNativelyFocusable(node) && !above(node, 'tablist', 'menubar', 'toolbar'))),
        refusal: isRefused(first!) ? 'It reads as changing data, so it was not pressed.' : undefined,
      },
    ];
  });
}
