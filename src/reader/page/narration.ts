// What a screen reader would have said of a test's own steps. It only looks: no cursor, and no key.
import { read } from '../../engine/dom/native.js';
import type { Page } from '../../engine/dom/page.js';
import { Listener } from '../../engine/recorder/listener.js';
import { stored } from '../../engine/store.js';
import { announcementWords } from './announcements.js';
import { FocusFollower } from './focus.js';
import { spokenRole } from './roles.js';
import { Voice } from './voice.js';
import { phrase } from './words.js';

class Narration {
  // What a test types is never told, since it may be a password.
  private readonly follower = new FocusFollower(new Voice(true), true);
  private isNew = true;
  private listener: Listener | undefined;
  private isOwnListener = false;
  private taken = 0;

  /** What is new since the last call. */
  take(page: Page): string[] {
    const title = this.isNew && window === top ? [phrase(read(document, 'title'), 'page')] : [];
    this.isNew = false;
    const { said, movedTo } = this.follower.follow(page);
    const heard = this.listener?.heard.slice(this.taken) ?? [];
    this.taken += heard.length;
    // A frame speaks for itself, when a step acts in it.
    return [...title, ...(movedTo && spokenRole(movedTo) === 'frame' ? [] : said), ...heard.map(announcementWords)];
  }

  /** Hears live regions through the step's own listener, where it has one. */
  beginStep(page: Page, listener: Listener | undefined): void {
    if (this.isOwnListener) this.listener?.stop();
    [this.listener, this.isOwnListener, this.taken] = [listener ?? new Listener(page), !listener, 0];
  }
}

export const narration = (): Narration => stored('narration', () => new Narration());
