import type { WebDriver, WebElement } from 'selenium-webdriver';
import { isError, isPassing } from '../../browser/errors.js';
import { inPlace, lookUp, type Match } from '../../session/input/finding.js';
import { Mouse } from '../../session/input/mouse.js';
import type { Step } from '../../session/step.js';
import { until } from '../../browser/until.js';
import { CurbcutError, messageOf } from '../../model/errors.js';
import { settings } from '../../settings/settings.js';
import { pastAlerts } from '../load-page.js';
import { perform } from '../../session/perform.js';
import type { StepJudge } from './step-judge.js';
import type { Dismissal, Path } from './actions.js';
import { keepSecret } from '../../settings/secrets.js';

/** How long after loading a global action's modal may take to appear, before the first action. */
const MODAL_GRACE = 500;

export const pathText = (path: Path): string => (path.length === 1 ? `"${path[0]}"` : `[ "${path.join('", "')}" ]`);

/** A browser as the actions of one project meet it: elements come late, and modals and alerts get in the way. */
export class Stage {
  /** Where a password was entered. */
  readonly passwordPages = new Set<string>();

  constructor(
    readonly driver: WebDriver,
    private readonly modals: readonly Dismissal[],
    private readonly dismissesAlerts = false,
    private readonly judge?: StepJudge,
  ) {}

  step(name: string): Step {
    return { driver: this.driver, name, timeout: settings().timeout };
  }

  /** Runs `work` in the element's frame. Gives nothing if there is no such element now. */
  async ifFound<Value>(path: Path, work: (match: Match) => Promise<Value>, acts = false): Promise<Value | undefined> {
    const queries = path.map((selector) => ({ by: 'first' as const, selector }));
    const { match, ...place } = await lookUp(this.step(`find ${pathText(path)}`), queries, { need: 'present', acts });
    return match && inPlace(this.driver, place, () => work(match));
  }

  click(path: Path, match: Match): Promise<void> {
    return new Mouse(this.step(`click ${pathText(path)}`)).click(match);
  }

  /** Tries until `attempt` gives true. Otherwise it gives why not, which is empty when nothing went wrong. */
  async whyNever(
    time: number,
    attempt: () => Promise<boolean | undefined>,
    clears = true,
  ): Promise<string | undefined> {
    const whyNot = async (): Promise<string | undefined> => {
      try {
        if (clears) await this.clear();
        return (await attempt()) ? undefined : '';
      } catch (error) {
        if (!isPassing(error) && !(this.dismissesAlerts && isError(error, 'UnexpectedAlertOpenError'))) throw error;
        return messageOf(error).split('\n')[0]!;
      }
    };
    return until(whyNot, (reason) => reason === undefined, time);
  }

  /** Does one step of the file, and has it judged. */
  act(name: string, work: () => Promise<unknown>, element?: WebElement): Promise<unknown> {
    const { judge } = this;
    const step = this.step(name);
    return perform(step, async () => (await judge?.begin(step, element), work()), { judge });
  }

  /** Waits for the element, and for it to take what `work` does. With a `verb`, that is a step. */
  async on(path: Path, given: (match: Match) => Promise<unknown>, verb?: string): Promise<void> {
    const { timeout } = settings();
    const work = (match: Match): Promise<unknown> =>
      verb ? this.act(`${verb} ${pathText(path)}`, () => given(match), match.element) : given(match);
    const reason = await this.whyNever(timeout, () =>
      this.ifFound(path, (match) => work(match).then(() => true), true),
    );
    if (reason === undefined) return;
    const after = `after ${timeout / 1000} s`;
    throw new CurbcutError(
      reason
        ? `${pathText(path)} could not be used ${after}: ${reason}`
        : `Nothing matches ${pathText(path)} ${after}.`,
    );
  }

  async notePassword(text: string): Promise<void> {
    keepSecret(text);
    this.passwordPages.add(await this.driver.getCurrentUrl());
  }

  async isShown(path: Path): Promise<boolean> {
    return (await this.ifFound(path, ({ element }) => element.isDisplayed())) ?? false;
  }

  /** A modal that is not there is no error, and neither is one without its button. Gives whether it was there. */
  async dismiss({ modal, button }: Dismissal): Promise<boolean> {
    // The container of a fixed banner may have no size of its own, so the button tells.
    const isOpen = async (): Promise<boolean> =>
      (await this.ifFound(modal, async () => true)) === true && this.isShown(button);
    const { timeout } = settings();
    let wasOpen = false;
    const close = async (): Promise<boolean | undefined> =>
      !(await isOpen()) ||
      this.ifFound(button, (match) => this.click(button, match).then(() => (wasOpen = true)), true);
    await this.whyNever(timeout, close, false);
    if (wasOpen) await this.whyNever(timeout, async () => !(await isOpen()), false);
    return wasOpen;
  }

  /** Gets alerts, and the modals of global actions, out of the way. */
  async clear(): Promise<void> {
    if (this.dismissesAlerts) await pastAlerts(() => this.driver.getTitle());
    for (const modal of this.modals) await this.dismiss(modal);
  }

  /** For a page that has just loaded. */
  async awaitModals(): Promise<void> {
    const awaited = new Set(this.modals);
    const allCame = async (): Promise<boolean> => {
      for (const modal of awaited) if (await this.dismiss(modal)) awaited.delete(modal);
      return awaited.size === 0;
    };
    await this.whyNever(MODAL_GRACE, allCame, false);
  }
}
