import { CRITERIA } from '../../model/criteria.js';
import type { RuleMeta } from '../../model/rule.js';
import { groupBy } from '../collections.js';
import { selectorText } from '../text.js';
import { occurrences, type ReportSource } from './source.js';

/** Given in full, so that the file can be read without fetching anything. */
const CONTEXT = {
  '@vocab': 'http://www.w3.org/ns/earl#',
  earl: 'http://www.w3.org/ns/earl#',
  dct: 'http://purl.org/dc/terms/',
  doap: 'http://usefulinc.com/ns/doap#',
  ptr: 'http://www.w3.org/2009/pointers#',
  WCAG22: 'https://www.w3.org/TR/WCAG22/#',
  title: 'dct:title',
  description: 'dct:description',
  date: 'dct:date',
  source: 'dct:source',
  isPartOf: { '@id': 'dct:isPartOf', '@type': '@id' },
  assertedBy: { '@type': '@id' },
  mode: { '@type': '@id' },
  outcome: { '@type': '@id' },
  assertions: { '@reverse': 'subject' },
};

const ASSERTOR = '_:curbcut';

/** WCAG's anchors are the names of its criteria in lower case, with hyphens. */
function anchorOf(id: string): string[] {
  const name = CRITERIA.find((criterion) => criterion.id === id)?.name.toLowerCase();
  return name ? [`WCAG22:${name.replace(/[(),]/g, '').replaceAll(' ', '-')}`] : [];
}

/** EARL 1.0 as JSON-LD. It states what was found, so baselines and waivers do not change an outcome. */
export function renderEarl({ results, digest }: ReportSource): string {
  const testOf = (id: string, rule?: RuleMeta): object => ({
    '@type': 'TestCase',
    title: id,
    isPartOf: rule?.criteria.flatMap(anchorOf) ?? [],
  });
  const assertion = (rule: string, outcome: string, description?: string, target: string[] = []): object => ({
    '@type': 'Assertion',
    assertedBy: ASSERTOR,
    mode: 'earl:automatic',
    test: testOf(rule, results.rules[rule]),
    result: {
      '@type': 'TestResult',
      outcome: `earl:${outcome}`,
      date: results.run.startedAt,
      description,
      ...(target.length > 0 && {
        pointer: {
          '@type': target.length > 1 ? 'ptr:ExpressionPointer' : 'ptr:CSSSelectorPointer',
          'ptr:expression': selectorText(target),
        },
      }),
    },
  });
  const present = occurrences(digest).filter(({ issue }) => issue.standing !== 'fixed');
  const found = groupBy(present, ({ place }) => place.page);
  const subjects = digest.pages.map(({ url, name, title, passed, inapplicable, cells }, page) => ({
    '@type': 'TestSubject',
    source: url || name,
    title,
    description: Object.values(cells).find(({ fault }) => fault)?.fault,
    assertions: [
      ...(found.get(page) ?? []).map(({ issue, message, target }) =>
        assertion(issue.rule, issue.outcome, message, target),
      ),
      ...digest.gaps.flatMap(({ reason, places }) =>
        places
          .filter((place) => place.page === page)
          .flatMap(({ rules, target }) => rules.map((rule) => assertion(rule, 'untested', reason, target))),
      ),
      ...passed.map((rule) => assertion(rule, 'passed')),
      ...inapplicable.map((rule) => assertion(rule, 'inapplicable')),
    ],
  }));
  const assertor = {
    '@id': ASSERTOR,
    '@type': ['Assertor', 'Software'],
    'doap:name': 'Curbcut',
    'doap:release': { 'doap:revision': results.tool.version },
  };
  return `${JSON.stringify({ '@context': CONTEXT, '@graph': [assertor, ...subjects] }, null, 1)}\n`;
}
