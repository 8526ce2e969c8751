import type { RuleMeta } from '../../../model/rule.js';
import { labelsOf } from '../../aria/labels.js';
import { nameOf } from '../../aria/name.js';
import { roleOf, withRole } from '../../aria/role.js';
import { proseAround } from '../../content/text-block.js';
import { isDisabled } from '../../dom/focus.js';
import { type Edges, grow, heightOf, widthOf } from '../../dom/geometry.js';
import { groupBy, inherited } from '../../dom/memo.js';
import { matchesSelector, rectsOf, rootOf } from '../../dom/native.js';
import type { PageNode } from '../../dom/node.js';
import type { Page } from '../../dom/page.js';
import { isDisplayed, isInert } from '../../dom/rendering.js';
import { sheetsOf } from '../../dom/sheets.js';
import { SpatialIndex } from '../../dom/spatial.js';
import { quote } from '../../dom/text.js';
import { hasVisibleBox } from '../../dom/visibility.js';
import { areApart, liesWhollyOver } from '../../layers/cover.js';
import { hitAreaOf } from '../../layers/hit-area.js';
import { isShutOut } from '../../layers/popups.js';
import type { Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'target-size',
  version: 3,
  criteria: ['2.5.8'],
  act: [],
  impact: 'serious',
  help: {
    failure: 'Target too small',
    requirement: 'Each pointer target is at least 24 by 24 CSS pixels, or has that much room around it.',
    why: 'People with tremor or limited movement hit the neighbour instead.',
    affects: ['motor', 'low vision'],
    fix: 'Add padding or min-width and min-height, or space the targets further apart.',
    exceptions:
      'Links in a sentence, unstyled checkboxes and radios, and links whose destination has a larger link are exempt. What is under or behind an open popup does not crowd what is in it. Five or more in one list are one finding. Whether a size is essential is for a person to judge.',
  },
};

/** https://www.w3.org/TR/WCAG22/#target-size-minimum */
const SIZE = 24;
/** Layout rounds to 1/64 px, and zoom adds a little more. */
const SLACK = 0.05;
/** The widths that browsers give an unstyled checkbox or radio button. */
const DEFAULT_BOX = { least: 12, most: 14 };
const TARGET_ROLES =
  'button checkbox combobox link menuitem menuitemcheckbox menuitemradio option radio searchbox slider spinbutton switch tab textbox'.split(
    ' ',
  );

const isBigEnough = (area: Edges): boolean => widthOf(area) >= SIZE - SLACK && heightOf(area) >= SIZE - SLACK;
const centreOf = (area: Edges): [number, number] => [(area.left + area.right) / 2, (area.top + area.bottom) / 2];

/** A wrapped link can be hit on its lines only, and not in the box around them. */
const piecesOf = (node: PageNode): Edges[] =>
  hitAreaOf(node) === node.rect && node.rect.height > SIZE && node.css('display') === 'inline'
    ? rectsOf(node.element)
    : [hitAreaOf(node)];

/** Whether the 24 px circle on `area` meets a neighbour, or the neighbour's own circle. */
function crowds(area: Edges, neighbour: Edges, neighbourIsSmall: boolean): boolean {
  const [x, y] = centreOf(area);
  const toEdge = Math.hypot(
    Math.max(neighbour.left - x, 0, x - neighbour.right),
    Math.max(neighbour.top - y, 0, y - neighbour.bottom),
  );
  const [otherX, otherY] = centreOf(neighbour);
  return toEdge < SIZE / 2 - SLACK || (neighbourIsSmall && Math.hypot(x - otherX, y - otherY) < SIZE - SLACK);
}

const SETS_WIDTH =
  /(?:^|; )(?:(?:max-)?(?:width|inline-size)|padding(?:-(?:left|right|inline))?|font(?:-size)?|transform|zoom|all):/;
const SETS_HEIGHT =
  /(?:^|; )(?:(?:max-)?(?:height|block-size)|padding(?:-(?:top|bottom|block))?|font(?:-size)?|transform|zoom|all):/;

function isSetByAuthor(node: PageNode, properties: RegExp): boolean {
  const sets = ({ cssText }: CSSStyleDeclaration): boolean => properties.test(cssText);
  return (
    sets((node.element as HTMLElement).style) ||
    sheetsOf(node.page).rules.some(
      ({ rule, root }) =>
        root === rootOf(node.element) && sets(rule.style) && matchesSelector(node.element, rule.selectorText),
    )
  );
}

