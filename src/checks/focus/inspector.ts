import { setTimeout as sleep } from 'node:timers/promises';
import { type Bitmap, capture, type Part } from '../../browser/screenshot.js';
import { NON_TEXT_RATIO, shownRatio, toHex } from '../../color/rgb.js';
import { type Edges, grow, scale, shift } from '../../engine/dom/geometry.js';
import type { Pose } from './page/pose.js';
import type { Look } from './page/survey.js';
import type { Subject, Verdict } from '../../model/findings.js';
import type { RuleRef } from '../../model/probe-rules.js';
import { deliver } from '../deliver.js';
import { idsIn, inPage, type Keyboard, type Place, type Stop } from '../keyboard/keyboard.js';
import { FOCUS_ORDER } from '../keyboard/rules.js';
import type { ProbeContext } from '../probe.js';
import { ByKey } from './by-key.js';
import { judgeHidden } from './obscured.js';
import {
  bestContrast,
  changedPixels,
  type Contrast,
  outside,
  type Strength,
  strengthOf,
  withoutNoise,
} from './pixels.js';
import { FOCUS_RULES, FOCUS_VISIBLE, INDICATOR_CONTRAST, NOT_OBSCURED } from './rules.js';

/** CSS pixels around a control in which any change is taken for its indicator. */
const NEARBY = 16;
/** Where no style explains a look, this many of its members must agree before they speak for the rest. */
const WITNESSES = 3;
/** A change of fill or text below both figures can hardly be seen. A change of hue moves a channel further. */
const IMPERCEPTIBLE: Strength = { ratio: 1.15, shift: 20 };
const FAINT: Strength = { ratio: 1.3, shift: 40 };
const isBelow = ({ ratio, shift: moved }: Strength, limit: Strength): boolean =>
  ratio < limit.ratio && moved < limit.shift;
const MOST_MEASUREMENTS = 150;

type Sight =
  | { seen: 'indicator'; contrast: Contrast; strength: Strength }
  | { seen: 'nothing' | 'elsewhere' | 'cover' | 'no focus' | 'unconfirmed' | 'cursor' };

function isFault(sight: Sight, { hasRing }: Look): boolean {
  if (sight.seen !== 'indicator') return sight.seen === 'nothing';
  return hasRing ? sight.contrast.ratio < NON_TEXT_RATIO : isBelow(sight.strength, FAINT);
}

interface Shooting {
  /** Focus comes by the real key, and not by script. */
  byKey?: ByKey;
  end?: 'start' | 'end';
  isWide?: boolean;
}

/** A transition that script cannot see has ended when two screenshots, this far apart, are alike. */
const STILLNESS = { gap: 60, mostShots: 8 };

/** Judges how tab stops look with focus: by styles where they are clear, and by screenshots where not. */
export class FocusInspector {
  private measurements = 0;

  constructor(
    private readonly context: ProbeContext,
    private readonly keyboard: Keyboard,
  ) {}

  async inspect(stops: readonly Stop[]): Promise<void> {
    const { driver, report, wants } = this.context;
    if (![...FOCUS_RULES, FOCUS_ORDER].some((rule) => wants(rule))) return;
    for (const place of new Set(stops.map((stop) => stop.place))) {
      const ids = idsIn(place, stops);
      const byKey = new ByKey(this.keyboard, place, ids);
      const { notes, hidden, looks } = await this.keyboard.in(place, () => inPage.surveyFocus(driver, ids));
      deliver(report, place.document, notes);
      if (looks.length + hidden.length === 0) continue;
      try {
        if (wants(NOT_OBSCURED)) await judgeHidden(this.context, this.keyboard, byKey, hidden);
        if (!wants(FOCUS_VISIBLE) && !wants(INDICATOR_CONTRAST)) continue;
        for (const [done, look] of looks.entries()) {
          this.context.progress(`focus style ${done + 1} of ${looks.length}`);
          await this.judgeLook(byKey, look);
        }
      } finally {
        await this.keyboard.in(place, () => inPage.endPoses(driver));
      }
    }
  }

