// Tilts and shakes, as a device's sensors report them, and what they change.
import { settle } from '../../../engine/acting/rest.js';
import { WAITS } from '../../../engine/acting/waits.js';
import { tasks } from '../../../engine/acting/tasks.js';
import { delay, now } from '../../../engine/acting/wait.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { Page } from '../../../engine/dom/page.js';

export type Gesture = () => void;

/** A handler may act this much later. */
const LATEST = 1500;

/** Desktop browsers lack some of the constructors, and handlers read only the properties. */
const send = (type: string, values: object): void => void window.dispatchEvent(Object.assign(new Event(type), values));

const LEVEL = { alpha: 0, beta: 0, gamma: 0 };

const tilt =
  (angles: object): Gesture =>
  () => {
    for (const type of ['deviceorientation', 'deviceorientationabsolute']) send(type, { ...LEVEL, ...angles });
  };

const shake =
  (force: number): Gesture =>
  () => {
    const acceleration = { x: force, y: force, z: force };
    const rotationRate = { alpha: force * 4, beta: force * 4, gamma: force * 4 };
    send('devicemotion', { acceleration, accelerationIncludingGravity: acceleration, rotationRate, interval: 16 });
  };

/** Each is followed by its opposite, which takes back what it can. */
export const GESTURES: readonly Gesture[] = [
  ...[60, -60].map((gamma) => tilt({ gamma })),
  ...[60, -60].map((beta) => tilt({ beta })),
  ...[90, 270].map((alpha) => tilt({ alpha })),
  ...[40, -40].map(shake),
];

interface Reading {
  content: string;
  style: string;
}

export type Snapshot = Map<Element, Reading>;

function pixelsOf(canvas: HTMLCanvasElement): string {
  try {
    return canvas.toDataURL();
  } catch {
    // It shows an image of another origin.
    return '';
  }
}

function readingOf(node: PageNode): Reading {
  const { element, attributeNames, children, ownText } = node;
  const { value = '', checked = '' } = /^(?:input|select|textarea|progress|meter)$/.test(node.tag)
    ? (element as HTMLInputElement)
    : {};
  const states = attributeNames
    .filter((name) => /^(?:aria-|hidden|open|src)/.test(name))
    .map((name) => node.attr(name));
  const pixels = element instanceof HTMLCanvasElement ? pixelsOf(element) : '';
  return {
    content: [value, ownText, checked, children.length, states, pixels].join(' '),
    style: `${node.attr('class')} ${node.attr('style')}`,
  };
}

export const snapshot = (): Snapshot => new Map(new Page().nodes.map((node) => [node.element, readingOf(node)]));

export interface Change {
  element: Element;
  /** Whether a number in it rose or fell; 0 for other changes. */
  direction: number;
  isStyleOnly: boolean;
}

const numberIn = (text: string): number => Number(/-?\d+(?:\.\d+)?/.exec(text)?.[0]);

export function changesBetween(before: Snapshot, after: Snapshot): Change[] {
  return [...after].flatMap(([element, { content, style }]) => {
    const old = before.get(element);
    if (!old || (old.content === content && old.style === style)) return [];
    const direction = Math.sign(numberIn(content) - numberIn(old.content)) || 0;
    return { element, direction, isStyleOnly: old.content === content };
  });
}

/** Waits for the timers that handlers have set since. A page with no handler costs no wait. */
export async function handled(since: number): Promise<void> {
  const isPending = (): boolean =>
    [...tasks().pending].some(
      (task) => task.isOurs && task.kind === 'timer' && task.since >= since && task.delay <= LATEST,
    );
  // Frameworks render in a later task.
  await delay(0);
  if (!isPending()) return;
  while (isPending() && now() < since + 2 * LATEST) await delay(20);
  await settle(WAITS.glance);
}
