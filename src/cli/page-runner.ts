import type { WebDriver } from 'selenium-webdriver';
import { withoutCredentials } from '../audit/credentials.js';
import { within } from '../audit/deadline.js';
import { KeptBrowser } from '../audit/kept-browser.js';
import { observeAudits } from '../audit/observers.js';
import { settings } from '../audit/settings.js';
import { blockingFindings } from '../audit/triage.js';
import { browserName } from '../browser/devtools.js';
import { messageOf } from '../model/errors.js';
import type { SavedTest } from '../model/saved.js';
import { unlessInterrupted } from '../report/interrupts.js';
import { type Origin, type Recorder, shortHash } from '../report/recorder.js';
import { plural } from '../report/text.js';
import type { Progress } from './progress.js';

/** One page's work. Every audit that it runs is saved, and if it throws, that is a fault of this page alone. */
export interface PageJob {
  /** The same in every run and shard, and unlike any other job's. */
  key: string;
  /** The page as `namePage` gives it. */
  page: string;
  /** For progress and the results, when the page's name says too little. */
  title?: string;
  /** See `SavedAudit.context`. */
  context?: string;
  /** `add` queues more work for the same browser, as a crawl does. A key that it has seen is passed over. */
  run(driver: WebDriver, add: (job: PageJob) => void): Promise<unknown>;
}

export interface RunnerOptions {
  /** Runs once in each browser that starts, before its first page: a login, for instance. */
  setUp?(driver: WebDriver): Promise<void>;
  /** Cleans the browser after each page. `setUp` then runs before each. */
  isolate?: boolean;
  /** The ids of the pages that an earlier run finished. */
  finished?: ReadonlySet<string>;
}

const PAGE_LIMIT = 10 * 60_000;

/** The work of one kind of browser, which its workers share. */
class Queue {
  readonly waiting: PageJob[] = [];
  private readonly seen = new Set<string>();
  private readonly busy = new Set<Promise<unknown>>();

  constructor(
    readonly browser: string | undefined,
    private readonly admit: (id: string) => boolean,
  ) {}

  idOf({ key }: PageJob): string {
    return `${shortHash(key)}-${this.browser ?? 'chrome'}`;
  }

  add = (job: PageJob): void => {
    if (!this.seen.has(job.key) && this.admit(this.idOf(job))) this.waiting.push(job);
    this.seen.add(job.key);
  };

  /** Waits while there is nothing to take but a running job may yet add something. */
  async next(): Promise<PageJob | undefined> {
    while (this.waiting.length === 0 && this.busy.size > 0) await Promise.race(this.busy);
    return this.waiting.shift();
  }

  async during(work: Promise<void>): Promise<void> {
    const settled = work.catch(() => undefined).finally(() => this.busy.delete(settled));
    this.busy.add(settled);
    await work;
  }
}

/** Runs jobs in every browser of the settings, `workers` at a time in each, saving results as they come. */
export class PageRunner {
  private readonly browsers: KeptBrowser[] = [];
  private readonly prepared = new WeakSet<WebDriver>();
  private readonly current = new WeakMap<WebDriver, Origin & { failures: number }>();

  constructor(
    private readonly recorder: Recorder,
    private readonly progress: Progress,
    private readonly options: RunnerOptions = {},
  ) {}

  async run(jobs: readonly PageJob[]): Promise<void> {
    const { browser } = settings();
    const stopObserving = observeAudits((event) => {
      const origin = this.current.get(event.driver);
      if (origin) origin.failures += blockingFindings(event.result.findings).length;
      return this.recorder.audit(event, origin);
    });
    try {
      await Promise.all((browser.length > 0 ? browser : [undefined]).map((name) => this.runIn(name, jobs)));
    } finally {
      stopObserving();
      await this.close();
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.browsers.map((browser) => browser.close()));
  }

  private async runIn(browser: string | undefined, jobs: readonly PageJob[]): Promise<void> {
    const queue = new Queue(browser, (id) => {
      if (this.options.finished?.has(id)) return false;
      this.progress.expect(1);
      return true;
    });
    for (const job of jobs) queue.add(job);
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
    for (let job; (job = await queue.next());) {
      try {
        await queue.during(this.visit(job, browser, queue, 0));
      } catch (error) {
        queue.waiting.unshift(job);
        await browser.close();
        throw error;
      }
    }
    await browser.close();
  }

  private async visit(job: PageJob, browser: KeptBrowser, queue: Queue, attempt: number): Promise<void> {
    await unlessInterrupted();
    const driver = await browser.driver();
    if (!this.prepared.has(driver)) await this.options.setUp?.(driver);
    this.prepared.add(driver);
    const name = await browserName(driver);
    const origin = { test: queue.idOf(job), attempt, context: job.context, failures: 0 };
    const label = job.title ?? job.page;
    const saved: SavedTest = {
      id: origin.test,
      kind: 'page',
      titlePath: [label],
      browser: name,
      state: 'unfinished',
      duration: 0,
      retries: attempt || undefined,
    };
    this.current.set(driver, origin);
    this.recorder.test(saved);

    const started = performance.now();
    const error = await within(PAGE_LIMIT, 'Checking the page', job.run(driver, queue.add)).then(
      () => undefined,
      (reason: unknown) => messageOf(reason).split('\n')[0]!,
    );
    const duration = Math.round(performance.now() - started);
    await unlessInterrupted();
    if (error !== undefined) {
      const wasLost = !(await browser.isAlive());
      if (wasLost && attempt === 0) return this.visit(job, browser, queue, 1);
      // A tab that crashed or is still busy must not spoil the next page.
      if (duration >= PAGE_LIMIT || /crashed|did not load within/.test(error)) await browser.close();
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
    this.recorder.test({
      ...saved,
      state: failed ? 'failed' : 'passed',
      duration,
      ...(error !== undefined && { error, cutShort: true }),
    });
    const where = settings().browser.length > 1 ? `${label} in ${name}` : label;
    this.progress.done(
      withoutCredentials(where),
      withoutCredentials(error ?? plural(origin.failures, 'failing element')),
    );
    if (this.options.isolate) {
      await browser.reset();
      this.prepared.delete(driver);
    }
  }
}
