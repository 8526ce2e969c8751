// Which components wrote an element, from what each framework leaves on it. None of this is a public interface of theirs,
// so every field is read as if it might be missing.
import { addTo, perNode, perPage } from '../../engine/dom/memo.js';
import { attributeNamesOf, attributeOf, queryAll, rootOf, tagOf, textContentOf } from '../../engine/dom/native.js';
import type { PageNode } from '../../engine/dom/node.js';
import { type Looks, type Maker, type Markup, signatureOf, startOf } from '../clues.js';
import { codeOf, component, type Loose, MOST_MAKERS, propertyOf } from './loose.js';
import { reactMakers } from './react.js';
import { vueMakers } from './vue.js';

function looksOf(element: Element): Looks {
  const names = attributeNamesOf(element).filter((name) => name !== 'value');
  const attributes = Object.fromEntries(names.map((name) => [name, attributeOf(element, name)?.slice(0, 300) ?? '']));
  return { tag: tagOf(element), attributes, text: startOf(textContentOf(element).slice(0, 2000)) };
}

function svelteMakers(element: Element, looks: Looks): Maker[] {
  const meta = propertyOf(element, '__svelte_meta');
  if (!meta?.loc) return [];
  const made = (file: string, line: number, wrote: Looks): Maker => ({
    component: /([^/\\]+)\.svelte$/.exec(file)?.[1],
    file,
    line,
    wrote,
  });
  // Svelte 4 counts lines from 0, and gives `char` as well.
  const makers = [made(meta.loc.file, meta.loc.line + ('char' in meta.loc ? 1 : 0), looks)];
  for (let above = meta.parent; above && makers.length < MOST_MAKERS; above = above.parent)
    if (above.type === 'component') makers.push(made(above.file, above.line, component(above.componentTag)));
  return makers;
}

function angularMakers(element: Element, looks: Looks): Maker[] {
  const { ng } = window as Loose;
  const makers: Maker[] = [];
  for (let [at, wrote] = [element, looks]; makers.length < MOST_MAKERS; wrote = looksOf(at)) {
    const owner = ng?.getOwningComponent?.(at);
    if (!owner) break;
    const { className, filePath, lineNumber } = owner.constructor.ɵcmp?.debugInfo ?? {};
    const name = className ?? owner.constructor.name.replace(/^_/, '');
    makers.push({ component: name, file: filePath, line: lineNumber, hasTemplate: true, wrote });
    at = ng.getHostElement(owner);
  }
  return makers;
}

function makersOf(element: Element, looks: Looks): Maker[] {
  const root = rootOf(element);
  const own = [reactMakers, svelteMakers, vueMakers, angularMakers].reduce<Maker[]>((found, ask) => {
    try {
      return found.length > 0 ? found : ask(element, looks);
    } catch {
      return [];
    }
  }, []);
  if (!(root instanceof ShadowRoot)) return own;
  const definition = customElements.get(tagOf(root.host));
  const host: Maker[] = definition ? [{ component: tagOf(root.host), code: codeOf(definition), wrote: looks }] : [];
  return [...own, ...host, ...makersOf(root.host, looksOf(root.host))];
}

const signatures = perPage(() => new Map<string, Map<string, Element[]>>());

function twinsOf({ page, element, tag }: PageNode, looks: Looks): Markup['twins'] {
  if (rootOf(element) !== document) return undefined;
  if (!signatures(page).has(tag)) {
    const alike = new Map<string, Element[]>();
    for (const other of queryAll(document, CSS.escape(tag))) addTo(alike, signatureOf(looksOf(other)), other);
    signatures(page).set(tag, alike);
  }
  const twins = signatures(page).get(tag)!.get(signatureOf(looks)) ?? [];
  return { at: twins.indexOf(element), of: twins.length };
}

export const markupOf = perNode((node): Markup => {
  const looks = looksOf(node.element);
  return { looks, makers: makersOf(node.element, looks), twins: twinsOf(node, looks) };
});
