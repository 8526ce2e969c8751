import type { RuleMeta } from '../../../model/rule.js';
import { roleOf, withRole } from '../../aria/role.js';
import { isTextField } from '../../aria/states.js';
import { isEditingHost, isFocusable, isNativelyFocusable, isTabbable } from '../../dom/focus.js';
import { grow, overlaps } from '../../dom/geometry.js';
import { perPage } from '../../dom/memo.js';
import { read } from '../../dom/native.js';
import type { PageNode } from '../../dom/node.js';
import type { Page } from '../../dom/page.js';
import { isRendered } from '../../dom/rendering.js';
import { focusedElement } from '../../dom/tab-order.js';
import { hasVisibleBox, hasVisibleText, passesOverflowToViewport } from '../../dom/visibility.js';
import { isOutOfFlow, isShutOut, openPopups } from '../../layers/popups.js';
import type { Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'scrollable-focusable',
  version: 3,
  criteria: ['2.1.1', '2.1.3'],
  clauses: { rgaa: ['7.3'], trustedTester: ['4.A'] },
  act: ['0ssw9k'],
  impact: 'serious',
  help: {
    failure: 'Scrolling region that the keyboard cannot reach',
    requirement: 'Each scrolling region can be reached by keyboard.',
    why: 'Safari does not put a scroller in the tab order, so what it hides can be read only with a mouse.',
    affects: ['keyboard'],
    fix: 'Give the region tabindex="0", a role such as region, and a name.',
    exceptions:
      'A region with a tab stop inside passes. So does a list that the arrow keys scroll, from the list or from a field. Where the markup does not show that they do, it needs review.',
  },
};

/** Suggestions open within this many pixels of their field. */
const FIELD_GAP = 24;

function scrolls(node: PageNode): boolean {
  // Where one direction scrolls, the other computes to something else than `visible` too.
  if (node.css('overflow-y') === 'visible') return false;
  const [across, down] = [/auto|scroll/.test(node.css('overflow-x')), /auto|scroll/.test(node.css('overflow-y'))];
  if ((!across && !down) || !isRendered(node) || passesOverflowToViewport(node)) return false;
  const { element } = node;
  // Overflow within the padding hides nothing.
  const padding = (start: string, end: string): number =>
    Math.max(node.px(`padding-${start}`), node.px(`padding-${end}`), 1);
  return (
    (across && read(element, 'scrollWidth') - read(element, 'clientWidth') > padding('left', 'right')) ||
    (down && read(element, 'scrollHeight') - read(element, 'clientHeight') > padding('top', 'bottom'))
  );
}

const showsContent = (node: PageNode): boolean =>
  hasVisibleText(node) ||
  (hasVisibleBox(node) && (/^(?:img|svg|canvas|video)$/.test(node.tag) || node.css('background-image') !== 'none'));

const isList = (node: PageNode): boolean => /^(?:listbox|menu|tree|grid|treegrid)$/.test(roleOf(node));

const hasCursor = (node: PageNode): boolean => node.has('aria-activedescendant') && isFocusable(node);

/** What fields, and other controls that keep focus while a cursor moves, say that they operate. */
const driven = perPage((page) =>
  page
    .withAttribute('aria-controls', 'aria-owns', 'aria-activedescendant')
    .filter((control) => hasCursor(control) || (isTextField(control) && isTabbable(control)))
    .flatMap((control) =>
      ['aria-controls', 'aria-owns', 'aria-activedescendant'].flatMap((name) => page.referenced(control, name)),
    ),
);

/** Arrow keys move through these, and scroll them as they go. */
const isArrowed = (node: PageNode): boolean =>
  isList(node) &&
  (hasCursor(node) ||
    node.element === focusedElement() ||
    node.descendants().some(isFocusable) ||
    driven(node.page).some((part) => part.contains(node) || node.contains(part)) ||
    withRole(node.page, 'combobox').length > 0);

/** A grid or a long list scrolls a box inside itself, as its cursor moves through the items there. */
function holdsItems(scroller: PageNode): boolean {
  const list = scroller.closest(isList);
  const isItem = (node: PageNode): boolean => /^(?:option|menuitem\w*|treeitem|row)$/.test(roleOf(node));
  return list !== undefined && isArrowed(list) && scroller.descendants().some(isItem);
}

/** It floats over the page while focus is in it or in a field, as suggestions do. */
function mayBeArrowed(scroller: PageNode): boolean {
  const focused = scroller.page.nodeOf(focusedElement());
  const box = scroller.closest(isOutOfFlow);
  if (!focused || !box) return false;
  if (!isTextField(focused)) return focused === scroller;
  if ([scroller, ...scroller.descendants()].some(isList)) return true;
  return !box.contains(focused) && overlaps(grow(focused.rect, FIELD_GAP), box.rect);
}

/** A virtual list keeps its role on another element than the one that scrolls. */
const isInCombobox = (scroller: PageNode): boolean =>
  openPopups(scroller.page).some(({ node, box }) => box.contains(scroller) && isArrowed(node));

/** It has focusable items, and a tab stop says that it controls it. */
const isEnteredByScript = (scroller: PageNode): boolean =>
  scroller.descendants().some(isFocusable) &&
  scroller.page
    .withAttribute('aria-controls')
    .some(
      (opener) =>
        isTabbable(opener) &&
        scroller.page.referenced(opener, 'aria-controls').some((region) => region.contains(scroller)),
    );

export function check(page: Page, report: Reporter): void {
  const scrollers = page.nodes.filter(
    (node) => node.isHtml && node.inScope && scrolls(node) && !isNativelyFocusable(node) && !isShutOut(node),
  );
  for (const scroller of scrollers) {
    const inside = [scroller, ...scroller.descendants()];
    if (
      inside.some(isTabbable) ||
      inside.some(isArrowed) ||
      isInCombobox(scroller) ||
      holdsItems(scroller) ||
      scroller.closest(isEditingHost)
    )
      report.pass(scroller);
    else if (mayBeArrowed(scroller) || driven(page).some((part) => scroller.contains(part)))
      report.review(
        scroller,
        'The region scrolls, and has no tab stop. Do the arrow keys move through it from where focus is? If not, add tabindex="0", with a role and a name.',
      );
    else if (isEnteredByScript(scroller))
      report.review(
        scroller,
        'The region scrolls, and only a script can put focus in it. Does its button do that, and do the arrow keys move on from there?',
      );
    else if (inside.some(showsContent))
      report.fail(
        scroller,
        'The region scrolls, but neither it nor anything in it is in the tab order. Add tabindex="0", with a role and a name.',
      );
  }
}
