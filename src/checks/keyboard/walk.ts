import { LIMITS } from '../../model/limits.js';
import { idsIn, inPage, type Keyboard, type Stop, stopIn } from './keyboard.js';
import { confirmLoop, examine, type Examined, exitsOf, type Loop, loopOf } from './traps.js';

export interface WalkOptions {
  /** Whether to look for ways out of loops, and to walk backward too. */
  findTraps: boolean;
  /** Gets stops that it has not seen yet, before any key that might close what they are in. */
  onStops(stops: Stop[]): Promise<void>;
}

/** On a longer page, Shift+Tab is pressed only at stops whose scripts react to it. */
const MOST_STOPS_WALKED_BACK = 100;
/** A trap that pulls focus in from everywhere leaves nothing to resume from. */
const MOST_RETURNS = 3;

/** The whole tab order, and every loop in it. */
export class Walk {
  readonly order = new Set<Stop>();
  readonly loops: Examined[] = [];
  /** Why part of the page was not walked. */
  readonly gaps: { reason: string; at?: Stop }[] = [];
  /** Tab went from one end of the page to the other with no help. */
  unbroken = false;
  /** How many focusable elements outside the tab order were tried. */
  offOrder = 0;
  private readonly looping = new Set<Stop>();
  private endedInDialog = false;
  private shown = 0;

  constructor(
    private readonly keyboard: Keyboard,
    private readonly options: WalkOptions,
  ) {}

  /** It should have come to every stop that a user can: in scope, and in the modal dialog if there is one. */
  get isWhole(): boolean {
    return this.gaps.length === 0 && (this.looping.size === 0 || this.keyboard.top.inModal);
  }

  async run(): Promise<void> {
    await this.sweep(false);
    await this.showStops();
    if (!this.options.findTraps || this.endedInDialog || this.gaps.length > 0) return;
    const { keyboard } = this;
    const isShort = this.order.size <= MOST_STOPS_WALKED_BACK;
    if (isShort && this.order.size > 0) await this.sweep(true);
    for (const place of keyboard.places) {
      if (!isShort) await this.tryReacting(place, idsIn(place, this.order), true);
      const offOrder = await keyboard.in(place, () => inPage.offOrderStops(keyboard.driver));
      this.offOrder += offOrder.length;
      await this.tryReacting(place, offOrder, false);
    }
  }

  private async showStops(): Promise<void> {
    const fresh = [...this.order].slice(this.shown);
    this.shown = this.order.size;
    if (fresh.length > 0) await this.options.onStops(fresh);
  }

  private async sweep(backward: boolean): Promise<void> {
    const { keyboard } = this;
    const { top } = keyboard;
    const confined = top.document.scope.include !== undefined;
    const fromEdge = top.hasEdges && !confined && !top.inModal;
    let from: Stop | 'edge' | undefined = fromEdge ? 'edge' : await keyboard.stopAfter([], backward);
    // A page that keeps adding or replacing stops would otherwise be walked for minutes.
    const promised = keyboard.places.reduce((sum, place) => sum + place.promised, 0);
    const limit = Math.min(LIMITS.tabStops, promised * 2 + LIMITS.addedTabStops);
    const resumed = new Set<Stop | 'edge'>();
    for (let returns = 0; from && !resumed.has(from);) {
      resumed.add(from);
      const room = limit - (backward ? 0 : this.order.size);
      const leg = await keyboard.leg({ from, backward, confined, room });
      if (!backward) for (const stop of leg.stops) this.order.add(stop);
      if (leg.why === 'end') {
        this.unbroken ||= from === 'edge' && !backward;
        return;
      }
      if (leg.why === 'limit') {
        this.gaps.push({
          reason: `The walk ended at its limit of ${limit} tab stops. The rest was not checked.`,
        });
        return;
      }
      let passed: Stop[] = from === 'edge' ? [...leg.stops, leg.at!] : [from, ...leg.stops, leg.at!];
      if (leg.why === 'stuck') {
        this.gaps.push({ reason: 'Focus did not come out of a frame whose content cannot be read.', at: leg.at });
      } else if (leg.why === 'cycle') {
        const isKnown = this.looping.has(leg.at!);
        const loop = isKnown ? undefined : await this.inspect(loopOf(leg, backward));
        if (this.endedInDialog) return;
        returns = isKnown && leg.stops.every((stop) => this.looping.has(stop)) ? returns + 1 : 0;
        if (returns > MOST_RETURNS) {
          if (!backward)
            this.gaps.push({ reason: 'A trap takes focus from the rest of the page, which was not walked.' });
          return;
        }
        // A burst may have run on past a late trap, but those stops are not known to be sound.
        if (loop) passed = loop.members;
      }
      from = await keyboard.stopAfter(passed, backward);
    }
  }

  private async inspect(suspect: Loop): Promise<Loop | undefined> {
    const loop = await confirmLoop(this.keyboard, suspect);
    if (!loop || loop.members.some((stop) => this.looping.has(stop))) return loop;
    for (const stop of loop.members) this.looping.add(stop);
    await this.showStops();
    if (!this.options.findTraps) {
      this.endedInDialog = (await exitsOf(this.keyboard, loop)).inDialog;
      return loop;
    }
    const examined = await examine(this.keyboard, loop);
    this.loops.push(examined);
    this.endedInDialog = examined.inDialog && (this.keyboard.top.inModal || examined.wayOut === 'standard');
    return loop;
  }

  private async tryReacting(place: Stop['place'], ids: number[], backward: boolean): Promise<void> {
    const { keyboard } = this;
    const untried = ids.filter((id) => !this.looping.has(stopIn(place, id)));
    if (untried.length === 0) return;
    const passed = new Set<Stop>();
    for (const id of await keyboard.in(place, () => inPage.reactingStops(keyboard.driver, untried, backward))) {
      const from = stopIn(place, id);
      if (passed.has(from) || this.looping.has(from) || this.endedInDialog) continue;
      const leg = await keyboard.leg({ from, backward, room: 30 });
      for (const stop of leg.stops.slice(0, -1)) passed.add(stop);
      if (leg.why === 'cycle' && !this.looping.has(leg.at!)) await this.inspect(loopOf(leg, backward));
    }
  }
}
