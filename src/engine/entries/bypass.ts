import type { Subject } from '../../model/findings.js';
import { spokenText } from '../aria/name.js';
import { roleOf, withRole } from '../aria/role.js';
import { fragmentTarget } from '../content/fragments.js';
import { landmarksOf } from '../content/landmarks.js';
import { fetchTexts, markRepeated, neighbourPages, type Piece } from '../content/repeated.js';
import { isControl } from '../content/text-block.js';
import { describe } from '../dom/describe.js';
import type { PageNode } from '../dom/node.js';
import { Page } from '../dom/page.js';
import { isDisplayed, isExposed } from '../dom/rendering.js';
import { quote } from '../dom/text.js';
import { isVisible } from '../dom/visibility.js';

/** `maybe`: a scripted control might do it. */
export type Offered = 'yes' | 'maybe' | 'no';
export type Mechanism = 'heading' | 'landmark' | 'skipLink' | 'collapse';

export type Bypass =
  | { kind: 'inapplicable' | 'nothingToSkip' }
  | { kind: 'unfetched'; address: string }
  | { kind: 'repeated'; subject: Subject; firstOwnText: string; offers: Record<Mechanism, Offered> };

const offered = (sure: boolean, perhaps = false): Offered => (sure ? 'yes' : perhaps ? 'maybe' : 'no');

/** Where a link, or an inline handler that names a fragment, sends focus. */
function destinationOf(control: PageNode): PageNode | undefined {
  const link = control.element as HTMLAnchorElement;
  const isLocal = control.tag === 'a' && link.pathname === location.pathname && link.search === location.search;
  const fragment = (isLocal && link.hash.slice(1)) || /['"]#([^'"]+)['"]/.exec(control.attr('onclick') ?? '')?.[1];
  return fragment ? fragmentTarget(control.page, fragment) : undefined;
}

function collapses(page: Page, blocks: Piece[]): boolean {
  const toggled = page.withAttribute('aria-expanded').flatMap((toggle) => page.referenced(toggle, 'aria-controls'));
  const collapsible = [...toggled, ...page.withTag('details')];
  return blocks.every(
    ({ node }) =>
      node.closest((above) => above.has('aria-expanded')) || collapsible.some((region) => region.contains(node)),
  );
}

export async function bypassMechanisms(): Promise<Bypass> {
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
      (node.has('onclick') ||
        roleOf(node) === 'button' ||
        (roleOf(node) === 'link' && /^(?:#?|javascript:.*)$/.test(node.keyword('href')))),
  );
  const repeatedBefore = pieces.filter((piece) => piece.repeated && piece.position < own.at(-1)!.position);
  return {
    kind: 'repeated',
    subject: describe(page, page.root.element),
    firstOwnText: quote(spokenText(own[0]!.node)),
    offers: {
      heading: offered(withRole(page, 'heading').some((heading) => holdsOwnContent(heading) && isVisible(heading))),
      landmark: offered(landmarksOf(page).some(holdsOwnContent)),
      skipLink: offered(
        controls.map(destinationOf).some((target) => target && startsOwnContent(target)),
        scripted.length > 0,
      ),
      collapse: offered(collapses(page, repeatedBefore), scripted.length > 0),
    },
  };
}
