import { read } from '../dom/native.js';
import { stored } from '../store.js';

const ownListeners = (): Set<[EventTarget, string]> => stored('own-listeners', () => new Set());

/** One entry for each of our own listeners, so that they are not taken for the page's. */
export const typesHeardOn = (target: EventTarget): string[] =>
  [...ownListeners()].filter(([other]) => other === target).map(([, type]) => type);

/** Temporary changes to a page, taken back together. */
export class Patches {
  private readonly undos: (() => void)[] = [];

  onUndo(undo: () => void): void {
    this.undos.push(undo);
  }

  listen<Kind extends Event>(target: EventTarget, type: string, listener: (event: Kind) => void, capture = true): void {
    const entry: [EventTarget, string] = [target, type];
    ownListeners().add(entry);
    this.onUndo(() => ownListeners().delete(entry));
    // Its own function, since two guards may give the same one, which the browser would add once.
    const own = (event: Event): void => listener(event as Kind);
    target.addEventListener(type, own, capture);
    this.onUndo(() => target.removeEventListener(type, own, capture));
  }

  replace<Owner, Key extends keyof Owner>(owner: Owner, key: Key, wrap: (original: Owner[Key]) => unknown): void {
    const original = owner[key];
    const replacement = Object.assign(wrap(original) as object, original) as Owner[Key];
    owner[key] = replacement;
    this.onUndo(() => {
      if (owner[key] === replacement) owner[key] = original;
    });
  }

  define(owner: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
    const original = Object.getOwnPropertyDescriptor(owner, key);
    if (!Reflect.defineProperty(owner, key, { ...descriptor, configurable: true })) return;
    this.onUndo(() => (original ? Reflect.defineProperty(owner, key, original) : Reflect.deleteProperty(owner, key)));
  }

  /** A constructed sheet adds no element, and no Content Security Policy forbids it. */
  style(roots: readonly (Document | ShadowRoot)[], css: string): void {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    for (const root of roots) {
      const sheets = read(root, 'adoptedStyleSheets');
      sheets.push(sheet);
      this.onUndo(() => sheets.includes(sheet) && sheets.splice(sheets.indexOf(sheet), 1));
    }
  }

  undo(): void {
    while (this.undos.length > 0) this.undos.pop()!();
  }
}
