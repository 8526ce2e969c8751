// BiDi pauses a request once, however many intercepts match it. So the site's headers and the guard share one listener.
import type { Channel } from './channel.js';

/** Bytes that are no text come in base64, and go back as they came. */
export interface Header {
  name: string;
  value: { type: 'string' | 'base64'; value: string };
}

export interface PausedRequest {
  context: string | null;
  intercepts?: string[];
  redirectCount: number;
  request: { request: string; method: string; url: string; headers: Header[]; destination?: string };
  response?: { status: number };
}

type Phase = 'beforeRequestSent' | 'authRequired';
/** Gives whether it has answered the browser. */
type Handler = (paused: PausedRequest) => Promise<boolean>;

export class BidiPausing {
  /** The latest comes first. */
  private handlers: { phase: Phase; handle: Handler }[] = [];
  private readonly ours = new Set<string>();
  private readonly listening = new Map<Phase, Promise<unknown>>();
  /** A request may be paused before the answer that names its intercept has come. */
  private adding: Promise<unknown> = Promise.resolve();

  constructor(private readonly channel: Channel) {}

  private async hear(phase: Phase, paused: PausedRequest): Promise<void> {
    if (!paused.intercepts?.length) return;
    await this.adding;
    // The suite may have intercepts of its own.
    if (!paused.intercepts.some((id) => this.ours.has(id))) return;
    for (const handler of this.handlers) if (handler.phase === phase && (await handler.handle(paused))) return;
    await this.channel.tell('network.continueRequest', { request: paused.request.request });
  }

  /** Gives the function that ends the pausing. */
  async add(phase: Phase, handle: Handler): Promise<() => Promise<void>> {
    const { channel, listening } = this;
    if (!listening.has(phase)) {
      channel.on<PausedRequest>(`network.${phase}`, (paused) => void this.hear(phase, paused));
      listening.set(phase, channel.send('session.subscribe', { events: [`network.${phase}`] }));
    }
    await listening.get(phase);
    const handler = { phase, handle };
    this.handlers = [handler, ...this.handlers];
    const forget = (): unknown => (this.handlers = this.handlers.filter((other) => other !== handler));
    const added = channel.send<{ intercept: string }>('network.addIntercept', { phases: [phase] });
    this.adding = Promise.all([this.adding, added.then(({ intercept }) => this.ours.add(intercept), forget)]);
    const { intercept } = await added;
    return async () => {
      forget();
      await channel.tell('network.removeIntercept', { intercept });
    };
  }
}

const byChannel = new WeakMap<Channel, BidiPausing>();

export function pausingOf(channel: Channel): BidiPausing {
  if (!byChannel.has(channel)) byChannel.set(channel, new BidiPausing(channel));
  return byChannel.get(channel)!;
}
