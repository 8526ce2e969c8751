import { readFileSync } from 'node:fs';
import which from 'which';
import { CurbcutError } from '../../model/errors.js';
import type { BrowserKind } from '../kinds/kind.js';
import type { LaunchOptions } from '../launch-options.js';

/** Each program, with the Debian package that has it. */
const PACKAGES = { orca: 'orca', Xvfb: 'xvfb', openbox: 'openbox', xdotool: 'xdotool', 'dbus-run-session': 'dbus' };
export const BUILT_IN_INSTEAD = 'Leave out "screenReader" to use the built-in reader, which works everywhere.';

export type Programs = Record<keyof typeof PACKAGES, string> & { python: string };

export function refuseWhereOrcaCannotWork(kind: BrowserKind, { grid }: LaunchOptions): void {
  const reason =
    (process.platform !== 'linux' && 'Orca runs on Linux only.') ||
    (grid && 'Orca cannot hear a browser on a Grid: it must run on the same machine.') ||
    (!['Chrome', 'Edge', 'Firefox'].includes(kind.label) &&
      `Orca is driven with Chrome, Edge and Firefox, and not ${kind.label}.`);
  if (reason) throw new CurbcutError(`${reason} ${BUILT_IN_INSTEAD}`);
}

export function findPrograms(): Programs {
  const found = Object.keys(PACKAGES).map((name) => [name, which.sync(name, { nothrow: true })] as const);
  const missing = found.filter(([, path]) => !path).map(([name]) => name as keyof typeof PACKAGES);
  if (missing.length > 0) {
    throw new CurbcutError(
      `Orca needs programs that this machine lacks: ${missing.join(', ')}. On Debian or Ubuntu: sudo apt-get install ${missing.map((name) => PACKAGES[name]).join(' ')}`,
    );
  }
  const programs = Object.fromEntries(found) as Programs;
  // The first Python on PATH may be one without Orca's modules.
  const python = /^#!\s*(?:\S*\/env\s+)?(\S*python\S*)/.exec(readFileSync(programs.orca, 'utf8'))?.[1];
  return { ...programs, python: python ?? '/usr/bin/python3' };
}
