import type { WebDriver, WebElement } from 'selenium-webdriver';
import { acrossNavigation } from '../../browser/errors.js';
import { press } from '../../browser/keys.js';
import { until } from '../../browser/until.js';
import { pageModule } from '../../browser/page-module.js';
import type { DialogFacts, DialogState, TriggerFacts } from './page/dialogs.entry.js';
import type { CloseKind } from './page/dialog-parts.js';
import { CurbcutError } from '../../model/errors.js';
import { JourneyRecord } from './record.js';
import { DIALOG_FOCUS, DIALOG_KEYBOARD, DIALOG_ROLE } from './rules.js';
import { wakeWindow } from './window.js';

const page = pageModule<typeof import('./page/dialogs.entry.js')>('dialogs');

export const DIALOG_RULES = [DIALOG_KEYBOARD, DIALOG_ROLE, DIALOG_FOCUS];

/** Beyond one press for each stop: date fields and frames take several. */
const SPARE_PRESSES = 20;

type Test = (state: DialogState) => unknown;
const isClosed: Test = ({ dialog }) => !dialog;
const holdsFocus: Test = ({ dialog }) => dialog?.hasFocus;

class DialogTrial {
  readonly record = new JourneyRecord();
  private state!: DialogState;
  /** How the dialog was opened, so that it can be opened again. */
  private openAgain: () => Promise<void> = () => page.clickTrigger(this.driver);

  constructor(
    private readonly driver: WebDriver,
    private readonly trigger: TriggerFacts,
    private readonly timeout: number,
  ) {}

  async run(): Promise<void> {
    const { record, driver } = this;
    await this.open();
    // The browser's own alert and confirm keep every promise.
    if (this.state.usedBuiltIn && !this.state.dialog) return record.pass(...DIALOG_RULES);
    if (!this.state.dialog) return record.untested([DIALOG_ROLE, DIALOG_FOCUS], 'No dialog opened.');
    const tookFocus = await this.sees(holdsFocus);
    const dialog = await page.facts(driver);
    if (!dialog) return record.untested([DIALOG_ROLE, DIALOG_FOCUS], 'The dialog closed by itself.');

    this.judgeSemantics(dialog);
    const message = `The dialog opens, but focus is on ${this.state.focus.label}. Move it into the dialog.`;
    if (tookFocus || dialog.isModal) record.judge(tookFocus, DIALOG_FOCUS, dialog.subject, 'takes-focus', message);
    else
      record.review(
        DIALOG_FOCUS,
        dialog.subject,
        'takes-focus',
        `${message} It is not modal, so this may do if it is next in the Tab order.`,
      );

    const controls = await this.tabThrough(dialog);
    this.judgeCloseControl(dialog, controls);
    await this.close(dialog, controls.has('closes'));
  }

  private async sees(test: Test, patience = this.timeout): Promise<boolean> {
    this.state = await until(() => acrossNavigation(() => page.look(this.driver)), test, patience);
    return Boolean(test(this.state));
  }

  /** An overlay with no role is accepted only once the wait for a real dialog is over: it may be a spinner. */
  private async opened(): Promise<boolean> {
    await this.sees(({ dialog, usedBuiltIn }) => dialog?.hasRole || dialog?.hasFocus || usedBuiltIn);
    return this.state.dialog !== undefined || this.state.usedBuiltIn;
  }

  private async open(): Promise<void> {
    const { driver, record } = this;
    const { label, subject, reachable, isCombobox } = this.trigger;
    const keys = isCombobox ? ['ArrowDown', 'Enter'] : ['Enter', 'Space'];
    for (const key of reachable ? keys : []) {
      await press(driver, key);
      if (!(await this.opened())) continue;
      this.openAgain = () => press(driver, key);
      return record.pass(DIALOG_KEYBOARD);
    }
    await page.clickTrigger(driver);
    const byMouse = await this.opened();
    const message = !reachable
      ? `Tab does not stop at ${label}, so its dialog cannot be opened by keyboard. Make it a <button>.`
      : byMouse
        ? `A click on ${label} opens the dialog, but ${keys.join(' and ')} do not. Make it a <button>.`
        : `No dialog opened within ${this.timeout} ms of ${keys.join(', ')} or a click on ${label}. Check the trigger, or raise "timeout".`;
    record.fail(DIALOG_KEYBOARD, subject, 'opens', message);
  }

  private judgeSemantics({ subject, hasRole, hasName, isHidden }: DialogFacts): void {
    const { record } = this;
    record.judge(
      !isHidden,
      DIALOG_ROLE,
      subject,
      'exposed',
      'The open dialog is under aria-hidden="true". Remove that while it is shown.',
    );
    if (
      record.judge(
        hasRole,
        DIALOG_ROLE,
        subject,
        'role',
        'This opens over the page, but has no dialog role. Use <dialog> or role="dialog", with a name.',
      )
    )
      record.judge(
        hasName || isHidden,
        DIALOG_ROLE,
        subject,
        'name',
        'The dialog has no name. Point aria-labelledby at its heading.',
      );
  }