  private async judgeLook(byKey: ByKey, look: Look): Promise<void> {
    const { place } = byKey;
    let needsKey = false;
    const witnesses = look.restyled ? 1 : WITNESSES;
    const sights: Sight[] = [];
    const agree = (): boolean => sights.every(({ seen }) => seen === sights[0]!.seen && seen !== 'no focus');
    for (const id of look.ids) {
      const speaksForRest = sights.length >= witnesses && agree() && (look.restyled || needsKey);
      if (!speaksForRest && this.measurements++ >= MOST_MEASUREMENTS) {
        const reason = `The page has more than ${MOST_MEASUREMENTS} focus styles that need screenshots, which is the limit.`;
        if (this.measurements === MOST_MEASUREMENTS + 1)
          this.context.report.untested([FOCUS_VISIBLE.id, INDICATOR_CONTRAST.id], reason);
        return;
      }
      if (!speaksForRest) {
        // Once one of a look has needed the key, the next is come to by key at once.
        const scripted: Sight | undefined = needsKey ? undefined : await this.measure(place, id);
        needsKey = !scripted || isFault(scripted, look);
        sights.push(needsKey ? await this.confirm(byKey, id, scripted) : scripted!);
      }
      await this.report(place, id, look, sights.at(-1)!);
    }
  }

  private async confirm(byKey: ByKey, id: number, scripted?: Sight): Promise<Sight> {
    const keyed = await this.measure(byKey.place, id, { byKey });
    if (keyed.seen !== 'no focus') return keyed;
    const sight = scripted ?? (await this.measure(byKey.place, id));
    return sight.seen === 'nothing' ? { seen: 'unconfirmed' } : sight;
  }

  /** Where a document's viewport starts within the top one. */
  private async originOf({ frame }: Place): Promise<{ x: number; y: number }> {
    if (!frame) return inPage.viewportOrigin(this.context.driver);
    const { place, id } = frame;
    const outer = await this.originOf(place);
    const { frameOrigins, scroll } = await this.keyboard.in(place, () => inPage.describeStops(this.context.driver, []));
    const { x, y } = frameOrigins[place.frames.indexOf(id)]!;
    return { x: outer.x + x - scroll.x, y: outer.y + y - scroll.y };
  }

  /** Most indicators lie close to their control, so the rest of the screen is photographed only when nothing does. */
  private async measure(place: Place, id: number, how: Shooting = {}): Promise<Sight> {
    const { byKey, end = 'start', isWide } = how;
    const { driver } = this.context;
    const around = ({ area, pixelRatio, isTop }: Pose): Part | undefined =>
      isTop && !isWide ? { area: scale(grow(area, 2 * NEARBY), pixelRatio), pixelRatio } : undefined;
    const shoot = async (pose: Pose): Promise<Bitmap> => {
      let latest = await capture(driver, around(pose));
      for (let shots = 1; byKey && pose.hasOwnParts && shots < STILLNESS.mostShots; shots++) {
        const earlier = latest;
        await sleep(STILLNESS.gap);
        latest = await capture(driver, around(pose));
        if (changedPixels(earlier, latest).length === 0) break;
      }
      return latest;
    };
    // The screenshot is taken before the frame is left, since WebKit's driver takes focus out with it.
    const poseAndShoot = async (): Promise<{ pose: Pose; focused: Bitmap } | undefined> => {
      const pose = await (byKey ? inPage.poseArrived : inPage.poseFocused)(driver, id, end);
      return pose && { pose, focused: await shoot(pose) };
    };
    const shootFocused = (): ReturnType<typeof poseAndShoot> =>
      byKey ? byKey.reachFromEitherSide(id, poseAndShoot) : this.keyboard.in(place, poseAndShoot);
    const shot = await shootFocused();
    if (!shot) return { seen: 'no focus' };
    const { pose, focused } = shot;
    await this.keyboard.in(place, () => inPage.poseResting(driver));
    const resting = await shoot(pose);

    const { x, y } = pose.isTop ? { x: 0, y: 0 } : await this.originOf(place);
    const control = scale(shift(pose.area, x, y), pose.pixelRatio);
    let changed = changedPixels(focused, resting, grow(control, NEARBY * pose.pixelRatio));
    if (changed.length === 0 && (focused.isPart || resting.isPart))
      return this.measure(place, id, { ...how, isWide: true });
    if (changed.length === 0) {
      // A change far from the control may be a clock or a carousel. An indicator goes and comes back the same.
      changed = changedPixels(focused, resting);
      if (changed.length > 0) changed = withoutNoise(changed, resting, await capture(driver));
      const again = changed.length > 0 && (await shootFocused());
      if (again) changed = withoutNoise(changed, focused, again.focused);
    }
    const ring = outside(
      changed,
      focused,
      pose.tooltips.map((box) => scale(shift(box, x, y), pose.pixelRatio)),
    );
    if (ring.length > 0) changed = ring;
    if (changed.length > 0)
      return {
        seen: 'indicator',
        contrast: bestContrast(focused, resting, changed, control),
        strength: strengthOf(focused, resting, changed),
      };
    if (byKey && (await this.changesOnLeaving(byKey, id, focused, control))) return { seen: 'cursor' };
    if (pose.isTall && end === 'start') return this.measure(place, id, { byKey, end: 'end' });
    return { seen: pose.covered ? 'cover' : pose.changedOutOfView ? 'elsewhere' : 'nothing' };
  }

