import { shortPath } from '../audit/page-names.js';
import { isFailure, remarkOn } from '../model/answers.js';
import { printable } from '../model/printable.js';
import type { SavedResults } from '../model/saved.js';
import { sourceText } from '../model/source-text.js';
import { groupBy } from './collections.js';
import {
  byCause,
  causeText,
  failureTitle,
  lapsedIn,
  type Digest,
  type Issue,
  type Standing,
  standingName,
  STANDINGS,
} from './digest-types.js';
import { nextStep } from './next-step.js';
import { priorities } from './priorities.js';
import type { Published } from './publish.js';
import { plural, selectorText } from './text.js';

/** In lines. */
const SCREEN = 45;
const FEW = 5;
const MOST_CAUSES = 15;
const MOST_EXAMPLES = 3;
const MOST_FAULTS = 10;

const COLOURS = { passed: 32, failed: 31, incomplete: 33, bold: 1, faint: 2 };

function paint(style: keyof typeof COLOURS, text: string): string {
  const safe = printable(text);
  return process.stdout.isTTY && process.stdout.hasColors() ? `\x1b[${COLOURS[style]}m${safe}\x1b[0m` : safe;
}

const andMore = (all: number, shown: number, what: string): string[] =>
  all > shown ? [paint('faint', `  … and ${plural(all - shown, `more ${what}`)}`)] : [];

function ruleLines(issues: Issue[], { pages }: Digest, rules: SavedResults['rules']): string[] {
  const { rule, impact, clauses } = issues[0]!;
  const changes = byCause(issues);
  const examples = changes.slice(0, MOST_EXAMPLES).flatMap((alike) => {
    const first = alike[0]!;
    const { page, targets, count } = first.places[0]!;
    const twins = count > 1 ? ` and ${count - 1} like it` : '';
    const others = first.places.length > 1 ? ` and ${plural(first.places.length - 1, 'other page')}` : '';
    const where = `at ${selectorText(targets[0]!)}${twins}, on ${pages[page]!.name}${others}`;
    const details = [
      remarkOn(first),
      where,
      first.source && `source: ${sourceText(first.source)}`,
      first.cause && causeText(alike),
    ].filter((line) => line);
    return [printable(`  ${first.message}`), ...details.map((line) => paint('faint', `    ${line}`))];
  });
  const heading = `${paint('bold', `${rule}: ${failureTitle(rules, rule)}`)} ${paint('faint', `(${impact}; ${clauses.join(', ') || 'advice'})`)}`;
  const shown = changes.slice(0, MOST_EXAMPLES).flat().length;
  return [heading, ...examples, ...andMore(issues.length, shown, 'finding'), ''];
}

/** Each cause once, with one place where it shows, and those that would clear the most first. */
function causeLines(blocking: Issue[], { pages }: Digest, rules: SavedResults['rules']): string[] {
  const causes = priorities(blocking, rules);
  const lines = causes.slice(0, MOST_CAUSES).flatMap(({ title, reach, origin, remedy, issues, rules: ids }, at) => {
    const { page, targets } = issues[0]!.places[0]!;
    const details = [
      `${ids.join(', ')}: ${origin ? `${origin}, as ` : ''}at ${selectorText(targets[0]!)}, on ${pages[page]!.name}`,
      remedy,
    ];
    return [
      printable(`${String(at + 1).padStart(3)}. ${title} (${reach})`),
      ...details.flatMap((line) => (line ? paint('faint', `     ${line}`) : [])),
    ];
  });
  return [
    paint('bold', `Fix first: ${plural(blocking.length, 'failure')} from ${plural(causes.length, 'cause')}`),
    ...lines,
    ...andMore(causes.length, MOST_CAUSES, 'cause'),
    '',
  ];
}

type Run = Pick<Published, 'digest' | 'results'>;

const asText = (lines: string[]): string => lines.map((line) => `${line}\n`).join('');

