import { press } from '../../browser/keys.js';
import type { Exits } from './page/exits.js';
import { documentedKeys } from './documented-keys.js';
import { idsIn, inPage, type Keyboard, type Leg, type Stop, stopIn } from './keyboard.js';

/** Stops that Tab goes round and round. */
export interface Loop {
  members: Stop[];
  backward: boolean;
  touchedEdge: boolean;
}

/**
 * How focus gets out of a loop.
 * - `standard`: by Escape, an arrow key or a control in it
 * - `documented`: by a key that the page names
 * - `reverse`: only by tabbing the other way
 * - `edge`: it reaches the browser's controls, and a script pulls it back
 * - `untried`: perhaps by a dialog's button that would change data
 */
export type WayOut = 'standard' | 'documented' | 'reverse' | 'edge' | 'untried' | 'none';

export interface Examined extends Loop {
  wayOut: WayOut;
  inDialog: boolean;
  /** Keys that the page names but that did not help. */
  failedKeys: string[];
}

/** A key may work on one member only, but a long form need not be tried on each. */
const MOST_MEMBERS_TRIED = 6;

export const loopOf = (leg: Leg, backward: boolean): Loop => ({
  members: leg.stops.includes(leg.at!) ? leg.stops.slice(leg.stops.indexOf(leg.at!)) : [leg.at!],
  backward,
  touchedEdge: leg.touchedEdge,
});

const roomFor = (loop: Loop): number => loop.members.length + 4;
const holds = (leg: Leg, loop: Loop): boolean => leg.why === 'cycle' && loop.members.includes(leg.at!);

/** Goes round once more, waiting for the page's scripts, since a burst can outrun them. */
export async function confirmLoop(keyboard: Keyboard, suspect: Loop): Promise<Loop | undefined> {
  const { members, backward } = suspect;
  const leg = await keyboard.leg({ from: members[0]!, backward, careful: true, room: roomFor(suspect) });
  return leg.why === 'cycle' ? loopOf(leg, backward) : undefined;
}

async function isFree(keyboard: Keyboard, loop: Loop): Promise<boolean> {
  const leg = await keyboard.leg({
    from: 'here',
    lastIn: loop.members[0]!.place,
    backward: loop.backward,
    careful: true,
    room: roomFor(loop),
  });
  return !holds(leg, loop);
}

async function frees(keyboard: Keyboard, loop: Loop, stops: readonly Stop[], chord: string): Promise<boolean> {
  for (const stop of stops.slice(0, MOST_MEMBERS_TRIED)) {
    await keyboard.pressOn(stop, chord);
    if (await isFree(keyboard, loop)) return true;
  }
  return false;
}

function escapeClosesNativeModal(keyboard: Keyboard, { place, id }: Stop): Promise<boolean> {
  const { driver } = keyboard;
  return keyboard.in(place, async () => {
    await inPage.focusStop(driver, id);
    await inPage.watchEscape(driver);
    await press(driver, 'Escape');
    return inPage.escapeCloses(driver);
  });
}

async function hasStandardExit(keyboard: Keyboard, loop: Loop, exits: Exits): Promise<boolean> {
  const first = loop.members[0]!;
  const stopsOf = (ids: number[]): Stop[] => ids.map((id) => stopIn(first.place, id));
  const byEscape = exits.nativeModal
    ? escapeClosesNativeModal(keyboard, first)
    : frees(keyboard, loop, loop.members, 'Escape');
  if ((await byEscape) || (await frees(keyboard, loop, stopsOf(exits.closers), 'Enter'))) return true;
  if (exits.inDialog) return false;
  const ends = stopsOf(exits.takeArrows);
  for (const arrow of ['ArrowDown', 'ArrowRight']) if (await frees(keyboard, loop, ends.slice(-1), arrow)) return true;
  for (const arrow of ['ArrowUp', 'ArrowLeft']) if (await frees(keyboard, loop, ends.slice(0, 1), arrow)) return true;
  return false;
}

/** Help may be in the loop's own document or in any above it. */
async function keysOnPage(keyboard: Keyboard, { members }: Loop): Promise<string[]> {
  let text = '';
  for (let stop: Stop | undefined = members[0]; stop; stop = stop.place.frame) {
    const { place } = stop;
    const ids = idsIn(place, [...members, stop]);
    text += ` ${await keyboard.in(place, () => inPage.helpText(keyboard.driver, ids))}`;
  }
  return documentedKeys(text);
}

export function exitsOf(keyboard: Keyboard, { members }: Loop): Promise<Exits> {
  const { place } = members[0]!;
  return keyboard.in(place, () => inPage.exitsOf(keyboard.driver, idsIn(place, members)));
}

/** Tries each way out that a user would. A dialog may be closed afterwards. */
export async function examine(keyboard: Keyboard, loop: Loop): Promise<Examined> {
  const first = loop.members[0]!;
  const exits = await exitsOf(keyboard, loop);
  const failedKeys: string[] = [];
  const conclude = (wayOut: WayOut): Examined => ({ ...loop, wayOut, failedKeys, inDialog: exits.inDialog });

  const reverse = await keyboard.leg({ from: first, backward: !loop.backward, careful: true, room: roomFor(loop) });
  if (await hasStandardExit(keyboard, loop, exits)) return conclude('standard');
  for (const explainer of [undefined, ...exits.explainers.slice(0, MOST_MEMBERS_TRIED)]) {
    if (explainer !== undefined) await keyboard.pressOn(stopIn(first.place, explainer), 'Enter');
    for (const chord of await keysOnPage(keyboard, loop)) {
      if (failedKeys.includes(chord)) continue;
      if (await frees(keyboard, loop, loop.members, chord)) return conclude('documented');
      failedKeys.push(chord);
    }
  }
  if (exits.inDialog) {
    let mayClose = exits.hasRiskyButtons && exits.closers.length === 0;
    for (const id of exits.buttons.slice(0, MOST_MEMBERS_TRIED)) {
      if (await keyboard.pressOn(stopIn(first.place, id), 'Enter')) mayClose = true;
      if (await isFree(keyboard, loop)) return conclude('standard');
    }
    if (mayClose || exits.buttons.length > MOST_MEMBERS_TRIED) return conclude('untried');
  }
  if (!holds(reverse, loop)) return conclude('reverse');
  return conclude(loop.touchedEdge || reverse.touchedEdge ? 'edge' : 'none');
}