  /** A widget may draw its ring on a cursor that stays when focus is dropped, and goes only with the next key. */
  private async changesOnLeaving(byKey: ByKey, id: number, focused: Bitmap, control: Edges): Promise<boolean> {
    const { driver } = this.context;
    const left = await byKey.leave(id, () => capture(driver));
    return left !== undefined && changedPixels(focused, left, grow(control, 2)).length > 0;
  }

  private async report(place: Place, id: number, look: Look, sight: Sight): Promise<void> {
    const { driver, report } = this.context;
    const subject = (): Promise<Subject> => this.keyboard.in(place, () => inPage.subjectOf(driver, id));
    const add = async (rule: RuleRef, verdict: Verdict): Promise<void> =>
      report.add(rule, await subject(), verdict, place.document);
    const fix = 'Draw a ring in a :focus-visible rule, and leave it room to show.';

    if (sight.seen === 'no focus' || sight.seen === 'cover') {
      const target = [...(place.document.frameSubject?.target ?? []), ...(await subject()).target];
      const reason = sight.seen === 'cover' ? 'is hidden under other content' : 'would not take focus again';
      report.untested(
        [FOCUS_VISIBLE.id, INDICATOR_CONTRAST.id],
        `The element ${reason}, so its indicator was not seen.`,
        target,
      );
    } else if (sight.seen === 'elsewhere') {
      const message = `Focus changes nothing on the screen, but a script changes something out of view. Is that an indicator? If not: ${fix}`;
      await add(FOCUS_VISIBLE.id, { outcome: 'cantTell', message });
    } else if (sight.seen === 'cursor') {
      report.pass(FOCUS_VISIBLE);
    } else if (sight.seen === 'unconfirmed') {
      const message = `No pixel changes when a script focuses this element, and Tab did not lead there again. Does it show focus by keyboard? If not: ${fix}`;
      await add(FOCUS_VISIBLE.id, { outcome: 'cantTell', message });
    } else if (sight.seen !== 'indicator') {
      const cause = look.hasRing ? ' Its focus ring is transparent, clipped or the colour of its background.' : '';
      await add(FOCUS_VISIBLE.id, {
        outcome: 'failed',
        message: `No pixel changes when this element gets focus.${cause} ${fix}`,
      });
    } else if (!look.hasRing && isBelow(sight.strength, FAINT)) {
      const ratio = shownRatio(sight.strength.ratio);
      const found = `With focus, this element differs from its resting look by only ${ratio}:1.`;
      const isSure = look.restyled && isBelow(sight.strength, IMPERCEPTIBLE);
      await add(FOCUS_VISIBLE.id, {
        outcome: isSure ? 'failed' : 'cantTell',
        message: isSure ? `${found} ${fix}` : `${found} Can that be seen? If not: ${fix}`,
        measured: { ratio },
      });
    } else {
      report.pass(FOCUS_VISIBLE);
      const { contrast } = sight;
      if (contrast.ratio >= NON_TEXT_RATIO) return report.pass(INDICATOR_CONTRAST);
      if (!look.hasRing) return;
      const [foreground, background, ratio] = [
        toHex(contrast.foreground),
        toHex(contrast.background),
        shownRatio(contrast.ratio),
      ];
      await add(INDICATOR_CONTRAST.id, {
        outcome: 'failed',
        message: `The focus indicator has a contrast of ${ratio}:1 (${foreground} on ${background}), and needs ${NON_TEXT_RATIO}:1. Use a solid ring in a stronger colour.`,
        measured: { foreground, background, ratio, required: NON_TEXT_RATIO },
      });
    }
  }
}
