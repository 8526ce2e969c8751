// The page's side of asking the browser about custom elements.
import { type Computed, hosts } from '../dom/internals.js';
import { stored } from '../store.js';
import { attributeOf, matchesSelector, read, tagOf, textContentOf } from '../dom/native.js';

const MARK = '--curbcut-host';

/** Internals do not say whose they are, but their custom states show on their element. */
function ownerOf(internals: ElementInternals, among: Set<Element>): Element | undefined {
  if (internals.shadowRoot) return internals.shadowRoot.host;
  internals.states.add(MARK);
  try {
    for (const element of among) if (matchesSelector(element, `:state(${MARK})`)) return element;
    return undefined;
  } finally {
    internals.states.delete(MARK);
  }
}

/** Where DevTools hands over every ElementInternals object that it finds. */
function take(all: ElementInternals[]): void {
  const { internals, unknown } = hosts();
  // The prototypes of subclasses are found too.
  for (const found of all.filter((one) => !Object.hasOwn(one, 'constructor'))) {
    const owner = ownerOf(found, unknown);
    if (!owner) continue;
    internals.set(owner, found);
    unknown.delete(owner);
  }
}

/** Gives whether this is the top document, which is the one that DevTools speaks to. */
export function awaitInternals(): boolean {
  stored('internals-inbox', () => take);
  return window === window.top;
}

/** Those that are still unknown, by tag. Each counts as having no role of its own until `settle` says otherwise. */
export function takeUnknown(): Element[][] {
  const { unknown, computed } = hosts();
  const byTag = new Map<string, Element[]>();
  for (const element of unknown) {
    computed.set(element, { role: '', name: '', text: '' });
    if (!read(element, 'isConnected') || attributeOf(element, 'role') !== null) continue;
    if (!byTag.has(tagOf(element))) byTag.set(tagOf(element), []);
    byTag.get(tagOf(element))!.push(element);
  }
  unknown.clear();
  return [...byTag.values()];
}

export function settle(elements: Element[], answers: Computed[]): void {
  elements.forEach((element, at) => hosts().computed.set(element, { ...answers[at]!, text: textContentOf(element) }));
}
