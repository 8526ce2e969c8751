// Pauses the requests of one tab, with its frames and workers, in the words of each protocol.
import { within } from '../browser/time.js';
import { pausingOf } from './bidi-pausing.js';
import type { Channel } from './channel.js';

export interface Paused {
  method: string;
  /** Without a fragment. */
  url: string;
  isRedirect: boolean;
  /** By `fetch` or its like, which is all that a worker has. */
  isByScript: boolean;
  /** The browser names a worker's requests after the document that started it. */
  mayBeWorkers(): Promise<boolean>;
  refuse(): Promise<unknown>;
}

export interface Tap {
  /** Gives the value in each document that answers. */
  inEachDocument(expression: string): Promise<unknown[]>;
  hasWorkers(): Promise<boolean>;
  close(): Promise<void>;
}

/** Gives whether it has refused the request. Any other goes on. */
type Decide = (tap: Tap, paused: Paused) => Promise<boolean>;

/** A document that is held by a synchronous request cannot answer until that request is decided. */
const DOCUMENT_WAIT = 3000;

const valueOf = (answer: Promise<{ result?: { value?: unknown } }>): Promise<unknown> =>
  within(DOCUMENT_WAIT, 'The document', answer).then(
    ({ result }) => result?.value,
    () => undefined,
  );

interface TargetInfo {
  type: string;
  parentFrameId?: string;
}

export async function tapByDevTools(channel: Channel, tab: string, decide: Decide): Promise<Tap> {
  /** By DevTools session. */
  const targets = new Map<string, TargetInfo & { documents?: Promise<unknown>; contexts: Set<number> }>();
  const joining: Promise<unknown>[] = [];
  const join = async (target: string, info: TargetInfo): Promise<void> => {
    targets.set(target, { ...info, contexts: new Set() });
    // A worker that belongs to one document has no Fetch of its own: that of the document covers it.
    const inner = { autoAttach: true, waitForDebuggerOnStart: false, flatten: true };
    await Promise.all([channel.tell('Fetch.enable', {}, target), channel.tell('Target.setAutoAttach', inner, target)]);
  };
  const { sessionId: top } = await channel.send<{ sessionId: string }>('Target.attachToTarget', {
    targetId: tab.replace('CDwindow-', ''),
    flatten: true,
  });

  interface Request {
    requestId: string;
    request: { method: string; url: string };
    resourceType: string;
    frameId: string;
    redirectedRequestId?: string;
  }
  type Context = { context: { id: number; auxData?: { isDefault?: boolean } } };
  const listeners = [
    channel.on<{ sessionId: string; targetInfo: TargetInfo }>('Target.attachedToTarget', (inner, outer) => {
      if (targets.has(outer!)) joining.push(join(inner.sessionId, inner.targetInfo));
    }),
    channel.on<{ sessionId: string }>('Target.detachedFromTarget', ({ sessionId }) => targets.delete(sessionId)),
    channel.on<Context>('Runtime.executionContextCreated', ({ context }, target) => {
      if (context.auxData?.isDefault) targets.get(target!)?.contexts.add(context.id);
    }),
    channel.on<Request>('Fetch.requestPaused', async ({ requestId, request, ...about }, target) => {
      if (!targets.has(target!)) return;
      const isRefused = await decide(tap, {
        method: request.method,
        url: request.url,
        isRedirect: about.redirectedRequestId !== undefined,
        isByScript: /^(?:XHR|Fetch)$/.test(about.resourceType),
        mayBeWorkers: async () =>
          targets.get(target!)?.type === 'service_worker' ||
          [...targets.values()].some(
            ({ type, parentFrameId = about.frameId }) => type === 'worker' && parentFrameId === about.frameId,
          ),
        refuse: () => channel.tell('Fetch.failRequest', { requestId, errorReason: 'Failed' }, target),
      });
      if (!isRefused) await channel.tell('Fetch.continueRequest', { requestId }, target);
    }),
  ];

  const tap: Tap = {
    async inEachDocument(expression) {
      const answers = [...targets].map(async ([id, target]) => {
        if (!/^(?:page|iframe)$/.test(target.type)) return [];
        // Only when there is something to ask: the browser then also sends all that the console has.
        await (target.documents ??= valueOf(channel.send('Runtime.enable', {}, id)));
        const evaluate = (contextId: number): Promise<unknown> =>
          valueOf(channel.send('Runtime.evaluate', { expression, contextId }, id));
        return Promise.all([...target.contexts].map(evaluate));
      });
      return (await Promise.all(answers)).flat();
    },
    hasWorkers: async () => [...targets.values()].some(({ type }) => type.endsWith('worker')),
    async close() {
      await channel.tell('Target.detachFromTarget', { sessionId: top });
      for (const stop of listeners) stop();
    },
  };
  // Each frame that is joined may bring frames of its own.
  for (joining.push(join(top, { type: 'page' })); joining.length > 0;) await joining.pop();
  return tap;
}

interface Tree {
  context: string;
  children: Tree[] | null;
}

const contextsIn = (trees: Tree[] | null | undefined): string[] =>
  (trees ?? []).flatMap(({ context, children }) => [context, ...contextsIn(children)]);

export async function tapByBidi(channel: Channel, tab: string, decide: Decide): Promise<Tap> {
  const treeOf = async (params: object): Promise<Tree[] | undefined> =>
    (await channel.tell<{ contexts: Tree[] }>('browsingContext.getTree', params))?.contexts;
  // A service worker's requests belong to no tab, so all are paused, and those of other tabs are passed over.
  const others = new Set(contextsIn((await treeOf({}))?.filter(({ context }) => context !== tab)));
  const tap: Tap = {
    async inEachDocument(expression) {
      const evaluate = (context: string): Promise<unknown> =>
        valueOf(channel.send('script.evaluate', { expression, target: { context }, awaitPromise: false }));
      return Promise.all(contextsIn(await treeOf({ root: tab })).map(evaluate));
    },
    async hasWorkers() {
      const found = await channel.tell<{ realms: { type: string }[] }>('script.getRealms');
      return found?.realms.some(({ type }) => type.endsWith('worker')) ?? false;
    },
    close: () => stop(),
  };
  const stop = await pausingOf(channel).add('beforeRequestSent', async ({ context, redirectCount, request }) => {
    if (others.has(context!)) return false;
    return decide(tap, {
      method: request.method,
      url: request.url.replace(/#.*/, ''),
      isRedirect: redirectCount > 0,
      isByScript: !request.destination,
      mayBeWorkers: () => tap.hasWorkers(),
      refuse: () => channel.tell('network.failRequest', { request: request.request }),
    });
  });
  return tap;
}
