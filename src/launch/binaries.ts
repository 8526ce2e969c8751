import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import which from 'which';
import { CurbcutError } from '../model/errors.js';
import { within } from '../browser/time.js';
import type { Whereabouts } from './kinds/kind.js';

const executable = (command: string): string | null => which.sync(command, { nothrow: true });

/** `npx` puts a driver package's launcher first on PATH, also when it has nothing to launch. The package is asked itself. */
const onPath = (command: string): string[] =>
  (which.sync(command, { nothrow: true, all: true }) ?? []).filter((path) => !/node_modules[\\/]\.bin[\\/]/.test(path));

/** The geckodriver package downloads at first use, and keeps trying when it cannot. */
const DOWNLOAD_WAIT = 30_000;

/** The user's project is asked first. A package whose download was skipped counts as missing. */
async function fromPackage({ name, path }: NonNullable<Whereabouts['npm']>): Promise<string | null> {
  for (const from of [join(process.cwd(), 'package.json'), import.meta.url]) {
    try {
      const loaded = await import(pathToFileURL(createRequire(from).resolve(name)).href);
      return executable(
        String(await within(DOWNLOAD_WAIT, 'The download', Promise.resolve(path({ ...loaded.default, ...loaded })))),
      );
    } catch {
      continue;
    }
  }
  return null;
}

/** The executables to try, best first. A path that the user gave is the only one, and must exist. */
export async function findExecutables(where: Whereabouts, option: string, given?: string): Promise<string[]> {
  const variable = where.variables.find((name) => process.env[name]);
  const explicit = given ?? (variable && process.env[variable]);
  if (explicit) {
    const found = executable(explicit);
    if (found) return [resolve(found)];
    const source = given ? `The option "${option}"` : variable;
    throw new CurbcutError(`${source} names ${explicit}, which is not an executable file. Correct it or leave it out.`);
  }
  const found = [where.npm ? await fromPackage(where.npm) : null, ...where.commands.flatMap(onPath)];
  // On many systems /bin is a link to /usr/bin.
  const paths = found.filter((path) => path !== null);
  return paths.filter((path, at) => paths.findIndex((other) => realpathSync(other) === realpathSync(path)) === at);
}
