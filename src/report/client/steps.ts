import { groupBy } from '../collections.js';
import type { Issue } from '../digest-types.js';
import type { ShownStep, ShownTest } from '../journeys.js';
import { plural } from '../text.js';
import { capitalised, data, titleOf } from './data.js';
import { type Child, h } from './dom.js';
import { linkTo, type Query } from './route.js';
import { badge, disclosure, inBatches, section, standingBadge, unseen } from './widgets.js';

const TESTS_AT_ONCE = 50;
const MOST_FINDINGS = 4;

const issuesById = new Map(data.issues.map((issue) => [issue.id, issue]));
const issuesAt = ({ issues = [] }: ShownStep): Issue[] => issues.flatMap((id) => issuesById.get(id) ?? []);
const isNews = ({ standing }: Issue): boolean => standing === 'new';
const newsIn = ({ steps = [] }: ShownTest): number => steps.flatMap(issuesAt).filter(isNews).length;

export const testsWithSteps = data.tests
  .filter(({ steps }) => steps?.length)
  .sort((a, b) => Number(newsIn(b) > 0) - Number(newsIn(a) > 0));

function picture(key: string | undefined, when: string): Child {
  const src = data.images[key ?? ''];
  return (
    src &&
    h('figure', {}, h('img', { src, alt: `The page ${when.toLowerCase()} this step` }), h('figcaption', 'quiet', when))
  );
}

function findingsAt(step: ShownStep, test: ShownTest): Child {
  const issues = issuesAt(step).sort((a, b) => data.issues.indexOf(a) - data.issues.indexOf(b));
  const groups = [...groupBy(issues, ({ rule, standing }) => `${standing} ${rule}`).values()];
  const item = ([first, ...others]: Issue[]): HTMLElement => {
    const query = others.length > 0 ? { rule: first!.rule, status: first!.standing, test: test.id } : { id: first!.id };
    return h(
      'li',
      {},
      standingBadge(first!.standing),
      ' ',
      h('a', { href: linkTo('findings', query) }, titleOf(first!.rule)),
      others.length > 0 && ` (${others.length + 1})`,
    );
  };
  const more =
    groups.length > MOST_FINDINGS &&
    h(
      'li',
      {},
      h(
        'a',
        { href: linkTo('findings', { test: test.id }) },
        'All findings',
        unseen(` of ${test.titlePath.join(' ')}`),
      ),
    );
  return groups.length > 0 && h('ul', 'found', groups.slice(0, MOST_FINDINGS).map(item), more);
}

function stepCard(step: ShownStep, test: ShownTest): HTMLElement {
  const { name, speech, keyPresses, before, after } = step;
  const pictures = [picture(before, 'Before'), picture(after, 'After')];
  return h(
    'li',
    issuesAt(step).some(isNews) ? 'faulty' : '',
    h('p', 'name', capitalised(name)),
    speech !== undefined &&
      h('p', speech ? 'said' : 'said quiet', speech ? [unseen('Says: '), h('q', {}, speech)] : 'Says nothing'),
    keyPresses !== undefined && h('p', 'quiet', plural(keyPresses, 'key press', 'key presses')),
    findingsAt(step, test),
    pictures.some(Boolean) && h('div', 'around', pictures),
  );
}

function testGroup(test: ShownTest, open: boolean): HTMLElement {
  const { titlePath, browser, steps = [] } = test;
  const whose = steps.some(({ reader }) => reader === 'orca') ? "Orca's words" : "The built-in reader's words";
  const summary = [
    h(
      'span',
      'title',
      h('span', 'name', titlePath.join(' › ')),
      ' ',
      h('span', 'facts', [browser, whose].filter(Boolean).join(' · ')),
    ),
    ' ',
    h(
      'span',
      'counts',
      h('span', 'quiet', plural(steps.length, 'step')),
      ' ',
      newsIn(test) > 0 && badge('bad', plural(newsIn(test), 'failure')),
    ),
  ];
  return disclosure(
    'card group',
    summary,
    () =>
      h(
        'ol',
        'journey',
        steps.map((step) => stepCard(step, test)),
      ),
    open,
  );
}

export function stepsView({ test: id }: Query): Child {
  const chosen = testsWithSteps.filter((test) => !id || test.id === id);
  const list = h('div', 'groups');
  return section(
    'Steps',
    [
      'What each test did, what a screen reader says of each step, and what was first found there. The built-in reader follows the specifications; real ones differ in their words. ',
      id && h('a', { href: linkTo('steps') }, 'Show all tests'),
    ],
    list,
    inBatches(list, chosen, TESTS_AT_ONCE, (test, index) => testGroup(test, index === 0)),
  );
}
