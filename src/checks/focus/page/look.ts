import type { PageNode } from '../../../engine/dom/node.js';

const PAINTED = (
  'outline box-shadow border-color border-width border-style background-color background-image color ' +
  'text-decoration font-weight opacity transform filter content fill stroke visibility display'
).split(' ');

/** Live values, unlike `node.css`, which keeps the first that it read. */
export const outlineOf = (element: Element): string => getComputedStyle(element).outline;

/** Jumps to the end of what a change of focus set moving. */
export function finishTransitions(animations: readonly Animation[]): void {
  for (const animation of animations) {
    const left = Number(animation.effect?.getComputedTiming().endTime);
    if (animation.playState === 'running' && animation.playbackRate !== 0 && left <= 3000) animation.finish();
  }
}

/** The places where a focus style usually shows: the element, its wrappers and its neighbours. */
export function lookAround(node: PageNode): string[] {
  const siblings = node.parent?.children ?? [];
  const next = node.page.nodes[node.end + 1];
  const around = [node, node.parent, node.parent?.parent, node.children[0], siblings.at(-1) === node ? null : next];
  return around.flatMap((near, place) =>
    [undefined, '::before', '::after'].flatMap((pseudo) => {
      const style = near && getComputedStyle(near.element, pseudo);
      if (!style || (pseudo && /^(?:none|normal)$/.test(style.content))) return [];
      return PAINTED.map((property) => `${place}${pseudo ?? ''} ${property}: ${style.getPropertyValue(property)}`);
    }),
  );
}

const TYPED_INTO = /^(?:text|search|email|url|tel|password|number)$/;

export const isTextField = (node: PageNode): boolean => node.tag === 'textarea' || TYPED_INTO.test(node.inputType);
