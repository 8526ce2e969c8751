// Serves the demo shop on loopback: /sound/ and /flawed/. To look around: node examples/shop/server.js
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { pages } from './pages.js';
import { picture, PRODUCTS } from './products.js';

const TYPES = { '': 'text/html', '.css': 'text/css', '.js': 'text/javascript', '.svg': 'image/svg+xml' };
const PUBLIC = new URL('public/', import.meta.url);

export async function startShop() {
  const assets = [
    ...readdirSync(PUBLIC).map((name) => [name, readFileSync(new URL(name, PUBLIC))]),
    ...PRODUCTS.map((product) => [`${product.id}.svg`, picture(product)]),
  ];
  const files = new Map(
    ['sound', 'flawed'].flatMap((version) =>
      [...pages(version === 'flawed'), ...assets].map(([name, body]) => [`/${version}/${name}`, body]),
    ),
  );
  const server = createServer((request, response) => {
    const [path] = request.url.split('?');
    if (!files.has(path)) return response.writeHead(404).end('Not found. Try /sound/ or /flawed/.');
    response.writeHead(200, { 'content-type': `${TYPES[extname(path)]}; charset=utf-8` }).end(files.get(path));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { origin } = await startShop();
  console.log(`${origin}/sound/\n${origin}/flawed/`);
}
