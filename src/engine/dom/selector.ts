// Selectors that a developer can search the code for. A position is the last resort.
import { isStableName, chosenClasses } from './identity.js';
import { addTo, perPage } from './memo.js';
import { attributeOf, queryAll, read, rootOf, tagOf } from './native.js';
import type { Page } from './page.js';

type Root = Document | ShadowRoot;

const TEST_IDS = ['data-testid', 'data-test-id', 'data-test', 'data-cy', 'data-qa'];
/** Attributes that name an element, best first. */
const NAMES = ['aria-label', 'name', 'alt', 'title', 'placeholder', 'for', 'href', 'src'];
/** Not so long as to be unreadable, nor an address with a query, a count or a generated number. */
const SEARCHABLE = /^(?!.*\d{2}|data:|blob:)[^"\\?>\p{Cc}]{1,60}$/u;
/** Past this, browsers refuse or mismatch a chain of child combinators. */
const MOST_STEPS = 200;

const steps = perPage(() => new Map<Element, string>());
const handles = perPage(() => new Map<Element, string | undefined>());
const tallies = perPage(() => new Map<Root, Map<string, Map<string, number>>>());

/** How many elements have this value. One pass serves all findings. Lower case, as quirks mode matches that way. */
function countOf(page: Page, root: Root, attribute: string, value: string): number {
  if (!tallies(page).has(root)) tallies(page).set(root, new Map());
  const ofRoot = tallies(page).get(root)!;
  let counts = ofRoot.get(attribute);
  if (!counts) {
    ofRoot.set(attribute, (counts = new Map()));
    for (const element of queryAll(root, `[${attribute}]`)) {
      const text = attributeOf(element, attribute)?.toLowerCase() ?? '';
      for (const key of attribute === 'class' ? new Set(text.split(/\s+/)) : [text])
        counts.set(key, (counts.get(key) ?? 0) + 1);
    }
  }
  return counts.get(value.toLowerCase()) ?? 0;
}

const typeOf = (element: Element): string => CSS.escape(tagOf(element));

/** A selector that finds this element alone: a test id, an id, a class, or its role and name. */
function findHandle(page: Page, element: Element, root: Root): string | undefined {
  const byAttribute = (names: string[], pattern: RegExp): string | undefined => {
    const isOwn = (name: string, value = attributeOf(element, name) ?? ''): boolean =>
      pattern.test(value) && countOf(page, root, name, value) === 1;
    const name = names.find((candidate) => isOwn(candidate));
    return name && `[${name}="${attributeOf(element, name)}"]`;
  };
  const testId = byAttribute(TEST_IDS, /^[^"\\>\p{Cc}]{1,100}$/u);
  if (testId) return testId;
  const id = attributeOf(element, 'id');
  if (id && isStableName(id) && countOf(page, root, 'id', id) === 1) return `#${CSS.escape(id)}`;
  if (element === read(document, 'body') || element === read(document, 'documentElement')) return typeOf(element);
  const own = chosenClasses(element).find((name) => countOf(page, root, 'class', name) === 1);
  if (own) return `${typeOf(element)}.${CSS.escape(own)}`;
  const [named, role] = [byAttribute(NAMES, SEARCHABLE), attributeOf(element, 'role') ?? ''];
  return named && (/^[a-z]+$/.test(role) ? `[role="${role}"]` : typeOf(element)) + named;
}

function handleOf(page: Page, element: Element, root: Root): string | undefined {
  if (!handles(page).has(element)) handles(page).set(element, findHandle(page, element, root));
  return handles(page).get(element);
}

/** Names all siblings at once, so that many findings in one long list stay linear. */
function stepOf(page: Page, element: Element): string {
  const known = steps(page);
  if (!known.has(element)) {
    const byTag = new Map<string, Element[]>();
    const parent = read(element, 'parentNode') as Element;
    for (let child = read(parent, 'firstElementChild'); child; child = read(child, 'nextElementSibling')) {
      addTo(byTag, tagOf(child), child);
    }
    for (const siblings of byTag.values()) {
      const classes = siblings.map(chosenClasses);
      const counts = new Map<string, number>();
      for (const name of classes.flat()) counts.set(name.toLowerCase(), (counts.get(name.toLowerCase()) ?? 0) + 1);
      siblings.forEach((sibling, index) => {
        const own = classes[index]!.find((name) => counts.get(name.toLowerCase()) === 1);
        const name = own ?? classes[index]![0];
        const position = own || siblings.length === 1 ? '' : `:nth-of-type(${index + 1})`;
        known.set(sibling, `${typeOf(sibling)}${name ? `.${CSS.escape(name)}` : ''}${position}`);
      });
    }
  }
  return known.get(element)!;
}

function selectorInRoot(page: Page, element: Element, root: Root): string {
  const path: string[] = [];
  for (let current: Element | null = element; current; current = read(current, 'parentElement')) {
    const handle = handleOf(page, current, root);
    path.push(handle ?? stepOf(page, current));
    if (handle || path.length === MOST_STEPS) break;
    if (root !== document && read(current, 'parentNode') === root) path.push(':host');
  }
  return path.reverse().join(' > ');
}

/** One selector per shadow boundary, from the document down to the element. */
export function selectorsOf(page: Page, element: Element): string[] {
  if (!read(element, 'isConnected')) return [typeOf(element)];
  const root = rootOf(element);
  const own = selectorInRoot(page, element, root);
  return root instanceof ShadowRoot ? [...selectorsOf(page, root.host), own] : [own];
}
