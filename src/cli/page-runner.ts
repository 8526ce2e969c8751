import type { WebDriver } from 'selenium-webdriver';
import { warmUp } from '../audit/audit.js';
import { observeAudits, observeProgress } from '../audit/observers.js';
import { blockingFindings } from '../audit/triage.js';
import { within } from '../browser/time.js';
import { browserName, devtools } from '../browser/devtools.js';
import { KeptBrowser } from '../launch/kept-browser.js';
import { messageOf } from '../model/errors.js';
import type { Finding } from '../model/findings.js';
import { LIMITS } from '../model/limits.js';
import type { SavedTest } from '../model/saved.js';
import { unlessInterrupted } from '../report/interrupts.js';
import type { Origin, Recorder } from '../report/recorder.js';
import { plural } from '../report/text.js';
import { withoutCredentials } from '../settings/credentials.js';
import { settings } from '../settings/settings.js';
import { type Frontier, type PageJob, Queue, type Visit } from './page-queue.js';
import { pageOutcome, type Progress } from './progress.js';

export interface RunnerOptions {
  /** Runs once in each browser that starts, before its first page: a login, for instance. */
  setUp?(driver: WebDriver): Promise<void>;
  /** Starts a crawl. Each kind of browser has its own. */
  crawl?(): Frontier;
  /** The pages that an earlier run finished, by id. */
  finished?: ReadonlyMap<string, SavedTest>;
}

/** Runs jobs in every browser of the settings, `workers` at a time in each, saving results as they come. */
export class PageRunner {
  private readonly browsers: KeptBrowser[] = [];
  /** The session that each browser was last set up for. */
  private readonly prepared = new WeakMap<WebDriver, PageJob['session']>();
  private readonly current = new WeakMap<
    WebDriver,
    Origin & { label: string; failures: number; findings: Finding[] }
  >();

  constructor(
    private readonly recorder: Recorder,
    private readonly progress: Progress,
    private readonly options: RunnerOptions = {},
  ) {}

  async run(jobs: readonly PageJob[]): Promise<void> {
    const { browser } = settings();
    warmUp();
    const stopObserving = observeAudits((event) => {
      const origin = this.current.get(event.driver);
      if (origin) origin.failures += blockingFindings(event.result.findings).length;
      origin?.findings.push(...event.result.findings);
      return this.recorder.audit(event, origin);
    });
    const stopListening = observeProgress((driver, doing) =>
      this.progress.working(withoutCredentials(this.current.get(driver)?.label ?? ''), doing),
    );
    try {
      await Promise.all((browser.length > 0 ? browser : [undefined]).map((name) => this.runIn(name, jobs)));
    } finally {
      stopObserving();
      stopListening();
      await this.close();
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.browsers.map((browser) => browser.close()));
  }

  private async runIn(browser: string | undefined, jobs: readonly PageJob[]): Promise<void> {
    const queue = new Queue(browser, {
      finished: this.options.finished,
      frontier: this.options.crawl?.(),
      onQueued: () => this.progress.expect(1),
    });
    queue.add(jobs);
    let reason: unknown;
    // A Grid may have fewer places than there are workers. That is no fault while one of them goes on.
    const workers = Array.from({ length: settings().workers }, () =>
      this.work(queue).catch((error) => (reason = error)),
    );
    await Promise.all(workers);
    if (queue.waiting.length > 0 && workers.length > 1) await this.work(queue).catch((error) => (reason = error));
    if (queue.waiting.length === 0) return;
    const message = `${plural(queue.waiting.length, 'page was', 'pages were')} not checked${browser ? ` in ${browser}` : ''}. ${messageOf(reason)}`;
    this.recorder.fault({ message, browser });
  }

  /** Ends with an error only when it has no browser, and then leaves its job to the others. */
  private async work(queue: Queue): Promise<void> {
    const browser = new KeptBrowser(queue.browser);
    this.browsers.push(browser);
    await queue.drain((job) => this.visit(job, browser, queue, 0)).finally(() => browser.close());
  }

  private async driverFor({ session }: PageJob, browser: KeptBrowser): Promise<WebDriver> {
    // A scan's pages share nothing but the set-up, which a new browser runs again.
    if (session === undefined) await browser.closeIfOld();
    let driver = await browser.driver();
    if (this.prepared.has(driver)) {
      if (this.prepared.get(driver) === session) return driver;
      await browser.reset();
      driver = await browser.driver();
    }
    // A download would put a file that the page has named on this machine.
    await devtools(driver, 'Browser.setDownloadBehavior', { behavior: 'deny' });
    if (this.options.setUp) await within(LIMITS.pageMilliseconds, 'The set-up', this.options.setUp(driver));
    this.prepared.set(driver, session);
    return driver;
  }

  private async visit(job: PageJob, browser: KeptBrowser, queue: Queue, attempt: number): Promise<void> {
    await unlessInterrupted();
    const driver = await this.driverFor(job, browser);
    const name = await browserName(driver);
    const label = job.title ?? job.page;
    const origin = { test: queue.idOf(job), attempt, context: job.context, label, failures: 0, findings: [] };
    const saved: SavedTest = {
      id: origin.test,
      kind: 'page',
      titlePath: [label],
      browser: name,
      state: 'unfinished',
      duration: 0,
      retries: attempt || undefined,
      metadata: job.metadata,
    };
    this.current.set(driver, origin);
    this.recorder.test(saved);

    const visit: Visit = {};
    const started = performance.now();
    const error = await within(LIMITS.pageMilliseconds, 'Checking the page', job.run(driver, visit)).then(
      () => undefined,
      (reason: unknown) => messageOf(reason).split('\n')[0]!,
    );
    const duration = Math.round(performance.now() - started);
    await unlessInterrupted();
    if (error !== undefined) {
      const wasLost = !(await browser.isAlive());
      if (wasLost && attempt === 0) return this.visit(job, browser, queue, 1);
      // A tab that crashed or is still busy must not spoil the next page.
      if (duration >= LIMITS.pageMilliseconds || /crashed|did not load within/.test(error)) await browser.close();
      this.recorder.fault(
        {
          message: wasLost ? `The browser was lost twice on this page: ${error}` : error,
          page: job.page,
          browser: name,
        },
        origin,
      );
    }
    const failed = error !== undefined || origin.failures > 0;
    const links = queue.unseen(job, visit.links);
    this.recorder.test({
      ...saved,
      state: failed ? 'failed' : visit.skipped ? 'skipped' : 'passed',
      duration,
      links,
      ...(error !== undefined && { error, cutShort: true }),
    });
    queue.settle(job, links);
    const where = settings().browser.length > 1 ? `${label} in ${name}` : label;
    this.progress.done(
      withoutCredentials(where),
      withoutCredentials(error ?? visit.skipped ?? pageOutcome(origin.findings)),
    );
  }
}
