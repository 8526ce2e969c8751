import { isFailure, remarkOn } from '../../model/answers.js';
import { printable, printableLines } from '../../model/printable.js';
import type { SavedResults, SavedTest } from '../../model/saved.js';
import { sourceText } from '../../model/source-text.js';
import { groupBy, sum } from '../collections.js';
import { standingName } from '../digest-types.js';
import { plural, selectorText } from '../text.js';
import { answeredCriteria, messageWithAnswer, type Occurrence, occurrences, type ReportSource } from './source.js';
import { xmlDocument, type XmlElement } from './xml.js';

interface Case {
  suite: string;
  name: string;
  seconds?: number;
  result?: 'failure' | 'error' | 'skipped';
  message?: string;
  details?: string;
}

const MOST_LISTED = 50;

function findingsCase(suite: string, rule: string, found: Occurrence[], { run, tests }: SavedResults): Case {
  const hasBaseline = Boolean(run.baseline);
  // A scan fails on its findings, whatever the checks of suites are set to.
  const isReportOnly = run.reportOnly && tests.every(({ kind }) => kind !== 'page');
  const blocking = isReportOnly ? [] : found.filter(({ issue }) => issue.blocking);
  const details = found
    .slice(0, MOST_LISTED)
    .map(({ issue, message, target, html, source }) =>
      [
        `[${standingName(issue.standing, hasBaseline)}, ${issue.impact}] ${messageWithAnswer({ issue, message })}`,
        `  at ${selectorText(target)}`,
        ...(source ? [`  source: ${sourceText(source)}`] : []),
        `  ${html}`,
      ]
        .map(printable)
        .join('\n'),
    )
    .concat(found.length > MOST_LISTED ? `… and ${found.length - MOST_LISTED} more in the report.` : [])
    .join('\n\n');
  if (blocking.length > 0) {
    const message = `${plural(blocking.length, 'element')}: ${messageWithAnswer(blocking[0]!)}`;
    return { suite, name: rule, result: 'failure', message, details };
  }
  if (found.every(({ issue }) => issue.standing === 'answered')) return { suite, name: rule, details };
  // Not passed, and no reason to fail the job.
  const why = isReportOnly ? 'reported only' : 'accepted, below the threshold or in need of review';
  const message = `${plural(found.length, 'finding')}: ${why}`;
  return { suite, name: rule, result: 'skipped', message, details };
}

/** A case for each rule that had something to judge on a page. */
function pageCases({ results, digest }: ReportSource): Case[] {
  const present = occurrences(digest).filter(({ issue }) => issue.standing !== 'fixed');
  const found = groupBy(present, ({ place }) => place.page);
  return digest.pages.flatMap(({ name: suite, passed }, page) => {
    const cases = new Map<string, Case>(passed.map((name) => [name, { suite, name }]));
    for (const { reason, places, notAskedFor } of digest.gaps) {
      const rules = places.flatMap((place) => (place.page === page ? place.rules : []));
      for (const name of rules)
        cases.set(name, {
          suite,
          name,
          result: 'skipped',
          message: `${notAskedFor ? 'Not asked for' : 'Untested'}: ${reason}`,
        });
    }
    const nameOf = ({ issue }: Occurrence): string =>
      issue.answer ? `${issue.rule} (answered by a person)` : issue.rule;
    for (const [rule, same] of groupBy(found.get(page) ?? [], nameOf)) {
      cases.set(rule, findingsCase(suite, rule, same, results));
    }
    return [...cases.values()].sort((a, b) => a.name.localeCompare(b.name));
  });
}

function criterionCases({ results, digest }: ReportSource): Case[] {
  return answeredCriteria(digest).map((row) => {
    const failure = results.run.baseline ? 'skipped' : 'failure';
    const result = row.answer ? (isFailure(row.answer) ? failure : undefined) : 'skipped';
    const remark = remarkOn(row);
    return {
      suite: 'Criteria tested by a person',
      name: `${row.criterion} ${row.name}`,
      result,
      message: remark,
      details: remark,
    };
  });
}

function testCase({ titlePath, file, browser, state, duration, error, unchecked }: SavedTest): Case {
  return {
    suite: titlePath.slice(0, -1).join(' ') || (file ?? 'Tests'),
    name: `${titlePath.at(-1)}${browser ? ` [${browser}]` : ''}`,
    seconds: duration / 1000,
    result: ({ passed: undefined, failed: 'failure', skipped: 'skipped', unfinished: 'error' } as const)[state],
    message: error?.split('\n')[0] ?? state,
    details: error ?? (unchecked && `Not checked for accessibility: ${unchecked}`),
  };
}

function countsOf(cases: Case[]): XmlElement['attributes'] {
  const count = (result: Case['result']): number => cases.filter((item) => item.result === result).length;
  const time = sum(cases.map(({ seconds = 0 }) => seconds)).toFixed(3);
  return { tests: cases.length, failures: count('failure'), errors: count('error'), skipped: count('skipped'), time };
}

function caseElement({ suite, name, seconds = 0, result, message = '', details }: Case): XmlElement {
  const content = details && printableLines(details);
  const outcome = result ? { name: result, attributes: { message: printable(message) } } : { name: 'system-out' };
  return {
    name: 'testcase',
    attributes: { classname: printable(suite), name, time: seconds.toFixed(3) },
    content: result || content ? [{ ...outcome, content }] : [],
  };
}

/** GitLab shows only the first of the cases that share a name. */
function withOwnNames(cases: Case[]): Case[] {
  const taken = new Set<string>();
  return cases.map((item) => {
    let name = printable(item.name);
    for (let repeat = 2; taken.has(name); repeat++) name = `${printable(item.name)} (${repeat})`;
    taken.add(name);
    return { ...item, name };
  });
}

export function renderJunit(source: ReportSource): string {
  const { tests, faults, run, tool } = source.results;
  const cases = [
    ...faults.map(({ message, page, browser }, index): Case => {
      const name = [page ?? `Fault ${index + 1}`, browser && `[${browser}]`].filter(Boolean).join(' ');
      return { suite: 'Faults of the run', name, result: 'error', message };
    }),
    ...tests.filter(({ kind }) => kind !== 'page').map(testCase),
    ...pageCases(source),
    ...criterionCases(source),
  ];
  const version = { name: 'property', attributes: { name: 'curbcut.version', value: tool.version } };
  const suites = [...groupBy(cases, ({ suite }) => printable(suite))].map(([name, own]) => ({
    name: 'testsuite',
    attributes: { name, ...countsOf(own), timestamp: run.startedAt.slice(0, 19) },
    content: [{ name: 'properties', content: [version] }, ...withOwnNames(own).map(caseElement)],
  }));
  return xmlDocument({ name: 'testsuites', attributes: { name: 'Curbcut', ...countsOf(cases) }, content: suites });
}
