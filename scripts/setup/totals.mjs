import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { mocha, readJson, ROOT } from './commands.mjs';

/** Runs Mocha, and gives how many tests passed and failed. */
export function countTests(args, variables = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'curbcut-totals-'));
  const file = join(folder, 'totals.json');
  const status = mocha(['--reporter', join(ROOT, 'scripts/setup/counting-reporter.cjs'), '--fail-zero', ...args], {
    env: { ...process.env, ...variables, TEST_TOTALS_FILE: file },
  });
  const { passes = 0, failures = 0 } = existsSync(file) ? readJson(file) : {};
  rmSync(folder, { recursive: true });
  // A run that crashed or matched no test has failed, though no single test did.
  return { passed: passes, failed: status === 0 ? failures : Math.max(1, failures) };
}

export function finish({ passed, failed }) {
  console.log(`${passed} passed, ${failed} failed`);
  process.exitCode = failed === 0 ? 0 : 1;
}
