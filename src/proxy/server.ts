// A WebDriver server on loopback that passes each command on to a watched driver.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { text } from 'node:stream/consumers';
import type { WebDriver } from 'selenium-webdriver';
import { WebSocketServer } from 'ws';
import { reasonToLeave } from '../audit/test-session.js';
import { browserName } from '../browser/devtools.js';
import { messageOf } from '../model/errors.js';
import type { SavedTest } from '../model/saved.js';
import type { Origin, Recorder } from '../report/recorder.js';
import { withoutCredentials } from '../settings/credentials.js';
import { shortHash } from '../settings/hash.js';
import { keepSecret } from '../settings/secrets.js';
import { isRecord } from '../settings/validation.js';
import { openUpstream, relayBidi } from './bidi.js';
import { capabilitiesIn, startBrowser, testNameIn } from './new-session.js';
import { ProxiedSession } from './session.js';
import { refusal, type Reply, replyTo } from './wire.js';

/** Sessions without a name come in another order in each run, so the baseline takes them for one test. */
const UNNAMED = 'curbcut run';

export class WatchingProxy {
  /** The tests so far, in the order of their sessions. */
  readonly tests: SavedTest[] = [];
  /** Why sessions did not start. */
  readonly problems = new Set<string>();
  private requested = 0;
  /** Only the command is told of it, in its environment, which no other user can read. */
  private readonly key = randomBytes(24).toString('hex');
  private readonly sessions = new Map<string, ProxiedSession>();
  private readonly origins = new WeakMap<WebDriver, Origin>();
  private readonly starting = new Set<Promise<unknown>>();
  private readonly sockets = new WebSocketServer({ noServer: true });
  private readonly server = createServer({ keepAliveTimeout: 0 }, async (request, response) => {
    const { status, value } = await this.answer(request).catch(replyTo);
    const headers = { 'content-type': 'application/json; charset=utf-8', 'cache-control': 'no-cache' };
    response.writeHead(status, headers).end(JSON.stringify({ value }));
  });

  constructor(
    private readonly recorder: Recorder,
    private readonly grid: string | undefined,
  ) {
    keepSecret(this.key);
    this.server.on('upgrade', (request, socket, head) => {
      socket.on('error', () => undefined);
      this.upgrade(request, socket, head).catch(() => socket.end('HTTP/1.1 502 Bad Gateway\r\n\r\n'));
    });
  }

  private get host(): string {
    return `127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  /** Gives the address for the command. */
  async listen(): Promise<string> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    return `http://${this.host}/${this.key}`;
  }

  originOf(driver: WebDriver): Origin | undefined {
    return this.origins.get(driver);
  }

  /** Also ends the sessions that the suite has left open. */
  async close(): Promise<void> {
    this.server.close();
    this.server.closeAllConnections();
    await Promise.allSettled(this.starting);
    await Promise.all([...this.sessions.values()].map((session) => session.end()));
    for (const socket of this.sockets.clients) socket.terminate();
  }

  /** The path after the key. Nothing for a request without the key, or from a web page that has somehow learnt it. */
  private admitted({ url = '', headers }: IncomingMessage): string | undefined {
    const [, given = '', path = ''] = /^\/([^/]*)\/*(?:wd\/hub\/)?(.*?)\/?$/.exec(url) ?? [];
    const [theirs, ours] = [Buffer.from(given), Buffer.from(this.key)];
    const hasKey = theirs.length === ours.length && timingSafeEqual(theirs, ours);
    // Python's socket client names the server itself as the origin, and no page is served from here.
    const isFromPage =
      'sec-fetch-site' in headers || (headers.origin ?? `http://${this.host}`) !== `http://${this.host}`;
    const isLoopback = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/.test(headers.host ?? '');
    return hasKey && isLoopback && !isFromPage ? `/${path}` : undefined;
  }

  private async answer(request: IncomingMessage): Promise<Reply> {
    const [path, method] = [this.admitted(request), request.method!];
    if (path === undefined) {
      const message =
        'Only the command that "curbcut run" started may use this. Give all of SELENIUM_REMOTE_URL, with its path.';
      return { ...refusal('unknown error', message), status: 403 };
    }
    const body = await text(request)
      .then((given): unknown => JSON.parse(given || '{}'))
      .catch(() => undefined);
    if (!isRecord(body)) return refusal('invalid argument', 'The body is not a JSON object.');
    if (path === '/status') return { status: 200, value: { ready: true, message: 'Curbcut is watching.' } };
    if (path === '/session' && method === 'POST') {
      const reply = this.newSession(body).finally(() => this.starting.delete(reply));
      this.starting.add(reply);
      return reply;
    }
    const [, id, rest = ''] = /^\/session\/([^/]+)(.*)/.exec(path) ?? [];
    if (!id) return refusal('unknown command', `${method} ${path} is no WebDriver command.`);
    const session = this.sessions.get(id);
    if (!session) return refusal('invalid session id', `There is no session ${id}.`);
    if (method !== 'DELETE' || rest !== '')
      return { status: 200, value: await session.forward({ method, path: rest, body }) };
    await session.end();
    this.sessions.delete(id);
    return { status: 200, value: null };
  }

  private async newSession(body: Record<string, unknown>): Promise<Reply> {
    const number = ++this.requested;
    try {
      const asked = capabilitiesIn(body);
      const driver = await startBrowser(asked, this.grid);
      const [started, browser, name] = [await driver.getSession(), await browserName(driver), testNameIn(asked)];
      const unchecked = name && reasonToLeave(name);
      const saved: SavedTest = {
        id: `${shortHash(started.getId())}-${browser}`,
        kind: 'test',
        titlePath: [name ?? `Session ${number}`],
        browser,
        state: 'unfinished',
        duration: 0,
        ...(unchecked && { unchecked }),
      };
      this.tests.push(saved);
      this.origins.set(driver, { test: saved.id, context: name ?? UNNAMED });
      const sessionId = started.getId();
      this.sessions.set(sessionId, new ProxiedSession(driver, asked, saved, this.recorder));

      const given = started.getCapabilities();
      const { webSocketUrl, ...capabilities } = Object.fromEntries(
        [...given.keys()].map((key) => [key, given.get(key)]),
      );
      if (!asked.unhandledPromptBehavior) capabilities.unhandledPromptBehavior = 'dismiss and notify';
      if (asked.webSocketUrl && webSocketUrl)
        capabilities.webSocketUrl = `ws://${this.host}/${this.key}/session/${sessionId}`;
      return { status: 200, value: { sessionId, capabilities } };
    } catch (error) {
      this.problems.add(withoutCredentials(messageOf(error)));
      return refusal('session not created', withoutCredentials(messageOf(error)));
    }
  }

  private async upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    const session = this.sessions.get(/^\/session\/([^/]+)$/.exec(this.admitted(request) ?? '')?.[1] ?? '');
    if (!session) return void socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    const upstream = await openUpstream((await session.driver.getCapabilities()).get('webSocketUrl'));
    this.sockets.handleUpgrade(request, socket, head, (suite) => relayBidi(session, suite, upstream));
  }
}
