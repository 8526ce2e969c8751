import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { SaxesParser } from 'saxes';
import { CurbcutError } from '../../model/errors.js';
import { LIMITS } from '../../model/limits.js';
import { plural } from '../../report/text.js';
import { settings } from '../../settings/settings.js';
import { commandSite, fetchFromSite, MOST_REDIRECTS, redirectOf, whyUnfetched } from '../../settings/site.js';
import { decodeUserText, readUserBytes } from '../../settings/user-text.js';
import { onOrigin } from './addresses.js';

const TOO_LARGE = `it is larger than the limit of ${LIMITS.sitemapBytes / 1024 / 1024} MB`;

const isOnline = (source: string): boolean => /^https?:\/\//i.test(source);
const refusal = (source: string, reason: string): CurbcutError =>
  new CurbcutError(`Cannot read the sitemap ${source}: ${reason}.`);

export const isGzip = ([first, second]: Buffer): boolean => first === 0x1f && second === 0x8b;

async function download(address: string): Promise<{ bytes: Buffer; origin: string }> {
  const { pageTimeout, userAgent } = settings();
  try {
    const request = {
      signal: AbortSignal.timeout(pageTimeout),
      ...(userAgent && { headers: { 'user-agent': userAgent } }),
    };
    let response = await fetchFromSite(commandSite, new URL(address), request);
    for (let redirects = 0; redirectOf(response); redirects++) {
      if (redirects === MOST_REDIRECTS) throw new Error(`it redirects more than ${MOST_REDIRECTS} times`);
      await response.body?.cancel();
      response = await fetchFromSite(commandSite, redirectOf(response)!, request);
    }
    if (!response.ok) throw new Error(`the server answered with HTTP ${response.status}`);
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of response.body ?? []) {
      if ((size += chunk.length) > LIMITS.sitemapBytes) throw new Error(TOO_LARGE);
      chunks.push(chunk);
    }
    return { bytes: Buffer.concat(chunks), origin: new URL(response.url).origin };
  } catch (error) {
    throw refusal(address, whyUnfetched(error));
  }
}

function textOf(bytes: Buffer, source: string): string {
  let plain: Buffer;
  try {
    plain = isGzip(bytes) ? gunzipSync(bytes, { maxOutputLength: LIMITS.sitemapBytes }) : bytes;
  } catch (error) {
    throw refusal(source, error instanceof RangeError ? `unpacked, ${TOO_LARGE}` : 'its gzip data is damaged');
  }
  return decodeUserText(plain, source, 'sitemap').trim();
}

/** The parser expands no entity but XML's own five. Images and videos have a `loc` too, one level further down. */
function parse(text: string, source: string): { isIndex: boolean; entries: string[] } {
  const entries: string[] = [];
  const add = (entry: string): void => {
    if (entries.push(entry.trim()) > LIMITS.addresses)
      throw refusal(source, `it has more than the limit of ${LIMITS.addresses} URLs`);
  };
  if (!text.startsWith('<')) {
    for (const [line] of text.matchAll(/^[ \t]*[^#\s].*/gm)) add(line);
    return { isIndex: false, entries };
  }
  const parser = new SaxesParser();
  let [root, depth, content] = ['', 0, ''];
  const nameOf = (tag: { name: string }): string => tag.name.replace(/^.*:/, '').toLowerCase();
  parser.on('opentag', (tag) => {
    root ||= nameOf(tag);
    if (root !== 'urlset' && root !== 'sitemapindex')
      throw refusal(source, `it starts with <${root}>, and not with <urlset> or <sitemapindex>`);
    if (++depth > 100) throw refusal(source, 'its elements are nested more than 100 deep');
    content = '';
  });
  for (const event of ['text', 'cdata'] as const) parser.on(event, (part: string) => (content += part));
  parser.on('closetag', (tag) => depth-- === 3 && nameOf(tag) === 'loc' && add(content));
  parser.on('error', ({ message }) => {
    throw refusal(source, `it is not valid XML at line ${message.replace(/:\d+/, '').replace(/\.$/, '')}`);
  });
  parser.write(text).close();
  return { isIndex: root === 'sitemapindex', entries };
}

/** The pages of a sitemap and of all that it indexes. One that is fetched is believed about its own origin only. */
export async function readSitemap(given: string, notes: string[]): Promise<string[]> {
  commandSite.add(given);
  const { baseUrl } = settings();
  const sources = new Set([given]);
  const pages = new Set<string>();
  const foreign = new Set<string>();
  let home: string[] | undefined;

  function addressOf(entry: string, source: string): string | undefined {
    if (!isOnline(entry) || !URL.canParse(entry))
      throw refusal(source, `"${entry.slice(0, 80)}" is not an http or https address`);
    const url = new URL(entry);
    if (baseUrl) return onOrigin(baseUrl, url);
    // A local file is the user's own word.
    if (!home) return (commandSite.add(url.href), url.href);
    // The given address may carry a name and a password.
    if (url.origin === home[0]) return onOrigin(given, url);
    return home.includes(url.origin) ? url.href : void foreign.add(url.origin);
  }

  for (const source of sources) {
    const fetched = isOnline(source) ? await download(source) : undefined;
    if (fetched && source === given) home = [new URL(given).origin, fetched.origin];
    const bytes = fetched?.bytes ?? readUserBytes(source, 'sitemap', LIMITS.sitemapBytes);
    const { isIndex, entries } = parse(textOf(bytes, source), source);
    for (const entry of entries) {
      const address = addressOf(entry, source);
      if (address === undefined) continue;
      // A site that is built but not yet served has the parts of an index beside it.
      const beside = isIndex && !fetched ? join(dirname(source), basename(new URL(address).pathname)) : undefined;
      (isIndex ? sources : pages).add(beside && existsSync(beside) ? beside : address);
    }
    if (sources.size > LIMITS.sitemapFiles)
      throw refusal(given, `it leads to more than the limit of ${LIMITS.sitemapFiles} sitemaps`);
    if (pages.size > LIMITS.addresses) throw refusal(given, `it has more than the limit of ${LIMITS.addresses} URLs`);
  }
  const elsewhere = `${plural(foreign.size, 'other origin')}, such as ${[...foreign][0]}. To check those paths on a site of your choice, name it with --base-url`;
  if (pages.size === 0)
    throw refusal(given, foreign.size > 0 ? `all of its pages are on ${elsewhere}` : 'it lists no page');
  if (foreign.size > 0) notes.push(`Part of the sitemap was left out, as it is on ${elsewhere}.`);
  return [...pages];
}
