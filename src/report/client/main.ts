import { durationText, plural } from '../text.js';
import { criteriaView } from './criteria.js';
import { data, dateText } from './data.js';
import { type Child, fill, h, joined, replace, svg } from './dom.js';
import { findingsView } from './findings.js';
import { journeys, keyboardView } from './keyboard.js';
import { notCheckedView, sideEffectsView, waiversView } from './omissions.js';
import { overview } from './overview.js';
import { pagesView } from './pages.js';
import { reviewView } from './review.js';
import { currentRoute, linkTo, type Query } from './route.js';
import { statesView } from './states.js';
import { stepsView, testsWithSteps } from './steps.js';
import { tests, testsView } from './tests.js';
import { announcer, focusOn, paper } from './widgets.js';

interface View {
  name: string;
  label: string;
  /** A view with nothing in it is left out. */
  count?: number;
  render(query: Query): Child;
}

const VIEWS: View[] = [
  { name: '', label: 'Overview', render: (query: Query) => [overview(), findingsView(query)] },
  { name: 'findings', label: 'Findings', count: data.issues.length, render: findingsView },
  { name: 'pages', label: 'Pages', count: data.pages.length, render: pagesView },
  { name: 'criteria', label: 'Criteria', count: data.criteria.length, render: criteriaView },
  { name: 'review', label: 'Review', render: reviewView },
  { name: 'keyboard', label: 'Keyboard', count: data.tabOrders.length + journeys.length, render: keyboardView },
  { name: 'states', label: 'States', count: data.states.flatMap(({ states }) => states).length, render: statesView },
  { name: 'tests', label: 'Tests', count: tests.length, render: testsView },
  { name: 'steps', label: 'Steps', count: testsWithSteps.flatMap(({ steps = [] }) => steps).length, render: stepsView },
  { name: 'not-checked', label: 'Not checked', count: data.gaps.length + data.faults.length, render: notCheckedView },
  { name: 'side-effects', label: 'Side effects', count: data.sideEffects.length, render: sideEffectsView },
  { name: 'waivers', label: 'Waivers', count: data.waivers.length, render: waiversView },
].filter(({ name, count }) => count !== 0 || name === 'findings');

function themeButton(): HTMLElement {
  let isDark = matchMedia('(prefers-color-scheme: dark)').matches;
  const label = (): string => (isDark ? 'Light theme' : 'Dark theme');
  const button = h('button', { type: 'button' }, label());
  button.addEventListener('click', () => {
    isDark = !isDark;
    document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
    button.textContent = label();
  });
  return button;
}

function testReportLink(file: string, _: number, all: string[]): HTMLElement {
  // Encoded, so that a name from a results file can only be a relative path.
  const href = `./${file.split('/').map(encodeURIComponent).join('/')}`;
  return h('a', { href, class: 'button' }, all.length > 1 ? file : 'Mochawesome report');
}

const { startedAt, finishedAt, baseline, shards, testReports = [] } = data.run;
const main = h('main', { tabindex: -1 });
const links = VIEWS.map(({ name, label, count }) =>
  h('a', { href: linkTo(name) }, label, count !== undefined && [' ', h('span', 'number', count.toLocaleString('en'))]),
);
const facts = [
  dateText(startedAt),
  durationText(Date.parse(finishedAt) - Date.parse(startedAt)),
  data.standard,
  data.browsers.join(', '),
  baseline && `against ${baseline}`,
  shards && `${shards.length > 1 ? 'shards' : 'shard'} ${shards.join(', ')}`,
];
const logo = svg(
  'svg',
  { viewBox: '0 0 40 40', 'aria-hidden': 'true' },
  svg('rect', { width: 40, height: 40, rx: 10 }),
  svg('path', { d: 'M8 14h8l10 12h6' }),
);
const header = h(
  'header',
  {},
  h(
    'div',
    'masthead',
    logo,
    h('div', 'heading', h('h1', {}, 'Accessibility report'), h('p', 'quiet', joined(facts, ' · '))),
    h('div', 'tools screen-only', testReports.map(testReportLink), themeButton()),
  ),
  h(
    'nav',
    { 'aria-label': 'Report', class: 'screen-only' },
    h(
      'ul',
      {},
      links.map((link) => h('li', {}, link)),
    ),
  ),
);
const footer = h(
  'footer',
  'quiet',
  `Made by Curbcut ${data.tool.version}. Automated checks find only part of the barriers that people meet.`,
  data.picturesLeftOut > 0 &&
    ` ${plural(data.picturesLeftOut, 'screenshot was', 'screenshots were')} left out to keep this file small.`,
);

function show(): void {
  const { view: name, query } = currentRoute();
  const view = VIEWS.find((candidate) => candidate.name === name) ?? VIEWS[0]!;
  VIEWS.forEach((candidate, index) => (links[index]!.ariaCurrent = candidate === view ? 'page' : null));
  document.title = `${view.name ? view.label : data.verdict.headline} · Accessibility report`;
  // The overview prints as the whole report, and any other view as itself.
  const views =
    paper.isPrinting && !view.name ? VIEWS.filter((other) => !['findings', 'review'].includes(other.name)) : [view];
  replace(
    main,
    views.map(({ render }) => render(query)),
  );
}

addEventListener('hashchange', () => {
  show();
  focusOn(main.querySelector('h2'));
  scrollTo(0, 0);
});

let onScreen: Node[] = [];
addEventListener('beforeprint', () => {
  if (!paper.isPrinting) onScreen = [...main.childNodes];
  paper.isPrinting = true;
  show();
});
addEventListener('afterprint', () => {
  paper.isPrinting = false;
  replace(main, onScreen);
});

show();
document.getElementById('without-script')!.remove();
fill(document.body, header, main, footer, announcer);
