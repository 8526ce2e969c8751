// Which of a page's hidden states were seen, and which were not.
import type { PageStates } from '../digest-types.js';
import { plural, selectorText } from '../text.js';
import { data } from './data.js';
import { type Child, h } from './dom.js';
import { linkTo } from './route.js';
import { badge, disclosure, section, stepList, table, unseen } from './widgets.js';

/** With more pages than this, each starts folded. */
const MOST_UNFOLDED = 3;

type State = PageStates['states'][number];

function statusOf({ seen, reason, repeats, triedOn }: State): Child {
  return [
    h(
      'p',
      'facts',
      seen ? badge(reason ? 'warn' : 'good', reason ? 'Partly seen' : 'Seen') : badge('warn', 'Not seen'),
    ),
    reason && h('p', 'quiet', reason),
    triedOn && h('p', 'quiet', `Tried once for the site, on ${triedOn}.`),
    repeats && h('p', 'quiet', `It stands for ${plural(repeats, 'other')} like it.`),
  ];
}

function findingsOf({ id, steps }: State, page: number): Child {
  const issues = data.issues.filter(({ places }) => places.some((place) => place.page === page && place.state === id));
  const item = ({ id: issue, rule }: (typeof issues)[number]): HTMLElement =>
    h('li', {}, h('a', { href: linkTo('findings', { id: issue }) }, rule, unseen(` after ${steps.at(-1)}`)));
  return issues.length > 0 ? h('ul', 'places', issues.map(item)) : h('span', 'quiet', 'None');
}

function pictureOf({ screenshot, steps }: State): Child {
  const src = data.images[screenshot ?? ''];
  return src ? h('img', { src, class: 'state', alt: `The page after: ${steps.at(-1)}` }) : h('span', 'quiet', 'None');
}

function statesOf({ page, browser, context, states }: PageStates): Child {
  const seen = states.filter((state) => state.seen).length;
  const where = [data.pages[page]!.name, data.browsers.length > 1 && browser, context].filter(Boolean).join(' · ');
  const list = (): Child =>
    states.length === 0
      ? h('p', 'quiet', 'Nothing on this page showed more content.')
      : table(`States of ${where}`, ['Steps', 'Status', 'Findings', 'Screenshot'], states, (state) => [
          [stepList(state.steps), h('code', 'quiet', selectorText(state.target))],
          statusOf(state),
          findingsOf(state, page),
          pictureOf(state),
        ]);
  const summary = `${where}: ${seen} seen, ${states.length - seen} not seen`;
  return disclosure('inline', summary, list, data.states.length <= MOST_UNFOLDED);
}

export const statesView = (): Child =>
  section(
    'States',
    'What exploring opened on each page, beyond the state that loads. One that was not seen does not count as a pass.',
    data.states.map(statesOf),
  );
