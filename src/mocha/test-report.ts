// Puts findings and pictures beside each test in the data that mochawesome renders.
import { remarkOn } from '../model/answers.js';
import { printable } from '../model/printable.js';
import { wasNotAskedFor } from '../model/rollup.js';
import type { SavedAudit, SavedResults, SavedTest } from '../model/saved.js';
import { sourceText, speechText } from '../model/source-text.js';
import { distinct, groupBy, sum } from '../report/collections.js';
import { standingName, STANDINGS } from '../report/digest-types.js';
import { standingOf } from '../report/issues.js';
import { plural, selectorText } from '../report/text.js';
import { withoutCredentials } from '../settings/credentials.js';
import { redactDeep } from '../settings/secrets.js';
import { testId } from './tracking.js';

interface ReportedTest {
  title: string;
  fullTitle: string;
  /** JSON. */
  context?: string;
  err: Record<string, unknown>;
}

export interface ReportedSuite {
  title: string;
  fullFile: string;
  tests: ReportedTest[];
  beforeHooks: ReportedTest[];
  afterHooks: ReportedTest[];
  suites: ReportedSuite[];
}

interface Note {
  title: string;
  value: string;
}

const MOST_FINDINGS = 15;
const PICTURE_BYTES = 15_000_000;

function notesOn(
  audits: SavedAudit[],
  test: SavedTest | undefined,
  results: SavedResults,
  room: { bytes: number },
): Note[] {
  const found = distinct(
    audits
      .flatMap((audit) => [...audit.findings, ...(audit.answered ?? [])].map((finding) => ({ audit, finding })))
      .reverse(),
    ({ audit, finding }) => `${audit.page} ${finding.fingerprint} ${finding.target}`,
  )
    .reverse()
    .sort((a, b) => STANDINGS.indexOf(standingOf(a.finding)) - STANDINGS.indexOf(standingOf(b.finding)));
  const gaps = distinct(
    audits.flatMap(({ untested }) =>
      untested.map((gap) => {
        const label = wasNotAskedFor(gap) ? 'Not asked for' : 'Not checked';
        return `${label} (${plural(gap.rules.length, 'rule')}): ${gap.reason}`;
      }),
    ),
  );
  const pages = plural(distinct(audits.map(({ page }) => page)).length, 'page');
  const overview = [
    audits.length > 0 && `${plural(audits.length, 'audit')} of ${pages}, with ${plural(found.length, 'finding')}.`,
    found.length > MOST_FINDINGS && `The first ${MOST_FINDINGS} follow. The accessibility report has them all.`,
    test?.keyPresses &&
      `The keyboard journey took ${plural(sum(test.keyPresses.map(({ count }) => count)), 'key press', 'key presses')}.`,
    ...gaps,
  ].filter((line) => typeof line === 'string');
  const details = found.slice(0, MOST_FINDINGS).flatMap(({ audit, finding }): Note[] => {
    const standing = standingName(standingOf(finding), Boolean(results.run.baseline));
    const title = `${standing}: ${finding.rule} (${finding.impact}; ${finding.clauses.join(', ') || 'advice'})`;
    const lines = [
      finding.message,
      ...(remarkOn(finding) ? [remarkOn(finding)] : []),
      ...(finding.steps ? [`Steps:   ${finding.steps.join(', then ')}.`] : []),
      `Element: ${selectorText(finding.target)}`,
      `Markup:  ${finding.html}`,
      ...(finding.speech === undefined ? [] : [speechText(finding.speech)]),
      ...(finding.source ? [`Source:  ${sourceText(finding.source)}.`] : []),
      // mochawesome takes text that ends in "png" or the like for a picture's address, hence the full stop.
      `Page:    ${audit.page}${audit.step ? `, after ${audit.step}` : ''}.`,
    ];
    const picture = results.images[finding.screenshot ?? ''];
    const fits = picture !== undefined && (room.bytes -= picture.length) > 0;
    // It also takes text with "mp4" before a "#" for a video's, which a space in front of each "#" prevents.
    const value = lines
      .map(printable)
      .join('\n')
      .replace(/(mp4|webm)#/gi, '$1 #');
    return [{ title, value }, ...(fits ? [{ title: `The element that ${finding.rule} found`, value: picture }] : [])];
  });
  const said = (test?.steps ?? []).flatMap(({ name, speech }) =>
    speech === undefined ? [] : `${name}: ${speech ? `"${speech}"` : 'nothing.'}`,
  );
  const whose = test?.steps?.some(({ reader }) => reader) ? 'Orca says' : 'the built-in screen reader says';
  const speech =
    said.length > 0
      ? [
          {
            title: `What ${whose}`,
            value: said
              .map(printable)
              .join('\n')
              .replace(/(mp4|webm)#/gi, '$1 #'),
          },
        ]
      : [];
  return overview.length > 0
    ? [{ title: 'Accessibility', value: overview.map(printable).join('\n') }, ...details, ...speech]
    : [];
}

export function addFindings(root: ReportedSuite, results: SavedResults): void {
  const audits = groupBy(results.audits, ({ test }) => test);
  const tests = new Map(results.tests.map((test) => [test.id, test]));
  const repeats = new Map<string, number>();
  const room = { bytes: PICTURE_BYTES };

  function visit(suite: ReportedSuite): void {
    suite.title = redactDeep(suite.title);
    for (const test of [...suite.beforeHooks, ...suite.tests, ...suite.afterHooks]) {
      const key = `${suite.fullFile} ${test.fullTitle}`;
      const id = testId(suite.fullFile, test.fullTitle, repeats.get(key) ?? 0);
      repeats.set(key, (repeats.get(key) ?? 0) + 1);
      const notes = notesOn(audits.get(id) ?? [], tests.get(id), results, room);
      if (notes.length > 0) test.context = JSON.stringify([JSON.parse(test.context ?? '[]') ?? [], notes].flat());
      // A worker knows secrets that this process does not, and saved the title without them.
      test.title = tests.get(id)?.titlePath.at(-1) ?? redactDeep(test.title);
      test.fullTitle = tests.get(id)?.titlePath.join(' ') ?? redactDeep(test.fullTitle);
      for (const [name, value] of Object.entries(test.err)) {
        if (typeof value === 'string') test.err[name] = withoutCredentials(value);
      }
    }
    suite.suites.forEach(visit);
  }

  visit(root);
}
