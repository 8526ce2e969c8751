// `npm test`: sets up, then runs every test. `npm test -- tests/pages` runs some.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { mocha, readJson, ROOT } from './setup/commands.mjs';
import { setUp } from './setup/index.mjs';

await setUp();

const args = process.argv.slice(2);
const namesFiles = args.some((arg) => /^(?:\.\/)?tests[\\/]/.test(arg) || /\.test\.ts$/.test(arg));
const folder = mkdtempSync(join(tmpdir(), 'curbcut-totals-'));
const file = join(folder, 'totals.json');
const status = mocha(
  [
    '--reporter',
    resolve(ROOT, 'scripts/setup/counting-reporter.cjs'),
    '--fail-zero',
    ...(namesFiles ? [] : ['tests']),
    ...args,
  ],
  { env: { ...process.env, TEST_TOTALS_FILE: file } },
);
const { passes = 0, failures = 0 } = existsSync(file) ? readJson(file) : {};
rmSync(folder, { recursive: true });

// A run that crashed or matched no test has failed, though no single test did.
console.log(`${passes} passed, ${status === 0 ? failures : Math.max(1, failures)} failed`);
process.exitCode = status === 0 ? 0 : 1;
