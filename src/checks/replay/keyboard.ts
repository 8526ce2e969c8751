// Keyboard replay, with what it finds out on the way.
import type { WebElement } from 'selenium-webdriver';
import { afterwards } from '../../browser/alerts.js';
import type { NoteList } from '../../engine/acting/notes.js';
import type { ProbeRule } from '../../model/probe-rules.js';
import { guarded } from '../../session/guard.js';
import type { Match } from '../../session/input/finding.js';
import type { Click } from '../../session/input/input.js';
import { Keyboard } from '../../session/input/keyboard.js';
import { Mouse } from '../../session/input/mouse.js';
import type { Step } from '../../session/step.js';
import { JourneyRecord } from '../journeys/record.js';
import { paste, PASTE_BLOCKED } from '../paste/index.js';
import { hoverByKeys } from './hover.js';
import { tryModal } from './modal.js';
import { page } from './page.js';
import { DRAG_ALTERNATIVE } from './rules.js';

type Target = Pick<Match, 'element'>;

/** Takes the verdicts of a step, and keeps what `work` does to the page out of the step's own record. */
export interface Findings {
  wants(rule: ProbeRule): Promise<boolean>;
  add(notes: NoteList): Promise<void>;
  /** Judges the step as far as it has come. */
  collect(): Promise<void>;
  aside<Result>(work: () => Promise<Result>): Promise<Result>;
}

export class JudgingKeyboard extends Keyboard {
  /** Without `findings` the checks are off, and nothing is tried that the step does not need. */
  constructor(
    step: Step,
    readonly findings?: Findings,
  ) {
    super(step);
  }

  override async click(target: Target, how?: Click): Promise<void> {
    if (this.findings) await tryModal(this.findings, target.element);
    await super.click(target, how);
  }

  override async enter(field: Match): Promise<void> {
    const [{ driver }, { findings }, { element }] = [this.step, this, field];
    if (findings) await tryModal(findings, element);
    if (
      findings &&
      field.field === 'text' &&
      (await findings.wants(PASTE_BLOCKED)) &&
      (await paste.isUntried(driver, element))
    )
      await findings.add(await findings.aside(() => guarded(driver, () => paste.judgeField(driver, element))));
    await super.enter(field);
  }

  protected override async onDialog(): Promise<void> {
    await this.findings?.collect();
  }

  override hover({ element }: Target): Promise<void> {
    return hoverByKeys(this, element);
  }

  override async drag(source: Target, target: WebElement, keys?: readonly string[]): Promise<void> {
    if (keys) return super.drag(source, target, keys);
    await this.askAboutDrag(source.element);
    await new Mouse(this.step).drag(source, target);
  }

  /** A drag has no keys of its own, so it is made with the mouse, and the test goes on. */
  async askAboutDrag(source: WebElement): Promise<void> {
    const { driver, name } = this.step;
    if (!this.findings || !(await this.findings.wants(DRAG_ALTERNATIVE)))
      return process.emitWarning(`A drag has no keyboard form, so the mouse was used to ${name}.`, 'CurbcutWarning');
    const dragged = await afterwards(driver, () => page.nameOf(driver, source));
    if (!dragged) return;
    const record = new JourneyRecord();
    const message = `The test drags ${dragged.label}, which replay did with the mouse. Can the same be done by keyboard, and with single clicks? If so, test that way too, or give the keys to dragTo().`;
    record.review(DRAG_ALTERNATIVE, dragged.subject, 'drag', message);
    await this.findings.add(record);
  }
}
