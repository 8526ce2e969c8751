// Follows focus as a screen reader does: says where it goes, and what changes about the element that has it.
import { deepActiveElement, read } from '../../engine/dom/native.js';
import type { PageNode } from '../../engine/dom/node.js';
import type { Page } from '../../engine/dom/page.js';
import { isExposed, isRendered } from '../../engine/dom/rendering.js';
import { itemOf } from './items.js';
import { takesText } from './roles.js';
import type { Voice } from './voice.js';
import { factsOf, phrase } from './words.js';

/** The element with focus, and then its active descendant, which is the one that is said. Empty for the document. */
export function focusIn(page: Page): PageNode[] {
  const active = deepActiveElement();
  const host = page.nodeOf(active);
  const isDocument = active === read(document, 'body') || host === page.root;
  if (!host || (isDocument && !(active as HTMLElement).isContentEditable)) return [];
  const reflected = Reflect.get(host.element, 'ariaActiveDescendantElement') as Element | null | undefined;
  const descendant = page.nodeOf(reflected) ?? page.referenced(host, 'aria-activedescendant')[0];
  return descendant && descendant !== host && isExposed(descendant) ? [host, descendant] : [host];
}

export class FocusFollower {
  private path: Element[] = [];
  private facts = new Map<Element, Record<string, string>>();

  constructor(
    private readonly voice: Voice,
    private readonly hidesTyping = false,
  ) {}

  /** Takes the present as known, of focus and of `also`. */
  note(page: Page, also?: PageNode): void {
    const path = focusIn(page);
    this.path = path.map(({ element }) => element);
    this.facts = new Map([...path, ...(also ? [also] : [])].map((node) => [node.element, factsOf(node)]));
  }

  /** Wherever focus is found next, it has just come there. */
  forget(): void {
    this.path = [];
  }

  /**
   * What is new since the last look. `isTyped` leaves out a value that the user wrote, and `operated` is an element that
   * was just pressed, which is not said again for taking focus.
   */
  follow(page: Page, isTyped = false, operated?: Element): { said: string[]; movedTo?: PageNode } {
    const path = focusIn(page);
    const [host, target] = [path[0], path.at(-1)];
    const hasMoved = target !== undefined && target.element !== this.path.at(-1);
    const isNewHost = host?.element !== this.path[0];
    // A list that closes gives focus back to its field, which is said again with its new value.
    const arrivals = (hasMoved ? path.filter((node) => node === target || isNewHost) : []).filter(
      ({ element }) => element !== operated,
    );
    const stayed = new Set([
      ...path,
      ...(operated && (!hasMoved || target.element === operated) ? [page.nodeOf(operated)] : []),
    ]);
    const changes = [...stayed].flatMap((node) =>
      node && !arrivals.includes(node) ? this.changesOf(node, isTyped) : [],
    );
    // Browsers expose an element that has focus even under `aria-hidden`.
    const said = arrivals.filter(isRendered).flatMap((node) => this.voice.say(page, [itemOf(node)]));
    this.note(page);
    return { said: [...changes, ...said].filter(Boolean), ...(hasMoved && { movedTo: target }) };
  }

  private changesOf(node: PageNode, isTyped: boolean): string {
    const before = this.facts.get(node.element);
    if (!before || !isRendered(node)) return '';
    const hidesValue = takesText(node) && (isTyped || this.hidesTyping);
    const changed = Object.entries(factsOf(node)).flatMap(([fact, words]) => {
      if (words === before[fact] || (fact === 'value' && hidesValue)) return [];
      return words || (fact === 'selected' ? 'not selected' : []);
    });
    return phrase(...new Set(changed));
  }
}
