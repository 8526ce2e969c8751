// Reads a chain of Selenium actions as what a person does.
import { Key, type WebElement } from 'selenium-webdriver';

/** An offset from the middle of an element, or else from the corner of the viewport. */
export interface Point {
  origin?: WebElement;
  x: number;
  y: number;
}

interface Action {
  type: string;
  duration?: number;
  value?: string;
  button?: number;
  origin?: WebElement | 'viewport' | 'pointer';
  x?: number;
  y?: number;
}

export interface Sequence {
  type: string;
  actions: Action[];
}

export type Gesture =
  /** Without a point, it is where an earlier call left the pointer. */
  | {
      kind: 'hover' | 'click' | 'double-click' | 'right-click' | 'middle-click' | 'drag' | 'drop';
      point?: Point;
      staysDown?: true;
    }
  /** Keys, the wheel and pauses, which need no pointer. */
  | { kind: 'other'; sequence: Sequence; typed: string };

const CLICKS = ['click', 'middle-click', 'right-click'] as const;

function pointAfter(from: Point | undefined, { origin = 'viewport', x = 0, y = 0 }: Action): Point {
  if (origin === 'pointer') return { origin: from?.origin, x: (from?.x ?? 0) + x, y: (from?.y ?? 0) + y };
  return { origin: origin === 'viewport' ? undefined : origin, x, y };
}

export function gesturesOf(sequences: readonly Sequence[]): Gesture[] {
  const gestures: Gesture[] = [];
  let point: Point | undefined;
  let isDown = false;

  function addPointer(action: Action): void {
    const last = gestures.at(-1);
    if (action.type === 'pointerMove') {
      const pressed = gestures.findLast(({ kind }) => kind !== 'other');
      if (isDown) Object.assign(pressed!, { kind: 'drag' });
      else gestures.push({ kind: 'hover', point: (point = pointAfter(point, action)) });
    } else if (action.type === 'pointerDown') {
      const kind = CLICKS[action.button ?? 0] ?? 'click';
      if (last?.kind === 'hover' || (last?.kind === 'click' && kind === 'click')) gestures.pop();
      gestures.push({ kind: last?.kind === 'click' && kind === 'click' ? 'double-click' : kind, point });
    } else if (action.type === 'pointerUp' && !isDown) gestures.push({ kind: 'drop', point });
    if (action.type !== 'pointerMove') isDown = action.type === 'pointerDown';
  }

  function addOther(device: Sequence, action: Action): void {
    const typed = action.type === 'keyDown' ? action.value! : '';
    const last = gestures.at(-1);
    if (last?.kind === 'other' && last.sequence.type === device.type) {
      last.sequence.actions.push(action);
      last.typed += typed;
    } else gestures.push({ kind: 'other', sequence: { ...device, actions: [action] }, typed });
  }

  const ticks = Math.max(0, ...sequences.map(({ actions }) => actions.length));
  for (let tick = 0; tick < ticks; tick++) {
    const now = sequences.flatMap((device) => (device.actions[tick] ? { device, action: device.actions[tick]! } : []));
    for (const { device, action } of now.filter((one) => one.action.type !== 'pause')) {
      if (device.type === 'pointer') addPointer(action);
      else addOther(device, action);
    }
    const pause = now.find(({ action }) => action.type === 'pause' && action.duration);
    if (pause) addOther(pause.device, pause.action);
  }
  // A button that stays down belongs to a drag which goes on in another call.
  if (isDown)
    Object.assign(
      gestures.findLast(({ kind }) => kind !== 'other')!,
      { kind: 'drag', staysDown: true },
    );
  return gestures;
}

const MODIFIERS = new Map([
  [Key.SHIFT, 'Shift'],
  [Key.CONTROL, 'Control'],
  [Key.ALT, 'Alt'],
  [Key.META, 'Meta'],
]);

/** The modifiers that are down after these gestures. */
export function heldAfter(before: readonly string[], gestures: readonly Gesture[]): string[] {
  const held = new Set(before);
  for (const { type, value = '' } of gestures.flatMap((one) => (one.kind === 'other' ? one.sequence.actions : []))) {
    const modifier = MODIFIERS.get(value);
    if (modifier) held[type === 'keyDown' ? 'add' : 'delete'](modifier);
  }
  return [...held];
}
