import { answerText, remarkOn } from '../../model/answers.js';
import { understandingUrl } from '../../model/criteria.js';
import { sourceText } from '../../model/source-text.js';
import { distinct } from '../collections.js';
import { byCause, causeText, pagesIn, type Issue, type PageSummary, standingName, STANDINGS } from '../digest-types.js';
import { priorities } from '../priorities.js';
import { codeSpan, plainMarkdown, plural, selectorText } from '../text.js';
import { answeredCriteria, type ReportSource } from './source.js';

const MOST_ROWS = 20;
const LONGEST_CELL = 300;

function code(text: string): string {
  const span = codeSpan(text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text);
  // Even in a code span a bar ends a table cell, unless an odd number of backslashes comes before it.
  return span.replace(/(\\*)\|/g, '$1$1\\|');
}

function table(head: string[], rows: (string | number)[][]): string {
  const lines = [head, head.map(() => '---'), ...rows.slice(0, MOST_ROWS)].map((cells) => `| ${cells.join(' | ')} |`);
  if (rows.length > MOST_ROWS) lines.push('', `… and ${rows.length - MOST_ROWS} more in the report.`);
  return lines.join('\n');
}

const section = (title: string, head: string[], rows: (string | number)[][]): string[] =>
  rows.length > 0 ? [`### ${title}`, table(head, rows)] : [];

/** Findings with one cause take one row. */
function issueRow(alike: Issue[], pages: PageSummary[]): string[] {
  const issue = alike[0]!;
  const { page, targets } = issue.places[0]!;
  const others = pagesIn(alike) > 1 ? ` and ${plural(pagesIn(alike) - 1, 'other page')}` : '';
  const element = code(issue.cause ? causeText(alike) : selectorText(targets[0]!));
  const message = [issue.message, remarkOn(issue), issue.source ? `Source: ${sourceText(issue.source)}` : '']
    .filter(Boolean)
    .map(code)
    .join(' ');
  return [
    issue.impact,
    distinct(alike.map(({ rule }) => code(rule))).join(', '),
    code(pages[page]!.name) + others,
    element,
    message,
  ];
}

const criterionLink = (id: string): string => (understandingUrl(id) ? `[${id}](${understandingUrl(id)})` : code(id));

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
      ['Failure', 'Source', 'Rule', 'WCAG', 'Status', 'Impact', 'Findings', 'Pages'],
      priorities(issues, results.rules)
        .slice(0, 5)
        .map((item) => [
          plainMarkdown(item.title),
          [item.origin, item.remedy].flatMap((text) => (text ? code(text) : [])).join(' '),
          item.rules.map(code).join(', '),
          item.criteria.map(criterionLink).join(', '),
          standingName(item.standing, hasBaseline),
          item.impact,
          item.issues.length,
          item.pages,
        ]),
    ),
    ...section(
      hasBaseline ? 'New failures' : 'Failures',
      ['Impact', 'Rule', 'Page', 'Element', 'Message'],
      byCause(issues.filter(({ blocking }) => blocking)).map((alike) => issueRow(alike, pages)),
    ),
    ...section(
      'Lapsed answers',
      ['On', 'Earlier answer'],
      [
        ...digest.questions.flatMap(({ rule, selector, lapsedAnswer }) =>
          lapsedAnswer ? [[code(`${rule} at ${selector}`), code(answerText(lapsedAnswer))]] : [],
        ),
        ...digest.orphans.map((entry) => [
          code(`${entry.rule} at ${entry.selector ?? entry.fingerprint}`),
          code(answerText(entry)),
        ]),
        ...criteria.flatMap(({ criterion, lapsedAnswer }) =>
          lapsedAnswer ? [[criterionLink(criterion), code(answerText(lapsedAnswer))]] : [],
        ),
      ],
    ),
    ...section(
      'Criteria tested by a person',
      ['Criterion', 'Answer'],
      answeredCriteria(digest)
        .filter(({ answer }) => answer)
        .sort((a, b) => Number(b.status === 'failed') - Number(a.status === 'failed'))
        .map((row) => [`${criterionLink(row.criterion)} ${row.name}`, code(remarkOn(row))]),
    ),
    ...section(
      'Failed tests',
      ['Test', 'Error'],
      tests
        .filter(({ state }) => state === 'failed')
        .map(({ titlePath, error = '' }) => [code(titlePath.join(' › ')), code(error.split('\n')[0]!)]),
    ),
    ...section(
      'Checks that could not run',
      ['Reason', 'Places'],
      gaps.filter(({ notAskedFor }) => !notAskedFor).map(({ reason, places }) => [code(reason), places.length]),
    ),
    ...(gaps.some(({ notAskedFor }) => notAskedFor)
      ? ['Not asked for: the checks that press keys or resize the window.']
      : []),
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
