// The site's style sheets, scripts and source maps: each fetched once, from the site alone, within a size and a time.
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FlattenMap, type TraceMap } from '@jridgewell/trace-mapping';
import type { WebDriver } from 'selenium-webdriver';
import { devtools, isWebKit } from '../browser/devtools.js';
import { pageModule } from '../browser/page-module.js';
import { cookieHeader } from '../browser/cookies.js';
import { looksHarmful } from '../model/addresses.js';
import { LIMITS } from '../model/limits.js';
import { Session } from '../session/session.js';
import { fetchFromSite } from '../settings/site.js';
import type { Facts } from './clues.js';
import type { Project } from './project.js';

export const page = pageModule<typeof import('./page/sources.entry.js')>('sources');

/** Computes a value once for each key. A failure gives nothing, and is not tried again. */
export function remembered<Value>(): (
  key: string,
  compute: () => Promise<Value | undefined>,
) => Promise<Value | undefined> {
  const known = new Map<string, Promise<Value | undefined>>();
  return (key, compute) =>
    known.get(key) ??
    known
      .set(
        key,
        compute().catch(() => undefined),
      )
      .get(key)!;
}

async function textWithin({ body }: Response): Promise<string | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    if ((size += chunk.length) > LIMITS.sourceFileBytes) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

interface Frames {
  frame: { id: string; url: string; loaderId: string };
  childFrames?: Frames[];
}

const framesIn = ({ frame, childFrames = [] }: Frames): Frames['frame'][] => [frame, ...childFrames.flatMap(framesIn)];

export class SiteFiles {
  /** The origin of the page at the top. Nothing is fetched from any other. */
  origin = '';
  private readonly texts = remembered<string>();
  private readonly maps = remembered<TraceMap>();
  private lastDocuments: [key: string, html: Promise<string | undefined>][] = [];

  constructor(
    private readonly driver: WebDriver,
    private readonly project: Project,
  ) {}

  text(address: string): Promise<string | undefined> {
    const url = URL.canParse(address) ? new URL(address) : undefined;
    if (url?.protocol === 'file:')
      return this.texts(address, async () => this.project.read(relative(this.project.root, fileURLToPath(url))));
    const isOurs = url && /^https?:$/.test(url.protocol) && url.origin === this.origin;
    return isOurs ? this.texts(address, () => this.fetch(url)) : Promise.resolve(undefined);
  }

  /** The source map that a script or a style sheet names. `address` is where that was loaded from. */
  map(text: string, address: string): Promise<TraceMap | undefined> {
    const start = text.lastIndexOf('sourceMappingURL=');
    const named = start < 0 ? undefined : /^\/[/*][#@] sourceMappingURL=([^\s*]+)/.exec(text.slice(start - 4))?.[1];
    if (!named || !URL.canParse(named, address)) return Promise.resolve(undefined);
    const url = new URL(named, address);
    return this.maps(url.href, async () => {
      // A page must not make Curbcut ask for any address that it likes, with the user's cookies.
      if (url.protocol !== 'data:' && looksHarmful(url) && !url.pathname.endsWith('.map')) return undefined;
      const json = url.protocol === 'data:' ? await textWithin(await fetch(url)) : await this.text(url.href);
      return json === undefined ? undefined : new FlattenMap(json.replace(/^\)\]\}'.*\n/, ''));
    });
  }

  /** The document as it was served. */
  document({ url, loadedAt }: Facts): Promise<string | undefined> {
    const key = `${loadedAt} ${url}`;
    const known = this.lastDocuments.find(([other]) => other === key)?.[1];
    if (known) return known;
    const html = (url.startsWith('file:') ? this.text(url) : this.fromBrowser(url.replace(/#.*/, ''))).catch(
      () => undefined,
    );
    this.lastDocuments = [[key, html], ...this.lastDocuments.slice(0, 4)];
    return html;
  }

  private async fromBrowser(url: string): Promise<string | undefined> {
    const { driver } = this;
    const tree = await devtools<{ frameTree: Frames }>(driver, 'Page.getFrameTree');
    const frame = tree && framesIn(tree.frameTree).find((one) => one.url === url);
    if (frame) {
      type Body = { content?: string; body?: string; base64Encoded: boolean };
      const kept =
        (await devtools<Body>(driver, 'Network.getResponseBody', { requestId: frame.loaderId })) ??
        (await devtools<Body>(driver, 'Page.getResourceContent', { frameId: frame.id, url }));
      const text = kept?.body ?? kept?.content;
      if (text) return kept!.base64Encoded ? Buffer.from(text, 'base64').toString() : text;
      // The browser keeps no copy of a page that is marked `no-store`, unless it is asked to beforehand.
      await devtools(driver, 'Network.enable', { maxTotalBufferSize: LIMITS.sourceFileBytes });
    }
    // WebKit asks the server whatever it is told.
    const cached = (await isWebKit(driver))
      ? undefined
      : await page.fetchText(driver, url, 'only-if-cached', LIMITS.sourceFileBytes, LIMITS.sourceFileTime);
    return cached ?? ((await this.isHarmless(new URL(url))) ? this.fetch(new URL(url)) : undefined);
  }

  /** Asking for a page again could use up a token, or repeat what it did. Without a query or a login it can do neither. */
  private async isHarmless(url: URL): Promise<boolean> {
    const isPlain = url.origin === this.origin && !url.search && !looksHarmful(url) && !/[\w-]{24}/.test(url.pathname);
    return isPlain && /^https?:/.test(url.protocol) && (await this.driver.manage().getCookies()).length === 0;
  }

  private async fetch(url: URL): Promise<string | undefined> {
    const { driver } = this;
    const cookie = cookieHeader(await driver.manage().getCookies(), url);
    const request = { signal: AbortSignal.timeout(LIMITS.sourceFileTime), headers: cookie ? { cookie } : undefined };
    const response = await fetchFromSite(Session.of(driver).site, url, request).catch((error: Error) =>
      error.name === 'TimeoutError' ? Promise.reject(error) : undefined,
    );
    if (!response)
      return page.fetchText(driver, url.href, 'force-cache', LIMITS.sourceFileBytes, LIMITS.sourceFileTime);
    return response.ok ? textWithin(response) : void (await response.body?.cancel());
  }
}
