import { distinct, groupBy } from '../collections.js';
import { byCause, causeText, pagesIn, type Issue, type Standing, STANDINGS } from '../digest-types.js';
import { priorities, type Priority } from '../priorities.js';
import { plural } from '../text.js';
import { causeOfIssue, ticketButton } from './causes.js';
import { data, nameOf, titleOf } from './data.js';
import { type Child, h, replace } from './dom.js';
import { activeFilters, filterForm, matching } from './filters.js';
import { type CardOptions, findingCard, ruleHelp } from './finding.js';
import { linkTo, type Query } from './route.js';
import { announcer, badge, disclosure, impactLabel, inBatches, paper, standingBadge, TONES } from './widgets.js';

const GROUPS_AT_ONCE = 100;
const CARDS_AT_ONCE = 10;

const NOTES: Partial<Record<Standing, string>> = {
  'rule-changed':
    'This rule is new or has changed since the baseline, so the site may not have. These fail nothing. Look at them, then update the baseline.',
  review:
    'The rule could not decide these, and they fail nothing. Each says what a person should look at. Answer them under Review.',
  answered: 'The rule could not decide these, and a person passed them.',
};

function cardList<Item>(items: Item[], card: (item: Item) => HTMLElement): Child {
  const list = h('ul', 'findings');
  return [list, inBatches(list, items, CARDS_AT_ONCE * (paper.isPrinting ? 2 : 1), card)];
}

/** Findings that one change would fix are one item. The first stands for the others, which it holds. */
function cards(issues: Issue[], options: CardOptions): Child {
  return cardList(byCause(issues), (alike) => {
    const [first, ...others] = alike as [Issue, ...Issue[]];
    const cause = causeOfIssue(first);
    const ticket = cause && ticketButton(cause);
    if (others.length === 0) return findingCard(first, options, ticket);
    const rest = (): Child => cardList(others, (issue) => findingCard(issue, options));
    const card = findingCard(
      first,
      options,
      ticket,
      disclosure('inline', `${plural(others.length, 'more finding')} with this cause`, rest),
    );
    card.firstElementChild!.prepend(h('p', 'cause', causeText(alike)));
    return card;
  });
}

function ruleGroup(issues: Issue[], page: number, open: boolean): HTMLElement {
  const { rule, standing, impact, clauses } = issues[0]!;
  const pages = pagesIn(issues);
  const summary = [
    h(
      'span',
      'title',
      h('span', 'name', standing === 'review' || standing === 'answered' ? `${titleOf(rule)}?` : titleOf(rule)),
      ' ',
      h(
        'span',
        'facts',
        impactLabel(impact),
        ' ',
        h('code', {}, rule),
        ' ',
        h('span', {}, clauses.join(', ') || (standing === 'fixed' ? '' : 'Advice')),
      ),
    ),
    ' ',
    h(
      'span',
      'counts',
      h('span', 'quiet', `${plural(issues.length, 'finding')} on ${plural(pages, 'page')}`),
      ' ',
      standingBadge(standing),
    ),
  ];
  return disclosure(
    'card group',
    summary,
    () => [NOTES[standing] && h('p', 'note info', NOTES[standing]), ruleHelp(issues[0]!), cards(issues, { page })],
    open,
  );
}

function causeGroup(cause: Priority, page: number, open: boolean): HTMLElement {
  const summary = [
    h(
      'span',
      'title',
      h('span', 'name', cause.title),
      ' ',
      h('span', 'facts', impactLabel(cause.impact), ' ', h('span', {}, cause.origin)),
    ),
    ' ',
    h('span', 'counts', h('span', 'quiet', cause.reach), ' ', standingBadge(cause.standing)),
  ];
  const content = (): Child => [
    h('div', 'advice', h('p', {}, cause.remedy), ticketButton(cause)),
    distinct(cause.issues, ({ rule }) => rule).map(ruleHelp),
    cardList(cause.issues, (issue) => findingCard(issue, { page, namesRule: cause.rules.length > 1 })),
  ];
  return disclosure('card group', summary, content, open);
}

function pageGroup(page: number, issues: Issue[], open: boolean): HTMLElement {
  const { name, title } = data.pages[page]!;
  const byStanding = groupBy(issues, ({ standing }) => standing);
  const counts = STANDINGS.flatMap((standing) => {
    const count = byStanding.get(standing)?.length;
    return count ? [badge(TONES[standing], `${nameOf(standing)}: ${count}`), ' '] : [];
  });
  const summary = [
    h('span', 'title', h('span', 'name', name), ' ', h('span', 'facts', title)),
    ' ',
    h('span', 'counts', counts),
  ];
  return disclosure('card group', summary, () => cards(issues, { page, namesRule: true }), open);
}

function groups(issues: Issue[], query: Query): Child {
  const list = h('div', 'groups');
  const page = data.pages.findIndex(({ name }) => name === query.page);
  if (query.group === 'cause') {
    const ranked = priorities(issues, data.rules, STANDINGS);
    return [list, inBatches(list, ranked, GROUPS_AT_ONCE, (cause, index) => causeGroup(cause, page, index === 0))];
  }
  if (query.group !== 'page') {
    const byRule = [...groupBy(issues, ({ standing, rule }) => `${standing} ${rule}`).values()];
    return [list, inBatches(list, byRule, GROUPS_AT_ONCE, (group, index) => ruleGroup(group, page, index === 0))];
  }
  const placed = issues.flatMap((issue) => issue.places.map((place) => ({ issue, page: place.page })));
  const byPage = [...groupBy(placed, (item) => item.page)].filter(([index]) => page < 0 || index === page);
  const render = ([index, items]: (typeof byPage)[number], position: number): HTMLElement =>
    pageGroup(
      index,
      items.map(({ issue }) => issue),
      position === 0,
    );
  return [list, inBatches(list, byPage, GROUPS_AT_ONCE, render)];
}

function results(query: Query): { content: Child; count: string } {
  const issues = matching(query);
  const filters = activeFilters(query);
  const isFiltered = filters.length > 0 || query.id !== undefined;
  const count = `${isFiltered ? `${issues.length.toLocaleString('en')} of ` : ''}${plural(data.issues.length, 'finding')}`;
  const note = isFiltered
    ? [
        h('span', 'print-only', filters.join('; ')),
        h('a', { href: linkTo('findings', { group: query.group }), class: 'screen-only' }, 'Show all findings'),
      ]
    : h('span', 'quiet', 'One that is on several pages, or in several browsers, counts once.');
  const none = query.id ? 'This run does not have the linked finding.' : 'No finding matches these filters.';
  const content = [
    h('p', 'count', h('strong', {}, count), ' ', note),
    issues.length > 0 ? groups(issues, query) : h('p', 'card empty', none),
  ];
  return { content, count };
}

export function findingsView(query: Query): HTMLElement {
  const heading = h('h2', { id: 'findings' }, query.id ? 'Linked finding' : 'Findings');
  if (data.issues.length === 0)
    return h('section', {}, heading, h('p', 'card empty', 'The checks that ran found nothing.'));
  const list = h('div', {}, results(query).content);
  function update(changed: Query): void {
    const { content, count } = results(changed);
    replace(list, content);
    announcer.textContent = count;
    history.replaceState(null, '', linkTo('findings', changed));
  }
  return h('section', {}, heading, !query.id && filterForm(query, update), list);
}
