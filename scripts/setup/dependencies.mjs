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

export function ensureDependencies() {
  if (isInstalled(ROOT)) return;
  console.log('Installing dependencies…');
  // No dependency needs its install script, and that of vnu-jar would download Java.
  if (npm('ci', '--ignore-scripts', '--include=dev', '--no-audit', '--no-fund') !== 0)
    stop('The dependencies could not be installed. Check that npm can reach its registry, and try again.');
}
