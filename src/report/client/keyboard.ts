import type { Box, TabStop } from '../../model/findings.js';
import { sum } from '../collections.js';
import type { TabOrder } from '../digest-types.js';
import { plural } from '../text.js';
import { data } from './data.js';
import { type Child, h, svg } from './dom.js';
import { badge, disclosure, inBatches, paper, section, table } from './widgets.js';

const RADIUS = 13;

function drawing({ stops, tiles, total }: TabOrder): Child {
  const shown = tiles.filter(({ image }) => data.images[image]);
  const boxes = stops.flatMap(({ box }) => box ?? []);
  if (boxes.length === 0) return undefined;
  // Without a picture the stops are drawn on their own.
  const top = shown[0]?.y ?? 0;
  const width = shown[0]?.width ?? Math.max(800, ...boxes.map((box) => Math.min(2000, box.x + box.width + 20)));
  const bottom = shown.length > 0 ? Math.max(...shown.map(({ y, height }) => y + height)) : 2400;
  const isInside = ({ x, y, width: w, height }: Box): boolean =>
    x + w >= 0 && x < width && y + height >= top && y < bottom;
  const within = (value: number, from: number, to: number): number =>
    Math.max(from + RADIUS + 2, Math.min(to - RADIUS - 2, value));
  const marks = stops.flatMap(({ box, trapped }, index) =>
    box && isInside(box)
      ? { box, trapped, number: index + 1, x: within(box.x - 6, 0, width), y: within(box.y - 6, top, bottom) }
      : [],
  );
  const end = Math.min(bottom, Math.max(top + 300, ...marks.map(({ box }) => box.y + box.height + 80)));
  const picture = svg(
    'svg',
    {
      viewBox: `0 ${top} ${width} ${end - top}`,
      role: 'img',
      'aria-label': 'The page with its tab stops numbered, as in the list that follows',
    },
    shown.map((tile) =>
      svg('image', { href: data.images[tile.image], y: tile.y, width: tile.width, height: tile.height }),
    ),
    svg('polyline', { points: marks.map(({ x, y }) => `${x},${y}`).join(' ') }),
    marks.map(({ box, trapped }) => svg('rect', { ...box, rx: 3, class: trapped ? 'outline trapped' : 'outline' })),
    marks.map(({ x, y, number, trapped }) =>
      svg(
        'g',
        { class: trapped ? 'mark trapped' : 'mark' },
        svg('rect', { x: x - RADIUS, y: y - RADIUS, width: RADIUS * 2, height: RADIUS * 2, rx: trapped ? 2 : RADIUS }),
        svg('text', { x, y: y + 5 }, number),
      ),
    ),
  );
  const rest =
    marks.length < total && ` ${plural(total - marks.length, 'stop lies', 'stops lie')} outside the screenshot.`;
  const traps = stops.some(({ trapped }) => trapped) && ' Red squares mark a keyboard trap.';
  return h('figure', 'drawing', picture, h('figcaption', 'quiet', 'The order in which Tab moves focus.', traps, rest));
}

const stopItem = ({ role, name, target, trapped }: TabStop): HTMLElement =>
  h(
    'li',
    {},
    name || h('code', {}, target.at(-1)),
    ' ',
    h('span', 'quiet', role),
    trapped && [' ', badge('bad', 'Trap')],
  );

function tabOrder(order: TabOrder, index: number): HTMLElement {
  const { page, browser, context, stops, total } = order;
  const summary = [
    h(
      'span',
      'title',
      h('span', 'name', data.pages[page]!.name),
      ' ',
      h('span', 'facts', [browser, context].filter(Boolean).join(' · ')),
    ),
    ' ',
    h(
      'span',
      'counts',
      h('span', 'quiet', plural(total, 'stop')),
      ' ',
      stops.some(({ trapped }) => trapped) && badge('bad', 'Trap'),
    ),
  ];
  const content = (): Child => {
    const list = h('ol', 'stops');
    const rest =
      total > stops.length &&
      h('p', 'quiet', `All ${total} stops were checked, and the first ${stops.length} are listed.`);
    return h('div', 'tab-order', drawing(order), h('div', {}, list, inBatches(list, stops, 40, stopItem), rest));
  };
  return disclosure('card group', summary, content, index === 0);
}

export const journeys = data.tests.filter(({ keyPresses }) => keyPresses?.length);

function journeyTable(): Child {
  const presses = ({ keyPresses = [] }: (typeof journeys)[number]): number => sum(keyPresses.map(({ count }) => count));
  const longest = journeys.toSorted((a, b) => presses(b) - presses(a));
  return table('Key presses by journey', ['Journey', 'Key presses', 'Steps'], longest, (test) => [
    [test.titlePath.join(' › '), data.browsers.length > 1 && h('p', 'quiet', test.browser)],
    h('strong', {}, presses(test)),
    h(
      'ol',
      'steps',
      test.keyPresses!.map(({ step, count }) => h('li', {}, `${step}: `, h('strong', {}, count))),
    ),
  ]);
}

export function keyboardView(): Child {
  const list = h('div', 'groups');
  return [
    data.tabOrders.length > 0 &&
      section(
        'Tab order',
        [
          'Recorded with real key presses.',
          data.tabOrdersLeftOut > 0 && ` results.json has ${data.tabOrdersLeftOut} more.`,
        ],
        list,
        inBatches(list, data.tabOrders, paper.isPrinting ? 5 : 100, tabOrder),
      ),
    journeys.length > 0 &&
      section('Keyboard journeys', 'How many keys each test took to do its task without a mouse.', journeyTable()),
  ];
}
