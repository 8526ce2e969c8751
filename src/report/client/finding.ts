import type { Measurements } from '../../model/findings.js';
import { speechText } from '../../model/source-text.js';
import { distinct, sum } from '../collections.js';
import type { Issue, Place, Remedy } from '../digest-types.js';
import { plural, selectorText } from '../text.js';
import { sourceLine } from './causes.js';
import { capitalised, data, titleOf } from './data.js';
import { type Child, h, joined, svg } from './dom.js';
import { linkTo } from './route.js';
import {
  answerNote,
  badge,
  criterionLink,
  copyable,
  disclosure,
  impactLabel,
  inBatches,
  pageLink,
  paper,
  standingBadge,
  stepList,
  unseen,
} from './widgets.js';

/** Values come from a page, and go into an attribute only if they are plain colours. */
const colour = (value: unknown): string | undefined =>
  typeof value === 'string' && /^(?:#[\da-f]{3,8}|rgba?\([\d\s.,/%]+\))$/i.test(value) ? value : undefined;

/** The letters are drawn, since as text they would be a contrast failure of this report. */
function swatch(title: string, foreground: string, background: string, note: Child): HTMLElement {
  const letters = 'M13 31l8-21 8 21M15.7 24h10.6M45 17v14M45 24a6 7 0 1 0 0 .1';
  const sample = svg(
    'svg',
    { viewBox: '0 0 58 42', 'aria-hidden': 'true' },
    svg('rect', { width: 58, height: 42, fill: background }),
    svg('path', { d: letters, stroke: foreground }),
  );
  return h(
    'div',
    'swatch',
    sample,
    h('p', {}, h('strong', {}, title), ' ', note, h('br'), h('code', {}, `${foreground} on ${background}`)),
  );
}

function swatches({ ratio, required, ...colours }: Measurements = {}, remedy?: Remedy): Child {
  const [foreground, background, suggestion] = [
    colours.foreground,
    colours.background,
    remedy?.to ?? colours.suggestion,
  ].map(colour);
  if (!foreground || !background) return undefined;
  return h(
    'div',
    'swatches',
    swatch(
      ratio === undefined ? 'Now' : `${ratio}:1`,
      foreground,
      background,
      required !== undefined && `needs ${required}:1`,
    ),
    suggestion &&
      (remedy?.to && remedy.side === 'background'
        ? swatch('Suggested', foreground, suggestion, undefined)
        : swatch('Suggested', suggestion, background, undefined)),
  );
}

function placeText({ page, browsers, notIn }: Place): Child {
  const inBrowsers = data.browsers.length > 1 && browsers.length > 0 && ` in ${browsers.join(', ')}`;
  return [pageLink(page), inBrowsers, notIn && [' ', badge('info', `Not in ${notIn.join(', ')}`)]];
}

function otherPlaces(places: Place[]): Child {
  return disclosure('inline', plural(places.length, 'more page'), () => {
    const list = h('ul', 'places');
    const item = (place: Place): HTMLElement =>
      h(
        'li',
        {},
        placeText(place),
        place.count > 1 && ` (${place.count} elements)`,
        !paper.isPrinting && place.targets[0] && h('code', 'quiet', selectorText(place.targets[0])),
        !paper.isPrinting && place.message && h('p', 'quiet', place.message),
      );
    return [list, inBatches(list, places, 10, item)];
  });
}

function elements({ targets: [first, ...others], count }: Place): Child {
  const rest = (): Child => [
    others.map((target) => copyable(selectorText(target), 'selector')),
    count > others.length + 1 && h('p', 'quiet', `results.json has the other ${count - others.length - 1}.`),
  ];
  return (
    first && [
      copyable(selectorText(first), 'selector'),
      count > 1 && disclosure('inline', `${plural(count - 1, 'more element')} like it`, rest),
    ]
  );
}

export function ruleHelp({ rule, criteria }: Pick<Issue, 'rule' | 'criteria'>): Child {
  const help = data.rules[rule]?.help;
  const part = (title: string, text: Child): Child => h('div', {}, h('dt', {}, title), h('dd', {}, text));
  return (
    help &&
    h(
      'dl',
      'help',
      part('Why it matters', help.why),
      part('How to fix it', help.fix),
      part('Who is affected', capitalised(help.affects.join(', '))),
      part('Requirement', [help.requirement, h('p', 'facts', criteria.map(criterionLink))]),
    )
  );
}

export interface CardOptions {
  page?: number;
  namesRule?: boolean;
}

/** `page` puts that page's elements first. `namesRule` is for lists that are not grouped by rule. */
export function findingCard(issue: Issue, { page, namesRule }: CardOptions, ...rest: Child[]): HTMLElement {
  const { id, rule, standing, impact, variants, waiver, measured, places, clauses } = issue;
  const place = places.find((candidate) => candidate.page === page) ?? places[0]!;
  const source = place.sources && !issue.remedy ? place.sources[0] : issue.source;
  const picture = data.images[issue.screenshot ?? ''];
  const total = sum(places.map(({ count }) => count));
  const tests = distinct((place.tests ?? []).map((index) => data.tests[index]!.titlePath.join(' › ')));
  const row = (name: string, value: Child): Child => value && h('div', {}, h('dt', {}, name), h('dd', {}, value));
  const tags = [
    namesRule && [
      standingBadge(standing),
      ' ',
      impactLabel(impact),
      ' ',
      h('code', {}, rule),
      ' ',
      h('span', {}, clauses.join(', ')),
    ],
    issue.answer?.result === 'failed' && badge('info', 'Failed by a person'),
    places.length > 1 && badge('info', `On ${places.length} pages`),
    total > places.length && badge('plain', plural(total, 'element')),
    variants?.map((variant) => badge('plain', variant)),
    standing === 'new' && !issue.blocking && !data.run.baselineUpdated && badge('plain', 'Below the threshold'),
  ];
  return h(
    'li',
    'finding',
    h(
      'div',
      {},
      namesRule && h('p', 'requirement', titleOf(rule)),
      tags.some(Boolean) && h('p', 'facts', joined(tags, ' ')),
      h('p', 'message', place.message ?? issue.message),
      answerNote(issue),
      issue.speech !== undefined && h('p', 'speech', speechText(issue.speech)),
      swatches(measured, issue.remedy),
      h(
        'dl',
        'details',
        row('Source', source && sourceLine(source)),
        row('Element', elements(place)),
        row('Markup', h('code', 'markup', place.html ?? issue.html)),
        row('Page', [placeText(place), places.length > 1 && otherPlaces(places.filter((other) => other !== place))]),
        row('Step', place.step),
        row('Steps', place.steps && stepList(place.steps)),
        row('Test', tests[0] && [tests[0], tests.length > 1 && ` and ${plural(tests.length - 1, 'other')}`]),
        row('Waiver', waiver && `${waiver.reason}${waiver.expires ? ` (until ${waiver.expires})` : ''}`),
      ),
      standing === 'review' &&
        h(
          'a',
          { href: linkTo('review', { question: issue.fingerprint }), class: 'permalink screen-only' },
          'Answer this question',
          unseen(`: ${rule} at ${place.targets[0]?.at(-1)}`),
        ),
      h(
        'a',
        { href: linkTo('findings', { id }), class: 'permalink screen-only' },
        'Link to this finding',
        unseen(`: ${rule} at ${place.targets[0]?.at(-1) ?? issue.html}`),
      ),
      rest,
    ),
    picture &&
      h('img', {
        src: picture,
        alt: issue.state ? 'The page after these steps' : 'The element, outlined in red, with what is around it',
      }),
  );
}
