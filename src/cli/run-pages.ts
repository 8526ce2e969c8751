import { findBrowserKind } from '../launch/kinds/index.js';
import { CurbcutError } from '../model/errors.js';
import type { SavedResults } from '../model/saved.js';
import { onInterrupt, unlessInterrupted } from '../report/interrupts.js';
import { checkRuleNames, Run } from '../report/run.js';
import { inShard } from '../report/shards.js';
import { failuresText, summaryText } from '../report/terminal.js';
import { settings } from '../settings/settings.js';
import { EXIT, exitCodeOf } from './exit-code.js';
import type { PageJob } from './page-queue.js';
import { PageRunner, type RunnerOptions } from './page-runner.js';
import { startProgress } from './progress.js';

export interface RunOptions extends Omit<RunnerOptions, 'finished'> {
  quiet?: boolean;
  /** Takes over the finished pages of the incomplete run in the output folder. */
  resume?: boolean;
  /** What is known to be wrong before the run starts. */
  faults?: string[];
  /** What the summary should add, asked for when the pages are done. */
  notes?(): string[];
}

async function finishedPart(): Promise<SavedResults> {
  const [{ latestResults }, { mergeResults }] = await Promise.all([
    import('../report/read-results.js'),
    import('../report/merge.js'),
  ]);
  const { out } = settings();
  const found = latestResults(out);
  const earlier = found.length > 0 ? mergeResults(found) : undefined;
  if (!earlier || earlier.complete) throw new CurbcutError(`There is no incomplete run in ${out} to resume.`);
  const tests = earlier.tests.filter(({ state, cutShort }) => state !== 'unfinished' && !cutShort);
  const ids = new Set(tests.map(({ id }) => id));
  return {
    ...earlier,
    tests,
    audits: earlier.audits.filter(({ test = '' }) => ids.has(test)),
    faults: [],
    complete: true,
  };
}

/** A whole run of a command that visits pages: shards, progress, Ctrl-C, reports and the summary. Gives the exit code. */
export async function runPages(jobs: readonly PageJob[], options: RunOptions = {}): Promise<number> {
  const { browser, shard } = settings();
  for (const name of browser) findBrowserKind(name);
  await checkRuleNames();
  const earlier = options.resume ? await finishedPart() : undefined;
  const own = inShard(jobs, shard);
  const run = new Run(earlier);
  const progress = startProgress(options.quiet ?? false);
  const finished = new Map(earlier?.tests.map((test) => [test.id, test]));
  for (const message of options.faults ?? []) run.recorder.fault({ message });
  const runner = new PageRunner(run.recorder, progress, { ...options, finished });

  async function finish(): Promise<number> {
    progress.stop();
    const published = await run.finish();
    published.notes.push(...(options.notes?.() ?? []));
    process.stdout.write((options.quiet ? '' : failuresText(published)) + summaryText(published));
    // With more shards than pages, some have nothing to do.
    return own.length === 0 && published.results.complete ? EXIT.passed : exitCodeOf(published);
  }

  const stopGuarding = onInterrupt(async (signal) => {
    run.recorder.fault({ message: `The run was interrupted (${signal}). Add --resume to go on from here.` });
    await Promise.all([runner.close(), finish()]);
  });
  try {
    await runner.run(own);
    await unlessInterrupted();
    return await finish();
  } finally {
    progress.stop();
    stopGuarding();
  }
}