  /** False when focus got out. Passing through the browser's own controls, as it does in a native dialog, is not out. */
  private async tab(key: string, dialog: DialogFacts): Promise<boolean> {
    for (let count = 0; count < 3; count++) {
      if (count > 0) await page.passToOtherEdge(this.driver);
      if (count > 0 && (await this.sees(holdsFocus, 0))) return true;
      await press(this.driver, key);
      // A trap may pull focus back a moment later.
      if (await this.sees((state) => holdsFocus(state) || state.focus.place < 0, this.timeout / 4)) {
        if (this.state.focus.place >= 0) return true;
      } else break;
    }
    if (dialog.isModal && this.state.dialog && this.state.focus.place >= 0) {
      const message = `${key} leaves the modal dialog for ${this.state.focus.label} behind it. Use showModal(), or make the rest of the page inert.`;
      this.record.fail(DIALOG_FOCUS, dialog.subject, 'keeps-focus', message);
    }
    return false;
  }

  /** Goes round the dialog once, and gives the kinds of control that focus came to. */
  private async tabThrough(dialog: DialogFacts): Promise<Set<CloseKind | undefined>> {
    const mayLeak = dialog.isModal && !dialog.isNativeModal;
    if (mayLeak) await page.addEdges(this.driver);
    await page.focusFirstStop(this.driver);
    await this.sees(holdsFocus, 0);
    const controls = new Set([this.state.focus.close]);
    const visited = [this.state.focus.place];
    for (let left = dialog.stops + SPARE_PRESSES; left > 0; left--) {
      if ((this.state.focus.isLastStop && !mayLeak) || !(await this.tab('Tab', dialog))) break;
      const { place, close } = this.state.focus;
      if (visited.includes(place) && (place !== visited.at(-1) || dialog.stops <= 1)) break;
      visited.push(place);
      controls.add(close);
    }
    if (mayLeak) {
      await page.focusFirstStop(this.driver);
      await this.tab('Shift+Tab', dialog);
      await page.removeEdges(this.driver);
    }
    return controls;
  }

  private judgeCloseControl({ subject, mouseOnlyClose }: DialogFacts, controls: Set<CloseKind | undefined>): void {
    const { record } = this;
    if (controls.has('closes') || controls.has('answers')) record.pass(DIALOG_KEYBOARD);
    else if (mouseOnlyClose)
      record.fail(
        DIALOG_KEYBOARD,
        subject,
        'close-control',
        `Tab does not reach ${mouseOnlyClose}. Make it a <button>.`,
      );
    else if (controls.has('other'))
      record.review(
        DIALOG_KEYBOARD,
        subject,
        'close-control',
        'No control in the dialog reads as Close or Cancel, so none was pressed. Does one of them close it?',
      );
    else
      record.fail(
        DIALOG_KEYBOARD,
        subject,
        'close-control',
        'Tab reaches no button in the dialog. Add one that closes it.',
      );
  }

  private async judgeReturn({ subject }: DialogFacts): Promise<void> {
    // That is reported already, and leaves focus nowhere to return to.
    if (!this.trigger.reachable) return;
    const returned = await this.sees(
      ({ focus, triggerIsGone }) => focus.isOnTrigger || (triggerIsGone && !focus.isLost),
    );
    const wanted = this.state.triggerIsGone ? 'what stands in for its trigger, which is gone' : this.trigger.label;
    const message = `After the dialog closes, focus is on ${this.state.focus.label}. Return it to ${wanted}.`;
    this.record.judge(returned, DIALOG_FOCUS, subject, 'returns-focus', message);
  }

  private async reopen(): Promise<boolean> {
    if (this.state.dialog) return true;
    if (this.state.triggerIsGone) return false;
    await page.backToTrigger(this.driver);
    await this.openAgain();
    await this.sees(holdsFocus);
    return (await page.facts(this.driver)) !== undefined;
  }

  private async closesWith(key: string, patience?: number): Promise<boolean> {
    await press(this.driver, key);
    return this.sees(isClosed, patience);
  }

  private async close(dialog: DialogFacts, hasCloseButton: boolean): Promise<void> {
    const { driver, record } = this;
    // One that is not modal may have closed as focus left it.
    if (!(await this.reopen())) return record.untested([DIALOG_KEYBOARD], 'The dialog closed before Escape was tried.');
    await page.focusAsOpened(driver);
    // The first Escape may go to a tooltip or list inside the dialog.
    const escaped = (await this.closesWith('Escape')) || (await this.closesWith('Escape', this.timeout / 2));
    if (
      record.judge(
        escaped,
        DIALOG_KEYBOARD,
        dialog.subject,
        'Escape',
        'Escape does not close the dialog. Handle that key.',
      )
    )
      await this.judgeReturn(dialog);

    if (hasCloseButton && (await this.reopen())) {
      await page.focusClose(driver);
      const closed = (await this.closesWith('Enter')) || (await this.closesWith('Space', this.timeout / 2));
      const message = `Neither Enter nor Space on ${this.state.focus.label} closes the dialog. Make it a <button> that does.`;
      if (record.judge(closed, DIALOG_KEYBOARD, dialog.subject, 'close-control', message))
        await this.judgeReturn(dialog);
    }
    if (!this.state.dialog) return;
    await page.clickClose(driver);
    await this.sees(isClosed, this.timeout / 4);
  }
}

export async function tryDialog(driver: WebDriver, target: WebElement, timeout: number): Promise<JourneyRecord> {
  await wakeWindow(driver);
  const trigger = await page.begin(driver, target);
  try {
    if (!trigger?.usable)
      throw new CurbcutError(
        `Cannot open a dialog from ${trigger?.label ?? 'the trigger'}: it is hidden, inert or disabled. Make it usable first.`,
      );
    const trial = new DialogTrial(driver, trigger, timeout);
    await trial.run();
    return trial.record;
  } finally {
    await page.end(driver);
  }
}
