// Every way by which a script reaches a server: each is followed to its end, and asks the guard first.
import { begin, cause, end, intercept, type Outgoing, runAs, type Task, tasks } from './tasks.js';
import { delay } from './wait.js';

/** A poll asks one address again and again. So does a client of GraphQL at start-up, hence not fewer. */
const POLL_ROUNDS = 6;
const BODY_READERS = ['json', 'text', 'blob', 'arrayBuffer', 'bytes', 'formData'] as const;

export function absolute(address: unknown): string {
  try {
    return new URL(String(address), document.baseURI).href;
  } catch {
    return String(address);
  }
}

const withoutQuery = (url: string): string => url.replace(/[?#].*/, '');

const isRefused = (method: unknown, url: string, more?: Partial<Outgoing>): boolean =>
  tasks().guard?.refuses({ method: String(method).toUpperCase(), url, ...more }) ?? false;

/** What `fetch` gives when the network is down, which applications are written to survive. */
export const networkError = (): Error => new window.TypeError('Failed to fetch');

function beginRequest(method: string, url: string): Task {
  const task = begin('request', withoutQuery(url), POLL_ROUNDS);
  const isPoll = (tasks().ends.get(task.name) ?? 0) >= POLL_ROUNDS;
  task.isSave = /^(?:timer|interval)$/.test(cause()?.kind ?? '') && /^(?:POST|PUT|PATCH)$/i.test(method) && !isPoll;
  return task;
}

function follow<Value>(task: Task, promise: Promise<Value>): Promise<Value> {
  return promise.finally(() => {
    end(task);
    void runAs(task);
  });
}

/** Tells when something waits for the promise's value, and not just for its failure, as a call to analytics does. */
function hearReaders(promise: Promise<unknown>, onRead: () => void): Promise<unknown> {
  const then = promise.then.bind(promise);
  const spy: typeof promise.then = (onValue, onFailure) => {
    if (onValue) onRead();
    return hearReaders(then(onValue, onFailure), onRead) as never;
  };
  // `await` calls `then` only on a promise that it does not take for one of its own.
  // oxlint-disable-next-line unicorn/no-thenable
  return Object.defineProperties(promise, { then: { value: spy }, constructor: { value: undefined } });
}

function trackFetch(): void {
  // It would be sent after the guard is down, so it is refused when it is asked for.
  intercept(window as Window & { fetchLater?: unknown }, 'fetchLater', (original, _, [input, init]) => {
    const method: unknown = init?.method ?? input?.method ?? 'GET';
    const isStopped = isRefused(method, absolute(input?.url ?? input), { isBeacon: true });
    return isStopped ? { activated: false } : original.call(window, input, init);
  });
  intercept(window, 'fetch', (original, _, args) => {
    const [input, init] = args as [RequestInfo | URL, RequestInit?];
    const request = input instanceof Request ? input : undefined;
    const url = absolute(request?.url ?? input);
    const method = init?.method ?? request?.method ?? 'GET';
    let isRead = false;
    // Such a request is made to outlive its page, or its answer cannot be read.
    const isOneWay = (init?.keepalive ?? request?.keepalive) || (init?.mode ?? request?.mode) === 'no-cors';
    if (isRefused(method, url, { body: init?.body ?? request, isAwaited: () => isRead && !isOneWay }))
      return hearReaders(window.Promise.reject(networkError()), () => (isRead = true));
    return follow(beginRequest(method, url), original.apply(window, args));
  });
  for (const reader of BODY_READERS) {
    intercept(Response.prototype, reader, (original, response: Response, args) => {
      const task = begin('request', withoutQuery(response.url), Infinity);
      task.isSave = cause()?.isSave;
      return follow(task, original.apply(response, args));
    });
  }
}

async function failLikeNetwork(request: XMLHttpRequest): Promise<void> {
  await delay(0);
  Object.defineProperty(request, 'readyState', { value: XMLHttpRequest.DONE, configurable: true });
  for (const type of ['readystatechange', 'error', 'loadend']) request.dispatchEvent(new ProgressEvent(type));
}

function trackXhr(): void {
  const opened = new WeakMap<XMLHttpRequest, { method: string; url: string }>();
  const heeded = new WeakSet<XMLHttpRequest>();
  const { addEventListener: listen } = EventTarget.prototype;
  intercept(XMLHttpRequest.prototype, 'addEventListener', (_, request: XMLHttpRequest, args) => {
    if (/^(?:load|loadend|readystatechange)$/.test(args[0])) heeded.add(request);
    // Read now, since a framework may have wrapped it since.
    return Reflect.apply(EventTarget.prototype.addEventListener, request, args);
  });
  intercept(XMLHttpRequest.prototype, 'open', (original, request: XMLHttpRequest, args) => {
    Reflect.deleteProperty(request, 'readyState');
    opened.set(request, { method: args[0], url: absolute(args[1]) });
    return original.apply(request, args);
  });
  intercept(XMLHttpRequest.prototype, 'send', (original, request: XMLHttpRequest, args) => {
    // One that was opened before the tracking began may be anything.
    const { method, url } = opened.get(request) ?? { method: 'POST', url: location.href };
    const task = beginRequest(method, url);
    tasks().behind.set(request, task);
    listen.call(request, 'loadend', () => end(task), { once: true });
    const isAwaited = (): boolean =>
      heeded.has(request) || Boolean(request.onload ?? request.onloadend ?? request.onreadystatechange);
    if (isRefused(method, url, { body: args[0], isAwaited })) return void failLikeNetwork(request);
    try {
      return original.apply(request, args);
    } catch (error) {
      end(task);
      throw error;
    }
  });
}

/** A page may get its first content over a socket, so one that is new counts until it has spoken. */
function trackSockets(): void {
  intercept(WebSocket.prototype, 'send', (original, socket: WebSocket, args) =>
    isRefused('MESSAGE', socket.url) ? undefined : original.apply(socket, args),
  );
  if ('RTCDataChannel' in window) {
    intercept(RTCDataChannel.prototype, 'send', (original, channel: RTCDataChannel, args) =>
      isRefused('MESSAGE', `the data channel "${channel.label}"`) ? undefined : original.apply(channel, args),
    );
  }
  window.WebSocket = new Proxy(WebSocket, {
    construct(original, args, subclass) {
      const socket = Reflect.construct(original, args, subclass) as WebSocket;
      const task = begin('socket', withoutQuery(socket.url), 1);
      for (const type of ['message', 'close']) socket.addEventListener(type, () => end(task), { once: true });
      return socket;
    },
  });
}

/** The network cannot be guarded for a shared worker that is already running, so it is treated as a server. */
function trackSharedWorkers(): void {
  const port = 'SharedWorker' in window && Object.getOwnPropertyDescriptor(SharedWorker.prototype, 'port');
  if (!port) return;
  const ports = new WeakSet<MessagePort>();
  const get = new Proxy(port.get!, {
    apply(original, worker) {
      const its = original.call(worker) as MessagePort;
      ports.add(its);
      return its;
    },
  });
  Object.defineProperty(SharedWorker.prototype, 'port', { ...port, get });
  intercept(MessagePort.prototype, 'postMessage', (original, self: MessagePort, args) =>
    ports.has(self) && isRefused('MESSAGE', 'a shared worker') ? undefined : original.apply(self, args),
  );
}

export function trackRequests(): void {
  trackSharedWorkers();
  trackFetch();
  trackXhr();
  trackSockets();
  intercept(Navigator.prototype, 'sendBeacon', (original, self, args) =>
    isRefused('POST', absolute(args[0]), { isBeacon: true }) ? false : original.apply(self, args),
  );
}
