import { currentTest } from '../../src/audit/test-session.js';

/**
 * A promise that starts its work when it is awaited, and fails the test if it never is. Starting late keeps a
 * forgotten assertion from pressing keys in the middle of the steps that follow it.
 */
export function mustBeAwaited(name: string, work: () => Promise<void>): Promise<void> {
  // Made here, so that its stack points at the line that lacks the `await`.
  const forgotten = new Error(
    `The assertion ${name}() was never awaited, so it checked nothing. It needs both "await" and its brackets.`,
  );
  let running: Promise<void> | undefined;
  const start = (): Promise<void> => (running ??= work());
  const complain = (): void => {
    if (!running) throw forgotten;
  };
  const test = currentTest();
  if (test) test.atEnd(complain);
  // Without root hooks nothing says when the test ends. Every runner reports an uncaught error.
  else setImmediate(complain);
  return {
    then: (fulfilled, rejected) => start().then(fulfilled, rejected),
    catch: (rejected) => start().catch(rejected),
    finally: (settled) => start().finally(settled),
    [Symbol.toStringTag]: 'Promise',
  };
}
