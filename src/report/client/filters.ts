import { IMPACTS } from '../../model/findings.js';
import { sourceText } from '../../model/source-text.js';
import { distinct } from '../collections.js';
import { type Issue, type Place, STANDINGS } from '../digest-types.js';
import { capitalised, data, nameOf, titleOf } from './data.js';
import { h } from './dom.js';
import type { Query } from './route.js';

const DISAGREE = 'disagree';

interface Filter {
  name: string;
  label: string;
  /** Values and their labels, in order. */
  choices: [string, string][];
  valuesOf(issue: Issue): string[];
}

const named = (values: readonly string[], label = (value: string) => value): [string, string][] =>
  values.map((value) => [value, label(value)]);
const allOf = (valuesOf: Filter['valuesOf']): string[] =>
  distinct(data.issues.flatMap(valuesOf)).sort(new Intl.Collator('en', { numeric: true }).compare);

const criteriaOf = ({ criteria, clauses }: Issue): string[] =>
  [criteria, clauses].find(({ length }) => length > 0) ?? ['advice'];
const audiencesOf = ({ rule }: Issue): string[] => data.rules[rule]?.help.affects ?? [];
const browsersAt = ({ browsers, notIn }: Place): string[] => (notIn ? [...browsers, DISAGREE] : browsers);
const criterionName = (id: string): string =>
  capitalised(`${id} ${data.criteria.find(({ criterion }) => criterion === id)?.name ?? ''}`);

const FILTERS: Filter[] = [
  {
    name: 'status',
    label: 'Status',
    choices: STANDINGS.filter((standing) => data.totals[standing] > 0).map((standing) => [standing, nameOf(standing)]),
    valuesOf: ({ standing }) => [standing],
  },
  { name: 'impact', label: 'Impact', choices: named(IMPACTS, capitalised), valuesOf: ({ impact }) => [impact] },
  { name: 'rule', label: 'Rule', choices: named(allOf(({ rule }) => [rule])), valuesOf: ({ rule }) => [rule] },
  { name: 'criterion', label: 'Criterion', choices: named(allOf(criteriaOf), criterionName), valuesOf: criteriaOf },
  {
    name: 'page',
    label: 'Page',
    choices: named(data.pages.map(({ name }) => name)),
    valuesOf: ({ places }) => places.map(({ page }) => data.pages[page]!.name),
  },
  {
    name: 'browser',
    label: 'Browser',
    choices: [...named(data.browsers), ...named(data.browsers.length > 1 ? [DISAGREE] : [], () => 'Browsers disagree')],
    valuesOf: ({ places }) => places.flatMap(browsersAt),
  },
  { name: 'affects', label: 'Who is affected', choices: named(allOf(audiencesOf), capitalised), valuesOf: audiencesOf },
  {
    name: 'test',
    label: 'Test',
    choices: data.tests.flatMap(({ id, kind, titlePath, browser }): [string, string][] =>
      kind === 'page' ? [] : [[id, titlePath.join(' › ') + (data.browsers.length > 1 ? ` (${browser})` : '')]],
    ),
    valuesOf: ({ places }) => places.flatMap(({ tests = [] }) => tests.map((index) => data.tests[index]!.id)),
  },
];

const texts = new Map<Issue, string>();

function textOf(issue: Issue): string {
  if (!texts.has(issue)) {
    const { rule, message, html, criteria, clauses, fingerprint, places, source } = issue;
    const where = places.map(({ page, targets, step }) => [data.pages[page]!.name, targets, step]);
    texts.set(
      issue,
      [rule, titleOf(rule), message, html, criteria, clauses, fingerprint, where, source && sourceText(source)]
        .join(' ')
        .toLowerCase(),
    );
  }
  return texts.get(issue)!;
}

/** A finding's link outlives its status: one that was new yesterday is found as known or fixed today. */
function linkedTo(id: string): Issue[] {
  const exact = data.issues.filter((issue) => issue.id === id);
  return exact.length > 0 ? exact : data.issues.filter(({ fingerprint }) => id.startsWith(fingerprint));
}

export function matching(query: Query): Issue[] {
  if (query.id) return linkedTo(query.id);
  const active = FILTERS.filter(({ name }) => query[name]);
  const words = (query.search ?? '').toLowerCase().split(/\s+/).filter(Boolean);
  const { page, browser } = query;
  const isThere = (place: Place): boolean =>
    data.pages[place.page]!.name === page && browsersAt(place).includes(browser!);
  return data.issues.filter(
    (issue) =>
      (!query.cause || (issue.causeId ?? issue.id) === query.cause) &&
      active.every(({ name, valuesOf }) => valuesOf(issue).includes(query[name]!)) &&
      (!page || !browser || issue.places.some(isThere)) &&
      words.every((word) => textOf(issue).includes(word)),
  );
}

export const activeFilters = (query: Query): string[] => [
  ...FILTERS.flatMap(({ name, label }) => (query[name] ? `${label}: ${query[name]}` : [])),
  ...(query.cause ? ['One cause'] : []),
  ...(query.search ? [`Search: ${query.search}`] : []),
];

function field(name: string, label: string, control: HTMLElement): HTMLElement {
  Object.assign(control, { id: `filter-${name}`, name });
  return h('div', `field field-${name}`, h('label', { for: control.id }, label), control);
}

function choice(name: string, label: string, choices: [string, string][], chosen = ''): HTMLElement {
  // A link may name a value that this run does not have. It is shown, so that the empty list makes sense.
  const all = choices.some(([value]) => value === chosen) ? choices : [...choices, [chosen, chosen] as const];
  return field(
    name,
    label,
    h(
      'select',
      {},
      all.map(([value, text]) => h('option', { value, selected: value === chosen }, text)),
    ),
  );
}

export function filterForm(query: Query, onChange: (query: Query) => void): HTMLElement {
  const changed = (): void => onChange(Object.fromEntries(new FormData(form)) as Query);
  const form = h(
    'form',
    {
      class: 'filters screen-only',
      role: 'search',
      'aria-label': 'Findings',
      oninput: changed,
      onsubmit: (event) => event.preventDefault(),
    },
    field('search', 'Search', h('input', { type: 'search', value: query.search, autocomplete: 'off' })),
    FILTERS.map(
      ({ name, label, choices }) => choices.length > 0 && choice(name, label, [['', 'All'], ...choices], query[name]),
    ),
    choice(
      'group',
      'Group by',
      [
        ['', 'Rule'],
        ['cause', 'Cause'],
        ['page', 'Page'],
      ],
      query.group,
    ),
  );
  return form;
}
