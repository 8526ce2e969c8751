import { AsyncLocalStorage } from 'node:async_hooks';
import type { SavedStep } from '../model/saved.js';
import { processWide } from '../settings/process-wide.js';
import { settings } from '../settings/settings.js';

/** What a test runner's hooks offer to page objects and assertions while a test runs. */
export interface TestSession {
  /** Runs `check` when the test's body has ended. If it throws, that test fails. */
  atEnd(check: () => void | Promise<void>): void;
  /** Counts the keys that one step of a keyboard journey took, for the report. */
  keyPresses(step: string, count: number): void;
  /** Adds a step to the test's row in the report. It is saved as it is when the test ends. */
  step?(step: SavedStep): void;
  /** The setting `skipTests` names it, so the built-in checks are off. */
  isUnchecked?: boolean;
}

const running = processWide<{ session?: TestSession }>('test', () => ({}));

const sideBySide = new AsyncLocalStorage<TestSession>();

/** For tests that run at the same time in one process, as the sessions of a proxy do. */
export const asTest = <Result>(test: TestSession, work: () => Result): Result => sideBySide.run(test, work);

/** Why the test with this full title is left unchecked, if it is. A `*` stands for any text. */
export const reasonToLeave = (fullTitle: string): string | undefined =>
  settings().skipTests.find(({ title }) => {
    const parts = title.split('*').map((part) => part.replace(/[\\^$.+?()[\]{}|]/g, '\\$&'));
    return new RegExp(`(?:^| )${parts.join('.*')}$`).test(fullTitle);
  })?.reason;

/** Nothing outside a test, or where the root hooks are not loaded. */
export const currentTest = (): TestSession | undefined => sideBySide.getStore() ?? running.session;

export function setCurrentTest(session: TestSession | undefined): void {
  running.session = session;
}
