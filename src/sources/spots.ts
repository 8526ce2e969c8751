// From a place in what the site served to a line that somebody wrote.
import { posix } from 'node:path';
import { LEAST_UPPER_BOUND, originalPositionFor, sourceContentFor } from '@jridgewell/trace-mapping';
import type { Source } from '../model/findings.js';
import { dependencyIn, type Project } from './project.js';
import type { SiteFiles } from './site-files.js';

/** A line of a file, which has not been looked for in the project yet. */
export interface Spot {
  path: string;
  line: number;
  /** The whole file, where the site gave it. */
  text?: string;
}

function readable(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** Without a bundler's scheme, a development server's prefix, or a query. */
export const pathOf = (name: string): string =>
  readable(name.replace(/[?#].*/, ''))
    .replaceAll('\\', '/')
    .replace(/^(?:https?|file):\/\/[^/]*|^[\w-]{2,}:\/\/[^/]*\/(?:\[project\]\/)?/, '')
    .replace(/^\/@fs/, '');

export function positionAt(text: string, offset: number): { line: number; column: number } {
  let [line, start] = [1, 0];
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1))
    [line, start] = [line + 1, at + 1];
  return { line, column: offset - start };
}

export class Spots {
  constructor(
    readonly files: SiteFiles,
    readonly project: Project,
  ) {}

  /** Where a served text's source map says that a position comes from. Columns count from 0. */
  async mapped(
    text: string,
    address: string,
    position: { line: number; column: number },
    home = address,
  ): Promise<Spot | undefined> {
    const map = await this.files.map(text, address);
    if (!map) return undefined;
    const before = originalPositionFor(map, position);
    const { source, line } =
      before.source === null ? originalPositionFor(map, { ...position, bias: LEAST_UPPER_BOUND }) : before;
    if (source === null) return undefined;
    const path = pathOf(source);
    const isRelative = !/^(?:[\w-]+:|\/)/.test(source);
    // Joined by hand, since a URL would swallow each step that leads out of the site.
    const whole = isRelative ? posix.join(posix.dirname(pathOf(home)).replace(/^\/(?=.)|^\/$/, ''), path) : path;
    return { path: whole, line, text: sourceContentFor(map, source) ?? undefined };
  }

  /** The project's file if it has one, and else the path as the site gave it. */
  async settle({ path, line, text }: Spot): Promise<Source | undefined> {
    if (!Number.isInteger(line) || line < 1) return undefined;
    const named = text === undefined ? await this.project.named(path) : undefined;
    const own = text === undefined ? named && { file: named, line } : await this.project.withText(path, text, line);
    const dependency = dependencyIn(own ? own.file : path);
    if (own) return { ...own, ...(dependency && { dependency }) };
    const file = posix.normalize(path).replace(/^.*?(?=node_modules\/)|^\/.*?\/(?=src\/)|^(?:\.\.\/)+(?=src\/)/, '');
    // What would lead out of the project is no place to send anyone.
    if (/^(?:\.\.|\/|\w:)/.test(file) || /\p{Cc}/u.test(file)) return undefined;
    return { file, line, served: true, ...(dependency && { dependency }) };
  }

  /** A file that the site serves at this address, as it is. */
  served(address: string, text: string, line: number): Promise<Source | undefined> {
    const path = address.startsWith('file:') ? pathOf(address) : pathOf(address).slice(1);
    return this.settle({ path: path || 'index.html', line, text });
  }
}

/** The first that is the user's own, with the dependency that it uses. Else the first of all. */
export function nearestOwn(sources: readonly (Source | undefined)[]): Source | undefined {
  const known = sources.filter((source) => source !== undefined);
  const own = known.find(({ dependency }) => !dependency);
  return own && own !== known[0] ? { ...own, dependency: known[known.indexOf(own) - 1]!.dependency } : known[0];
}
