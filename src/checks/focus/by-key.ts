import { press } from '../../browser/keys.js';
import { inPage, type Keyboard, type Place } from '../keyboard/keyboard.js';

/** Comes to the stops of one document again, each by a real key from its neighbour in the walk. */
export class ByKey {
  constructor(
    private readonly keyboard: Keyboard,
    readonly place: Place,
    private readonly order: readonly number[],
  ) {}

  /** `read` runs in the stop's frame, and gives nothing when focus is not on the stop. */
  reach<Seen>(id: number, backward: boolean, read: () => Promise<Seen | undefined>): Promise<Seen | undefined> {
    const { driver } = this.keyboard;
    const from = this.order[this.order.indexOf(id) + (backward ? 1 : -1)];
    return this.keyboard.in(this.place, async () => {
      if (!(await inPage.approach(driver, { id, backward, from }))) return undefined;
      await press(driver, backward ? 'Shift+Tab' : 'Tab');
      return read();
    });
  }

  /** Goes on or back from a stop. If that changes its markup, `read` runs with focus dropped, in the view as it was. */
  leave<Seen>(id: number, read: () => Promise<Seen>): Promise<Seen | undefined> {
    const { driver } = this.keyboard;
    return this.keyboard.in(this.place, async () => {
      for (const chord of ['Tab', 'Shift+Tab']) {
        if (!(await inPage.depart(driver, id))) break;
        await press(driver, chord);
        if (await inPage.poseLeft(driver, id)) return read();
      }
      return undefined;
    });
  }

  /** A widget that remembers its cursor takes Tab to that, so the other side is tried too. */
  async reachFromEitherSide<Seen>(id: number, read: () => Promise<Seen | undefined>): Promise<Seen | undefined> {
    return (await this.reach(id, false, read)) ?? this.reach(id, true, read);
  }
}
