// The darkest and lightest that any pixel of an image can be, channel by channel.
import type { Rgba } from '../../color/rgb.js';

/** For red, green and blue: the least and the most, with the image laid on black and on white. */
export type ColourRange = { onBlack: [number, number]; onWhite: [number, number] }[];

/** Textures are small. A photograph is read part by part, in photo-pixels.ts. */
const MOST_PIXELS = 512 * 512;

function pixelsOf(image: HTMLImageElement): Uint8ClampedArray | undefined {
  const { naturalWidth: width, naturalHeight: height } = image;
  if (!image.complete || width * height > MOST_PIXELS) return undefined;
  try {
    const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
    context.drawImage(image, 0, 0);
    return context.getImageData(0, 0, width, height).data;
  } catch {
    // It is of another origin.
    return undefined;
  }
}

export function rangeOf(image: HTMLImageElement): ColourRange | undefined {
  const pixels = pixelsOf(image);
  if (!pixels) return undefined;
  const rangeOn = (ground: number, channel: number): [number, number] => {
    let [least, most] = [255, 0];
    for (let at = 0; at < pixels.length; at += 4) {
      const value = ground + ((pixels[at + channel]! - ground) * pixels[at + 3]!) / 255;
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    return [Math.floor(least), Math.ceil(most)];
  };
  return [0, 1, 2].map((channel) => ({ onBlack: rangeOn(0, channel), onWhite: rangeOn(255, channel) }));
}

/** Two colours between which every pixel lies. Each pixel is linear in what is behind it, so these bounds hold. */
export function boundsOn(range: ColourRange, behind: Rgba): [darkest: Rgba, lightest: Rgba] {
  const bound = (end: 0 | 1): Rgba => {
    const [r, g, b] = [behind.r, behind.g, behind.b].map((ground, channel) => {
      const { onBlack, onWhite } = range[channel]!;
      return onBlack[end] + ((onWhite[end] - onBlack[end]) * ground) / 255;
    }) as [number, number, number];
    return { r, g, b, a: 1 };
  };
  return [bound(0), bound(1)];
}
