import type { SavedStep } from '../model/saved.js';
import { processWide } from '../settings/process-wide.js';

/** What a test runner's hooks offer to page objects and assertions while a test runs. */
export interface TestSession {
  /** Runs `check` when the test's body has ended. If it throws, that test fails. */
  atEnd(check: () => void | Promise<void>): void;
  /** Counts the keys that one step of a keyboard journey took, for the report. */
  keyPresses(step: string, count: number): void;
  /** Adds a step to the test's row in the report. It is saved as it is when the test ends. */
  step?(step: SavedStep): void;
}

const running = processWide<{ session?: TestSession }>('test', () => ({}));

/** Nothing outside a test, or where the root hooks are not loaded. */
export const currentTest = (): TestSession | undefined => running.session;

export function setCurrentTest(session: TestSession | undefined): void {
  running.session = session;
}
