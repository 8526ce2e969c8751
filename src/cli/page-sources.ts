import { lstatSync, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { serveAs, shortPath } from '../audit/page-names.js';
import { CurbcutError } from '../model/errors.js';
import { keepAddressSecrets } from '../settings/credentials.js';
import { settings } from '../settings/settings.js';
import { commandSite } from '../settings/site.js';
import { type FileServer, isInside, serveFolder } from './file-server.js';

const PAGE_FILE = /\.(?:x?html|htm)$/i;
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;

/** At any depth and in a fixed order, without hidden folders, packages and the reports. */
export function filesIn(folder: string, pattern: RegExp): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return path === settings().out ? [] : filesIn(path, pattern);
      return pattern.test(entry.name) ? [path] : [];
    });
}

function statsOf(given: string, path: string): Stats {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats) return stats;
  const isHost = !PAGE_FILE.test(given) && /^(?:localhost|[\w-]+(?:\.[\w-]+)+)(?::\d+)?(?:\/|$)/.test(given);
  const onSite =
    given.startsWith('/') && !PAGE_FILE.test(given) ? ' For a path in a file, name its site with --base-url.' : '';
  const hint = isHost ? ` For a web page, give its whole URL, such as https://${given}` : onSite;
  throw new CurbcutError(`There is no file or folder "${given}".${hint}`);
}

/** Turns what users name (addresses, files, folders) into addresses, serving local folders while it is open. */
export class PageSources {
  private readonly servers = new Map<string, FileServer>();

  /** `root` is served in place of each file's own folder, for pages whose styles lie above them. */
  constructor(private readonly root?: string) {}

  async addressesOf(given: string, folder = '.'): Promise<string[]> {
    if (/^https?:\/\//i.test(given)) {
      keepAddressSecrets(given);
      if (!URL.canParse(given)) throw new CurbcutError(`"${given}" is not a valid URL.`);
      commandSite.add(given);
      return [new URL(given).href];
    }
    const url = /^file:/i.test(given) ? new URL(given) : undefined;
    if (!url && /^[a-z][\w+.-]+:\/\//i.test(given)) {
      throw new CurbcutError(`Cannot scan "${given}": only http, https and file URLs are pages.`);
    }
    const named = url ? fileURLToPath(url) : resolve(folder, given);
    const isFolder = statsOf(given, named).isDirectory();
    // The server follows no link out of its folder, but a link that the user names is meant.
    const path = !isFolder && lstatSync(named).isSymbolicLink() ? realpathSync(named) : named;
    const files = isFolder ? filesIn(path, PAGE_FILE) : [path];
    if (files.length === 0) throw new CurbcutError(`There is no HTML file in ${shortPath(path) || 'this folder'}.`);
    const root = this.root ? resolve(this.root) : isFolder ? path : dirname(path);
    if (!isInside(root, path)) throw new CurbcutError(`"${given}" is not inside the --root folder ${this.root}.`);
    const { origin } = await this.serverOf(root);
    const encoded = (file: string): string => relative(root, file).split(sep).map(encodeURIComponent).join('/');
    return files.map((file) => `${origin}/${encoded(file)}${url ? url.search + url.hash : ''}`);
  }

  /** For an entry of a file in `folder`: a path is on the base URL if there is one, and otherwise a file beside it. */
  addressesOfEntry(entry: string, folder: string): Promise<string[]> {
    const { baseUrl } = settings();
    if (/^[a-z][\w+.-]+:\/\//i.test(entry)) return this.addressesOf(entry);
    if (baseUrl) return this.addressesOf(new URL(entry, baseUrl.replace(/\/?$/, '/')).href);
    return this.addressesOf(entry, folder);
  }

  private async serverOf(root: string): Promise<FileServer> {
    const { grid } = settings();
    if (grid && !LOOPBACK.test(new URL(grid).hostname)) {
      throw new CurbcutError(
        `Local files are served to this machine only, so the Grid at ${new URL(grid).host} cannot load them. ` +
          'Put them on a server that its nodes can reach and scan that URL, or leave out the Grid.',
      );
    }
    if (!this.servers.has(root)) {
      const server = await serveFolder(root);
      serveAs(server.origin, root);
      this.servers.set(root, server);
    }
    return this.servers.get(root)!;
  }

  isLocal(address: string): boolean {
    return [...this.servers.values()].some(({ origin }) => address.startsWith(`${origin}/`));
  }

  /** A page without its styles gets other findings than its users would meet. */
  notes(): string[] {
    return [...this.servers].flatMap(([root, { missing }]) => {
      if (missing.size === 0) return [];
      const listed = `${[...missing].slice(0, 3).join(', ')}${missing.size > 3 ? ' and more' : ''}`;
      return `Pages asked for ${listed}, which ${shortPath(root) || 'this folder'} does not hold or only links to. If the site starts higher up, name its folder with --root.`;
    });
  }

  close(): void {
    for (const server of this.servers.values()) server.close();
  }
}
