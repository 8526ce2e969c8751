import { type Issue, type PageSummary, priorities, standingName, STANDINGS } from '../digest-types.js';
import { plural, printable, selectorText } from '../text.js';
import type { ReportSource } from './source.js';

const MOST_ROWS = 20;
const LONGEST_CELL = 300;

/** A code span is the one place where hosts make no link, mention, emoji or markup of text from a page. */
function code(text: string): string {
  const content = printable(text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text);
  const fence = '`'.repeat(Math.max(0, ...(content.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  // Even in a code span a bar ends a table cell, unless an odd number of backslashes comes before it.
  return `${fence} ${content.replace(/(\\*)\|/g, '$1$1\\|')} ${fence}`;
}

function table(head: string[], rows: (string | number)[][]): string {
  const lines = [head, head.map(() => '---'), ...rows.slice(0, MOST_ROWS)].map((cells) => `| ${cells.join(' | ')} |`);
  if (rows.length > MOST_ROWS) lines.push('', `… and ${rows.length - MOST_ROWS} more in the report.`);
  return lines.join('\n');
}

const section = (title: string, head: string[], rows: (string | number)[][]): string[] =>
  rows.length > 0 ? [`### ${title}`, table(head, rows)] : [];

function issueRow({ rule, impact, message, places }: Issue, pages: PageSummary[]): string[] {
  const { page, targets } = places[0]!;
  const others = places.length > 1 ? ` and ${plural(places.length - 1, 'other page')}` : '';
  return [impact, code(rule), code(pages[page]!.name) + others, code(selectorText(targets[0]!)), code(message)];
}

/** Short enough for a CI job's summary or a comment on a pull request. */
export function renderMarkdown({ results, digest }: ReportSource): string {
  const { verdict, totals, pages, browsers, standard, issues, gaps, waivers, criteria } = digest;
  const hasBaseline = Boolean(results.run.baseline);
  const shown = STANDINGS.filter((standing) => standing === 'new' || totals[standing] > 0);
  const tests = results.tests.filter(({ kind }) => kind !== 'page');
  const manual = criteria.filter(({ status }) => status === 'needs manual testing').length;
  const scope = [
    plural(pages.length, 'page'),
    tests.length > 0 && plural(tests.length, 'test'),
    ...browsers.map(code),
    standard,
  ];
  return `${[
    `<!-- Curbcut summary, formatVersion 1 -->\n## Accessibility: ${verdict.headline}`,
    scope.filter(Boolean).join(' · '),
    table(
      shown.map((standing) => standingName(standing, hasBaseline)),
      [shown.map((standing) => totals[standing])],
    ),
    ...section(
      'Faults of the run',
      ['Page', 'Fault'],
      results.faults.map(({ page, message }) => [page ? code(page) : '', code(message)]),
    ),
    ...section(
      'Fix first',
      ['Rule', 'Status', 'Impact', 'Findings', 'Pages'],
      priorities(issues)
        .slice(0, 5)
        .map((item) => [
          code(item.rule),
          standingName(item.standing, hasBaseline),
          item.impact,
          item.findings,
          item.pages,
        ]),
    ),
    ...section(
      hasBaseline ? 'New failures' : 'Failures',
      ['Impact', 'Rule', 'Page', 'Element', 'Message'],
      issues.filter(({ blocking }) => blocking).map((issue) => issueRow(issue, pages)),
    ),
    ...section(
      'Failed tests',
      ['Test', 'Error'],
      tests
        .filter(({ state }) => state === 'failed')
        .map(({ titlePath, error = '' }) => [code(titlePath.join(' › ')), code(error.split('\n')[0]!)]),
    ),
    ...section(
      'Not checked',
      ['Reason', 'Places'],
      gaps.map(({ reason, places }) => [code(reason), places.length]),
    ),
    ...section(
      'Waivers to look at',
      ['Rule', 'On', 'State'],
      waivers
        .filter(({ state }) => state !== 'in use')
        .map(({ rule, selector, url = '', state }) => [code(rule), code(selector ?? url), state]),
    ),
    `Automated checks cannot show conformance. ${plural(manual, 'success criterion is', 'success criteria are')} left wholly or partly untested.`,
  ].join('\n\n')}\n`;
}
