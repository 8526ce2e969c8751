// What needs no real hub. The rest is in tests/cross-browser.
import { once } from 'node:events';
import { json } from 'node:stream/consumers';
import { expect } from 'chai';
import { KeptBrowser } from '../../src/launch/kept-browser.js';
import { launch } from '../../src/launch/launch.js';
import { useFlags } from '../../src/settings/settings.js';
import { rejection } from '../support/rejection.js';
import { startServer } from '../support/server.js';

describe('a hosted Grid', () => {
  let server;
  beforeEach(async () => (server = await startServer()));
  afterEach(() => server.close());

  const refuseWith = (message, seen = () => {}) =>
    server.route('/session', async (request, response) => {
      seen((await json(request)).capabilities.alwaysMatch);
      response.writeHead(500).end(JSON.stringify({ value: { error: 'session not created', message } }));
    });

  async function sentFor(options) {
    let sent;
    refuseWith('Full', (capabilities) => (sent = capabilities));
    await rejection(launch({ grid: server.origin, ...options }));
    return sent;
  }

  it("sends each browser its own options and the host's, and no other browser's", async () => {
    const capabilities = { 'ms:edgeOptions': { args: ['--lang=fr'] }, 'host:options': { build: '7' } };
    expect(await sentFor({ browser: 'edge', userAgent: 'Nightly/1', capabilities })).to.deep.include({
      browserName: 'MicrosoftEdge',
      'ms:edgeOptions': { args: ['--headless=new', '--window-size=1280,900', '--user-agent=Nightly/1', '--lang=fr'] },
    });
    expect(await sentFor({ browser: 'safari', capabilities }))
      .to.deep.include({ browserName: 'safari', 'host:options': { build: '7' } })
      .and.not.have.property('ms:edgeOptions');
  });

  it("leaves out its Firefox profile for the user's own", async () => {
    const optionsWith = async (args) => (await sentFor({ browser: 'firefox', args }))['moz:firefoxOptions'];
    expect(await optionsWith([])).to.have.property('profile');
    expect(await optionsWith(['-profile', 'mine'])).to.not.have.property('profile');
  });

  it('warns of capabilities that have no vendor prefix, without their values', async () => {
    const warned = once(process, 'warning');
    await sentFor({ capabilities: { build: 'nightly-7', platformName: 'linux', 'host:options': {} } });
    expect((await warned)[0].message)
      .to.include('no vendor prefix: build.')
      .and.not.include('nightly-7');
  });

  it('renews an old session between tests, and keeps a young one', async () => {
    let sessions = 0;
    const answer = (value) => (_, response) => response.end(JSON.stringify({ value: value() }));
    server.route(
      '/session',
      answer(() => ({ sessionId: `s${++sessions}`, capabilities: { browserName: 'chrome' } })),
    );
    for (const path of ['', '/window', '/window/rect', '/timeouts'])
      for (const id of ['s1', 's2', 's3'])
        server.route(
          `/session/${id}${path}`,
          answer(() => ({})),
        );
    useFlags({ grid: server.origin });
    try {
      for (const [lifetime, expected] of [
        [60_000, 1],
        [0, 3],
      ]) {
        const browser = new KeptBrowser('chrome', lifetime);
        await browser.driver();
        await browser.closeIfOld();
        await browser.driver();
        await browser.close();
        expect(sessions).to.equal(expected);
      }
    } finally {
      useFlags({});
    }
  });

  it('refuses an option that Safari would ignore', async () => {
    const { message } = await rejection(launch({ grid: server.origin, browser: 'safari', userAgent: 'Nightly/1' }));
    expect(message).to.include('cannot apply the option "userAgent"');
  });

  it('does not repeat the capabilities that a refusal quotes', async () => {
    refuseWith('No nodes support [Capabilities {browserName: chrome, host:options: {userName: ada}}]');
    const { message } = await rejection(launch({ grid: server.origin }));
    expect(message).to.include('No nodes support').and.not.include('ada');
  });

  it('hangs up on a request that waits too long', async () => {
    let hungUp;
    server.route('/session', (_, response) => (hungUp = once(response, 'close')));
    const { message } = await rejection(launch({ grid: server.origin, gridTimeout: 1000 }));
    expect(message).to.include('did not start Chrome within 1 s');
    await hungUp;
  });

  it('gives up on one that accepts connections and never answers', async () => {
    server.route('/status', () => {});
    const { message } = await rejection(launch({ grid: server.origin, gridTimeout: 200 }));
    expect(message).to.include('cannot be reached (no answer within 0.2 s)');
  });

  it('waits for one that is still starting', async () => {
    let drops = 6;
    server.route('/status', (request, response) => (drops-- > 0 ? request.socket.destroy() : response.end()));
    expect(await sentFor({})).to.have.property('browserName', 'chrome');
    expect(drops).to.be.below(0);
  });
});
