import type { WebDriver } from 'selenium-webdriver';
import { acrossNavigation } from '../../../browser/errors.js';
import { parseKey, press } from '../../../browser/keys.js';
import { until } from '../../../browser/until.js';
import { pageModule } from '../../../browser/page-module.js';
import type { WidgetState } from '../page/widget-state.js';
import type { Subject } from '../../../model/findings.js';
import type { ProbeRule } from '../../../model/probe-rules.js';
import type { JourneyRecord } from '../record.js';
import { WIDGET_KEYBOARD, WIDGET_STATE } from '../rules.js';

export const page = pageModule<typeof import('../page/widgets.entry.js')>('widgets');

export type Test = (state: WidgetState) => unknown;

/** One promise of a pattern. It gives false when those that follow cannot be tried. */
export type Step = (trial: Trial) => Promise<boolean>;

export interface TrialSettings {
  /** How long a key may take to have its effect, in milliseconds. */
  timeout: number;
  text?: string;
  /** No option of a combobox is accepted, since a choice cannot always be taken back. */
  choosesNothing?: boolean;
}

/** How long a finger holds a key down, in milliseconds. */
const HOLD = 80;

/** The promises of keys whose only sign is a state. */
const STATE_PROMISES = /^(?:chooses|toggles|opens|closes|Enter|Space)$/;

export class WidgetGone extends Error {}

/** The trying of one widget: presses keys, waits for what they promise, and keeps the verdicts. */
export class Trial {
  state!: WidgetState;
  initial!: WidgetState;

  constructor(
    readonly driver: WebDriver,
    readonly settings: TrialSettings,
    readonly record: JourneyRecord,
    private readonly subject: Subject,
  ) {}

  /** For what may rightly never happen. */
  get briefly(): number {
    return this.settings.timeout / 4;
  }

  async look(): Promise<WidgetState> {
    const state = await acrossNavigation(() => page.look(this.driver));
    if (!state) throw new WidgetGone();
    this.initial ??= state;
    return (this.state = state);
  }

  async sees(test: Test, patience = this.settings.timeout): Promise<boolean> {
    return Boolean(test(await until(() => this.look(), test, patience)));
  }

  /** Whether the key leads to a state that passes the test. */
  async press(key: string, test: Test, patience?: number): Promise<boolean> {
    await page.forgetSigns(this.driver);
    const codes = parseKey(key);
    const [down, up] = [this.driver.actions({ async: true }), this.driver.actions({ async: true })];
    for (const code of codes) down.keyDown(code);
    for (const code of codes.toReversed()) up.keyUp(code);
    await down.perform();
    // A widget may act a moment after the key goes down, and only while it still is.
    await this.sees(test, HOLD).finally(() => up.perform());
    return this.sees(test, patience);
  }

  /** Arrives as a user would, since some widgets react only to focus that Tab has given. */
  async tabIn(): Promise<void> {
    if (await page.standBefore(this.driver)) {
      await press(this.driver, 'Tab').finally(() => page.stepAway(this.driver));
      if (await this.sees((state) => state.hasFocus || state.popup?.hasFocus, Math.min(HOLD, this.briefly))) return;
    }
    await page.focus(this.driver);
  }

  /** Whether the page has plainly reacted to the last key or click. */
  async reacts(patience = this.settings.timeout): Promise<boolean> {
    return (await acrossNavigation(() => page.reaction(this.driver, patience))) === 'clear';
  }

  /** Brings focus back to the widget, out of whatever its last key opened. */
  async regainFocus(): Promise<boolean> {
    if ((await this.look()).hasFocus) return true;
    await page.focus(this.driver);
    if ((await this.look()).hasFocus) return true;
    await this.press('Escape', (state) => state.shown);
    await page.focus(this.driver);
    return this.sees((state) => state.hasFocus);
  }

  judge(holds: boolean, rule: ProbeRule, promise: string, message: string): boolean {
    if (!holds && this.state?.hasSecretStates && (rule === WIDGET_STATE || STATE_PROMISES.test(promise))) {
      this.record.untested(
        [WIDGET_STATE],
        'This browser does not reveal the states of ElementInternals. Check in Chrome or Edge.',
      );
      return false;
    }
    return this.record.judge(holds, rule, this.subject, promise, message);
  }

  review(rule: ProbeRule, promise: string, message: string): void {
    this.record.review(rule, this.subject, promise, message);
  }

  /** Judges a key that should have changed a state. If the page did react, the state is at fault and not the key. */
  async judgeChange(changed: boolean, key: string, promise: string, attribute: string): Promise<boolean> {
    if (changed) {
      this.record.pass(WIDGET_KEYBOARD, WIDGET_STATE);
      return true;
    }
    const { label } = this.state.items[this.state.at] ?? this.state.self;
    if (!(await this.reacts(0)))
      return this.judge(
        false,
        WIDGET_KEYBOARD,
        promise,
        `${key} does nothing on ${label}. Handle that key, and update ${attribute}.`,
      );
    const message =
      (await acrossNavigation(() => page.hadEffect(this.driver))) === false
        ? `${key} presses ${label}, but nothing on the page changes, and neither does ${attribute}. Make it work, and update that with each change.`
        : `${key} on ${label} has an effect, but ${attribute} does not follow. Update it with each change.`;
    return this.judge(false, WIDGET_STATE, promise, message);
  }
}