/** WCAG exempts a size that the browser chose. */
function hasDefaultSize(node: PageNode): boolean {
  if (!/^(?:input|select|button)$/.test(node.tag) || node.css('appearance') === 'none') return false;
  const { width, height } = node.rect;
  // A box is as large as ever, whatever a reset says of fonts and padding.
  if (/^(?:checkbox|radio)$/.test(node.inputType)) return width >= DEFAULT_BOX.least && width <= DEFAULT_BOX.most;
  if (sheetsOf(node.page).unreadable.length > 0 && !node.css('font-size').startsWith('13.3')) return false;
  return (width >= SIZE || !isSetByAuthor(node, SETS_WIDTH)) && (height >= SIZE || !isSetByAuthor(node, SETS_HEIGHT));
}

const hasOtherArea = (node: PageNode): boolean =>
  hasDefaultSize(node) || labelsOf(node).some((label) => isBigEnough(label.rect));

/** The arrow of a combobox opens what a click on its field opens, and thumbs that meet are on one track. */
const doesTheSame = (node: PageNode, other: PageNode): boolean =>
  (roleOf(other) === 'combobox' && (node.has('aria-expanded') || node.has('aria-haspopup'))) ||
  (roleOf(node) === 'slider' && roleOf(other) === 'slider' && node.parent === other.parent);

/** From this many on, the targets of one list share a finding: one style rule spaces them all. */
const MANY = 5;

const outermostList = inherited<PageNode | null>(
  (node, above) => above ?? (node.inScope && /^(?:ul|ol|dl|table|nav)$/.test(node.tag) ? node : null),
);

function reportCrowded(report: Reporter, crowded: PageNode[]): void {
  const measure = (node: PageNode): { width: number; height: number; required: number } => ({
    width: Math.floor(widthOf(hitAreaOf(node)) * 10) / 10,
    height: Math.floor(heightOf(hitAreaOf(node)) * 10) / 10,
    required: SIZE,
  });
  for (const [list, nodes] of groupBy(crowded, outermostList)) {
    const subjects = list && nodes.length >= MANY ? [list] : nodes;
    for (const subject of subjects) {
      const measured = measure(subject === list ? nodes[0]! : subject);
      const size = `${measured.width} by ${measured.height} px`;
      const found =
        subject === list
          ? `${nodes.length} targets in this <${list.tag}> are small and too close together; the first, ${quote(nameOf(nodes[0]!))}, is ${size}. Make each`
          : `The target is ${size} and too close to another. Make it`;
      report.fail(subject, `${found} 24 by 24 px, or space them 24 px apart.`, { measured });
    }
  }
}

export function check(page: Page, report: Reporter): void {
  const targets = withRole(page, ...TARGET_ROLES).filter(
    (node) => node.tag !== 'area' && node.tag !== 'option' && isDisplayed(node) && !isInert(node) && !isDisabled(node),
  );
  const small = targets.filter((node) => node.inScope && proseAround(node) === 0 && !isBigEnough(hitAreaOf(node)));
  for (const target of targets) report.pass(target);
  if (small.length === 0) return;

  const isReachable = (node: PageNode): boolean =>
    hasVisibleBox(node) && node.css('pointer-events') !== 'none' && !isShutOut(node);
  const index = new SpatialIndex<PageNode>();
  for (const target of targets) index.add(hitAreaOf(target), target);
  const destination = (node: PageNode): string | null =>
    /^(?:#|javascript:.*|)$/.test(node.keyword('href')) ? null : node.attr('href');
  const roomy = new Set(targets.filter((node) => isBigEnough(hitAreaOf(node))).map(destination));

  const crowded = small.flatMap((node) => {
    const area = hitAreaOf(node);
    const neighbour = index.find(grow(area, SIZE), (other, otherArea) => {
      if (node.contains(other) || other.contains(node) || !crowds(area, otherArea, !isBigEnough(otherArea)))
        return false;
      if (destination(node) !== null && destination(node) === destination(other)) return false;
      if (areApart(node, area, other, otherArea) || liesWhollyOver(other, node, area) || doesTheSame(node, other))
        return false;
      return isReachable(other) && piecesOf(other).some((piece) => crowds(area, piece, !isBigEnough(otherArea)));
    });
    if (!neighbour) roomy.add(destination(node));
    return neighbour ? [node] : [];
  });
  const hasRoomyTwin = (node: PageNode): boolean => destination(node) !== null && roomy.has(destination(node));
  reportCrowded(
    report,
    crowded.filter((node) => !hasRoomyTwin(node) && isReachable(node) && !hasOtherArea(node)),
  );
}
