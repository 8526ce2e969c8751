// A custom element may give itself a role, a name and states through ElementInternals, which no attribute shows.
// What is known of them is read into each node as if it were attributes, so that every rule and locator sees it.
import { stored } from '../store.js';
import { attributeOf, tagOf, textContentOf } from './native.js';

/** What WebDriver says of an element whose internals are out of reach. It has no command for states. */
export interface Computed {
  role: string;
  name: string;
}

interface Hosts {
  /** Live, so that states are never stale. */
  internals: WeakMap<Element, ElementInternals>;
  /** With the element's text at the time, since a name that was computed from other text is stale. */
  computed: WeakMap<Element, Computed & { text: string }>;
  /** Those that may have internals, and that the browser has not been asked about. */
  unknown: Set<Element>;
  suspectTags: Map<string, boolean>;
  /** Every call of `attachInternals` was seen. */
  isComplete?: boolean;
}

export const hosts = (): Hosts =>
  stored('hosts', () => ({
    internals: new WeakMap(),
    computed: new WeakMap(),
    unknown: new Set(),
    suspectTags: new Map(),
  }));

/** Most components keep their internals in a property, under a name or a symbol. */
function keptInternals(element: Element): ElementInternals | undefined {
  for (const key of Reflect.ownKeys(element)) {
    const value: unknown = Reflect.getOwnPropertyDescriptor(element, key)?.value;
    if (!(value instanceof ElementInternals)) continue;
    hosts().internals.set(element, value);
    return value;
  }
  return undefined;
}

function mentionsInternals(definition: CustomElementConstructor): boolean {
  for (let type = definition; type && type !== HTMLElement; type = Object.getPrototypeOf(type))
    if (/internals/i.test(Function.prototype.toString.call(type).slice(0, 1e6))) return true;
  return false;
}

/** It only chooses whom to ask about. Before any custom element is failed, the browser is asked as well. */
function mayHaveInternals(element: Element, definition: CustomElementConstructor): boolean {
  const { suspectTags } = hosts();
  const tag = tagOf(element);
  if (!suspectTags.has(tag)) suspectTags.set(tag, 'formAssociated' in definition || mentionsInternals(definition));
  return suspectTags.get(tag)! || (attributeOf(element, 'tabindex') !== null && attributeOf(element, 'role') === null);
}

export const internalsOf = (element: Element): ElementInternals | undefined => hosts().internals.get(element);

const REFLECTED = Object.keys(globalThis.ElementInternals?.prototype ?? {}).filter((key) => /^(?:role|aria)/.test(key));

function asAttributes(internals: ElementInternals): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const key of REFLECTED) {
    const value: unknown = Reflect.get(internals, key);
    if (value === null || value === undefined || value === '') continue;
    const name = key.replace(/^aria(.*?)(?:Elements?)?$/, 'aria-$1').toLowerCase();
    // An attribute that script has pointed at elements is empty too.
    attributes.set(name, typeof value === 'string' ? value : '');
  }
  return attributes;
}

/** The ARIA attributes that a custom element has by default. Its real attributes override them. */
export function defaultAria(element: Element): Map<string, string> | undefined {
  const definition = customElements.get(tagOf(element));
  if (!definition || !(element instanceof definition)) return undefined;
  const internals = internalsOf(element) ?? keptInternals(element);
  if (internals) return asAttributes(internals);
  const { computed, unknown } = hosts();
  const answer = computed.get(element);
  const isStale = !answer || (answer.role !== '' && answer.text !== textContentOf(element));
  if (isStale && !hosts().isComplete && mayHaveInternals(element, definition)) unknown.add(element);
  return answer?.role ? new Map([['role', answer.role]]) : undefined;
}

/** The name that the browser gave an element whose internals are out of reach. */
export const computedName = (element: Element): string | undefined =>
  internalsOf(element) ? undefined : hosts().computed.get(element)?.name;

/** Its role is known, but not the states that go with it. */
export const hasSecretStates = (element: Element): boolean =>
  !internalsOf(element) && !!hosts().computed.get(element)?.role;
