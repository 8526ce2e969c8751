// A socket to the browser, for what WebDriver's commands cannot give: events. DevTools in Chrome and Edge, BiDi in Firefox.
import { EventEmitter, once } from 'node:events';
import type { WebDriver } from 'selenium-webdriver';
import type { WebSocket } from 'ws';
import { browserName } from '../browser/devtools.js';

/** A Grid in a container often names an address that cannot be reached from outside. */
const CONNECT_WAIT = 3000;

interface Message {
  id?: number;
  method?: string;
  params?: unknown;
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
      if (message.method) this.events.emit(message.method, message.params);
      else this.waiting.get(message.id!)?.(message);
    });
    socket.on('close', () => this.waiting.forEach((answer) => answer({ error: 'The browser closed its socket.' })));
    keepAlive(false);
  }

  /** `sessionId` names a DevTools target other than the browser itself. */
  send<Result = unknown>(method: string, params: object = {}, sessionId?: string): Promise<Result> {
    const id = ++this.sent;
    return new Promise((resolve, reject) => {
      const answer = ({ result, error, message }: Message): void => {
        this.waiting.delete(id);
        this.keepAlive(this.waiting.size > 0);
        if (error) reject(new Error(typeof error === 'string' ? (message ?? error) : error.message));
        else resolve(result as Result);
      };
      this.waiting.set(id, answer);
      this.keepAlive(true);
      this.socket.send(JSON.stringify({ id, method, params, sessionId }), (error) => error && answer({ error }));
    });
  }

  on<Params>(event: string, listener: (params: Params) => void): void {
    this.events.on(event, listener);
  }
}

async function addressOf(driver: WebDriver): Promise<[Channel['protocol'], unknown]> {
  const capabilities = await driver.getCapabilities();
  const optionsKey = { chrome: 'goog:chromeOptions', edge: 'ms:edgeOptions' }[await browserName(driver)];
  if (!optionsKey) return ['bidi', capabilities.get('webSocketUrl')];
  // Selenium gives this method to the drivers that it started itself. A remote one's port is not on this machine.
  if (!('sendDevToolsCommand' in driver)) return ['devtools', capabilities.get('se:cdp')];
  const host = String(capabilities.get(optionsKey)?.debuggerAddress).replace('localhost', '127.0.0.1');
  const answer = await fetch(`http://${host}/json/version`, { signal: AbortSignal.timeout(CONNECT_WAIT) });
  return ['devtools', ((await answer.json()) as { webSocketDebuggerUrl: string }).webSocketDebuggerUrl];
}

export async function connect(driver: WebDriver): Promise<Channel | undefined> {
  const [[protocol, address], { WebSocket }] = await Promise.all([addressOf(driver), import('ws')]);
  if (typeof address !== 'string') return undefined;
  const socket = new WebSocket(address, { handshakeTimeout: CONNECT_WAIT, perMessageDeflate: false });
  const [[{ socket: line }]] = await Promise.all([once(socket, 'upgrade'), once(socket, 'open')]);
  // An error closes the socket, which is how those who wait hear of it.
  socket.on('error', () => undefined);
  return new Channel(protocol, socket, (isNeeded) => (isNeeded ? line.ref() : line.unref()));
}
