import { failuresIn, lapsedIn, type Standing } from '../digest-types.js';
import type { Priority } from '../priorities.js';
import { plural } from '../text.js';
import { causeAdvice, causeFacts, causes, ticketButton } from './causes.js';
import { byImpact, trend } from './chart.js';
import { data, dateText, hasBaseline, nameOf } from './data.js';
import { type Child, h, joined, svg } from './dom.js';
import { linkTo } from './route.js';
import { standingBadge, TONES } from './widgets.js';

const MOST_PRIORITIES = 5;
const MOST_FAULTS = 3;

const ICONS = { passed: 'M7 12.5l3.5 3.5L17 9', failed: 'M8 8l8 8M16 8l-8 8', incomplete: 'M12 6.5v7M12 17.2v.3' };

/** Answers "is it worse than yesterday?", and says so when the runs cannot be compared. */
function comparison(): string {
  const previous = data.history.slice(0, -1).findLast(({ complete }) => complete);
  if (data.faults.length > 0) return 'Part of it did not run, so it cannot be compared with earlier runs.';
  if (!previous) return 'There is no earlier complete run to compare with.';
  const [now, before] = [failuresIn(data.totals), failuresIn(previous)];
  const when = `the run of ${dateText(previous.date)}`;
  const scope =
    previous.pages === data.pages.length
      ? ''
      : ` That run checked ${plural(previous.pages, 'page')}, and this one ${data.pages.length}.`;
  if (now === before)
    return `${now === 0 ? 'No failures' : `${plural(now, 'failure')} in all`}, the same number as in ${when}.${scope}`;
  const [verdict, direction] = now > before ? ['Worse', 'up'] : ['Better', 'down'];
  return `${verdict} than ${when}: ${plural(now, 'failure')} in all, ${direction} from ${before}.${scope}`;
}

function verdict(): HTMLElement {
  const { state, headline } = data.verdict;
  const { faults, gaps, waivers, tests } = data;
  const failedTests = tests.filter((test) => test.kind === 'test' && test.state === 'failed').length;
  const expired = waivers.filter((waiver) => waiver.state === 'expired').length;
  const pointers = [
    failedTests > 0 && h('a', { href: linkTo('tests') }, `${plural(failedTests, 'test')} failed`),
    faults.length > MOST_FAULTS && h('a', { href: linkTo('not-checked') }, `All ${faults.length} faults`),
    gaps.some(({ notAskedFor }) => !notAskedFor) &&
      h('a', { href: linkTo('not-checked') }, 'Some checks could not run'),
    lapsedIn(data) > 0 &&
      h('a', { href: linkTo('review') }, `${plural(lapsedIn(data), 'answer has', 'answers have')} lapsed`),
    expired > 0 && h('a', { href: linkTo('waivers') }, `${plural(expired, 'waiver has', 'waivers have')} expired`),
  ];
  return h(
    'div',
    `verdict ${{ passed: 'good', failed: 'bad', incomplete: 'warn' }[state]}`,
    svg(
      'svg',
      { viewBox: '0 0 24 24', 'aria-hidden': 'true' },
      svg('circle', { cx: 12, cy: 12, r: 12 }),
      svg('path', { d: ICONS[state] }),
    ),
    h(
      'div',
      {},
      h('h2', {}, headline),
      h('p', {}, comparison()),
      faults.length > 0 &&
        h(
          'ul',
          {},
          faults.slice(0, MOST_FAULTS).map(({ page, message }) => h('li', {}, joined([page, message], ': '))),
        ),
      pointers.some(Boolean) && h('p', 'pointers', joined(pointers, ' ')),
    ),
  );
}

function tiles(): HTMLElement {
  const tile = (href: string, count: number | string, label: string, tone: string): HTMLElement =>
    h(
      'li',
      {},
      h(
        'a',
        { href, class: `card tile ${count === 0 ? 'plain' : tone}` },
        h('strong', {}, count.toLocaleString('en')),
        ' ',
        h('span', {}, label),
      ),
    );
  const always: Standing[] = hasBaseline ? ['new', 'known', 'fixed', 'review'] : ['new', 'review'];
  const standings = [
    ...always,
    ...(['rule-changed', 'answered', 'waived'] as const).filter((name) => data.totals[name] > 0),
  ];
  const tests = data.tests.filter(({ kind, state }) => kind === 'test' && state !== 'skipped');
  const passed = tests.filter(({ state }) => state === 'passed').length;
  const failing = data.pages.filter(({ cells }) => Object.values(cells).some(({ totals }) => failuresIn(totals) > 0));
  return h(
    'ul',
    'tiles',
    standings.map((status) => tile(linkTo('findings', { status }), data.totals[status], nameOf(status), TONES[status])),
    tile(linkTo('pages'), `${failing.length}/${data.pages.length}`, 'Pages with failures', 'plain'),
    tests.length > 0 && tile(linkTo('tests'), `${passed}/${tests.length}`, 'Tests passed', 'plain'),
  );
}

function fixFirst(): Child {
  const items = causes.slice(0, MOST_PRIORITIES);
  if (items.length === 0) {
    const rest = h('a', { href: linkTo('review') }, 'what is left to test by hand');
    return h('p', 'quiet', 'No failure is waiting. Automated checks cannot judge everything, so see ', rest, '.');
  }
  const all =
    causes.length > items.length &&
    h('p', {}, h('a', { href: linkTo('findings', { group: 'cause' }) }, `All ${causes.length} causes`));
  const item = (cause: Priority): HTMLElement =>
    h(
      'li',
      {},
      h(
        'div',
        {},
        h('a', { href: linkTo('findings', { cause: cause.id, group: 'cause' }) }, cause.title),
        causeFacts(cause),
        causeAdvice(cause),
      ),
      hasBaseline && standingBadge(cause.standing),
      ticketButton(cause),
    );
  return [h('ol', 'priorities', items.map(item)), all];
}

export const overview = (): HTMLElement =>
  h(
    'section',
    'overview',
    verdict(),
    tiles(),
    h(
      'div',
      'columns',
      h('div', 'card panel', h('h3', {}, 'Fix first'), fixFirst()),
      h(
        'div',
        'card panel',
        data.history.length > 1 ? [h('h3', {}, 'Over time'), trend()] : [h('h3', {}, 'Failures by impact'), byImpact()],
      ),
    ),
  );
