// A socket to the browser, for what WebDriver's commands cannot give: events. DevTools in Chrome and Edge, BiDi in Firefox.
import { EventEmitter, once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Capabilities, WebDriver } from 'selenium-webdriver';
import type { WebSocket } from 'ws';
import { browserName } from '../browser/devtools.js';
import { within } from '../browser/time.js';
import { messageOf } from '../model/errors.js';
import { settings } from '../settings/settings.js';

/** A Grid in a container often names an address that cannot be reached from outside. */
const CONNECT_WAIT = 3000;
const ANSWER_WAIT = 10_000;
const NAMES = { devtools: 'DevTools', bidi: 'BiDi' };

interface Message {
  id?: number;
  method?: string;
  params?: unknown;
  sessionId?: string;
  result?: unknown;
  error?: string | { message: string };
  message?: string;
}

export class Channel {
  private readonly events = new EventEmitter();
  private readonly waiting = new Map<number, (answer: Message) => void>();
  private sent = 0;

  constructor(
    readonly protocol: 'devtools' | 'bidi',
    private readonly socket: WebSocket,
    /** The socket keeps the process alive only while an answer is owed. */
    private readonly keepAlive: (isNeeded: boolean) => void,
  ) {
    socket.on('message', (data: Buffer) => {
      const message = JSON.parse(data.toString()) as Message;
      if (message.method) this.events.emit(message.method, message.params, message.sessionId);
      else this.waiting.get(message.id!)?.(message);
    });
    socket.on('close', () => this.waiting.forEach((answer) => answer({ error: 'The browser closed its socket.' })));
    keepAlive(false);
  }

  /** `sessionId` names a DevTools target other than the browser itself. */
  send<Result = unknown>(method: string, params: object = {}, sessionId?: string): Promise<Result> {
    const id = ++this.sent;
    const answered = new Promise<Result>((resolve, reject) => {
      const answer = ({ result, error, message }: Message): void => {
        if (error) reject(new Error(typeof error === 'string' ? (message ?? error) : error.message));
        else resolve(result as Result);
      };
      this.waiting.set(id, answer);
      this.keepAlive(true);
      this.socket.send(JSON.stringify({ id, method, params, sessionId }), (error) => error && answer({ error }));
    });
    const what = `The answer to ${method} on the browser's ${NAMES[this.protocol]} socket`;
    return within(ANSWER_WAIT, what, answered).finally(() => {
      this.waiting.delete(id);
      this.keepAlive(this.waiting.size > 0);
    });
  }

  /** For a command about something that may be gone by now, such as a request or a frame. */
  tell<Result = unknown>(method: string, params: object = {}, sessionId?: string): Promise<Result | undefined> {
    return this.send<Result>(method, params, sessionId).catch(() => undefined);
  }

  /** Gives the function that ends the listening. */
  on<Params>(event: string, listener: (params: Params, sessionId?: string) => void): () => void {
    this.events.on(event, listener);
    return () => void this.events.off(event, listener);
  }
}

/** Selenium keeps a way to stop a driver that it started. Any other browser is here if its profile is. */
function isOnThisMachine(driver: WebDriver, capabilities: Capabilities): boolean {
  const profile: unknown = (capabilities.get('chrome') ?? capabilities.get('msedge'))?.userDataDir;
  return Boolean(Reflect.get(driver, 'onQuit_')) || (typeof profile === 'string' && existsSync(profile));
}

async function addressOf(driver: WebDriver): Promise<[Channel['protocol'], unknown]> {
  const capabilities = await driver.getCapabilities();
  const optionsKey = { chrome: 'goog:chromeOptions', edge: 'ms:edgeOptions' }[await browserName(driver)];
  if (!optionsKey) return ['bidi', capabilities.get('webSocketUrl')];
  // The debugging port is one of the browser's machine. A Grid passes it on under this name.
  const port: unknown = capabilities.get(optionsKey)?.debuggerAddress;
  if (capabilities.has('se:cdp') || typeof port !== 'string' || !isOnThisMachine(driver, capabilities))
    return ['devtools', capabilities.get('se:cdp')];
  const about = fetch(`http://${port.replace('localhost', '127.0.0.1')}/json/version`, {
    signal: AbortSignal.timeout(CONNECT_WAIT),
  }).then((answer) => answer.json() as Promise<{ webSocketDebuggerUrl: string }>);
  const { webSocketDebuggerUrl } = await about.catch((error: unknown) =>
    Promise.reject(new Error(`The browser's DevTools port, ${port}, did not answer: ${messageOf(error)}`)),
  );
  return ['devtools', webSocketDebuggerUrl];
}

async function open(protocol: Channel['protocol'], address: string): Promise<Channel> {
  const { WebSocket } = await import('ws');
  const socket = new WebSocket(address, { handshakeTimeout: CONNECT_WAIT, perMessageDeflate: false });
  // An error closes the socket, which is how those who wait hear of it.
  socket.on('error', () => undefined);
  try {
    const [[{ socket: line }]] = await Promise.all([once(socket, 'upgrade'), once(socket, 'open')]);
    const channel = new Channel(protocol, socket, (isNeeded) => (isNeeded ? line.ref() : line.unref()));
    // A socket that opens and stays mute would cost each later command its whole wait.
    await channel.send(protocol === 'bidi' ? 'session.status' : 'Browser.getVersion');
    return channel;
  } catch (error) {
    socket.terminate();
    const reason = messageOf(error);
    throw new Error(`The ${NAMES[protocol]} socket at ${new URL(address).host} cannot be used: ${reason}`, {
      cause: error,
    });
  }
}

/** A Grid passes a session's socket on under the session's path, also when it names itself by an inner address. */
function throughGrid(address: string): string | undefined {
  const [{ grid }, { host, pathname }] = [settings(), new URL(address)];
  if (!grid || new URL(grid).host === host || !/\/session\/[^/]+\/se\//.test(pathname)) return undefined;
  return new URL(pathname, grid).href.replace(/^http/, 'ws');
}

export async function connect(driver: WebDriver): Promise<Channel | undefined> {
  const [protocol, address] = await addressOf(driver);
  if (typeof address !== 'string') return undefined;
  const other = throughGrid(address);
  return other ? open(protocol, other).catch(() => open(protocol, address)) : open(protocol, address);
}
