// Adds the site's headers to what the browser sends to the site's own origins, and to nothing else.
import { headersFor, isSiteHeader, loginFor } from '../settings/site.js';
import type { Channel } from './channel.js';
import { perSession } from './session.js';

type Header = [name: string, value: string];

/** A header that the page has set itself stays, unless it is ours and a redirect has carried it away from the site. */
function withSiteHeaders(url: string, sent: Header[]): Header[] {
  const ours = Object.entries(headersFor(url));
  const isSet = (headers: Header[], name: string): boolean => headers.some(([other]) => other.toLowerCase() === name);
  const theirs = sent.filter(
    ([name, value]) =>
      !isSiteHeader(name, value) && (/^authorization$/i.test(name) || !isSet(ours, name.toLowerCase())),
  );
  return [...theirs, ...ours.filter(([name]) => !isSet(theirs, name))];
}

/** For servers that take Digest or NTLM. A second challenge for one request means that the password is wrong. */
function answerer(): (request: string, url: string) => ReturnType<typeof loginFor> {
  const answered = new Set<string>();
  return (request, url) => (answered.has(request) ? undefined : answered.add(request) && loginFor(url));
}

/** The request may be gone by now, with its page. */
const tell = (channel: Channel, method: string, params: object): Promise<unknown> =>
  channel.send(method, params).catch(() => undefined);

async function interceptByDevTools(channel: Channel): Promise<void> {
  type Paused = { requestId: string; request: { url: string; headers: Record<string, string> } };
  channel.on<Paused>('Fetch.requestPaused', ({ requestId, request }) => {
    const headers = withSiteHeaders(request.url, Object.entries(request.headers));
    void tell(channel, 'Fetch.continueRequest', {
      requestId,
      headers: headers.map(([name, value]) => ({ name, value })),
    });
  });
  const answer = answerer();
  channel.on<Paused>('Fetch.authRequired', ({ requestId, request }) => {
    const login = answer(requestId, request.url);
    const authChallengeResponse = login ? { response: 'ProvideCredentials', ...login } : { response: 'CancelAuth' };
    void tell(channel, 'Fetch.continueWithAuth', { requestId, authChallengeResponse });
  });
  await channel.send('Fetch.enable', { handleAuthRequests: true });
}

async function interceptByBidi(channel: Channel): Promise<void> {
  type Paused = {
    intercepts?: string[];
    request: { request: string; url: string; headers: { name: string; value: { value: string } }[] };
  };
  const events = ['network.beforeRequestSent', 'network.authRequired'];
  await channel.send('session.subscribe', { events });
  const { intercept } = await channel.send<{ intercept: string }>('network.addIntercept', {
    phases: ['beforeRequestSent', 'authRequired'],
  });
  channel.on<Paused>(events[0]!, ({ intercepts, request: { request, url, headers: sent } }) => {
    if (!intercepts?.includes(intercept)) return;
    const headers = withSiteHeaders(
      url,
      sent.map(({ name, value }) => [name, value.value]),
    );
    void tell(channel, 'network.continueRequest', {
      request,
      headers: headers.map(([name, value]) => ({ name, value: { type: 'string', value } })),
    });
  });
  const answer = answerer();
  channel.on<Paused>(events[1]!, ({ intercepts, request: { request, url } }) => {
    if (!intercepts?.includes(intercept)) return;
    const login = answer(request, url);
    const reply = login
      ? { action: 'provideCredentials', credentials: { type: 'password', ...login } }
      : { action: 'cancel' };
    void tell(channel, 'network.continueWithAuth', { request, ...reply });
  });
}

/** Gives whether the browser allows it. */
export const sendSiteHeaders = perSession(async (session): Promise<boolean> => {
  const channel = await session.channel();
  if (!channel) return false;
  return (channel.protocol === 'bidi' ? interceptByBidi(channel) : interceptByDevTools(channel)).then(
    () => true,
    () => false,
  );
});
