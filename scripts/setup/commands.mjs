// Plain Node with no dependencies, like all of the set-up: it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = join(dirname(fileURLToPath(import.meta.url)), '..', '..');

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

export function stop(message) {
  console.error(`\n${message}`);
  process.exit(2);
}

/** Runs a command in the project's folder, and gives its exit code. */
export function run(command, args, options = {}) {
  return spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', ...options }).status ?? 2;
}

export function npm(folder, ...args) {
  // Windows starts npm.cmd only through a shell.
  return run('npm', args, { cwd: folder, shell: process.platform === 'win32' });
}

export function mochaPath() {
  const folder = join(ROOT, 'node_modules', 'mocha');
  return join(folder, readJson(folder, 'package.json').bin.mocha);
}

export const mocha = (args, options) => run(process.execPath, [mochaPath(), ...args], options);
