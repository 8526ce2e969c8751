import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { isFailure, remarkOn } from '../../model/answers.js';
import { understandingUrl } from '../../model/criteria.js';
import { type Impact, IMPACTS, type Source } from '../../model/findings.js';
import { printable } from '../../model/printable.js';
import type { RuleMeta } from '../../model/rule.js';
import { sourceText } from '../../model/source-text.js';
import { dependencyIn, projectRoot } from '../../sources/project.js';
import type { PageSummary, Standing } from '../digest-types.js';
import { selectorText } from '../text.js';
import { answeredCriteria, messageWithAnswer, type Occurrence, occurrences, type ReportSource } from './source.js';

const LEVELS: Record<Impact, string> = { critical: 'error', serious: 'error', moderate: 'warning', minor: 'note' };

const BASELINE_STATES: Partial<Record<Standing, string>> = {
  new: 'new',
  known: 'unchanged',
  'rule-changed': 'updated',
};

/** In a SARIF message, square brackets make a link and braces a placeholder. */
const message = (text: string): object => ({
  text: printable(text)
    .replace(/[[\]\\]/g, '\\$&')
    .replace(/[{}]/g, '$&$&'),
});

/** GitHub refuses a file with more. */
const MOST_RESULTS = 25_000;

/**
 * A local file is named by its path, which code hosts look up in the repository. GitHub refuses a web address there, so
 * a page of a site is named as if it were a file too.
 */
function uriOf({ url, name }: PageSummary): string {
  const isFile = url.startsWith('file:');
  if (isFile && /^(?:\/|\w:)/.test(name)) return url.replace(/[?#].*/, '');
  const path = isFile
    ? name.replace(/[?#].*/, '')
    : name.replace(/^\w+:\/\//, '').replace(/(^|\/)(?=$|[?#])/, '$1index');
  return path.split('/').filter(Boolean).map(encodeURIComponent).join('/');
}

/** Code hosts look a path up from the repository's root, which may lie above the project's. */
function projectInRepository(): string[] {
  const project = projectRoot();
  for (let folder = project; dirname(folder) !== folder; folder = dirname(folder))
    if (existsSync(join(folder, '.git'))) return relative(folder, project).split(sep).filter(Boolean);
  return [];
}

/** Only for a file that the repository can have. Results may come from anywhere, so the path is checked again. */
function fileUris(): (source: Source) => string | undefined {
  const above = projectInRepository();
  return ({ file, served }) => {
    const parts = file.split('/');
    const isOwn = !served && !dependencyIn(file) && parts.every((part) => !/^(?:\.\.|)$|[\\:]/.test(part));
    return isOwn ? [...above, ...parts].map(encodeURIComponent).join('/') : undefined;
  };
}

/** What is cut when there are too many comes last. */
const urgency = ({ issue }: Occurrence): number =>
  (issue.blocking ? 0 : issue.outcome === 'failed' ? 10 : 20) + IMPACTS.indexOf(issue.impact);

function descriptor({ id, version, impact, criteria, act, help }: RuleMeta): object {
  return {
    id,
    shortDescription: { text: help.failure ?? help.requirement },
    fullDescription: { text: help.why },
    help: { text: help.fix },
    helpUri: criteria[0] && understandingUrl(criteria[0]),
    defaultConfiguration: { level: LEVELS[impact] },
    properties: { version, impact, act, tags: ['accessibility', ...criteria.map((criterion) => `WCAG ${criterion}`)] },
  };
}

export async function renderSarif({ results, digest }: ReportSource): Promise<string> {
  const lineOf = (await import('./source-lines.js')).lineFinder();
  const fileUri = fileUris();
  const rules = Object.values(results.rules);
  const indexes = new Map(rules.map(({ id }, index) => [id, index]));
  const repeats = new Map<string, number>();

  function resultOf({ issue, place, page, target, message: text, html, source }: Occurrence): object {
    const hash = createHash('sha256').update(`${page.name}\n${issue.fingerprint}`).digest('hex').slice(0, 16);
    repeats.set(hash, (repeats.get(hash) ?? 0) + 1);
    const kind = issue.outcome === 'failed' ? 'fail' : 'review';
    const fingerprint = `${hash}:${repeats.get(hash)}`;
    const where = /^https?:/.test(page.url) ? ` Page: ${page.url}` : '';
    const from = source ? ` Source: ${sourceText(source)}.` : '';
    const file = source && fileUri(source);
    return {
      ruleId: issue.rule,
      ruleIndex: indexes.get(issue.rule),
      kind,
      level: kind === 'fail' ? LEVELS[issue.impact] : 'none',
      message: message(messageWithAnswer({ issue, message: text }) + from + where),
      locations: [
        {
          // Code hosts want a line, also for a page that has no source here.
          physicalLocation: file
            ? { artifactLocation: { uri: file }, region: { startLine: source.line } }
            : {
                artifactLocation: { uri: uriOf(page) },
                region: { startLine: lineOf(page.url, target, html) ?? 1, snippet: { text: html } },
              },
          logicalLocations: [{ fullyQualifiedName: selectorText(target), kind: 'element' }],
        },
      ],
      // GitHub reads only the second. Without it, all findings at line 1 would be one alert.
      partialFingerprints: { 'curbcut/v1': fingerprint, primaryLocationLineHash: fingerprint },
      ...(results.run.baseline && {
        baselineState: BASELINE_STATES[issue.standing] ?? (issue.isKnown ? 'unchanged' : 'new'),
      }),
      properties: {
        url: page.url,
        impact: issue.impact,
        clauses: issue.clauses,
        browsers: place.browsers,
        variants: issue.variants,
        answer: issue.answer,
        cause: issue.cause,
      },
    };
  }

  // GitHub opens an alert for every result, suppressed or passed, and closes it only when the result is missing.
  const open = occurrences(digest).filter(({ issue }) => !/^(?:fixed|waived|answered)$/.test(issue.standing));
  const present = open.length > MOST_RESULTS ? open.toSorted((a, b) => urgency(a) - urgency(b)) : open;
  const cut = `Of ${open.length} findings, the ${MOST_RESULTS} most urgent are listed, which is all that GitHub takes.`;
  const notifications = [
    ...(open.length > MOST_RESULTS ? [{ level: 'warning', message: message(cut) }] : []),
    ...results.faults.map((fault) => ({
      level: 'error',
      message: message([fault.page, fault.message].filter(Boolean).join(': ')),
    })),
    ...digest.gaps.map((gap) => ({
      level: gap.notAskedFor ? 'note' : 'warning',
      message: message(`${gap.notAskedFor ? 'Not asked for' : 'Untested'} (${gap.rules.join(', ')}): ${gap.reason}`),
    })),
    ...answeredCriteria(digest).map((row) => ({
      level: isFailure(row.answer) ? 'warning' : 'note',
      message: message(`WCAG ${row.criterion} ${row.name}. ${remarkOn(row)}`),
    })),
  ];
  const run = {
    tool: { driver: { name: 'Curbcut', version: results.tool.version, rules: rules.map(descriptor) } },
    invocations: [
      {
        executionSuccessful: results.complete,
        startTimeUtc: results.run.startedAt,
        endTimeUtc: results.run.finishedAt,
        toolExecutionNotifications: notifications,
      },
    ],
    results: present.slice(0, MOST_RESULTS).map(resultOf),
  };
  const log = { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
  return `${JSON.stringify(log, null, 1)}\n`;
}
