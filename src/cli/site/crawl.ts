import type { WebDriver } from 'selenium-webdriver';
import { pageModule } from '../../browser/page-module.js';
import { looksHarmful } from '../../model/addresses.js';
import { distinct } from '../../report/collections.js';
import { plural } from '../../report/text.js';
import type { Frontier, PageJob } from '../page-queue.js';
import { type AddressFilter, looksLikePage, siteKey } from './addresses.js';

const page = pageModule<typeof import('../../engine/entries/crawl.js')>('crawl');

export interface SitePage {
  address: string;
  /** Nobody named it as a page, so it is no fault if it turns out to be a download or to lead to another site. */
  isGuess?: boolean;
  /** The page that linked to it. */
  from?: string;
}

export interface CrawlOptions {
  maxPages: number;
  maxDepth: number;
  wanted: AddressFilter;
  jobFor(page: SitePage): PageJob;
}

interface Entry {
  job: PageJob;
  address: string;
  depth: number;
  links?: readonly string[];
}

/** Breadth first. Links are taken up in the order of their pages, so that workers and resuming change nothing. */
export class Crawl {
  private readonly harmful = new Set<string>();
  private readonly bounds = new Set<string>();

  constructor(private readonly options: CrawlOptions) {}

  /** The links to follow from the open page, without the origin where it is that of `asked`: a port may change. */
  async linksOn(driver: WebDriver, asked: string): Promise<string[]> {
    const found = (await page.links(driver)).map(({ address, words }) => ({ url: new URL(address), words }));
    for (const { url } of found) if (!/^#[!/]/.test(url.hash)) url.hash = '';
    // An icon beside "Log out" leads to the same address without saying so.
    const harmful = new Set(found.filter(({ url, words }) => looksHarmful(url, words)).map(({ url }) => url.href));
    for (const address of harmful) this.harmful.add(address);
    const { origin } = new URL(asked);
    return distinct(
      found.map(({ url }) => url),
      String,
    )
      .filter((url) => looksLikePage(url) && !harmful.has(url.href) && this.options.wanted(url.href))
      .map((url) =>
        url.origin === origin && !url.pathname.startsWith('//') ? url.pathname + url.search + url.hash : url.href,
      );
  }

  frontier(seeds: readonly { job: PageJob; address: string }[]): Frontier {
    const { maxPages, maxDepth, jobFor } = this.options;
    const entries: Entry[] = seeds.map((seed) => ({ ...seed, depth: 0 }));
    const byJob = new Map(entries.map((entry) => [entry.job, entry]));
    const seen = new Set(entries.map(({ address }) => siteKey(address)));
    let taken = 0;

    const unseen = ({ address, depth }: Entry, links: readonly string[]): string[] => {
      const keyOf = (link: string): string => siteKey(new URL(link, address).href);
      const fresh = distinct(
        links.filter((link) => URL.canParse(link, address) && !seen.has(keyOf(link))),
        keyOf,
      );
      const room = depth < maxDepth ? Math.max(0, maxPages - entries.length) : 0;
      if (fresh.length > room)
        this.bounds.add(depth < maxDepth ? `--max-pages ${maxPages}` : `--max-depth ${maxDepth}`);
      return fresh.slice(0, room);
    };

    const takeUp = (from: Entry): void => {
      for (const link of unseen(from, from.links!)) {
        const address = new URL(link, from.address).href;
        const entry = { job: jobFor({ address, isGuess: true, from: from.job.page }), address, depth: from.depth + 1 };
        seen.add(siteKey(address));
        entries.push(entry);
        byJob.set(entry.job, entry);
      }
      from.links = [];
    };

    return {
      unseen: (job, links) => unseen(byJob.get(job)!, links),
      settle(job, links) {
        byJob.get(job)!.links = links;
        const before = entries.length;
        while (entries[taken]?.links) takeUp(entries[taken++]!);
        return entries.slice(before).map((entry) => entry.job);
      },
    };
  }

  notes(): string[] {
    const notes = [...this.bounds].map((bound) => `The crawl stopped at ${bound}, and the site has more pages.`);
    if (this.harmful.size === 0) return notes;
    return [
      ...notes,
      `The crawl passed over ${plural(this.harmful.size, 'link')} that may log out or delete something.`,
    ];
  }
}
