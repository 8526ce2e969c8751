import type { SavedTest } from '../../model/saved.js';
import { groupBy } from '../collections.js';
import { durationText, plural } from '../text.js';
import { capitalised, data } from './data.js';
import { type Child, h } from './dom.js';
import { linkTo } from './route.js';
import { badge, disclosure, section, table, type Tone, unseen } from './widgets.js';

const STATE_TONES: Record<SavedTest['state'], Tone> = {
  failed: 'bad',
  unfinished: 'warn',
  passed: 'good',
  skipped: 'plain',
};
const STATES = Object.keys(STATE_TONES) as SavedTest['state'][];

export const tests = data.tests.flatMap((test, index) => (test.kind === 'page' ? [] : { ...test, index }));

function errorOf({ error }: SavedTest): Child {
  if (!error) return undefined;
  const [first, ...rest] = error.split('\n');
  return rest.length > 0 ? disclosure('inline', first, () => h('pre', {}, rest.join('\n'))) : h('p', 'quiet', first);
}

export function testsView(): Child {
  const byState = groupBy(tests, ({ state }) => state);
  const found = groupBy(
    data.issues.flatMap(({ places }) => [...new Set(places.flatMap((place) => place.tests ?? []))]),
    (index) => index,
  );
  const totals = STATES.map(
    (state) => byState.has(state) && badge(STATE_TONES[state], `${capitalised(state)}: ${byState.get(state)!.length}`),
  );
  const view = section(
    'Tests',
    'Failed tests come first. One that was retried counts once, with its last attempt.',
    h('p', 'facts totals', totals),
    table(
      'Test results',
      ['Test', 'Result', 'Findings', 'Time'],
      STATES.flatMap((state) => byState.get(state) ?? []),
      (test) => {
        const { id, index, titlePath, file, browser, state, retries, duration } = test;
        const count = found.get(index)?.length;
        return [
          [
            titlePath.join(' › '),
            h('p', 'quiet', [file, browser].filter(Boolean).join(', ')),
            errorOf(test),
            test.unchecked && h('p', 'quiet', `Not checked: ${test.unchecked}`),
            test.steps?.length
              ? h(
                  'a',
                  { href: linkTo('steps', { test: id }) },
                  plural(test.steps.length, 'step'),
                  unseen(` of ${titlePath.join(' ')}, ${browser ?? ''}`),
                )
              : undefined,
          ],
          h(
            'p',
            'facts',
            badge(STATE_TONES[state], capitalised(state)),
            retries ? h('span', {}, plural(retries, 'retry', 'retries')) : '',
          ),
          count
            ? h(
                'a',
                { href: linkTo('findings', { test: id }), class: 'unbroken' },
                plural(count, 'finding'),
                unseen(` of ${titlePath.join(' ')}, ${browser ?? ''}`),
              )
            : h('span', 'quiet', 'None'),
          h('span', 'unbroken', durationText(duration)),
        ];
      },
    ),
  );
  view.className = 'tests';
  return view;
}
