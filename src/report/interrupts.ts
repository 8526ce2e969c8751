import { constants } from 'node:os';
import { within } from '../browser/time.js';
import { processWide } from '../settings/process-wide.js';

type Cleanup = (signal: NodeJS.Signals) => Promise<unknown>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const CLEANUP_WAIT = 30_000;

const state = processWide('interrupts', () => ({ cleanups: new Set<Cleanup>(), interrupted: false }));

export const isInterrupted = (): boolean => state.interrupted;

/** After an interrupt this never resolves, so that no new work starts while the process winds down. */
export const unlessInterrupted = (): Promise<void> => (state.interrupted ? new Promise(() => {}) : Promise.resolve());

async function windDown(signal: NodeJS.Signals): Promise<void> {
  // Launchers pass a signal on, so one Ctrl-C arrives several times.
  if (state.interrupted) return;
  state.interrupted = true;
  const code = 128 + constants.signals[signal];
  process.on('exit', () => (process.exitCode = code));
  const cleanups = Promise.allSettled([...state.cleanups].map((cleanup) => cleanup(signal)));
  await within(CLEANUP_WAIT, 'Stopping', cleanups).catch(() => undefined);
  process.exit(code);
}

const listener = processWide('interrupt-listener', () => windDown);

/** Runs `cleanup` on Ctrl-C or a request to end, then exits. Gives the function that withdraws it. */
export function onInterrupt(cleanup: Cleanup): () => void {
  if (state.cleanups.size === 0) for (const signal of SIGNALS) process.on(signal, listener);
  state.cleanups.add(cleanup);
  return () => {
    state.cleanups.delete(cleanup);
    if (state.cleanups.size === 0 && !state.interrupted) for (const signal of SIGNALS) process.off(signal, listener);
  };
}
