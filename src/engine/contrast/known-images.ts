// What background images are like. Styles do not tell and loading takes a task, so Node keeps it between audits.
import { delay } from '../acting/wait.js';
import { isWebKit } from '../dom/platform.js';
import { stored } from '../store.js';
import { type ColourRange, rangeOf } from './colour-range.js';
import { type Photo, photos, readPhoto } from './photo-pixels.js';

export type Size = [width: number, height: number];

export interface KnownImage {
  size: Size;
  /** Of a small image that the page may read. */
  range?: ColourRange;
}

/** By address. */
export type KnownImages = Record<string, KnownImage>;

/** An SVG that lacks a width or a height claims one of these, and is drawn to fit its box. */
export const mayBeDefault = (size: Size): boolean => size.some((side) => side === 300 || side === 150);

const MOST_AT_ONCE = 30;
const MOST_PHOTOS = 100;
const PATIENCE = 300;
const PER_PHOTO = 30;

const state = (): { known: KnownImages; wanted: Set<string>; unread: Set<string>; hasLearned?: boolean } =>
  stored('known-images', () => ({ known: {}, wanted: new Set(), unread: new Set() }));

export function useImages(known: KnownImages): void {
  Object.assign(state(), { known, wanted: new Set(), unread: new Set(), hasLearned: false });
}

/** Whether this reading has asked for an image that `learnImages` may yet explain. */
export const lacksImages = (): boolean => !state().hasLearned && state().wanted.size + state().unread.size > 0;

const imageAt = (src: string): HTMLImageElement => Object.assign(new Image(), { src });

/** Nothing until `learnImages` has been there. */
export function knownImage(address: string): KnownImage | undefined {
  // WebKit gives an SVG's view box for its size.
  if (isWebKit() && !/^data:image\/(?!svg)|\.(?:png|gif|jpe?g|webp|avif)(?:[?#]|$)/i.test(address)) return undefined;
  const { known, wanted } = state();
  if (!known[address] && address.length < 2000) wanted.add(address);
  return known[address];
}

/** The same for the pixels of a photograph, which are too many to keep outside the document. */
export function backgroundPhoto(address: string): Photo | undefined {
  if (!photos().has(address)) state().unread.add(address);
  return photos().get(address) ?? undefined;
}

export function naturalSize(address: string): Size | undefined {
  if (/^data:image\/(?:png|gif)/.test(address)) {
    const { naturalWidth, naturalHeight } = imageAt(address);
    if (naturalWidth > 0) return [naturalWidth, naturalHeight];
  }
  return knownImage(address)?.size;
}

/** Those that an audit asked for in vain. The page has drawn them, so they come from the browser's cache. */
export async function learnImages(): Promise<KnownImages> {
  const addresses = [...state().wanted].slice(0, MOST_AT_ONCE);
  state().hasLearned = true;
  const images = addresses.map(imageAt);
  const unread = [...state().unread].slice(0, MOST_PHOTOS).map((address) => ({ address, image: imageAt(address) }));
  const decoded = [...images, ...unread.map(({ image }) => image)].map((image) => image.decode());
  await Promise.race([Promise.allSettled(decoded), delay(PATIENCE + PER_PHOTO * unread.length)]);
  for (const { address, image } of unread) readPhoto(image, address);
  const learned: KnownImages = {};
  for (const [at, image] of images.entries()) {
    if (image.naturalWidth > 0)
      learned[addresses[at]!] = { size: [image.naturalWidth, image.naturalHeight], range: rangeOf(image) };
  }
  Object.assign(state().known, learned);
  return learned;
}
