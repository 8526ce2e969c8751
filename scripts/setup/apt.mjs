import { run } from './commands.mjs';

const hasApt = () => run('apt-get', ['--version'], { stdio: 'ignore' }) === 0;

/** Gives whether they were installed. Only root is served: nothing here asks for a password. */
export function installWithApt(packages) {
  if (process.getuid?.() !== 0 || !hasApt()) return false;
  console.log(`Installing ${packages.join(', ')}…`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  // One unreachable source fails the update, and yet the others may have what is needed.
  run('apt-get', ['update', '-qq'], { env });
  return run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages], { env }) === 0;
}
