import { once } from 'node:events';
import { expect } from 'chai';
import { AccessiblePage, audit, checkLinks, launch, signInOnce, watch } from '../../index.js';
import { until } from '../../src/browser/until.js';
import { keepSecret, redact } from '../../src/settings/secrets.js';
import { useFlags } from '../../src/settings/settings.js';
import { scratchSettings } from '../audit/with-settings.js';
import { LOOPBACK_CAPABILITIES, TEST_BROWSER, wrap } from '../support/browser.js';
import { rejection } from '../support/rejection.js';
import { startServer } from '../support/server.js';
import { RUNS_EARLY as HAS_SOCKET } from './support.js';

describe('secrets', () => {
  const { write } = scratchSettings();
  let site, other, driver;
  let heard = [];
  const start = (options) => launch({ browser: TEST_BROWSER, capabilities: LOOPBACK_CAPABILITIES, ...options });
  const open = (address, on = driver) => new AccessiblePage(on, { checks: 'off' }).open(address);
  const send = (response, body, headers = {}) =>
    response.writeHead(200, { 'content-type': 'text/html', ...headers }).end(wrap(body));
  const listening = (server, path, body = '<p>Hello</p>') =>
    server.route(path, ({ headers }, response) => {
      heard.push({ path, ...headers });
      send(response, body);
    });
  const withHeader = (name) => [...new Set(heard.filter((request) => request[name]).map(({ path }) => path))];

  before(async () => {
    [site, other, driver] = await Promise.all([startServer(), startServer(), start()]);
    await open(listening(site, '/first'));
  });
  beforeEach(() => (heard = []));
  after(async () => {
    await driver?.quit();
    for (const server of [site, other]) server.close();
  });

  if (HAS_SOCKET) {
    it('gives the header to no origin that a link or a redirect names, whatever user name it has', async () => {
      useFlags({ header: ['X-Stage: pass-4711'] });
      const asGuest = (path) => listening(other, path).replace('//', '//guest@');
      site.route('/out', (_, response) => response.writeHead(302, { location: asGuest('/redirected') }).end());
      await open(listening(site, '/links', `<a href="/out">Partner</a> <a href="${asGuest('/linked')}">Archive</a>`));
      await checkLinks(driver, { external: true });
      expect(heard.map(({ path }) => path)).to.include.members(['/linked', '/redirected']);
      expect(withHeader('x-stage')).to.eql(['/links']);
    });

    it('keeps to the first origin that a browser opens, and says so', async () => {
      useFlags({ header: ['X-Stage: pass-4711'] });
      const warned = once(process, 'warning');
      await open(listening(other, '/pay'));
      await open(listening(site, '/back'));
      expect(withHeader('x-stage')).to.eql(['/back']);
      expect((await warned)[0].message).to.include(`was not sent to ${other.origin}`);
    });

    it("does not give one browser's login to another", async () => {
      const member = await start();
      await open(listening(site, '/member').replace('//', '//ann:sesame77@'), member).finally(() => member.quit());
      useFlags({ header: ['X-Stage: pass-4711'] });
      await open(listening(site, '/guest'));
      expect([withHeader('authorization'), withHeader('x-stage')]).to.eql([['/member'], ['/guest']]);
    });

    it("does not answer a proxy's challenge with the site's password", async () => {
      const proxy = await startServer();
      proxy.route('/behind', ({ headers }, response) => {
        heard.push({ path: 'proxy', ...headers });
        response.writeHead(407, { 'proxy-authenticate': 'Basic realm="office"' }).end();
      });
      const { 'goog:chromeOptions': chrome, 'moz:firefoxOptions': firefox } = LOOPBACK_CAPABILITIES;
      const capabilities = {
        'goog:chromeOptions': { args: [...chrome.args, '--proxy-bypass-list=<-loopback>'] },
        'moz:firefoxOptions': { prefs: { ...firefox.prefs, 'network.proxy.allow_hijacking_localhost': true } },
      };
      const behind = await start({ proxy: proxy.origin, capabilities });
      try {
        await open(`${site.origin}/behind`.replace('//', '//ann:sesame77@'), behind).catch(() => undefined);
        expect(heard).to.have.length.above(0);
        expect(withHeader('proxy-authorization')).to.eql([]);
      } finally {
        await behind.quit();
        proxy.close();
      }
    });
  }

  if (TEST_BROWSER === 'chrome') {
    it('names a header that the browser refuses, and does not hang', async () => {
      useFlags({ header: ['X-Stage: pass-4711', 'Host: staging.example.test'] });
      expect((await rejection(open(listening(site, '/host')))).message).to.include('refuses to send the header "host"');
    });
  }

  it('follows no link or redirect that a crawl would pass over', async () => {
    const paths = ['/delete_post.php', '/posts/deletePost', '/user_logout', '/by-its-words', '/sign%20out'];
    for (const path of paths) listening(site, decodeURI(path));
    site.route('/hop', (_, response) => response.writeHead(302, { location: '/user_logout' }).end());
    const links = [...paths, '/hop', listening(site, '/removed-posts')].map(
      (path) => `<a href="${path}">${path === '/by-its-words' ? 'Log out' : 'Go'}</a>`,
    );
    await open(site.route('/risky', wrap(links.join(' '))));
    const { untested } = await checkLinks(driver);
    expect(heard.map(({ path }) => path)).to.eql(['/removed-posts']);
    expect(untested[0].reason).to.include('were not followed: 6');
  });

  describe('in a page name', () => {
    const statusOf = async (path) => {
      await open(site.route(path, wrap('<button id="steward-save"></button>')));
      const { url, findings } = await audit(driver, { rules: ['button-name'] });
      return { path: new URL(url).pathname, ...findings[0] };
    };
    const baselineOf = (page, { rule, outcome, fingerprint }) => {
      const findings = [{ rule, outcome, fingerprint, html: '', counts: { chrome: 1 } }];
      return write('baseline.json', JSON.stringify({ formatVersion: 1, rules: {}, pages: { [page]: { findings } } }));
    };
    before(() => ['steward', 'k7f3m9q2x8'].forEach((secret) => keepSecret(secret)));

    it('renames no page or selector for a password that is a word', async () => {
      expect(await statusOf('/steward/users')).to.deep.include({ path: '/steward/users', target: ['#steward-save'] });
    });

    it('matches a waiver on the true name, and masks a real secret afterwards', async () => {
      const waivers = [{ rule: 'button-name', url: '/k7f3m9q2x8/**', reason: 'Being replaced.' }];
      useFlags({ waivers: JSON.stringify(waivers) });
      expect(await statusOf('/k7f3m9q2x8/users')).to.include({ path: '/***/users', status: 'waived' });
    });

    it('matches a baseline that was stored with masked names, on those pages only', async () => {
      useFlags({ baseline: baselineOf('/***/users', await statusOf('/steward/users')) });
      const statuses = [];
      for (const part of ['steward', 'k7f3m9q2x8', 'public']) statuses.push((await statusOf(`/${part}/users`)).status);
      expect(statuses).to.eql(['known', 'known', 'new']);
    });
  });

  describe('a saved sign-in', () => {
    const sessions = new Set();
    let signIns = 0;
    const signIn = (name, lifetime = '') =>
      signInOnce(driver, name, () => {
        const enter = site.route('/enter', (_, response) => {
          sessions.add(`sid=k${++signIns}f3m9q2x8w1z5`);
          const cookies = [`${[...sessions].at(-1)}; HttpOnly${lifetime}`, 'role=curator; HttpOnly'];
          send(response, '<p>Welcome</p>', { 'set-cookie': cookies });
        });
        return open(enter);
      });
    const account = async () => {
      site.route('/gate', wrap('<label>Password <input type="password"></label>'));
      await open(
        site.route('/account', ({ headers: { cookie = '' } }, response) =>
          [...sessions].some((session) => cookie.includes(session))
            ? send(response, '<p>Yours</p>')
            : response.writeHead(302, { location: '/gate' }).end(),
        ),
      );
      return new URL(await driver.getCurrentUrl()).pathname;
    };
    beforeEach(() => (signIns = 0));

    it('is done again when its cookie has run out, and keeps a role out of the secrets', async () => {
      await signIn('brief', '; Max-Age=8');
      const runOut = () =>
        until(
          () => driver.manage().getCookies(),
          (all) => all.every(({ name }) => name !== 'sid'),
          20_000,
        );
      await runOut();
      expect([await account(), signIns], 'in the middle of a test').to.eql(['/account', 2]);
      await runOut();
      await signIn('brief', '; Max-Age=60');
      expect(signIns).to.equal(3);
      expect([await account(), signIns]).to.eql(['/account', 3]);
      expect(redact('curator k1f3m9q2x8w1z5')).to.equal('curator ***');
    });

    it('is done again when the server has ended it, but not when the test has', async () => {
      await signIn('lasting');
      sessions.clear();
      await signIn('lasting');
      expect([await account(), signIns]).to.eql(['/account', 2]);
      sessions.clear();
      expect([await account(), signIns]).to.eql(['/gate', 2]);
    });
  });

  // Last, since the driver stays watched.
  describe('under watch', () => {
    it('knows a password that a watched test types key by key, and not its start', async () => {
      watch(driver, { checks: 'off' });
      await driver.get(site.route('/typed', wrap('<input type="password"><input type="password">')));
      for (const field of await driver.findElements({ css: 'input' }))
        for (const key of 'Sencha4711') await field.sendKeys(key);
      expect(redact('Sencha tea: Sencha4711')).to.equal('Sencha tea: ***');
    });
  });
});
