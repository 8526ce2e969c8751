import type { WebDriver } from 'selenium-webdriver';
import { until } from './until.js';
import { browserName, devtools } from './devtools.js';
import { preferMedia } from './firefox-media.js';
import { pageModule } from './page-module.js';
import { Unsupported } from './viewport.js';

const screen = pageModule<typeof import('../engine/entries/screen.js')>('screen');

/** Values by media feature, such as `{ 'prefers-color-scheme': 'dark' }`. */
export type Media = Readonly<Record<string, string>>;

const KNOWN_VALUES: Record<string, string[]> = {
  'prefers-color-scheme': ['light', 'dark'],
  'forced-colors': ['none', 'active'],
  'prefers-reduced-motion': ['no-preference', 'reduce'],
  'prefers-contrast': ['no-preference', 'more', 'less', 'custom'],
};

const PREFERENCE_WAIT = 3000;

const sameMedia = (a: Media, b: Media): boolean => Object.keys(a).every((name) => a[name] === b[name]);

function emulate(driver: WebDriver, media: Media): Promise<unknown> {
  const features = Object.entries(media).map(([name, value]) => ({ name, value }));
  return devtools(driver, 'Emulation.setEmulatedMedia', { features });
}

/** Runs `work` while the page matches these features. Throws `Unsupported` where it cannot be made to. */
export async function withMedia<Result>(
  driver: WebDriver,
  wanted: Media,
  work: () => Promise<Result>,
): Promise<Result> {
  const read = (): Promise<Media> => screen.media(driver, KNOWN_VALUES);
  const before = await read();
  if (sameMedia(wanted, before)) return work();
  // Forced colours bring their own contrast preference, so that one is left to the browser.
  const { 'prefers-contrast': _, ...kept } = before;
  const undo = (await browserName(driver)) === 'firefox' ? await preferMedia(driver, wanted) : undefined;
  // A preference takes a moment to reach the page's process.
  const arrives = async (media: Media): Promise<boolean> =>
    sameMedia(media, await until(read, (now) => sameMedia(media, now), undo ? PREFERENCE_WAIT : 0));
  await emulate(driver, { ...kept, ...wanted });
  try {
    if (!(await arrives(wanted))) {
      const features = Object.entries(wanted).map((pair) => `(${pair.join(': ')})`);
      throw new Unsupported(
        `${await browserName(driver)} cannot emulate ${features.join(' and ')}. Start it with that preference.`,
      );
    }
    return await work();
  } finally {
    await undo?.();
    await emulate(driver, {});
    // The suite had an emulation of its own, which ours replaced.
    if (!(await arrives(before))) await emulate(driver, before);
  }
}

export async function withRightToLeft<Result>(driver: WebDriver, work: () => Promise<Result>): Promise<Result> {
  const before = await screen.setDirection(driver, 'rtl');
  try {
    return await work();
  } finally {
    await screen.setDirection(driver, before);
  }
}
