// Which frame a watched test is in, and those that it left before their step had come to rest.
import type { WebDriver } from 'selenium-webdriver';
import { isError, isPassing } from '../../src/browser/errors.js';
import { withinFrames } from '../../src/browser/frames.js';
import type { Frame } from './calls.js';

const MOST_OWED = 5;

export const isWayOut = (to: Frame | 'parent' | 'top'): to is 'parent' | 'top' => typeof to === 'string';

export class Frames {
  private path: Frame[] = [];
  private owed: Frame[][] = [];

  constructor(private readonly driver: WebDriver) {}

  get isInside(): boolean {
    return this.path.length > 0;
  }

  async follow(to: Frame | 'parent' | 'top', send: () => Promise<unknown>): Promise<unknown> {
    const answer = await send();
    this.path = isWayOut(to) ? this.path.slice(0, to === 'top' ? 0 : -1) : [...this.path, to];
    return answer;
  }

  comeBackLater(): void {
    if (this.isInside) this.owed = [...this.owed, this.path].slice(-MOST_OWED);
  }

  /** The driver is at the top of another document. */
  forget(): void {
    [this.path, this.owed] = [[], []];
  }

  /** Runs `work` in each such frame below the present one, unless it has gone. */
  async revisit(work: () => Promise<void>): Promise<void> {
    const below = this.owed
      .splice(0)
      .filter((path) => path.length > this.path.length && this.path.every((frame, at) => frame === path[at]));
    for (const path of below) {
      await withinFrames(this.driver, path.slice(this.path.length), work).catch((error: unknown) => {
        if (!isPassing(error) && !isError(error, 'NoSuchElementError')) throw error;
      });
    }
  }
}
