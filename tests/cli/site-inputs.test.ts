import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import fc from 'fast-check';
import { pageViewed, readAccessLogs } from '../../src/cli/site/access-log.js';
import { addressFilter } from '../../src/cli/site/addresses.js';
import { Crawl } from '../../src/cli/site/crawl.js';
import { logLineReader } from '../../src/cli/site/log-lines.js';
import { readListEntries } from '../../src/cli/site/page-list.js';
import { readSitemap } from '../../src/cli/site/sitemap.js';
import { looksHarmful } from '../../src/model/addresses.js';
import { CurbcutError } from '../../src/model/errors.js';
import { LIMITS } from '../../src/model/limits.js';
import { sharedServers } from '../support/browser.js';

const SEEDED = { seed: 9, numRuns: 300 };
const SITE = 'http://127.0.0.1:1';
const refusal = (promise) =>
  promise.then(
    () => 'It was accepted.',
    (error) => error.message,
  );

describe('the sources of a whole site', () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'curbcut-site-'))));
  after(() => rmSync(folder, { recursive: true }));
  function file(content, name = 'input') {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  }

  describe('a list', () => {
    it('gives the same pages however it was saved', () => {
      const entry = fc.webPath().map((path) => `${SITE}${path}/é#/x`);
      const dress = fc.constantFrom(
        (a) => a,
        (a) => `"${a}",,`,
        (a) => `\t${a} # note`,
        (a) => `\n# note\n${a};`,
      );
      const encoding = fc.constantFrom('utf8', 'utf16le');
      fc.assert(
        fc.property(
          fc.array(fc.tuple(entry, dress), { minLength: 1 }),
          fc.constantFrom('\n', '\r\n'),
          encoding,
          (lines, end, saved) => {
            const text = `\ufeffURL${end}${lines.map(([address, dressed]) => dressed(address)).join(end)}`;
            const read = readListEntries(file(Buffer.from(text, saved as BufferEncoding)));
            expect(read.map((line) => line.text)).to.deep.equal(lines.map(([address]) => address));
          },
        ),
        SEEDED,
      );
    });

    it('gives entries or a clear error for any bytes', () => {
      fc.assert(
        fc.property(
          fc.oneof(fc.uint8Array(), fc.string({ unit: fc.constantFrom(SITE, '"', ',', ' ', '#', '\n', 'a') })),
          (content) => {
            let entries;
            try {
              entries = readListEntries(file(content));
            } catch (error) {
              return error instanceof CurbcutError;
            }
            return entries.every(({ text }) => text !== '' && text === text.trim());
          },
        ),
        SEEDED,
      );
    });

    const pagesIn = (content, name) => readListEntries(file(content, name)).map(({ text }) => text.replace(SITE, ''));

    for (const separator of [',', ';', '\t', '|']) {
      it(`reads the column of pages from a sheet with ${JSON.stringify(separator)} and a title`, () => {
        const sheet = (...rows) => rows.map((cells) => cells.join(separator)).join('\r\n');
        const rows = [
          [`${SITE}/about`, 'About'],
          [`"${SITE}/map?at=1,2"`, '"Map, large"'],
        ];
        expect(pagesIn(sheet(...rows))).to.eql(['/about', '/map?at=1,2']);
        const swapped = rows.map((cells) => cells.toReversed());
        expect(pagesIn(sheet(['Pages to check', ''], ['Name', 'Address'], ...swapped, ['Later', '']))).to.eql([
          '/about',
          '/map?at=1,2',
        ]);
      });
    }

    it('keeps a comma that belongs to an address, and asks where that is unclear', () => {
      expect(pagesIn(`Our pages\n${SITE}/a,b\n${SITE}/c`)).to.eql(['/a,b', '/c']);
      expect(pagesIn(`${SITE}/map?at=1,2`)).to.eql(['/map?at=1,2']);
      expect(pagesIn(`${SITE}/about,About`, 'pages.csv')).to.eql(['/about']);
      expect(() => pagesIn(`${SITE}/about,About`)).to.throw(/:1: "," may start a second column/);
    });

    it('refuses words after an address, which would end up in it', () => {
      expect(() => readListEntries(file(`${SITE}/a\n${SITE}/b Basket`))).to.throw(/:2: a line takes one page/);
    });
  });

  describe('an access log', () => {
    const combined = (request, status = 200) =>
      `127.0.0.1 - - [01/Jan/2026:00:00:00 +0000] "${request} HTTP/1.1" ${status} 5 "-" "x"`;

    it('ranks the pages that were viewed, and leaves out what is unsafe to repeat', async () => {
      const requests = [
        'GET /a',
        'GET /b?utm_source=x',
        'GET /b',
        'GET /c.css',
        'POST /d',
        'GET /user_logout',
        'GET /reset?token=1',
      ];
      const logs = [
        file(
          gzipSync([...requests.map((request) => combined(request)), combined('GET /gone', 404), 'noise'].join('\r\n')),
          'a.gz',
        ),
        file(
          Buffer.from(
            '\ufeff#Fields: cs-method cs-uri-stem cs-uri-query sc-status\nGET /b - 304\nGET /e p=1 200\n',
            'utf16le',
          ),
          'b',
        ),
        file(
          '{"request":{"method":"GET","uri":"/e?p=1"},"status":200}\n{"request":"GET /f HTTP/2","status":"200"}',
          'c',
        ),
      ];
      const notes = [];
      expect(await readAccessLogs(logs, SITE, notes)).to.deep.equal(
        ['/b', '/e?p=1', '/a', '/f'].map((path) => SITE + path),
      );
      expect(notes.join()).to.match(/^1 line of .*a\.gz/);
    });

    it('never throws on a line, and never leaves the site', () => {
      const piece = fc.oneof(
        fc.constantFrom('/', '//', '\\', '@', 'http://', '127.0.0.2', '"', ' ', '%', '{', '#Fields:', '..'),
        fc.string({ maxLength: 3 }),
      );
      const text = fc.array(piece).map((pieces) => pieces.join(''));
      const json = fc.jsonValue().map((status) => JSON.stringify({ method: 'GET', url: '/', status }));
      let viewed = 0;
      fc.assert(
        fc.property(
          fc.oneof(
            text,
            json,
            text.map((target) => combined(`GET ${target}`)),
          ),
          (line) => {
            const request = logLineReader()(line);
            const address = request && pageViewed(request, SITE);
            if (address) viewed++;
            return !address || new URL(address).origin === SITE;
          },
        ),
        { ...SEEDED, numRuns: 3000 },
      );
      expect(viewed).to.be.above(20);
    });

    it('refuses another kind of file, and a line without end', async () => {
      expect(await refusal(readAccessLogs([file('hello')], SITE, []))).to.include('no line is in the Common');
      expect(await refusal(readAccessLogs([file('a'.repeat(LIMITS.logLineLength + 1))], SITE, []))).to.include(
        'longer than the limit',
      );
    });
  });

  describe('a sitemap', () => {
    const xml = (root, item, addresses) =>
      `<${root}>${addresses.map((address) => `<${item}><loc> ${address} </loc><i:image><i:loc>x</i:loc></i:image></${item}>`).join('')}</${root}>`;

    it('follows indexes and gzip, once each, and only on its own origin', async () => {
      const [server, other] = await sharedServers();
      let isAsked = false;
      const foreign = other.route('/map-foreign.xml', (_, response) => response.end(String((isAsked = true))));
      const part = server.route(
        '/map-part.xml.gz',
        gzipSync(xml('urlset', 'url', [`${server.origin}/a?b=1&amp;c=2`, `${other.origin}/d`])),
      );
      const plain = server.route('/map-part.txt', `${server.origin}/e\n`);
      const index = server.route(
        '/map.xml',
        xml('sitemapindex', 'sitemap', [part, foreign, `${server.origin}/map.xml`, plain]),
      );
      const notes = [];
      expect(await readSitemap(index, notes)).to.deep.equal([`${server.origin}/a?b=1&c=2`, `${server.origin}/e`]);
      expect([isAsked, notes.join().includes(other.origin)]).to.deep.equal([false, true]);
    });

    it('refuses local files as pages, entities, a web page and a gzip bomb', async () => {
      const refused = (content) => refusal(readSitemap(file(content), []));
      expect(await refused(xml('urlset', 'url', ['file:///a.html']))).to.include('not an http or https address');
      expect(await refused(`<!DOCTYPE a [<!ENTITY b "c">]>${xml('urlset', 'url', ['&b;'])}`)).to.include(
        'not valid XML at line 1',
      );
      expect(await refused('<html></html>')).to.include('starts with <html>');
      const megabyte = gzipSync(Buffer.alloc(1024 * 1024, ' '));
      expect(await refused(Buffer.concat(Array(101).fill(megabyte)))).to.include('limit of 100 MB');
    });
  });

  describe('a crawl', () => {
    it('knows the links that may log out or delete', () => {
      const paths = [
        '/logOut',
        '/deleteUser/1',
        '/a?do=sign%20out',
        '/user_logout',
        '/blog/outdoors',
        '/deleted-scenes',
      ];
      expect(paths.filter((path) => !looksHarmful(new URL(SITE + path)))).to.deep.equal([
        '/blog/outdoors',
        '/deleted-scenes',
      ]);
    });

    it('filters by path', () => {
      const pages = ['/docs/a', '/docs/old/b', '/shop'].map((path) => SITE + path);
      expect(pages.filter(addressFilter(['/docs/**'], ['/docs/old/**']))).to.deep.equal([`${SITE}/docs/a`]);
    });

    it('reaches the same pages in whatever order they finish', () => {
      const site = fc.array(fc.array(fc.nat(19), { maxLength: 5 }), { minLength: 20, maxLength: 20 });
      fc.assert(
        fc.property(site, fc.infiniteStream(fc.nat()), (links, choices) => {
          function reached(choose) {
            const jobFor = ({ address }) => ({ key: address, page: new URL(address).pathname, run: async () => {} });
            const seed = { address: `${SITE}/0` };
            const open = [jobFor(seed)];
            const frontier = new Crawl({ maxPages: 8, maxDepth: 3, wanted: () => true, jobFor }).frontier([
              { ...seed, job: open[0] },
            ]);
            const pages = [];
            while (open.length > 0) {
              const [job] = open.splice(choose() % open.length, 1);
              pages.push(job.page);
              open.push(
                ...(frontier.settle(
                  job,
                  frontier.unseen(
                    job,
                    links[job.page.slice(1)].map((to) => `/${to}`),
                  ),
                ) as typeof open),
              );
            }
            return pages;
          }
          expect(reached(() => choices.next().value))
            .to.have.members(reached(() => 0))
            .and.have.length.at.most(8);
        }),
        SEEDED,
      );
    });
  });
});
