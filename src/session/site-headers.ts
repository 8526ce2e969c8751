// Adds the site's headers to what the browser sends to the site's own origins, and to nothing else.
import { messageOf } from '../model/errors.js';
import { settings } from '../settings/settings.js';
import { type Login, loginIn, type Site } from '../settings/site.js';
import { type BidiPausing, type Header, pausingOf } from './bidi-pausing.js';
import type { Channel } from './channel.js';
import { perSession } from './session.js';

const asHeaders = (record: Record<string, string>): Header[] =>
  Object.entries(record).map(([name, value]) => ({ name, value: { type: 'string', value } }));

/** What has gone wrong with the headers, until a navigation tells of it. */
export const headerTrouble = perSession((): { refusal?: string } => ({}));

class Interceptor {
  private readonly answered = new Set<string>();

  constructor(
    private readonly channel: Channel,
    private readonly site: Site,
    private readonly onRefusal: (reason: string) => void,
  ) {}

  /** A header that the page has set itself stays, unless it is ours and a redirect has carried it away from the site. */
  private headersOf(url: string, sent: Header[]): Header[] {
    const ours = asHeaders(this.site.headersFor(url));
    const isSet = (headers: Header[], name: string): boolean =>
      headers.some((other) => other.name.toLowerCase() === name.toLowerCase());
    const theirs = sent.filter(
      ({ name, value }) =>
        !this.site.isOwnHeader(name, value.value) && (/^authorization$/i.test(name) || !isSet(ours, name)),
    );
    return [...theirs, ...ours.filter(({ name }) => !isSet(theirs, name))];
  }

  /** For servers that take Digest or NTLM. A second challenge for one request means that the password is wrong. */
  private loginFor(request: string, url: string, isProxy: boolean): Login | undefined {
    const challenge = `${request} ${isProxy}`;
    if (this.answered.has(challenge)) return undefined;
    this.answered.add(challenge);
    return isProxy ? loginIn(settings().proxy?.replace(/^(?:\w+:\/\/)?/, 'http://')) : this.site.loginFor(url);
  }

  /** A request whose headers the browser refuses would stay paused. Any other error means that it has gone. */
  private async resume(method: string, params: object, fail: () => Promise<unknown>): Promise<void> {
    try {
      await this.channel.send(method, params);
    } catch (error) {
      if (!/header/i.test(messageOf(error))) return;
      this.onRefusal(messageOf(error));
      await fail();
    }
  }

  async byDevTools(): Promise<void> {
    const { channel } = this;
    interface Paused {
      requestId: string;
      request: { url: string; headers: Record<string, string> };
      authChallenge?: { source?: string };
    }
    channel.on<Paused>('Fetch.requestPaused', ({ requestId, request }, target) => {
      if (target) return;
      const headers = this.headersOf(request.url, asHeaders(request.headers));
      void this.resume(
        'Fetch.continueRequest',
        { requestId, headers: headers.map(({ name, value }) => ({ name, value: value.value })) },
        () => channel.tell('Fetch.failRequest', { requestId, errorReason: 'Failed' }),
      );
    });
    channel.on<Paused>('Fetch.authRequired', ({ requestId, request, authChallenge }) => {
      const login = this.loginFor(requestId, request.url, authChallenge?.source === 'Proxy');
      const authChallengeResponse = login ? { response: 'ProvideCredentials', ...login } : { response: 'CancelAuth' };
      void channel.tell('Fetch.continueWithAuth', { requestId, authChallengeResponse });
    });
    await channel.send('Fetch.enable', { handleAuthRequests: true });
  }

  async byBidi(pausing: BidiPausing): Promise<void> {
    const { channel } = this;
    await pausing.add('beforeRequestSent', async ({ request: { request, url, headers } }) => {
      await this.resume('network.continueRequest', { request, headers: this.headersOf(url, headers) }, () =>
        channel.tell('network.failRequest', { request }),
      );
      return true;
    });
    await pausing.add('authRequired', async ({ request: { request, url }, response }) => {
      const login = this.loginFor(request, url, response?.status === 407);
      const reply = login
        ? { action: 'provideCredentials', credentials: { type: 'password', ...login } }
        : { action: 'cancel' };
      await channel.tell('network.continueWithAuth', { request, ...reply });
      return true;
    });
  }
}

/** Gives why the browser does not allow it, or nothing. */
export const sendSiteHeaders = perSession(async (session): Promise<string | undefined> => {
  const channel = await session.channel();
  if (!channel) return session.channelProblem ?? 'This browser has none.';
  const onRefusal = (reason: string): void => void (headerTrouble(session.driver).refusal = reason);
  const interceptor = new Interceptor(channel, session.site, onRefusal);
  const started = channel.protocol === 'bidi' ? interceptor.byBidi(pausingOf(channel)) : interceptor.byDevTools();
  return started.then(() => undefined, messageOf);
});
