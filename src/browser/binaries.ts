import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import which from 'which';
import { CurbcutError } from '../model/errors.js';
import type { Whereabouts } from './kinds/kind.js';

const executable = (command: string): string | null => which.sync(command, { nothrow: true });

/** The user's project is asked first. A package whose download was skipped counts as missing. */
async function fromPackage({ name, path }: NonNullable<Whereabouts['npm']>): Promise<string | null> {
  for (const from of [join(process.cwd(), 'package.json'), import.meta.url]) {
    try {
      const loaded = await import(pathToFileURL(createRequire(from).resolve(name)).href);
      return executable(String(await path({ ...loaded.default, ...loaded })));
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
  const found = [where.npm ? await fromPackage(where.npm) : null, ...where.commands.map(executable)];
  return [...new Set(found.filter((path) => path !== null))];
}
