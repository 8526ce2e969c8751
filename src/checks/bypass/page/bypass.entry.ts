import type { Subject } from '../../../model/findings.js';
import { spokenText } from '../../../engine/aria/name.js';
import { roleOf, withRole } from '../../../engine/aria/role.js';
import { fragmentTarget } from '../../../engine/content/fragments.js';
import { landmarksOf } from '../../../engine/content/landmarks.js';
import { fetchTexts, markRepeated, neighbourPages, type Piece } from '../../../engine/content/repeated.js';
import { isControl } from '../../../engine/content/text-block.js';
import { describe } from '../../../engine/dom/describe.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { Page } from '../../../engine/dom/page.js';
import { isDisplayed, isExposed } from '../../../engine/dom/rendering.js';
import { focusedElement } from '../../../engine/dom/tab-order.js';
import { quote } from '../../../engine/dom/text.js';
import { isVisible } from '../../../engine/dom/visibility.js';
import { hasOtherJob, MOST_TRIED, tryControls } from '../../../engine/acting/try-controls.js';

/** `maybe`: a scripted control might do it. */
export type Offered = 'yes' | 'maybe' | 'no';
export type Mechanism = 'heading' | 'landmark' | 'skipLink' | 'collapse';

export type Bypass =
  | { kind: 'inapplicable' | 'nothingToSkip' }
  | { kind: 'unfetched'; address: string }
  | { kind: 'repeated'; subject: Subject; firstOwnText: string; offers: Record<Mechanism, Offered> };

const offered = (sure: boolean, perhaps = false): Offered => (sure ? 'yes' : perhaps ? 'maybe' : 'no');

/** Where a link to a fragment of this page sends focus. */
function destinationOf(control: PageNode): PageNode | undefined {
  const link = control.element as HTMLAnchorElement;
  const isLocal = control.tag === 'a' && link.pathname === location.pathname && link.search === location.search;
  return isLocal && link.hash.length > 1 ? fragmentTarget(control.page, link.hash.slice(1)) : undefined;
}

interface Tried {
  skips: boolean;
  collapses: boolean;
}

/** Presses scripted controls, to see whether one moves focus to the page's own content or takes the blocks away. */
async function tryScripted(
  controls: PageNode[],
  blocks: Piece[],
  startsOwnContent: (node: PageNode) => boolean,
): Promise<Tried> {
  const { page } = controls[0]!;
  const tried = { skips: false, collapses: false };
  const gone = new Set<Piece>();
  const address = location.href;
  await tryControls(
    controls.map(({ element }) => element),
    (control) => {
      const moved = focusedElement() === control ? undefined : page.nodeOf(focusedElement());
      const target = location.href === address ? moved : fragmentTarget(page, location.hash.slice(1));
      tried.skips ||= target !== undefined && startsOwnContent(target);
      const after = new Page();
      const away = blocks.filter(({ node }) => {
        const same = after.nodeOf(node.element);
        return !same || (!isExposed(same) && !isVisible(same));
      });
      for (const piece of away) gone.add(piece);
      // The control itself may be repeated too, and stays.
      tried.collapses =
        gone.size > 0 && blocks.every((piece) => gone.has(piece) || controls.some((one) => one.contains(piece.node)));
      return { undo: away.length > 0 };
    },
  );
  return tried;
}

function collapses(page: Page, blocks: Piece[]): boolean {
  const toggled = page.withAttribute('aria-expanded').flatMap((toggle) => page.referenced(toggle, 'aria-controls'));
  const collapsible = [...toggled, ...page.withTag('details')];
  return blocks.every(
    ({ node }) =>
      node.closest((above) => above.has('aria-expanded')) || collapsible.some((region) => region.contains(node)),
  );
}

/** Without `press`, a scripted control is only known to be there. */
export async function bypassMechanisms(press: boolean): Promise<Bypass> {
  const addresses = neighbourPages(new Page());
  const fetched = await Promise.all(addresses.map(fetchTexts));
  const page = new Page();
  if (!page.isHtml || !page.body) return { kind: 'inapplicable' };
  if (addresses.length > 0 && !fetched.some(Boolean)) return { kind: 'unfetched', address: addresses[0]! };

  const pieces = markRepeated(page.body, new Set(fetched.flatMap((texts) => texts ?? [])));
  const start = pieces.findIndex((piece) => piece.repeated);
  const own = start < 0 ? [] : pieces.slice(start).filter((piece) => !piece.repeated);
  if (own.length === 0) return { kind: 'nothingToSkip' };

  const firstFrom = (node: PageNode): Piece | undefined => pieces.find((piece) => piece.position >= node.index);
  const startsOwnContent = (node: PageNode): boolean => own.includes(firstFrom(node)!);
  const holdsOwnContent = (node: PageNode): boolean =>
    isExposed(node) && startsOwnContent(node) && node.contains(firstFrom(node)!.node);
  const controls = page.nodes.filter((node) => (isControl(node) || node.has('onclick')) && isDisplayed(node));
  const scripted = controls.filter(
    (node) =>
      !destinationOf(node) &&
      !hasOtherJob(node) &&
      (node.has('onclick') ||
        roleOf(node) === 'button' ||
        (roleOf(node) === 'link' && /^(?:#?|javascript:.*)$/.test(node.keyword('href')))),
  );
  const repeatedBefore = pieces.filter((piece) => piece.repeated && piece.position < own.at(-1)!.position);
  const skips = controls.map(destinationOf).some((target) => target && startsOwnContent(target));
  const folds = collapses(page, repeatedBefore);
  const [heading, landmark] = [
    withRole(page, 'heading').some((node) => holdsOwnContent(node) && isVisible(node)),
    landmarksOf(page).some(holdsOwnContent),
  ];
  // What comes after the page's own content has begun is too late to skip to it.
  const early = scripted.filter((node) => node.index <= own[0]!.position);
  const subject = describe(page, page.root.element);
  const firstOwnText = quote(spokenText(own[0]!.node));
  const isTried = press && scripted.length > 0 && !(skips && folds);
  const tried = isTried ? await tryScripted(scripted, repeatedBefore, startsOwnContent) : undefined;
  const leftOver = (some: PageNode[]): boolean => some.length > (isTried ? MOST_TRIED : 0);
  return {
    kind: 'repeated',
    subject,
    firstOwnText,
    offers: {
      heading: offered(heading),
      landmark: offered(landmark),
      skipLink: offered(skips || tried?.skips === true, leftOver(early)),
      collapse: offered(folds || tried?.collapses === true, leftOver(scripted)),
    },
  };
}
