import { mkdirSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { expect } from 'chai';
import { serveFolder } from '../../src/cli/file-server.js';
import { scratchSettings } from '../audit/with-settings.js';

describe('the server for local files', () => {
  const scratch = scratchSettings();
  let server;
  beforeEach(async () => {
    mkdirSync(scratch.path('site/docs'), { recursive: true });
    mkdirSync(scratch.path('site-private'));
    for (const name of ['outside.txt', 'site-private/a.txt', 'site/.env']) scratch.write(name, 'private');
    scratch.write('site/docs/index.html', '<p>Café');
    scratch.write('site/old.html', Buffer.from('<meta charset="iso-8859-2"><p>é', 'latin1'));
    symlinkSync(scratch.path('outside.txt'), scratch.path('site/link.txt'));
    server = await serveFolder(scratch.path('site'));
  });
  afterEach(() => server.close());

  // Not `fetch`, which would tidy the path first.
  const ask = (path, options = {}) =>
    new Promise((answered, failed) =>
      request(server.origin, { path, ...options }, (response) => answered(response.resume()))
        .on('error', failed)
        .end(),
    );

  it('serves pages on loopback, in their own encoding', async () => {
    expect(server.origin).to.match(/^http:\/\/127\.0\.0\.1:/);
    expect((await ask('/docs/')).headers['content-type']).to.equal('text/html; charset=UTF-8');
    expect((await ask('/old.html')).headers['content-type']).to.equal('text/html; charset=ISO-8859-2');
    expect((await ask('/docs')).headers.location).to.equal(`${server.origin}/docs/`);
  });

  it('serves nothing outside its folder, and no hidden file', async () => {
    for (const path of [
      '/../outside.txt',
      '/..%2foutside.txt',
      '/%2e%2e/outside.txt',
      '/..%2fsite-private/a.txt',
      '/link.txt',
      '/.env',
      '/%00',
      '/%',
      '/',
    ]) {
      expect((await ask(path)).statusCode, path).to.equal(404);
    }
  });

  it('refuses another host name and any change', async () => {
    expect((await ask('/docs/', { headers: { host: 'shop.test' } })).statusCode).to.equal(403);
    expect((await ask('/docs/', { method: 'PUT' })).statusCode).to.equal(405);
  });
});
