// The scripts and style sheets that are on their way. No script can see an `import()` in flight, so the browser tells.
import type { WebDriver } from 'selenium-webdriver';
import { perSession } from './session.js';
import { aimCamera } from './snapshots.js';
import { clock } from '../browser/time.js';

/** By request: when it began. */
const inFlight = perSession(() => new Map<string, number>());
const arrivals = perSession(() => ({ count: 0 }));

interface BidiEvent {
  request: { request: string; destination: string };
}

const listen = perSession(async (session) => {
  const [{ driver }, channel] = [session, await session.channel()];
  const note = (id: string, kind: string | undefined): unknown =>
    /^(?:script|style)/i.test(kind ?? '') && inFlight(driver).set(id, clock());
  const forget = (id: string): unknown => inFlight(driver).delete(id) && arrivals(driver).count++;
  if (channel?.protocol === 'bidi') {
    const ends = ['network.responseCompleted', 'network.fetchError'];
    channel.on<BidiEvent>('network.beforeRequestSent', ({ request }) => note(request.request, request.destination));
    for (const event of ends) channel.on<BidiEvent>(event, ({ request }) => forget(request.request));
    await channel.send('session.subscribe', { events: ['network.beforeRequestSent', ...ends] });
  } else if (channel) {
    // A worker's script ends in the worker's own target, unheard here. It is the kind that has no loader.
    channel.on<{ requestId: string; type?: string; loaderId: string }>(
      'Network.requestWillBeSent',
      ({ requestId, type, loaderId }) => loaderId && note(requestId, type),
    );
    for (const event of ['Network.loadingFinished', 'Network.loadingFailed'])
      channel.on<{ requestId: string }>(event, ({ requestId }) => forget(requestId));
  }
  return channel;
});

export async function watchImports(driver: WebDriver, tab: string): Promise<void> {
  const channel = await listen(driver);
  if (channel?.protocol !== 'devtools') return;
  const target = { targetId: tab.replace('CDwindow-', ''), flatten: true };
  const { sessionId } = await channel.send<{ sessionId: string }>('Target.attachToTarget', target);
  aimCamera(driver, { handle: tab, sessionId });
  await channel.send('Network.enable', { maxTotalBufferSize: 0, maxResourceBufferSize: 0 }, sessionId);
}

/** Those of a page that has been left may never be reported as ended. */
export const forgetImports = (driver: WebDriver): void => inFlight(driver).clear();

/** Gives a test for whether code is on its way, or has arrived since this call and may not have run yet. */
export function markImports(driver: WebDriver, patience: number): () => boolean {
  const { count } = arrivals(driver);
  return () =>
    arrivals(driver).count !== count || [...inFlight(driver).values()].some((since) => clock() - since < patience);
}

const YOUNG = 5000;

export const isImporting = (driver: WebDriver): boolean => markImports(driver, YOUNG)();
