import pLimit from 'p-limit';
import { withinFrames } from '../../browser/frames.js';
import { pageModule } from '../../browser/page-module.js';
import type { PageLink } from './page/links.entry.js';
import { looksHarmful } from '../../model/addresses.js';
import type { Verdict } from '../../model/findings.js';
import { Session } from '../../session/session.js';
import type { Probe } from '../probe.js';
import { cookieHeader } from '../../browser/cookies.js';
import { meta } from './link-broken.js';
import { type Answer, request } from './request.js';

const page = pageModule<typeof import('./page/links.entry.js')>('links');

export interface LinkSettings {
  /** Also checks links to other origins. They get no cookies. */
  external?: boolean;
  /** Requests at a time; 6 by default. */
  concurrency?: number;
  /** Milliseconds per request; 10,000 by default. */
  timeout?: number;
  /** Milliseconds after which no further request starts; 60,000 by default. */
  totalTimeout?: number;
  /** Addresses to leave alone. */
  ignore?: RegExp;
}

/** Empty where it names no element: the top, a route of an application, or a text fragment. */
function fragmentOf(address: string): string {
  const fragment = new URL(address).hash.slice(1);
  return /^(?:top$|[/!?]|:~:)|=/i.test(fragment) ? '' : fragment;
}

function hasAnchor(html: string, fragment: string): boolean {
  const sought = [fragment, new URLSearchParams(`f=${fragment.replace(/[+&]/g, encodeURIComponent)}`).get('f')];
  return [...html.matchAll(/\s(?:id|name)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/gi)].some(([, ...forms]) =>
    sought.includes(forms.join('').replaceAll('&amp;', '&')),
  );
}

function verdictOn({ address, foundHere }: PageLink, answer: Answer | undefined): Verdict | undefined {
  const fragment = fragmentOf(address);
  const say = (isCertain: boolean, problem: string): Verdict => ({
    outcome: isCertain ? 'failed' : 'cantTell',
    message: `The link to ${address} ${isCertain ? 'is' : 'may be'} broken: ${problem}. ${isCertain ? 'Correct it or remove it.' : 'Does it work in a browser?'}`,
    ...(answer && 'status' in answer && { measured: { status: answer.status } }),
  });
  if (!answer) return fragment && !foundHere ? say(true, `nothing on this page has the id "${fragment}"`) : undefined;
  if ('error' in answer) return say(answer.isCertain, answer.error);
  if (answer.status >= 400)
    return say(
      ![401, 403, 407, 408, 429, 503].includes(answer.status) && answer.status < 600,
      `the server answers ${answer.status}`,
    );
  if (!fragment || answer.html === undefined || hasAnchor(answer.html, fragment)) return undefined;
  // Script may add the target.
  return say(!/<script\b/i.test(answer.html), `that page's source has no id "${fragment}"`);
}

export function linkProbe({
  external = false,
  concurrency = 6,
  timeout = 10_000,
  totalTimeout = 60_000,
  ignore,
}: LinkSettings = {}): Probe {
  return {
    rules: [meta],
    async run({ driver, documents, report }) {
      const home = new URL(documents[0].url).origin;
      const cookies = await driver.manage().getCookies();
      const requester = {
        site: Session.of(driver).site,
        timeout,
        cookieFor: (url: URL): string => (url.origin === home ? cookieHeader(cookies, url) : ''),
      };
      const [limit, deadline] = [pLimit(concurrency), Date.now() + totalTimeout];
      const left = { risky: 0, late: 0 };

      for (const document of documents) {
        const found = await withinFrames(driver, document.frames, () => page.linksIn(driver, document.scope));
        const links = found.filter(
          ({ address, foundHere }) =>
            URL.canParse(address) &&
            (external || foundHere !== undefined || new URL(address).origin === home) &&
            (!ignore || address.search(ignore) < 0),
        );
        const resourceOf = (link: PageLink): string => link.address.replace(/#.*/, '');
        const withFragments = new Set(links.filter((link) => fragmentOf(link.address)).map(resourceOf));
        const risky = new Set(
          links.filter((link) => looksHarmful(new URL(resourceOf(link)), link.words)).map(resourceOf),
        );
        const answers = new Map<string, Promise<Answer | keyof typeof left>>();
        for (const resource of new Set(links.filter((link) => link.foundHere === undefined).map(resourceOf))) {
          const url = new URL(resource);
          answers.set(
            resource,
            limit(async () =>
              risky.has(resource)
                ? 'risky'
                : Date.now() > deadline
                  ? 'late'
                  : request(url, withFragments.has(resource), requester),
            ),
          );
        }
        for (const link of links) {
          const answer = await answers.get(resourceOf(link));
          const verdict = typeof answer === 'string' ? undefined : verdictOn(link, answer);
          if (typeof answer === 'string') left[answer]++;
          else if (verdict) report.add(meta, link.subject, verdict, document);
          else report.pass(meta);
        }
      }
      if (left.risky > 0)
        report.untested(
          meta,
          `Links that look as if they log out or delete were not followed: ${left.risky}. Name them in "ignore".`,
        );
      if (left.late > 0)
        report.untested(meta, `Links not checked within totalTimeout (${totalTimeout} ms): ${left.late}.`);
    },
  };
}
