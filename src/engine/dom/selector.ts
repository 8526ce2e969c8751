import { isStableName } from './identity.js';
import { addTo, perPage } from './memo.js';
import { attributeOf, queryAll, read, rootOf } from './native.js';
import type { Page } from './page.js';

const steps = perPage(() => new Map<Element, string>());
const idCounts = perPage(() => new Map<Node, Map<string, number>>());

function isUniqueId(page: Page, root: Document | ShadowRoot, id: string): boolean {
  let counts = idCounts(page).get(root);
  if (!counts) {
    counts = new Map();
    // Compared in lower case because quirks mode matches ids that way.
    for (const element of queryAll(root, '[id]')) {
      const key = attributeOf(element, 'id')!.toLowerCase();
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    idCounts(page).set(root, counts);
  }
  return counts.get(id.toLowerCase()) === 1;
}

/** Names all siblings at once, so that many findings in one long list stay linear. */
function stepOf(page: Page, element: Element): string {
  const known = steps(page);
  if (!known.has(element)) {
    const byTag = new Map<string, Element[]>();
    const parent = read(element, 'parentNode') as Element;
    for (let child = read(parent, 'firstElementChild'); child; child = read(child, 'nextElementSibling')) {
      addTo(byTag, read(child, 'localName'), child);
    }
    for (const [tag, siblings] of byTag) {
      const name = CSS.escape(tag);
      siblings.forEach((sibling, index) =>
        known.set(sibling, siblings.length > 1 ? `${name}:nth-of-type(${index + 1})` : name),
      );
    }
  }
  return known.get(element)!;
}

/** Past this, browsers refuse or mismatch a chain of child combinators. */
const MOST_STEPS = 200;

function selectorInRoot(page: Page, element: Element, root: Document | ShadowRoot): string {
  const path: string[] = [];
  for (let current: Element | null = element; current; current = read(current, 'parentElement')) {
    const id = attributeOf(current, 'id');
    if (id && isStableName(id) && isUniqueId(page, root, id)) {
      path.push(`#${CSS.escape(id)}`);
      break;
    }
    path.push(stepOf(page, current));
    if (current === read(document, 'body') || path.length === MOST_STEPS) break;
    if (root !== document && read(current, 'parentNode') === root) path.push(':host');
  }
  return path.reverse().join(' > ');
}

/** One selector per shadow boundary, from the document down to the element. */
export function selectorsOf(page: Page, element: Element): string[] {
  if (!read(element, 'isConnected')) return [CSS.escape(read(element, 'localName'))];
  const root = rootOf(element);
  const own = selectorInRoot(page, element, root);
  return root instanceof ShadowRoot ? [...selectorsOf(page, root.host), own] : [own];
}
