import { looksHarmful } from '../../model/addresses.js';
import { fetchFromSite, MOST_REDIRECTS, redirectOf, type Site, whyUnfetched } from '../../settings/site.js';

export interface Requester {
  site: Site;
  /** The header for an address. It is asked again at each redirect. */
  cookieFor(url: URL): string;
  timeout: number;
}

export type Answer = { status: number; html?: string } | { error: string; isCertain: boolean };

/** `risky` where a redirect leads to an address that looks as if it logs out or deletes. */
type Reply = Answer | 'risky';

const MOST_BYTES = 10 * 1024 * 1024;

/** Nothing when the body is over the limit. */
async function readText(response: Response): Promise<string | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    if ((size += chunk.length) > MOST_BYTES) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

/** Redirects are followed by hand, so that cookies never go along to another origin. */
async function follow(
  start: URL,
  method: 'HEAD' | 'GET',
  needsBody: boolean,
  { site, cookieFor, timeout }: Requester,
): Promise<Reply> {
  const signal = AbortSignal.timeout(timeout);
  let url = start;
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const cookie = cookieFor(url);
    const response = await fetchFromSite(site, url, { method, signal, headers: cookie ? { cookie } : {} });
    const location = redirectOf(response);
    if (!location && needsBody && response.ok && /html/.test(response.headers.get('content-type') ?? ''))
      return { status: response.status, html: await readText(response) };
    await response.body?.cancel();
    if (!location) return { status: response.status };
    url = location;
    if (!/^https?:$/.test(url.protocol)) return { status: response.status };
    if (looksHarmful(url)) return 'risky';
  }
  return { error: `it redirects more than ${MOST_REDIRECTS} times`, isCertain: true };
}

export async function request(url: URL, needsBody: boolean, requester: Requester): Promise<Reply> {
  try {
    // Servers refuse HEAD in many ways, so only a GET is believed about a failure.
    const head = needsBody
      ? undefined
      : await follow(url, 'HEAD', false, requester).catch((error: Error) =>
          error.name === 'TimeoutError' ? Promise.reject(error) : undefined,
        );
    const isSettled = head === 'risky' || (head && 'status' in head && head.status < 400);
    return isSettled ? head : await follow(url, 'GET', needsBody, requester);
  } catch (error) {
    const timedOut = (error as Error).name === 'TimeoutError';
    return {
      error: timedOut
        ? `it gave no answer within ${requester.timeout} ms`
        : `it could not be reached (${whyUnfetched(error)})`,
      isCertain: false,
    };
  }
}
