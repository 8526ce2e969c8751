import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { CurbcutError } from '../../model/errors.js';
import { looksHarmful } from '../../model/addresses.js';
import { LIMITS } from '../../model/limits.js';
import { plural } from '../../report/text.js';
import { encodingOf, fileProblem } from '../../settings/user-text.js';
import { looksLikePage, onOrigin, siteKey } from './addresses.js';
import { type LoggedRequest, logLineReader } from './log-lines.js';
import { isGzip } from './sitemap.js';

/** A visitor's own link, as for resetting a password, must be neither used again nor shown. */
const PERSONAL = /key$|token|secret|passw|credential|auth|session|signature|email|^(?:code|sig|sid)$/i;

/** Streamed, as a log may be far larger than memory. */
async function* linesOf(path: string): AsyncGenerator<string[]> {
  const file = await open(path);
  try {
    const { buffer: start } = await file.read(Buffer.alloc(2), 0, 2, 0);
    const stored = file.createReadStream({ start: 0, autoClose: false });
    let decoder: InstanceType<typeof TextDecoder> | undefined;
    let rest = '';
    for await (const chunk of isGzip(start) ? pipeline(stored, createGunzip(), () => {}) : stored) {
      decoder ??= new TextDecoder(encodingOf(chunk));
      const lines = decoder.decode(chunk, { stream: true }).split(/[\r\n]+/);
      lines[0] = rest + lines[0];
      if (lines[0].length > LIMITS.logLineLength)
        throw new Error(`a line is longer than the limit of ${LIMITS.logLineLength} characters`);
      rest = lines.pop()!;
      yield lines;
    }
    yield [rest];
  } finally {
    await file.close();
  }
}

/** The page that a request viewed, always on `site`, if it is safe to ask for again. */
export function pageViewed({ method, target, status }: LoggedRequest, site: string): string | undefined {
  if (method !== 'GET' || (status !== 200 && status !== 304)) return undefined;
  const address = target.startsWith('/') ? `http://site${target}` : target;
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address)) return undefined;
  const url = new URL(address);
  if (!looksLikePage(url) || looksHarmful(url)) return undefined;
  if ([...url.searchParams.keys()].some((name) => PERSONAL.test(name))) return undefined;
  return onOrigin(site, url);
}

/** The pages that the logs show to have been viewed, the most visited first. */
export async function readAccessLogs(paths: readonly string[], site: string, notes: string[]): Promise<string[]> {
  const pages = new Map<string, { address: string; views: number }>();

  function count(address: string): void {
    const key = siteKey(address);
    const page = pages.get(key) ?? { address, views: 0 };
    page.views++;
    if (address.length < page.address.length) page.address = address;
    if (pages.set(key, page).size > LIMITS.addresses)
      throw new Error(`it has more than the limit of ${LIMITS.addresses} URLs`);
  }

  for (const path of paths) {
    const read = logLineReader();
    let [understood, unread] = [0, 0];
    try {
      for await (const lines of linesOf(path)) {
        for (const line of lines) {
          const request = read(line);
          if (request) understood++;
          else if (/^\s*[^#\s]/.test(line)) unread++;
          const address = request && pageViewed(request, site);
          if (address) count(address);
        }
      }
      if (understood === 0 && unread > 0)
        throw new Error('no line is in the Common, Combined, W3C Extended or JSON format');
    } catch (error) {
      throw new CurbcutError(`Cannot read the access log ${path}: ${fileProblem(error)}.`);
    }
    if (unread > 0) notes.push(`${plural(unread, 'line')} of ${path} could not be read as a request.`);
  }
  if (pages.size === 0)
    throw new CurbcutError(`No page was viewed in ${paths.join(', ')}: a view is a GET with status 200 or 304.`);
  return [...pages.values()]
    .sort((a, b) => b.views - a.views || (a.address < b.address ? -1 : 1))
    .map(({ address }) => address);
}
