// Brings focus to a control by keys alone, trying what a person would before giving up.
import type { WebElement } from 'selenium-webdriver';
import type { Move } from '../../engine/entries/replay.js';
import type { Bearing } from '../../engine/locate/bearing.js';
import { LIMITS } from '../../model/limits.js';
import { pageModule } from '../../browser/page-module.js';
import { NotYet } from '../../browser/errors.js';
import { type Step, stepFailure } from '../step.js';

export const replay = pageModule<typeof import('../../engine/entries/replay.js')>('replay');

const MOST_STOPS_SHOWN = 12;

function showRoute(stops: readonly string[]): string {
  const half = MOST_STOPS_SHOWN / 2;
  const left = `… ${stops.length - MOST_STOPS_SHOWN} more …`;
  return (stops.length > MOST_STOPS_SHOWN ? [...stops.slice(0, half), left, ...stops.slice(-half)] : stops).join(' → ');
}

/** A mouse could not get there either, so the dialog is not closed to make way. */
export class Blocked extends NotYet {
  constructor(dialog: string) {
    super(`it is behind ${dialog}.`);
  }
}

/** One journey of focus to one control. */
export class Route {
  private here!: Bearing;
  private readonly stops: string[] = [];
  /** Each as its place and key. */
  private readonly tried = new Set<string>();
  private presses = 0;
  private hasTriedArrows = false;
  /** Arrows that did nothing inside a widget where Tab should do as well. After two, the widget is taken to have none. */
  private idleArrows = 0;
  private trap: string | undefined;

  constructor(
    private readonly step: Step,
    private readonly target: WebElement,
    private readonly send: (key: string) => Promise<void>,
    private readonly onDialog: () => Promise<void>,
  ) {}

  /** It may end `atCell`: on a grid cell that keeps focus for the control in it. */
  async follow(): Promise<Bearing> {
    await this.look();
    if (this.here.blocker && !this.here.arrived) throw new Blocked(this.here.blocker);
    if (await this.goesRound()) return this.here;
    // An editor that takes Tab, or a popup that holds focus, lets go of it after Escape.
    if (this.trap ? !this.here.isInList : this.here.inOtherPopup) {
      await this.move('Escape');
      if (await this.goesRound()) return this.here;
    }
    const { obstacle, control, isTabbable } = this.here;
    const arrows =
      this.hasTriedArrows && !isTabbable ? 'The arrow keys do not lead to it from within its widget.' : undefined;
    const why = obstacle ?? arrows ?? this.trap ?? 'Tab and Shift+Tab go round without stopping at it.';
    throw stepFailure(
      this.step,
      ` by keyboard: focus never reached ${control}. ${why}\nFocus went: ${showRoute(this.stops)}`,
    );
  }

  private async goesRound(): Promise<boolean> {
    for (const tab of this.here.isAhead ? ['Tab', 'Shift+Tab'] : ['Shift+Tab', 'Tab']) {
      const left = new Set<number>();
      let stayed = 0;
      while (!this.here.arrived && this.presses < LIMITS.tabStops) {
        if (await this.triesWithin()) continue;
        const { place, keeps, focus, isOnlyItem, atCell, isTabbable } = this.here;
        if (isOnlyItem || (atCell && !isTabbable)) return true;
        // Back at a stop that Tab has left before: the whole cycle has been seen. The document may come twice.
        if (left.has(place)) break;
        stayed = (await this.move(tab)) ? 0 : stayed + 1;
        if (stayed === 0 && place !== 0) left.add(place);
        if (stayed < keeps) continue;
        if (place !== 0) this.trap = `${tab} does not leave ${focus}.`;
        break;
      }
      if (this.here.arrived) return true;
    }
    return false;
  }

  /** Presses the best key of the widget that has not been tried from here, if there is one. */
  private async triesWithin(): Promise<boolean> {
    const { place, arrows, atCell, isTabbable, inWidget } = this.here;
    if (isTabbable && this.idleArrows >= 2) return false;
    const key = (atCell && !isTabbable ? ['F2'] : arrows).find((one) => !this.tried.has(`${place} ${one}`));
    if (!key) return false;
    this.tried.add(`${place} ${key}`);
    this.hasTriedArrows = true;
    if (!(await this.move(key)) && inWidget) this.idleArrows++;
    return true;
  }

  /** Whether the key moved focus. */
  private async move(key: string): Promise<boolean> {
    const { place: from, blocker } = this.here;
    this.presses++;
    await this.send(key);
    await this.look({ key, from });
    if (this.here.blocker && !blocker) await this.onDialog();
    return this.here.place !== from;
  }

  private async look(move?: Move): Promise<void> {
    const bearing = await replay.bearing(this.step.driver, this.target, move);
    if (!bearing) throw new NotYet('it left the page while focus was on the way to it.');
    if (bearing.place !== move?.from) this.stops.push(bearing.focus);
    this.here = bearing;
  }
}
