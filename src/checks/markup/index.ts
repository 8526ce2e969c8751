import { readFile } from 'node:fs/promises';
import type { WebDriver } from 'selenium-webdriver';
import { pageModule } from '../../browser/page-module.js';
import type { Markup } from './page/markup.entry.js';
import { Session } from '../../session/session.js';
import { fetchFromSite, redirectOf } from '../../settings/site.js';
import { cookieHeader } from '../../browser/cookies.js';
import type { Probe, ProbeReporter } from '../probe.js';
import { meta } from './html-valid.js';
import type { MarkupProblem } from './problem.js';

const page = pageModule<typeof import('./page/markup.entry.js')>('markup');

export interface MarkupSettings {
  /** `served` (the default) is what the server sent; `dom` is the page as it stands. */
  source?: 'served' | 'dom';
  /** `embedded` (the default) needs nothing; `nu` needs Java and the `vnu-jar` package. */
  validator?: 'embedded' | 'nu';
}

async function bytesFromNode(driver: WebDriver, url: URL): Promise<Uint8Array | ArrayBuffer> {
  if (url.protocol === 'file:') return readFile(url);
  const headers = { cookie: cookieHeader(await driver.manage().getCookies(), url) };
  const response = await fetchFromSite(Session.of(driver).site, url, { headers, signal: AbortSignal.timeout(10_000) });
  if (redirectOf(response)) throw new Error('The server now redirects this URL.');
  return response.arrayBuffer();
}

async function served(driver: WebDriver, address: string): Promise<Markup> {
  const markup = await page.servedMarkup(driver);
  return {
    ...markup,
    text: markup.text ?? new TextDecoder(markup.encoding).decode(await bytesFromNode(driver, new URL(address))),
  };
}

async function problemsIn(
  text: string,
  isXml: boolean,
  validator: MarkupSettings['validator'],
): Promise<MarkupProblem[]> {
  // Loaded on first use: the validator is large.
  if (validator === 'nu') return (await import('./nu.js')).nuProblems(text, isXml);
  const { embeddedProblems, wellFormednessProblems } = await import('./embedded.js');
  const illFormed = isXml ? wellFormednessProblems(text) : [];
  return illFormed.length > 0 ? illFormed : embeddedProblems(text, isXml);
}

/** Blanks the values of password and hidden fields, keeping every line and column where it was. */
const withoutSecrets = (text: string): string =>
  text.replace(/<input\b[^>]*>/gi, (tag) =>
    /passw|hidden/i.test(tag)
      ? tag.replace(/(?<=\svalue\s*=\s*)(?:"[^"]*"|'[^']*'|[^\s>]+)/i, (value) => value.replace(/[^"'\n]/g, '*'))
      : tag,
  );

/** One finding per message, since one mistake in a template repeats with every row. */
function reportProblems(report: ProbeReporter, text: string, problems: MarkupProblem[]): void {
  const lines = text.split(/\r\n?|\n/);
  const groups = new Map<string, MarkupProblem[]>();
  for (const problem of problems) {
    const kind = problem.message.replace(/\d+/g, '0');
    groups.set(kind, [...(groups.get(kind) ?? []), problem]);
  }
  for (const [kind, [first, ...others]] of groups) {
    const { line, column, message } = first!;
    const elsewhere = [...new Set(others.map((other) => other.line))];
    const repeats =
      others.length > 0
        ? ` It occurs ${others.length + 1} times, also on line ${elsewhere.slice(0, 5).join(', ')}${elsewhere.length > 5 ? ', …' : ''}.`
        : '';
    const html = (lines[line - 1] ?? '').slice(Math.max(column - 40, 0), column + 100).trim();
    report.add(
      meta,
      { target: ['html'], html, identity: 'html' },
      {
        outcome: 'failed',
        key: kind,
        message: `Line ${line}, column ${column}: ${message.replace(/\.?$/, '.')}${repeats}`,
        measured: { line, column, count: others.length + 1 },
      },
    );
  }
}

export function markupProbe({ source, validator }: MarkupSettings = {}): Probe {
  return {
    rules: [meta],
    async run({ driver, documents, report }) {
      const markup = await (source === 'dom' ? page.liveMarkup(driver) : served(driver, documents[0].url));
      if (!markup.contentType.includes('html')) return;
      const text = withoutSecrets(markup.text!);
      report.pass(meta);
      reportProblems(report, text, await problemsIn(text, markup.contentType !== 'text/html', validator));
    },
  };
}
