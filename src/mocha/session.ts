import { basename } from 'node:path';
import { observeAudits, observeFreePages } from '../audit/observers.js';
import { pause } from '../browser/time.js';
import { until } from '../browser/until.js';
import { onInterrupt } from '../report/interrupts.js';
import { Journal, journalFiles, PARENT_RUN } from '../report/journal.js';
import { type Origin, Recorder } from '../report/recorder.js';
import { Run } from '../report/run.js';
import { causesText, summaryText } from '../report/terminal.js';
import { processWide } from '../settings/process-wide.js';

/** The journal folder that Mocha's main process hands to its workers. */
const WORKER_RUN = 'CURBCUT_WORKER_RUN';
const WORKER_WAIT = 8000;

/** This process's part in a run. */
export interface MochaSession {
  recorder: Recorder;
  /** In the process that writes the reports. */
  run?: Run;
  /** What audits belong to at the moment. */
  origin: Origin;
  /** As the browser names itself, once it has started. */
  browser?: string;
  /** What ends the session: the reporter, the global teardown, or else the last hook. */
  endedBy?: 'reporter' | 'teardown' | 'parent';
  /** Why the tests could not start. It is saved already. */
  startError?: unknown;
  /** Writes what a reporter has so far. */
  onInterrupt?(): Promise<unknown>;
  release: (() => void)[];
}

const shared = processWide<{ session?: MochaSession }>('mocha', () => ({}));

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Workers need their parent to live while they close their browsers. */
async function stopWorkers(folder: string, signal: NodeJS.Signals): Promise<void> {
  const workers = journalFiles(folder)
    .map((file) => parseInt(basename(file)))
    .filter((pid) => pid !== process.pid);
  // Mocha ends its workers on SIGINT only.
  if (signal !== 'SIGINT' && workers.length > 0) process.emit('SIGINT', 'SIGINT');
  await until(
    () => workers.filter(isRunning),
    (left) => left.length === 0,
    WORKER_WAIT,
  );
}

function open(recorder: Recorder, run?: Run): MochaSession {
  const session: MochaSession = { recorder, run, origin: {}, release: [] };
  session.release.push(observeAudits((event) => recorder.audit(event, session.origin)));
  session.release.push(observeFreePages((driver, url) => recorder.freePage(driver, url)));
  return (shared.session = session);
}

/** Starts the run in Mocha's main process, unless it has started. */
export function mainSession(): MochaSession {
  if (shared.session) return shared.session;
  const parent = process.env[PARENT_RUN];
  // A Mocha that a test starts is a run of its own.
  delete process.env[PARENT_RUN];
  const run = parent ? undefined : new Run();
  const session = open(run?.recorder ?? new Recorder(new Journal(parent!)), run);
  const { folder } = session.recorder.journal;
  process.env[WORKER_RUN] = folder;
  const stop = async (signal: NodeJS.Signals): Promise<void> => {
    session.recorder.fault({ message: `The run was interrupted (${signal}).` });
    if (run) await stopWorkers(folder, signal);
    // Under `curbcut mocha` the folder has other browsers' workers too. A second listener is that of Mocha's pool.
    else await pause(process.listenerCount('SIGINT') > 1 ? WORKER_WAIT / 2 : 0);
    await session.onInterrupt?.().catch(() => undefined);
    await endSession();
  };
  // Node ends, and with code 0, when nothing is left that could settle a promise that Mocha waits for.
  const stalled = (): void => {
    session.recorder.fault({
      message: 'The run stopped short: a hook or test waits for something that will never come.',
    });
    failProcess();
    void endSession();
  };
  process.once('beforeExit', stalled);
  session.release.push(() => process.off('beforeExit', stalled));
  session.release.push(onInterrupt(stop), () => delete process.env[WORKER_RUN]);
  return session;
}

/** The session of the process that runs tests: a worker's, or the main one. */
export function currentSession(): MochaSession {
  const folder = process.env[WORKER_RUN];
  if (shared.session || !folder) return mainSession();
  return Object.assign(open(new Recorder(new Journal(folder))), { endedBy: 'parent' });
}

/** Mocha sets the exit code in a listener of its own, so this one must come after it. */
function failProcess(): void {
  const fail = (): unknown => process.on('exit', () => (process.exitCode ||= 2));
  fail();
  process.once('beforeExit', fail);
}

/** Writes the reports, where this process is the one to do it. */
export async function endSession(): Promise<void> {
  const { session } = shared;
  if (!session) return;
  try {
    const published = await session.run?.finish();
    // An interrupt and the end of the tests can both get here.
    if (shared.session !== session) return;
    // Reporters such as json and xunit write a document to standard output.
    if (published)
      process[session.endedBy === 'reporter' ? 'stdout' : 'stderr'].write(
        `${causesText(published)}${summaryText(published)}\n`,
      );
    if (published?.results.complete === false) failProcess();
  } catch (error) {
    console.error(`Curbcut could not write its reports. The results are in ${session.recorder.journal.folder}.`, error);
    failProcess();
  }
  shared.session = undefined;
  for (const release of session.release) release();
}
