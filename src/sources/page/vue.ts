import { read } from '../../engine/dom/native.js';
import type { Looks, Maker } from '../clues.js';
import { codeOf, component, type Loose, MOST_MAKERS, propertyOf } from './loose.js';

/** A production build leaves nothing on an element, so its node is looked for from the application's root. */
function nodeFromRoot(element: Element): Loose {
  let container: Element | null = element;
  while (container && !propertyOf(container, '__vue_app__')) container = read(container, 'parentElement');
  const pending = container ? [propertyOf(container, '_vnode')] : [];
  while (pending.length > 0) {
    const node = pending.pop();
    if (node?.el === element && typeof node.type === 'string') return node;
    pending.push(
      ...[node?.component?.subTree, node?.suspense?.activeBranch, Array.isArray(node?.children) && node.children]
        .flat()
        .filter(Boolean),
    );
  }
  return undefined;
}

const nameOf = (type: Loose): string | undefined =>
  type.name || type.__name || /([^/\\]+)\.vue$/.exec(type.__file ?? '')?.[1];

export function vueMakers(element: Element, looks: Looks): Maker[] {
  const makers: Maker[] = [];
  let wrote = looks;
  // `ctx` is the component whose template has the node, also where another shows it in a slot.
  let owner =
    (propertyOf(element, '__vnode') ?? nodeFromRoot(element))?.ctx ?? propertyOf(element, '__vueParentComponent');
  for (; owner?.type && makers.length < MOST_MAKERS; owner = owner.vnode?.ctx ?? owner.parent) {
    const { type } = owner;
    makers.push({
      component: nameOf(type),
      file: type.__file,
      hasTemplate: true,
      code: codeOf(type.render ?? type.setup),
      wrote,
    });
    wrote = component(nameOf(type), owner.vnode?.props);
  }
  return makers;
}
