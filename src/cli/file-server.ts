import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { readFile, realpath, stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { isAbsolute, join, relative, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import sniffEncoding from 'html-encoding-sniffer';
import { lookup } from 'mime-types';

export interface FileServer {
  origin: string;
  /** The paths of style sheets and scripts that pages asked for and did not get. */
  missing: Set<string>;
  close(): void;
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** The file for a request's path. Links are followed, but not out of the folder, and not to hidden files. */
async function fileAt(root: string, path: string): Promise<{ file: string; isIndex: boolean } | undefined> {
  const asked = join(root, decodeURIComponent(path));
  if (!isInside(root, asked)) return undefined;
  const isIndex = (await stat(asked)).isDirectory();
  const file = await realpath(isIndex ? join(asked, 'index.html') : asked);
  const isHidden = relative(root, file)
    .split(sep)
    .some((part) => part.startsWith('.'));
  return isInside(root, file) && !isHidden && (await stat(file)).isFile() ? { file, isIndex } : undefined;
}

/** A browser guesses UTF-8 for a local page that declares no encoding, but not for a served one. */
async function typeOf(file: string): Promise<string> {
  const type = lookup(file) || 'application/octet-stream';
  if (type !== 'text/html') return type;
  const bytes = await readFile(file);
  return `${type}; charset=${sniffEncoding(bytes, { defaultEncoding: isUtf8(bytes) ? 'UTF-8' : 'windows-1252' })}`;
}

/** Serves a folder to this machine alone. */
export async function serveFolder(folder: string): Promise<FileServer> {
  const root = await realpath(folder);
  const missing = new Set<string>();

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    // Another name for this address is a web site that has pointed its DNS here.
    if (request.headers.host !== host) return response.writeHead(403).end();
    if (request.method !== 'GET' && request.method !== 'HEAD') return response.writeHead(405).end();
    const { pathname, search } = new URL(`http://${host}${request.url}`);
    const found = await fileAt(root, pathname).catch(() => undefined);
    if (!found) {
      if (/\.(?:css|m?js)$/i.test(pathname)) missing.add(pathname);
      return response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found');
    }
    if (found.isIndex && !pathname.endsWith('/')) {
      return response.writeHead(302, { location: `http://${host}${pathname}/${search}` }).end();
    }
    response.writeHead(200, { 'content-type': await typeOf(found.file), 'cache-control': 'max-age=3600' });
    return pipeline(createReadStream(found.file), response);
  }

  const server = createServer((request, response) => {
    answer(request, response).catch(() => (response.headersSent ? response.destroy() : response.writeHead(500).end()));
  });
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(0, '127.0.0.1', resolve));
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { origin: `http://${host}`, missing, close: () => server.close().closeAllConnections() };
}
