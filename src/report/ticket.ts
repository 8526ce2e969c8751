// One cause as a ticket in Markdown, for a developer who has not seen the report. Page text goes only into code spans.
import { CRITERIA, understandingUrl } from '../model/criteria.js';
import { sourceText, speechText } from '../model/source-text.js';
import { distinct, groupBy } from './collections.js';
import { failureTitle } from './digest-types.js';
import type { Priority } from './priorities.js';
import type { ReportData } from './report-data.js';
import { codeSpan, plainMarkdown, plural, selectorText } from './text.js';

const MOST_LISTED = 8;

function list(items: string[], noun: string): string {
  const more = items.length > MOST_LISTED ? [`… and ${plural(items.length - MOST_LISTED, `more ${noun}`)}`] : [];
  return [...items.slice(0, MOST_LISTED), ...more].map((item) => `- ${item}`).join('\n');
}

export function ticketFor(
  cause: Priority,
  { rules, pages, tests }: Pick<ReportData, 'rules' | 'pages' | 'tests'>,
): string {
  const first = cause.issues[0]!;
  const place = first.places[0]!;
  const helps = cause.rules.flatMap((rule) => rules[rule]?.help ?? []);
  const test = tests[place.tests?.[0] ?? -1];
  const faults = [...groupBy(cause.issues, ({ rule }) => rule)].map(([rule, [{ message, speech } = first]]) =>
    [
      `**${plainMarkdown(failureTitle(rules, rule))}** (${codeSpan(rule)}):`,
      codeSpan(message),
      speech === undefined ? '' : codeSpan(speechText(speech)),
    ]
      .join(' ')
      .trim(),
  );
  const criteria = cause.criteria.map(
    (id) =>
      `[WCAG ${plainMarkdown(id)} ${CRITERIA.find((one) => one.id === id)?.name ?? ''}](${understandingUrl(id) ?? ''})`,
  );
  const names = test?.steps?.map(({ name }) => name) ?? [];
  const upTo = names.slice(0, names.indexOf(place.step ?? '') + 1);
  // The test's own steps, from the page that it last opened.
  const taken = upTo.slice(
    Math.max(
      0,
      upTo.findLastIndex((name) => name.startsWith('open ')),
    ),
  );
  const opening = [
    `Open ${codeSpan(pages[place.page]!.url || pages[place.page]!.name)}`,
    ...(place.step && !place.step.startsWith('open ') ? [`It shows after ${codeSpan(place.step)}`] : []),
  ];
  const steps = [
    ...(taken.length > 0 ? taken.map(codeSpan) : opening),
    ...(first.variants?.length && !first.variants.includes('light')
      ? [`Switch to ${codeSpan(first.variants[0]!)}`]
      : []),
    ...(place.steps ?? []).map(codeSpan),
    `Look at ${codeSpan(selectorText(place.targets[0] ?? []))}: ${codeSpan(place.html ?? first.html)}`,
  ];
  const elements = cause.issues.map(({ places: [{ page, targets } = place, ...others] }) => {
    const more = others.length > 0 ? ` and ${plural(others.length, 'other page')}` : '';
    return `${codeSpan(selectorText(targets[0] ?? []))} on ${codeSpan(pages[page]!.name)}${more}`;
  });
  const sources =
    cause.sources.length > 0
      ? list(
          cause.sources.map((source) => codeSpan(sourceText(source))),
          'line',
        )
      : `It could not be traced. Search the code for ${codeSpan(first.cause ?? selectorText(place.targets[0] ?? []))}.`;
  return `${[
    `## ${plainMarkdown(cause.title)}`,
    [`Impact: ${cause.impact}. ${cause.reach}.`, criteria.join(', ')].join(' ').trim(),
    '### What is wrong',
    list(faults, 'fault'),
    '### Who is affected',
    plainMarkdown(
      `${distinct(helps.flatMap(({ affects }) => affects))
        .join(', ')
        .replace(/^./, (letter) => letter.toUpperCase())}. ${distinct(helps.map(({ why }) => why)).join(' ')}`,
    ),
    '### Steps',
    steps.map((step, at) => `${at + 1}. ${step}`).join('\n'),
    '### Source',
    sources,
    '### Fix',
    cause.remedy ? codeSpan(cause.remedy) : list(distinct(helps.map(({ fix }) => plainMarkdown(fix))), 'fix'),
    ...(elements.length > 1 ? ['### Where it shows', list(distinct(elements), 'element')] : []),
  ].join('\n\n')}\n`;
}
