// What reaches a reader unasked, in one document: live regions, typing, and the start of each key.
import { watchPage } from '../../engine/acting/changes.js';
import { track } from '../../engine/acting/tracking.js';
import { Page } from '../../engine/dom/page.js';
import { Listener } from '../../engine/recorder/listener.js';
import { stored } from '../../engine/store.js';
import { announcementWords } from './announcements.js';
import { expectAnswer } from './expecting.js';
import { NearPage } from './near-page.js';
import { isSecret, rememberPasswords } from './values.js';
import { watchedElements } from './watchlist.js';

const MODIFIER = /^(?:Shift|Control|Alt|Meta)$/;

class Ears {
  /** Called as a key goes down, before the page has it. */
  onKey: ((key: string) => void) | undefined;
  /** The characters that were written since they were last taken. Nothing if no field was edited. */
  private typed: string | undefined;
  private readonly listener: Listener;
  private taken = 0;
  private lastKey = '';
  private readonly greeted = new WeakSet<Document>();

  constructor() {
    track();
    // The one walk of the whole document, which finds its shadow roots.
    watchPage(new Page());
    watchedElements();
    rememberPasswords();
    this.listener = new Listener();
    addEventListener(
      'keydown',
      ({ key, isTrusted }) => isTrusted && !MODIFIER.test(key) && this.keyGoesDown(key),
      true,
    );
    addEventListener('input', (event) => this.noteTyping(event as InputEvent), true);
  }

  /** What live regions have said since the last call, here and in the frames of the same origin. */
  announcements(): string[] {
    const own = this.listener.heard.slice(this.taken).map(announcementWords);
    this.taken = this.listener.heard.length;
    return [...own, ...openFrames().flatMap((frame) => [...(earsOf(frame)?.announcements() ?? [])])];
  }

  takeTyped(): string | undefined {
    const { typed } = this;
    this.typed = undefined;
    return typed;
  }

  /** Frames of the same origin that nothing listens in yet. Each is given once. */
  newFrames(): Element[] {
    const frames = openFrames().filter((frame) => !earsOf(frame) && !this.greeted.has(frame.contentDocument!));
    for (const frame of frames) this.greeted.add(frame.contentDocument!);
    return frames;
  }

  private keyGoesDown(key: string): void {
    this.lastKey = key;
    expectAnswer();
    this.onKey?.(key);
  }

  private noteTyping(event: InputEvent): void {
    if (!/^(?:insert|delete)/.test(event.inputType ?? '')) return;
    const field = new NearPage().nodeOf(event.composedPath()[0] as Element);
    // Browsers call a step of a number field an insertion too.
    if (/^(?:Arrow|Page)/.test(this.lastKey)) return;
    this.typed = (this.typed ?? '') + (field && !isSecret(field) ? (event.data ?? '') : '');
  }
}

const STORE = 'ears';

/** Those that have loaded, and that this document may look into. A driver would wait for any other. */
const openFrames = (): HTMLIFrameElement[] =>
  (watchedElements() as HTMLIFrameElement[]).filter(
    ({ contentDocument: inner }) => inner?.readyState === 'complete' && inner.body?.hasChildNodes(),
  );

const earsOf = (frame: HTMLIFrameElement): Ears | undefined =>
  Reflect.get(frame.contentWindow!, Symbol.for(`curbcut.store.${STORE}`)) as Ears | undefined;

export const ears = (): Ears => stored(STORE, () => new Ears());
