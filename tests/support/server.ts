import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { lookup } from 'mime-types';

/** A loopback server. `route` takes a body or a request handler; `folder` serves files under a prefix. */
export async function startServer(host = '127.0.0.1') {
  const routes = new Map();
  const folders = new Map();
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://127.0.0.1').pathname);
    const send = (body) => {
      const type = lookup(path) || 'text/html';
      response.writeHead(200, { 'content-type': type.startsWith('text/') ? `${type}; charset=utf-8` : type }).end(body);
    };
    const route = routes.get(path);
    if (route !== undefined) return typeof route === 'function' ? route(request, response) : send(route);
    const prefix = [...folders.keys()].find((known) => path.startsWith(known));
    const file =
      prefix && (await readFile(join(folders.get(prefix), path.slice(prefix.length))).catch(() => undefined));
    return file ? send(file) : response.writeHead(404).end('not found');
  });
  await new Promise((listening) => server.listen(0, host, listening));
  const origin = `http://${host}:${server.address().port}`;
  return {
    origin,
    route(path, answer) {
      routes.set(path, answer);
      return origin + path;
    },
    folder(prefix, directory) {
      folders.set(prefix, directory);
      return origin + prefix;
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
