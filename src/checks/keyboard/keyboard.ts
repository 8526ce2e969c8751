import type { WebDriver } from 'selenium-webdriver';
import { press, pressFrom } from '../../browser/keys.js';
import { bringToFront } from '../../browser/foreground.js';
import { switchingMovesFocus, withinFrames } from '../../browser/frames.js';
import { pageModule } from '../../browser/page-module.js';
import type { Opening } from './page/keyboard.entry.js';
import type { Halt, LegPlan, LegStart } from './page/recorder.js';
import { LIMITS } from '../../model/limits.js';
import type { AuditedDocument } from '../probe.js';

export const inPage = pageModule<typeof import('./page/keyboard.entry.js')>('keyboard');

/** An audited document in which keys are being recorded. */
export interface Place extends Opening {
  document: AuditedDocument;
  children: Place[];
  /** The frame that holds it. */
  frame?: Stop;
  stops: Map<number, Stop>;
}

/** A focusable element. There is one object for each, so they compare by identity. */
export interface Stop {
  place: Place;
  id: number;
}

export interface Leg {
  stops: Stop[];
  /** `stuck`: focus did not come out of a frame that cannot be read. */
  why: 'end' | 'limit' | 'cycle' | 'scope' | 'stuck';
  /** The stop that came round again, lies out of scope or is stuck. */
  at?: Stop;
  touchedEdge: boolean;
}

export interface LegOptions extends Partial<Omit<LegPlan, 'id' | 'driverMovesFocus'>> {
  /** A stop, the edge of the page, or wherever focus is now. */
  from: Stop | 'edge' | 'here';
  /** With `here`: the document that last had focus. */
  lastIn?: Place;
}

const FIRST_BURST = 40;
const LONGEST_BURST = 500;
const BLIND_BURST = 10;
const MOST_BLIND_BURSTS = 30;

export function stopIn(place: Place, id: number): Stop {
  if (!place.stops.has(id)) place.stops.set(id, { place, id });
  return place.stops.get(id)!;
}

export const idsIn = (place: Place, stops: Iterable<Stop>): number[] =>
  [...stops].filter((stop) => stop.place === place).map((stop) => stop.id);

/** Presses Tab through a page and its frames, and knows where focus went. */
export class Keyboard {
  readonly places: Place[] = [];
  /** Hears how many stops the running leg has passed. */
  onProgress?: (stops: number) => void;
  private legs = 0;

  private constructor(
    readonly driver: WebDriver,
    private readonly recorded: boolean,
  ) {}

  /** Guards and records the documents while `work` runs, then puts focus and scroll back. Legs need `recorded`. */
  static async over<Result>(
    driver: WebDriver,
    documents: readonly AuditedDocument[],
    work: (keyboard: Keyboard) => Promise<Result>,
    { recorded = true } = {},
  ): Promise<Result> {
    await bringToFront(driver);
    const keyboard = new Keyboard(driver, recorded);
    try {
      await keyboard.open(documents, documents[0]!);
      return await work(keyboard);
    } finally {
      // A frame that has gone needs nothing put back, and must not keep the others from it.
      for (const place of keyboard.places) await keyboard.in(place, () => inPage.end(driver)).catch(() => undefined);
    }
  }

  private async open(all: readonly AuditedDocument[], document: AuditedDocument, frame?: Stop): Promise<Place> {
    const depth = document.frames.length;
    const inner = all.filter(
      ({ frames }) => frames.length === depth + 1 && frames[depth - 1] === document.frames[depth - 1],
    );
    const frames = inner.map((child) => child.frames[depth]!);
    const opening = await withinFrames(this.driver, document.frames, () =>
      inPage.start(this.driver, document.scope, frames, !frame && this.recorded, this.recorded),
    );
    const place: Place = { ...opening, document, frame, children: [], stops: new Map() };
    this.places.push(place);
    for (const [index, child] of inner.entries())
      place.children.push(await this.open(all, child, stopIn(place, opening.frames[index]!)));
    return place;
  }

  get top(): Place {
    return this.places[0]!;
  }

  in<Result>(place: Place, work: () => Promise<Result>): Promise<Result> {
    return withinFrames(this.driver, place.document.frames, work);
  }

