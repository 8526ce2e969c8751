import { setTimeout as sleep } from 'node:timers/promises';

const POLL = 20;

/** Reads until the reading passes the test or the time is up, and gives the last reading. */
export async function until<Reading>(
  read: () => Promise<Reading>,
  test: (reading: Reading) => unknown,
  patience: number,
): Promise<Reading> {
  for (const deadline = performance.now() + patience; ; await sleep(POLL)) {
    // The last reading starts after the deadline, so that a slow machine cannot use up the time by itself.
    const isLast = performance.now() >= deadline;
    const reading = await read();
    if (isLast || test(reading)) return reading;
  }
}
