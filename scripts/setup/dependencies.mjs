import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { npm, readJson, ROOT, stop } from './commands.mjs';

/** Whether node_modules holds what the lock file lists. npm writes its own record last, so half an install has none. */
export function isInstalled(folder) {
  const wanted = Object.entries(readJson(folder, 'package-lock.json').packages);
  try {
    const { packages } = readJson(folder, 'node_modules', '.package-lock.json');
    return wanted.every(([path, { version, optional }]) => !path || optional || packages[path]?.version === version);
  } catch {
    return false;
  }
}

export function ensureDependencies(folder = ROOT) {
  if (isInstalled(folder)) return;
  // npm ci would empty the folder that the link leads to, which other checkouts may be using.
  if (lstatSync(join(folder, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) {
    console.warn(
      'node_modules is a link and differs from the lock file. It is used as it is: update it where it lives.',
    );
    return;
  }
  console.log('Installing dependencies…');
  // No dependency needs its install script, and that of vnu-jar would download Java.
  if (npm(folder, 'ci', '--ignore-scripts', '--include=dev', '--no-audit', '--no-fund') !== 0)
    stop('The dependencies could not be installed. Check that npm can reach its registry, and try again.');
}
