import { IMPACTS } from '../../model/findings.js';
import { failuresIn, type HistoryRecord } from '../digest-types.js';
import { plural } from '../text.js';
import { data, dateText, hasBaseline, nameOf } from './data.js';
import { type Child, h } from './dom.js';
import { disclosure, impactLabel, table } from './widgets.js';

const known = (record: HistoryRecord): number => record.known + record['rule-changed'];

const describe = (record: HistoryRecord): string =>
  `${dateText(record.date)}: ${record.new} ${nameOf('new').toLowerCase()}, ${known(record)} known, ${record.fixed} fixed${record.complete ? '' : ' (incomplete)'}`;

/** Failures stand on the line, and fixes hang below it. */
export function trend(): Child {
  const { history } = data;
  const [first, last] = [history[0], history.at(-1)];
  if (!first || !last) return undefined;
  const top = Math.max(1, ...history.map(failuresIn));
  const bottom = Math.max(...history.map(({ fixed }) => fixed));
  const part = (name: string, count: number): Child =>
    count > 0 && h('span', { class: `bar-${name}`, style: `height:${(count / (top + bottom)) * 100}%` });
  const line = `bottom:${(bottom / (top + bottom)) * 100}%`;
  const bars = history.map((record) =>
    h(
      'div',
      { class: `bar${record.complete ? '' : ' partial'}`, title: describe(record) },
      part('new', record.new),
      part('known', known(record)),
      part('fixed', record.fixed),
      part('rest', bottom - record.fixed),
    ),
  );
  const label = `Failures over ${plural(history.length, 'run')}, from ${failuresIn(first)} to ${failuresIn(last)}`;
  const key = (name: string, text: string): Child => h('li', {}, h('span', `key bar-${name}`), text);
  const hasKnown = hasBaseline || history.some((record) => known(record) + record.fixed > 0);
  const isOneDay = dateText(first.date, false) === dateText(last.date, false);
  return [
    h(
      'div',
      { class: 'chart', role: 'img', 'aria-label': label },
      h('span', 'scale top', top),
      h('span', { class: 'scale zero', style: line }, '0'),
      h('div', 'bars', h('span', { class: 'axis', style: line }), bars),
    ),
    h('p', 'dates quiet', h('span', {}, dateText(first.date, isOneDay)), ' ', h('span', {}, 'This run')),
    h(
      'ul',
      'legend',
      key('new', nameOf('new')),
      hasKnown && [key('known', 'Known'), key('fixed', 'Fixed')],
      history.some(({ complete }) => !complete) && key('known partial', 'Incomplete run'),
    ),
    disclosure('inline screen-only', 'The numbers', () =>
      table('Findings by run', ['Run', nameOf('new'), 'Known', 'Fixed'], history.toReversed(), (record) => [
        dateText(record.date) + (record.complete ? '' : ' (incomplete)'),
        record.new,
        known(record),
        record.fixed,
      ]),
    ),
  ];
}

/** Takes the trend's place until there are two runs. */
export function byImpact(): Child {
  const failures = data.issues.filter(({ standing }) => ['new', 'known', 'rule-changed'].includes(standing));
  const counts = IMPACTS.map((impact) => failures.filter((issue) => issue.impact === impact).length);
  const rows = IMPACTS.map((impact, index) =>
    h(
      'li',
      impact,
      impactLabel(impact),
      ' ',
      h('span', 'track', h('span', { style: `width:${(counts[index]! / Math.max(1, ...counts)) * 100}%` })),
      h('strong', {}, counts[index]!.toLocaleString('en')),
    ),
  );
  return [
    h('ul', 'impacts', rows),
    h('p', 'quiet', 'From the second run on, a chart over time appears here. Keep history.jsonl between runs.'),
  ];
}