/** For a test runner, which has told of each test's failures itself. With few of them it has said enough. */
export function causesText({ digest: summary, results }: Run): string {
  const blocking = summary.issues.filter((issue) => issue.blocking);
  return blocking.length > MOST_EXAMPLES || (results.run.reportOnly && blocking.length > 0)
    ? asText(causeLines(blocking, summary, results.rules))
    : '';
}

/** The failures that fail the run: by rule while they fit on a screen, and otherwise by cause. */
export function failuresText({ digest: summary, results }: Run): string {
  const blocking = summary.issues.filter((issue) => issue.blocking);
  const byRule = [...groupBy(blocking, ({ rule }) => rule).values()];
  const lines = byRule.flatMap((issues) => ruleLines(issues, summary, results.rules));
  const causes = causeLines(blocking, summary, results.rules);
  if (blocking.length <= FEW) return asText(lines);
  return asText(lines.length + causes.length > SCREEN ? causes : [...lines, ...causes]);
}

/** As in "3 new, 12 known, 1 needs review". */
function totalsText({ totals }: Digest, { baseline, baselineUpdated }: SavedResults['run']): string {
  const nameOf = (standing: Standing): string => {
    if (standing === 'review') return 'to review';
    return standing === 'new' && baselineUpdated ? 'accepted' : standingName(standing, Boolean(baseline)).toLowerCase();
  };
  return STANDINGS.filter((standing) => totals[standing] > 0)
    .map((standing) => `${totals[standing]} ${nameOf(standing)}`)
    .join(', ');
}

export function summaryText({ results, digest: summary, files, notes }: Published): string {
  const { verdict, pages, browsers, gaps, waivers } = summary;
  const checked = pages.filter(({ cells }) => Object.values(cells).some(({ audited }) => audited)).length;
  const scope = checked > 0 ? `${plural(checked, 'page')} checked in ${browsers.join(', ')}` : '';
  const faults = results.faults.slice(0, MOST_FAULTS).map(({ message, page, browser }) => {
    const where = [page, browsers.length > 1 && browser].filter(Boolean).join(' in ');
    return paint('incomplete', `  Fault: ${where && `${where}: `}${message}`);
  });
  const stale = waivers.flatMap(({ state, rule, selector, url, expires }) => {
    const name = `The waiver for ${rule} on ${selector ?? url}`;
    return { 'in use': [], expired: `${name} expired on ${expires}.`, unused: `${name} matched nothing.` }[state];
  });
  const totals = totalsText(summary, results.run);
  const unchecked = results.tests.filter((test) => test.unchecked);
  const lapsed = lapsedIn(summary);
  const details = [
    [scope, totals && `Findings: ${totals}`].filter(Boolean).join('. '),
    ...summary.criteria
      .filter(({ answer }) => isFailure(answer))
      .map((row) => `${row.criterion} ${row.name}. ${remarkOn(row)}`),
    lapsed > 0
      ? `${plural(lapsed, 'answer has', 'answers have')} lapsed, as what was judged has changed. The report's Review view says which.`
      : '',
    summary.sideEffects.some(({ isBlocked }) => !isBlocked)
      ? 'Key presses changed something that could not be put back. The report says what.'
      : '',
    gaps.some(({ notAskedFor }) => !notAskedFor) ? 'Some checks could not run. The report says which, and why.' : '',
    gaps.some(({ notAskedFor }) => notAskedFor)
      ? 'Not asked for: the checks that press keys or resize the window.'
      : '',
    ...unchecked.slice(0, MOST_FAULTS).map((test) => `Not checked: "${test.titlePath.join(' ')}". ${test.unchecked}`),
    ...stale,
    ...notes,
  ];
  const paths = files
    .map(shortPath)
    .sort((a, b) => Number(b.endsWith('index.html')) - Number(a.endsWith('index.html')));
  return [
    paint(verdict.state, `Curbcut: ${verdict.headline}`),
    ...faults,
    ...andMore(results.faults.length, MOST_FAULTS, 'fault'),
    ...[...details.filter(Boolean), `Report: ${paths.join(', ')}`].map((line) => printable(`  ${line}`)),
    ...nextStep({ results, digest: summary }).map(printable),
    '',
  ].join('\n');
}
