import { isFailure, remarkOn } from '../../model/answers.js';
import { printable } from '../../model/printable.js';
import type { ResultType } from '../../model/saved.js';
import { sourceText } from '../../model/source-text.js';
import type { Issue } from '../digest-types.js';
import { selectorText } from '../text.js';
import { answeredCriteria, occurrences, type ReportSource } from './source.js';

const COLUMNS = [
  'status',
  'impact',
  'rule',
  'criteria',
  'page',
  'url',
  'browsers',
  'selector',
  'html',
  'message',
  'fix',
  'variants',
  'step',
  'waiver',
  'fingerprint',
  'formatVersion',
  'answer',
  'source',
  'cause',
] as const;

type Row = Partial<Record<(typeof COLUMNS)[number], string>>;

/** A spreadsheet runs a cell that starts with one of these, also after spaces and in their full-width forms. */
const asText = (cell: string): string => printable(cell).replace(/^\s*[=+\-@＝＋－＠]/, "'$&");

const typeOf = ({ standing, outcome }: Issue): ResultType =>
  standing === 'fixed' || standing === 'answered' ? 'passes' : outcome === 'failed' ? 'violations' : 'incomplete';

/** One row per element, then one for each criterion that a person tested, thing that was not checked, and fault. */
export async function renderCsv({ results, digest, filter = [] }: ReportSource): Promise<string> {
  const { stringify } = await import('csv-stringify/sync');
  const kept = occurrences(digest).filter(({ issue }) => !filter.includes(typeOf(issue)));
  const findings = kept.map(({ issue, place, page, target, message, html, source }): Row => ({
    status: issue.standing,
    impact: issue.impact,
    rule: issue.rule,
    // With the standard's name, so that a spreadsheet does not take 1.4.3 for a date.
    criteria: (issue.clauses.length > 0 ? issue.clauses : issue.criteria.map((id) => `WCAG ${id}`)).join(', '),
    page: page.name,
    url: page.url,
    browsers: place.browsers.join(', '),
    selector: selectorText(target),
    html,
    message,
    fix: results.rules[issue.rule]?.help.fix,
    variants: issue.variants?.join(', '),
    step: place.steps?.join(', then ') ?? place.step,
    waiver: issue.waiver?.reason,
    fingerprint: issue.fingerprint,
    answer: remarkOn(issue),
    source: source && sourceText(source),
    cause: issue.cause,
  }));
  const criteria = answeredCriteria(digest)
    .filter(({ answer }) => !filter.includes(answer ? (isFailure(answer) ? 'violations' : 'passes') : 'incomplete'))
    .map((row): Row => ({
      status: 'criterion',
      criteria: `WCAG ${row.criterion}`,
      message: row.name,
      answer: remarkOn(row),
    }));
  const gaps = (filter.includes('incomplete') ? [] : digest.gaps).flatMap(({ reason, places }) =>
    places.map(({ page, rules, target = [] }): Row => {
      const { name, url } = digest.pages[page]!;
      return {
        status: 'untested',
        rule: rules.join(', '),
        page: name,
        url,
        selector: selectorText(target),
        message: reason,
      };
    }),
  );
  const faults = results.faults.map(({ message, page, browser }): Row => ({
    status: 'fault',
    page,
    browsers: browser,
    message,
  }));
  const rows = [...findings, ...criteria, ...gaps, ...faults].map((row): Row => ({ ...row, formatVersion: '1' }));
  // The byte-order mark makes Excel read UTF-8. Quotes keep a semicolon from starting a cell in some locales.
  return stringify([COLUMNS, ...rows.map((row) => COLUMNS.map((column) => asText(row[column] ?? '')))], {
    bom: true,
    quoted: true,
    record_delimiter: 'windows',
  });
}
