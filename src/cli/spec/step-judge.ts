import type { WebDriver, WebElement } from 'selenium-webdriver';
import { type Steps, stepsOf } from '../../audit/steps.js';
import { afterwards } from '../../browser/alerts.js';
import type { Request } from '../../checks/steps/page/steps.entry.js';
import type { Judge } from '../../session/perform.js';
import type { Step } from '../../session/step.js';

/** Has the actions of a spec file judged as a test's steps are. Its states are checked where the file says so. */
export class StepJudge implements Judge {
  private readonly steps: Steps;
  private isOpen = false;

  constructor(private readonly driver: WebDriver) {
    this.steps = stepsOf(driver);
    this.steps.hearsScripts = true;
  }

  async begin({ name }: Step, element?: WebElement): Promise<void> {
    const { judged } = await this.steps.look('if suspect', { options: {}, element, isRecorded: true });
    await this.steps.report(judged);
    this.steps.begin(name, {});
    this.isOpen = true;
  }

  after(): Promise<void> {
    return this.collect('if suspect');
  }

  async finish(): Promise<void> {
    if (this.isOpen) await this.collect('to the end');
    this.isOpen = false;
  }

  private async collect(waits: Request['waits']): Promise<void> {
    const look = await afterwards(this.driver, () => this.steps.look(waits));
    await this.steps.report(look?.judged ?? []);
  }
}
