// Finds the project's own file for a path that a page or a source map names. Such a path is page text: it is only ever
// compared with the project's files, and nothing outside the project is read for it.
import { existsSync } from 'node:fs';
import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { dirname, join, posix, relative, sep } from 'node:path';

const MOST_FILES = 150_000;
const LARGEST_FILE = 5_000_000;
/** Copies that a build or a collection makes. The original is the one to change. */
const OUTPUT = /(?:^|\/)(?:dist|build|out|target|staticfiles|coverage|reports)\//;
/** A shorter line, such as a closing tag, tells nothing by being in a file. */
const TELLING_LINE = 12;

/** The nearest folder, from the working one up, that has a `package.json`. */
export function projectRoot(): string {
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    if (existsSync(join(folder, 'package.json'))) return folder;
    if (dirname(folder) === folder) return process.cwd();
  }
}

/** The package that a path lies in, if it lies in one. */
export function dependencyIn(path: string): string | undefined {
  const bundled = /node_modules\/\.vite\/deps\/(@[^_/]+_[^_./]+|[^_./]+)/.exec(path)?.[1]?.replace('_', '/');
  const installed = [
    ...path.matchAll(/(?:node_modules|(?:site|dist)-packages|bower_components)\/(@[^/]+\/[^/]+|[^/.][^/]*)(?=\/)/g),
  ];
  return bundled ?? installed.at(-1)?.[1];
}

export interface Line {
  file: string;
  line: number;
}

export class Project {
  private listing: Promise<Map<string, string[]>> | undefined;
  private readonly texts = new Map<string, Promise<string | undefined>>();

  constructor(readonly root: string) {}

  /** `file` is relative to the root. Nothing if it lies outside, also by a link. */
  read(file: string): Promise<string | undefined> {
    const load = async (): Promise<string | undefined> => {
      if (file.split(/[\\/]/).includes('..')) return undefined;
      const [root, path] = await Promise.all([realpath(this.root), realpath(join(this.root, file))]);
      const facts = path.startsWith(root + sep) ? await stat(path) : undefined;
      return facts?.isFile() && facts.size <= LARGEST_FILE ? readFile(path, 'utf8') : undefined;
    };
    if (!this.texts.has(file))
      this.texts.set(
        file,
        load().catch(() => undefined),
      );
    return this.texts.get(file)!;
  }

  /** The file that a development build names, by the end of its path. The build may have run in another folder. */
  async named(path: string): Promise<string | undefined> {
    const [best, second] = await this.candidates(path);
    return best && best.shared > Math.max(second?.shared ?? 0, best.isWhole ? 0 : 1) ? best.file : undefined;
  }

  /** The file that has this text, with the line as it is there. A server may have changed the rest a little. */
  async withText(path: string, text: string, line: number): Promise<Line | undefined> {
    const candidates = await this.candidates(path);
    const tidy = (content: string | undefined): string | undefined => content?.replace(/^\uFEFF|\r/g, '');
    for (const { file } of candidates) if (tidy(await this.read(file)) === tidy(text)) return { file, line };
    const [file, wanted] = [await this.named(path), text.split('\n')[line - 1]?.trim() ?? ''];
    const lines = (file && wanted.length >= TELLING_LINE && (await this.read(file))?.split('\n')) || [];
    const found = lines.flatMap((one, at) => (one.trim() === wanted ? at + 1 : []));
    return found.length === 1 || found.includes(line)
      ? { file: file!, line: found.includes(line) ? line : found[0]! }
      : undefined;
  }

  /** Files of the same name, by how much of the path they share. */
  private async candidates(given: string): Promise<{ file: string; shared: number; isWhole: boolean }[]> {
    const path = given.replaceAll('\\', '/');
    const inside = path.startsWith(`${this.root.replaceAll(sep, '/')}/`)
      ? relative(this.root, path).replaceAll(sep, '/')
      : undefined;
    const parts = (inside ?? path).split('/').filter((part) => part && part !== '.' && part !== '..');
    const installed = parts.indexOf('node_modules');
    const files =
      installed >= 0
        ? [parts.slice(installed).join('/')]
        : ((await (this.listing ??= this.list())).get(parts.at(-1) ?? '') ?? []);
    const scored = files.map((file) => {
      const own = file.split('/');
      let shared = 0;
      while (shared < own.length && own.at(-shared - 1) === parts.at(-shared - 1)) shared++;
      const isWhole = shared === own.length && shared === parts.length;
      return { file, shared: shared + (isWhole ? 0.5 : 0), isWhole };
    });
    return scored
      .sort((a, b) => Number(OUTPUT.test(a.file)) - Number(OUTPUT.test(b.file)) || b.shared - a.shared)
      .slice(0, 20);
  }

  /** By name. Nearer folders come first, so that the limit costs the deepest. */
  private async list(): Promise<Map<string, string[]>> {
    const files = new Map<string, string[]>();
    for (let [folders, count] = [[''], 0]; folders.length > 0 && count < MOST_FILES;) {
      const listed = await Promise.all(
        folders.map((folder) => readdir(join(this.root, folder), { withFileTypes: true }).catch(() => [])),
      );
      folders = listed.flatMap((entries, at) =>
        entries.flatMap((entry) => {
          const path = posix.join(folders[at]!, entry.name);
          if (entry.isDirectory())
            return /^(?:node_modules|__pycache__|locale|\.(?!venv).*)$/.test(entry.name) ? [] : path;
          if (!files.has(entry.name)) files.set(entry.name, []);
          if (entry.isFile() && ++count) files.get(entry.name)!.push(path);
          return [];
        }),
      );
    }
    return files;
  }
}
