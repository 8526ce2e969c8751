// Which colour of many failing pairs to change, and to what.
import type { Measurements } from '../model/findings.js';
import { mix, ratioOf, type Rgba, toHex, WHITE } from './rgb.js';

export type Side = 'foreground' | 'background';

export interface Pair {
  foreground: string;
  background: string;
  required: number;
}

const BLACK: Rgba = { r: 0, g: 0, b: 0, a: 1 };
const HEX = /^#[\da-f]{6}$/i;

function fromHex(hex: string): Rgba {
  const [r, g, b] = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)) as [number, number, number];
  return { r, g, b, a: 1 };
}

export const otherSide = (side: Side): Side => (side === 'foreground' ? 'background' : 'foreground');

/** Nothing for a finding that is not about two colours. */
export function pairIn({ foreground, background, required }: Measurements = {}): Pair | undefined {
  const isPair = HEX.test(String(foreground)) && HEX.test(String(background)) && typeof required === 'number';
  return isPair ? { foreground: String(foreground), background: String(background), required } : undefined;
}

/** Whether moving this side away from the other can pass. White text on a blue cannot get lighter: the blue must change. */
function canChange(pair: Pair, side: Side): boolean {
  const [own, other] = [fromHex(pair[side]), fromHex(pair[otherSide(side)])];
  const end = ratioOf(own, BLACK) > ratioOf(other, BLACK) ? WHITE : BLACK;
  return ratioOf(end, other) >= pair.required;
}

/** For each pair the side to change: one that can, and of two the one that more pairs share. `keyOf` says what is the same. */
export function sidesToChange<Item extends { pair: Pair }>(
  items: readonly Item[],
  keyOf: (item: Item, side: Side) => string,
): Side[] {
  const options = items.map(({ pair }) =>
    (['foreground', 'background'] as const).filter((side) => canChange(pair, side)),
  );
  const shares = new Map<string, number>();
  items.forEach((item, at) =>
    options[at]!.forEach((side) => shares.set(keyOf(item, side), (shares.get(keyOf(item, side)) ?? 0) + 1)),
  );
  return items.map(
    (item, at) =>
      options[at]!.toSorted((a, b) => shares.get(keyOf(item, b))! - shares.get(keyOf(item, a))!)[0] ?? 'foreground',
  );
}

/** The least darkening or lightening of a colour that passes against all the others, if any does. */
export function nearestForAll(
  color: string,
  against: readonly { color: string; required: number }[],
): string | undefined {
  const others = against.map((other) => ({ ...other, color: fromHex(other.color) }));
  const passes = (hex: string): boolean =>
    others.every((other) => ratioOf(fromHex(hex), other.color) >= other.required);
  const own = fromHex(color);
  const change = (hex: string): number =>
    Math.hypot(...(['r', 'g', 'b'] as const).map((channel) => fromHex(hex)[channel] - own[channel]));
  const STEPS = 255;
  const found = [BLACK, WHITE].flatMap(
    (end) => Array.from({ length: STEPS + 1 }, (_, step) => toHex(mix(own, end, step / STEPS))).find(passes) ?? [],
  );
  return found.sort((a, b) => change(a) - change(b))[0];
}
