import { convertRgbToOklab } from 'culori/fn';
import type { ColorClaim } from './claims.js';
import type { Rgba } from './rgb.js';
import { type BasicColor, COLOR_WORDS } from './vocabulary.js';

export type ColorMatch = 'exact' | 'close' | 'mismatch';

/** OKLCH, in which equal steps look about equal. */
type Perceived = [lightness: number, chroma: number, hue: number];

function perceive({ r, g, b }: Rgba): Perceived {
  const lab = convertRgbToOklab({ r: r / 255, g: g / 255, b: b / 255 });
  return [lab.l, Math.hypot(lab.a, lab.b), (Math.atan2(lab.b, lab.a) * 180) / Math.PI];
}

function classify([lightness, chroma, angle]: Perceived): BasicColor {
  const hue = (angle + 720) % 360;
  if (lightness < 0.18) return 'black';
  if (chroma < (lightness > 0.85 ? 0.022 : 0.035))
    return lightness < 0.28 ? 'black' : lightness > 0.93 ? 'white' : 'gray';
  if (hue >= 335 || hue < 10) return lightness > 0.6 ? 'pink' : hue > 355 || hue < 10 ? 'red' : 'purple';
  if (hue < 38) return lightness > 0.72 ? 'pink' : chroma < 0.09 ? 'brown' : 'red';
  if (hue < 82) return lightness < 0.58 || (chroma < 0.09 && lightness < 0.82) ? 'brown' : 'orange';
  if (hue < 115) return lightness > 0.72 ? 'yellow' : hue < 100 ? 'brown' : 'green';
  return hue < 180 ? 'green' : hue < 288 ? 'blue' : 'purple';
}

export const basicColorOf = (color: Rgba): BasicColor => classify(perceive(color));

/** About as far as people disagree on where one colour name ends. */
const LEEWAY: Perceived[] = [
  [0.08, 0, 0],
  [0, 0.025, 0],
  [0, 0, 15],
];

function fitsModifier(modifier: string | undefined, [lightness, chroma]: Perceived): boolean {
  if (modifier === 'dark' || modifier === 'deep') return lightness < 0.62;
  if (modifier === 'light' || modifier === 'pale' || modifier === 'pastel') return lightness > 0.68;
  return modifier === 'bright' || modifier === 'vivid' || modifier === 'neon' ? chroma > 0.12 : true;
}

/** `close` is a neighbouring colour that people might call so, or the right one in the wrong shade. */
export function compareClaim(claim: Pick<ColorClaim, 'word' | 'color' | 'modifier'>, color: Rgba): ColorMatch {
  const seen = perceive(color);
  if (classify(seen) === claim.color) return fitsModifier(claim.modifier, seen) ? 'exact' : 'close';
  if (classify(seen) === COLOR_WORDS.get(claim.word)?.also) return 'close';
  const nearby = LEEWAY.flatMap((step) =>
    [-1, 1].map((sign) => seen.map((value, axis) => value + sign * step[axis]!) as Perceived),
  );
  // A true grey has no hue, so more chroma would invent one.
  return nearby.some((near) => (near[1] <= seen[1] || seen[1] > 0.008) && classify(near) === claim.color)
    ? 'close'
    : 'mismatch';
}
