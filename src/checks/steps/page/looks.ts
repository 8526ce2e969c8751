// How a control is drawn, and what assistive technology is told of it, each in a form that can be compared later.
import { descriptionOf, nameOf } from '../../../engine/aria/name.js';
import { checkedOf } from '../../../engine/aria/states.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { isBlank } from '../../../engine/dom/text.js';

/** By part and property. A value that is on its way to another is `undefined`, unless the goal can be read. */
export type Look = Map<string, string | undefined>;

/** Outlines and shadows are left out of a control's look, since they show focus. */
const PAINT = [
  ...['color', 'background-color', 'background-image', 'border-top-color', 'border-bottom-color', 'border-left-color'],
  ...[
    'border-bottom-width',
    'font-weight',
    'text-decoration-line',
    'fill',
    'transform',
    'rotate',
    'content',
    'display',
  ],
];
export const RINGS = ['outline-style', 'box-shadow'];
const MOST_PARTS = 8;

/** Ripples and the like come and go over a control, and are no part of it. */
const isPart = (node: PageNode): boolean =>
  node.isSvg ||
  node.tag === 'img' ||
  !isBlank(node.ownText) ||
  (node.children.length === 0 && !node.closest(isOverlay));

const isOverlay = (node: PageNode): boolean =>
  node.css('position') === 'absolute' && node.css('pointer-events') === 'none';

function goalsOf(element: Element): Map<string, string | undefined> {
  const goals = new Map<string, string | undefined>();
  for (const animation of Element.prototype.getAnimations.call(element, { subtree: true })) {
    const effect = animation.effect as KeyframeEffect;
    if (!(animation instanceof CSSTransition) || effect.target !== element) continue;
    const property = animation.transitionProperty;
    const goal = effect.getKeyframes().at(-1)?.[property.replace(/-./g, (dash) => dash[1]!.toUpperCase())];
    goals.set(`${effect.pseudoElement ?? ''} ${property}`, /color$|^fill$/.test(property) ? String(goal) : undefined);
  }
  return goals;
}

export function lookOf(node: PageNode, more: readonly string[] = []): Look {
  const look: Look = new Map();
  const wrapper = node.parent?.children.length === 1 && isBlank(node.parent.ownText) ? [node.parent] : [];
  const parts = [node, ...wrapper, ...node.descendants().slice(0, 40).filter(isPart)].slice(0, MOST_PARTS);
  parts.forEach((part, at) => {
    const goals = goalsOf(part.element);
    const isTurning = [...goals.keys()].some((key) => key.endsWith('color'));
    look.set(`${at} text`, part.ownText.trim());
    look.set(
      `${at} shape`,
      ['d', 'href', 'xlink:href', 'src'].map((name) => (part.tag === 'a' ? '' : part.attr(name))).join(),
    );
    for (const pseudo of ['', '::before', '::after']) {
      const style = getComputedStyle(part.element, pseudo || null);
      if (pseudo && /^(?:none|normal)$/.test(style.content)) {
        look.set(`${at}${pseudo} content`, 'none');
        continue;
      }
      for (const property of [...PAINT, ...more]) {
        const key = `${pseudo} ${property}`;
        // A colour that follows one which is in transition has no goal of its own to read.
        const follows = (at > 0 || isTurning) && /^(?:color|fill|border-\w+-color)$/.test(property);
        const isInFlight = follows && (isTurning || goalsOf(node.element).has(' color'));
        look.set(
          `${at}${key}`,
          goals.has(key) ? goals.get(key) : isInFlight ? undefined : style.getPropertyValue(property),
        );
      }
    }
  });
  return look;
}

/** A movement that has begun since counts, though its goal cannot be read. */
export const differs = (before: Look, after: Look): boolean =>
  [...before].some(([key, old]) => {
    const now = after.get(key);
    return old !== undefined && after.has(key) && (now === undefined ? /transform|rotate/.test(key) : now !== old);
  });

const STATES = /^(?:aria-(?!hidden)|role$|disabled$|open$|title$|alt$)/;
const LEVELS_AROUND = 3;

/** The name, description and states of a control, of its parts and of what is right around it. */
export function exposureOf(node: PageNode): string {
  const around: PageNode[] = [];
  for (let up = node.parent; up && around.length < LEVELS_AROUND; up = up.parent) around.push(up);
  const beside = (node.parent?.children ?? []).filter(({ tag }) => tag === 'input');
  const states = [node, ...around, ...beside, ...node.descendants().slice(0, 40)].flatMap((part) => [
    ...part.attributeNames.filter((name) => STATES.test(name)).map((name) => `${name}=${part.attr(name)}`),
    ...(part.tag === 'input' ? [checkedOf(part)] : []),
  ]);
  return [nameOf(node), descriptionOf(node), node.tag, node.has('href'), ...states].join('|');
}
