// Finds the widgets that a target stands for: itself, the composite that it is an item of, or those inside it.
import { roleOf } from '../../../engine/aria/role.js';
import { accessibleParent } from '../../../engine/aria/tree.js';
import { isNativelyDisabled, tabIndexOf } from '../../../engine/dom/focus.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { isDisplayed, isInert, isSummaryOfDetails } from '../../../engine/dom/rendering.js';
import { controlledBy, expandedOf, hasRole, popupKind, pressedOf } from '../../../engine/aria/states.js';

export type PatternName =
  | 'button'
  | 'toggle button'
  | 'link'
  | 'disclosure'
  | 'checkbox'
  | 'switch'
  | 'radio group'
  | 'tabs'
  | 'menu button'
  | 'menu'
  | 'menubar'
  | 'listbox'
  | 'combobox'
  | 'select'
  | 'slider'
  | 'spin button'
  | 'tree'
  | 'grid'
  | 'toolbar'
  | 'tooltip';

export interface Recognised {
  node: PageNode;
  pattern: PatternName;
}

const BY_ROLE = new Map<string, PatternName>([
  ['link', 'link'],
  ['checkbox', 'checkbox'],
  ['switch', 'switch'],
  ['radiogroup', 'radio group'],
  ['radio', 'radio group'],
  ['tablist', 'tabs'],
  ['menu', 'menu'],
  ['menubar', 'menubar'],
  ['listbox', 'listbox'],
  ['combobox', 'combobox'],
  ['slider', 'slider'],
  ['spinbutton', 'spin button'],
  ['tree', 'tree'],
  ['grid', 'grid'],
  ['treegrid', 'grid'],
  ['toolbar', 'toolbar'],
]);

const CONTAINERS = new Map([
  ['tab', ['tablist']],
  ['radio', ['radiogroup']],
  ['option', ['listbox']],
  ['treeitem', ['tree']],
  ...['row', 'gridcell', 'columnheader', 'rowheader'].map((role): [string, string[]] => [role, ['grid', 'treegrid']]),
  ...['menu', 'menuitem', 'menuitemcheckbox', 'menuitemradio'].map((role): [string, string[]] => [
    role,
    ['menu', 'menubar'],
  ]),
]);

export function above(node: PageNode, ...roles: string[]): PageNode | undefined {
  let parent = accessibleParent(node);
  while (parent && !hasRole(parent, ...roles)) parent = accessibleParent(parent);
  return parent;
}

export const tooltipOf = (node: PageNode): PageNode | undefined =>
  [...node.page.referenced(node, 'aria-describedby'), ...node.page.referenced(node, 'aria-labelledby')]
    .flatMap((described) => [described, ...described.descendants()])
    .find((described) => hasRole(described, 'tooltip'));

function patternOf(node: PageNode): PatternName | undefined {
  if (node.tag === 'select' || (node.tag === 'input' && node.has('list') && hasRole(node, 'combobox'))) return 'select';
  if (isSummaryOfDetails(node)) return 'disclosure';
  if (!hasRole(node, 'button')) return BY_ROLE.get(roleOf(node));
  if (/^(?:menu|listbox)$/.test(popupKind(node)) || controlledBy(node).some((popup) => hasRole(popup, 'menu')))
    return 'menu button';
  if (expandedOf(node) !== undefined && popupKind(node) !== 'dialog') return 'disclosure';
  return pressedOf(node) === undefined ? 'button' : 'toggle button';
}

/** The combobox or button that shows a popup. */
function openerOf(popup: PageNode): PageNode | undefined {
  if (!hasRole(popup, 'menu', 'listbox', 'grid', 'tree', 'dialog')) return undefined;
  const openers = popup.page.nodes.filter((node) => /^(?:combobox|menu button)$/.test(patternOf(node) ?? ''));
  const refers = (opener: PageNode): boolean =>
    [...controlledBy(opener), ...popup.page.referenced(opener, 'aria-owns')].some((owned) => owned.contains(popup)) ||
    popup.page.referenced(popup, 'aria-labelledby').includes(opener);
  const isBeside = (opener: PageNode): boolean => !opener.has('aria-controls') && popup.parent!.contains(opener);
  return (
    openers.find(refers) ??
    (isDisplayed(popup) ? undefined : openers.findLast((node) => isBeside(node) && node.index < popup.index))
  );
}

/** A combobox's arrow button is for the mouse, and rightly takes no tab stop. */
export const comboboxBeside = (node: PageNode): PageNode | undefined =>
  hasRole(node, 'button') && tabIndexOf(node) === -1
    ? node.parent?.descendants().find((other) => hasRole(other, 'combobox'))
    : undefined;

function wholeOf(node: PageNode): PageNode {
  const next =
    node.parent?.closest((up) => up.tag === 'select') ??
    above(node, ...(CONTAINERS.get(roleOf(node)) ?? [])) ??
    comboboxBeside(node);
  return next ? wholeOf(next) : (openerOf(node) ?? node);
}

export const radiosNamedLike = (radio: PageNode): PageNode[] =>
  radio.inputType === 'radio' && radio.attr('name')
    ? radio.page.withTag('input').filter(({ element }) => {
        const [one, other] = [radio.element as HTMLInputElement, element as HTMLInputElement];
        return other.type === 'radio' && other.name === one.name && other.form === one.form;
      })
    : radio.parent!.parent!.descendants().filter((node) => hasRole(node, 'radio'));

function asItself(target: PageNode): Recognised[] {
  if (hasRole(target, 'tooltip')) {
    const trigger = target.page
      .withAttribute('aria-describedby', 'aria-labelledby')
      .find((node) => tooltipOf(node) === target);
    return [{ node: trigger ?? target, pattern: 'tooltip' }];
  }
  const node = wholeOf(target);
  const pattern = patternOf(node);
  const found: Recognised[] = tooltipOf(node) ? [{ node, pattern: 'tooltip' }] : [];
  // A button that is given for its tooltip's sake is not pressed.
  if (pattern && !(found.length > 0 && isPlain(pattern))) found.push({ node, pattern });
  return found;
}

const isPlain = (pattern: PatternName): boolean => pattern === 'button' || pattern === 'link';

/** The outermost widgets. Plain buttons and links count only where there is nothing else. */
function inside(wrapper: PageNode): Recognised[] {
  const found: Recognised[] = [];
  const isCovered = (node: PageNode): boolean =>
    found.some(
      (known) =>
        known.node.contains(node) || (node.inputType === 'radio' && radiosNamedLike(node).includes(known.node)),
    );
  for (const node of wrapper.descendants()) {
    if ((!patternOf(node) && !tooltipOf(node)) || !isDisplayed(node) || isInert(node)) continue;
    if (isNativelyDisabled(node) || isCovered(node) || above(node, 'grid', 'treegrid')) continue;
    found.push(...asItself(node).filter((widget) => !isCovered(widget.node)));
  }
  const rich = found.filter(({ pattern }) => !isPlain(pattern));
  return rich.length > 0 ? rich : found.filter(({ node }) => node.tag !== 'a' || node.has('role'));
}

export function recognise(target: PageNode): Recognised[] {
  const own = asItself(target);
  const toolbar = own[0] && above(own[0].node, 'toolbar');
  // The toolbar's keys are the only way to its controls.
  if (toolbar) return [{ node: toolbar, pattern: 'toolbar' }, ...own];
  if (own.length > 0) return own;
  const within = inside(target);
  const control = target.parent?.closest((node) => patternOf(node) !== undefined);
  return within.length === 0 && control ? asItself(control) : within;
}
