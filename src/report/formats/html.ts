import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { distinct } from '../collections.js';
import type { Issue } from '../digest-types.js';
import { withJourneys } from '../journeys.js';
import { REPORT_VERSION, type ReportData } from '../report-data.js';
import { reviewData } from './review-data.js';
import type { ReportSource } from './source.js';

const SIZE_GOAL = 18_000_000;
const CHART_RUNS = 30;
const MOST_TARGETS = 25;
const MOST_TAB_ORDERS = 60;
const LONGEST_ERROR = 4000;

function bundled(extension: 'js' | 'css'): string {
  const script = createRequire(import.meta.url).resolve('#bundles/report');
  return readFileSync(script.replace(/js$/, extension), 'utf8');
}

/** Shortened text can end in half a character. */
const wellFormed = (_: string, value: unknown): unknown =>
  typeof value === 'string' ? value.replace(/\p{Cs}/gu, '\ufffd') : value;

/** Inside a script element only `</` and `<!` mean anything to the HTML parser. */
const embeddable = (data: ReportData): string => JSON.stringify(data, wellFormed).replace(/<(?=[/!])/g, '\\u003c');

const shortened = (issue: Issue): Issue => ({
  ...issue,
  places: issue.places.map((place) => ({
    ...place,
    targets: place.targets.slice(0, MOST_TARGETS),
    sources: place.sources?.slice(0, MOST_TARGETS),
  })),
});

function dataOf(source: ReportSource): ReportData {
  const { results, digest, history } = source;
  const { tool, run, faults, rules } = results;
  const data: ReportData = {
    ...digest,
    ...reviewData(source),
    pages: digest.pages.map(({ name, url, title, cells }) => ({ name, url, title, cells })),
    issues: digest.issues.map(shortened),
    tabOrders: digest.tabOrders.slice(0, MOST_TAB_ORDERS),
    tabOrdersLeftOut: Math.max(0, digest.tabOrders.length - MOST_TAB_ORDERS),
    tests: withJourneys(results, digest.issues).map((test) => ({
      ...test,
      error: test.error?.slice(0, LONGEST_ERROR),
    })),
    history: history.slice(-CHART_RUNS),
    tool,
    run,
    faults,
    rules,
    images: {},
    picturesLeftOut: 0,
  };
  // Pictures take the room that the text leaves, the most urgent findings' first.
  const picturesOf = (blocking: boolean): string[] =>
    data.issues.flatMap((issue) => (issue.blocking === blocking ? (issue.screenshot ?? []) : []));
  const tiles = data.tabOrders.flatMap((order) => order.tiles.map(({ image }) => image));
  const thumbnails = data.concerned.images?.items.flatMap(({ picture }) => picture ?? []) ?? [];
  const ofStates = data.states.flatMap(({ states }) => states.flatMap(({ screenshot }) => screenshot ?? []));
  const ofSteps = data.tests.flatMap(({ steps = [] }) =>
    steps.flatMap(({ before = [], after = [] }) => [before, after].flat()),
  );
  let room = SIZE_GOAL - Buffer.byteLength(embeddable(data));
  for (const key of distinct([
    ...picturesOf(true),
    ...tiles,
    ...picturesOf(false),
    ...ofSteps,
    ...thumbnails,
    ...ofStates,
  ])) {
    const image = results.images[key];
    if (image === undefined) continue;
    if (image.length > room) data.picturesLeftOut++;
    else room -= (data.images[key] = image).length;
  }
  return data;
}

/** One file that loads nothing. Its policy lets only its own script run, whatever the findings hold. */
export function renderHtml(source: ReportSource): string {
  const script = bundled('js');
  const hash = createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${hash}'; base-uri 'none'`;
  return `<!doctype html>
<html lang="en" data-format-version="${REPORT_VERSION}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Accessibility report</title>
<link rel="icon" href="data:,">
<style>${bundled('css')}</style>
</head>
<body>
<p id="without-script">This report needs JavaScript. If a CI server blocks it, download the file and open it, or read the results.json beside it.</p>
<script type="application/json" id="report-data">${embeddable(dataOf(source))}</script>
<script>${script}</script>
</body>
</html>
`;
}