  /**
   * Focuses a stop, presses one key there, and waits for what it set off. Gives whether the page tried
   * to reach the server or to leave, which it is not allowed to.
   */
  pressOn({ place, id }: Stop, chord: string): Promise<boolean> {
    return this.in(place, async () => {
      await inPage.prepareKey(this.driver, id);
      await press(this.driver, chord);
      return inPage.finishKey(this.driver);
    });
  }

  /** Sends bursts until the recorder in one document halts. */
  private async burstThrough(place: Place, plan: LegPlan, from: LegStart, leg: Leg): Promise<Halt> {
    const chord = plan.backward ? 'Shift+Tab' : 'Tab';
    const room = (): number => plan.room - leg.stops.length;
    let progress = await inPage.advance(this.driver, { ...plan, room: room() }, from);
    for (let most = FIRST_BURST, unheard = 0; ;) {
      leg.touchedEdge ||= progress.touchedEdge;
      for (const id of progress.stops) {
        if (leg.stops.includes(stopIn(place, id))) return { why: 'cycle', at: id };
        leg.stops.push(stopIn(place, id));
      }
      this.onProgress?.(leg.stops.length);
      if (progress.halt) return progress.halt;
      // Inner stops, cycles and stops that the page adds all take more presses than the markup says.
      const wanted = progress.exact ? progress.ahead : Math.max(progress.ahead, progress.heard * 2);
      const times = Math.min(wanted, most, room() + 2, progress.handle ? LONGEST_BURST : BLIND_BURST);
      await (progress.handle && times > 2
        ? pressFrom(progress.handle, chord, times)
        : press(this.driver, chord, times));
      progress = await inPage.advance(this.driver, { ...plan, room: room() });
      most = progress.heard < times ? progress.heard + 1 : Math.min(Math.max(most, times * 8), LONGEST_BURST);
      unheard = progress.heard === 0 ? unheard + 1 : 0;
      if (unheard > 3 && !progress.halt) throw new Error('Key presses do not reach the page.');
    }
  }

  /** Presses Tab or Shift+Tab until focus reaches the end of the page, comes round again or runs out of room. */
  async leg({ from, lastIn, ...options }: LegOptions): Promise<Leg> {
    const defaults = { backward: false, room: LIMITS.tabStops, confined: false, careful: false };
    const driverMovesFocus = await switchingMovesFocus(this.driver);
    const plan: LegPlan = { ...defaults, ...options, driverMovesFocus, id: ++this.legs };
    const leg: Leg = { stops: [], why: 'end', touchedEdge: false };
    const entries = new Map<Stop, number>();
    let place = typeof from === 'string' ? this.top : from.place;
    let start: LegStart = typeof from === 'string' ? from : from.id;
    // The top document no longer knows that focus is in a frame, but the frame does.
    if (driverMovesFocus && lastIn?.frame) [place, start] = [lastIn, 'returning'];
    for (;;) {
      const here: Place = place;
      const halt: Halt = await this.in(here, () => this.burstThrough(here, plan, start, leg));
      if (halt.why === 'end' && here.frame) {
        place = here.frame.place;
        start = 'returning';
      } else if (halt.why === 'frame') {
        const frame = stopIn(here, halt.at);
        const child = here.children[halt.index];
        entries.set(frame, (entries.get(frame) ?? 0) + 1);
        if (entries.get(frame)! > (child ? 3 : MOST_BLIND_BURSTS)) return { ...leg, why: 'stuck', at: frame };
        if (!child) {
          if (!leg.stops.includes(frame)) leg.stops.push(frame);
          await press(this.driver, plan.backward ? 'Shift+Tab' : 'Tab', BLIND_BURST);
        }
        place = child ?? here;
        start = child ? 'entering' : 'here';
      } else return { ...leg, why: halt.why, at: 'at' in halt ? stopIn(here, halt.at) : undefined };
    }
  }

  /** The stop that the markup puts next after all of these, looking on past the end of their frame. */
  async stopAfter(stops: readonly Stop[], backward: boolean): Promise<Stop | undefined> {
    const place = stops.at(-1)?.place ?? this.top;
    const id = await this.in(place, async () => {
      await inPage.release(this.driver);
      return inPage.stopAfter(this.driver, idsIn(place, stops), backward);
    });
    if (typeof id === 'number') return stopIn(place, id);
    return place.frame && this.stopAfter([...stops.filter((stop) => stop.place !== place), place.frame], backward);
  }
}
