import { parseKey } from '../../browser/keys.js';
import { CurbcutError, unknownName } from '../../model/errors.js';
import { DEFAULT_STANDARD, findStandard } from '../../model/standards.js';
import { type Token, tokenize } from './tokens.js';
import { Reader, type Slots } from './wording.js';

/** Selectors, of which each but the last leads into a frame. */
export type Path = string[];

export const STATES = ['visible', 'hidden', 'selected', 'enabled', 'disabled', 'found'] as const;
export type State = (typeof STATES)[number];

export interface Dismissal {
  verb: 'dismiss';
  modal: Path;
  button: Path;
}

/** Does something to the page. */
export type Gesture =
  | Dismissal
  | { verb: 'click'; target: Path }
  | { verb: 'change'; target: Path; text: string }
  | { verb: 'select'; target: Path; text: string }
  | { verb: 'type'; target: Path; text: string; delay?: number }
  | { verb: 'press'; target?: Path; keys: string[] }
  | { verb: 'eval'; script: string }
  | { verb: 'wait'; target: Path; state: State }
  | { verb: 'sleep'; time: number };

export interface CheckOptions {
  include?: Path[];
  exclude?: Path[];
  title?: string;
  standard?: string;
  interactive?: boolean;
  explore?: boolean;
  saveIn?: string[];
  order?: Path[];
}

/** Gives findings. */
export type Check =
  | ({ verb: 'analyze' | 'keyboard' | 'focus' } & CheckOptions)
  | { verb: 'dialog' | 'widget'; target: Path }
  | { verb: 'announcement'; expected?: string | false; after: Gesture }
  | { verb: 'form-errors' | 'route-change' | 'focus-kept'; after: Gesture };

export type Action = Gesture | Check;

type Table<Value> = Record<string, (slots: Slots) => Value>;

function stateOf(word: string): State {
  if (!STATES.includes(word as State)) throw unknownName('state', word, STATES);
  return word as State;
}

const GESTURES: Table<Gesture> = {
  'change the value of "<selector>" to "<text>"': ({ targets, texts }) => ({
    verb: 'change',
    target: targets[0]!,
    text: texts[0]!,
  }),
  'click element "<selector>"': ({ targets }) => ({ verb: 'click', target: targets[0]! }),
  'dismiss modal "<selector>" with close button "<selector>"': ({ targets }) => ({
    verb: 'dismiss',
    modal: targets[0]!,
    button: targets[1]!,
  }),
  'eval "<script>"': ({ texts }) => ({ verb: 'eval', script: texts[0]! }),
  'press "<key>" on element "<selector>"': ({ targets, texts }) => ({
    verb: 'press',
    target: targets[0]!,
    keys: parseKey(texts[0]!),
  }),
  'press "<key>"': ({ texts }) => ({ verb: 'press', keys: parseKey(texts[0]!) }),
  'select the "<text>" option in element "<selector>"': ({ targets, texts }) => ({
    verb: 'select',
    target: targets[0]!,
    text: texts[0]!,
  }),
  'type "<text>" into element "<selector>"': ({ targets, texts }) => ({
    verb: 'type',
    target: targets[0]!,
    text: texts[0]!,
  }),
  'type "<text>" into element "<selector>" with a <time> key delay': ({ targets, texts, times }) => ({
    verb: 'type',
    target: targets[0]!,
    text: texts[0]!,
    delay: times[0]!,
  }),
  'wait for element "<selector>" to be <state>': ({ targets, words }) => ({
    verb: 'wait',
    target: targets[0]!,
    state: stateOf(words[0]!),
  }),
  'wait for <time>': ({ times }) => ({ verb: 'sleep', time: times[0]! }),
};

const SCOPE: Table<CheckOptions> = {
  'only element "<selectors>"': ({ targets }) => ({ include: targets }),
  'excluding element "<selectors>"': ({ targets }) => ({ exclude: targets }),
};

/** The checks that take options, in any order. */
const WITH_OPTIONS: [wording: string, verb: 'analyze' | 'keyboard' | 'focus', options: Table<CheckOptions>][] = [
  [
    'analyze the page',
    'analyze',
    {
      ...SCOPE,
      'with title "<text>"': ({ texts }) => ({ title: texts[0]! }),
      'with ruleset "<name>"': ({ texts }) => ({ standard: findStandard(texts[0]!).id }),
      'with the source default ruleset': () => ({ standard: DEFAULT_STANDARD }),
      'and save in "<folder>"': ({ texts }) => ({ saveIn: texts }),
      'and save a copy in "<folder>"': ({ texts }) => ({ saveIn: texts }),
      interactively: () => ({ interactive: true }),
      'and explore': () => ({ explore: true }),
    },
  ],
  [
    'verify keyboard navigation',
    'keyboard',
    { ...SCOPE, 'with tab order "<selectors>"': ({ targets }) => ({ order: targets }) },
  ],
  ['verify focus is visible', 'focus', SCOPE],
];

const OF_ELEMENT: Table<Check> = {
  'verify the dialog opened by element "<selector>"': ({ targets }) => ({ verb: 'dialog', target: targets[0]! }),
  'verify widget "<selector>"': ({ targets }) => ({ verb: 'widget', target: targets[0]! }),
};

/** These watch a gesture, which follows them. */
const AROUND: Table<(after: Gesture) => Check> = {
  'verify announcement "<text>" after':
    ({ texts }) =>
    (after) => ({ verb: 'announcement', expected: texts[0]!, after }),
  'verify no announcement after': () => (after) => ({ verb: 'announcement', expected: false, after }),
  'verify announcements after': () => (after) => ({ verb: 'announcement', after }),
  'verify form errors after': () => (after) => ({ verb: 'form-errors', after }),
  'verify route change after': () => (after) => ({ verb: 'route-change', after }),
  'verify focus is kept after': () => (after) => ({ verb: 'focus-kept', after }),
};

const WORDINGS = [
  ...Object.keys({ ...GESTURES, ...OF_ELEMENT }),
  ...WITH_OPTIONS.map(([wording]) => wording),
  ...Object.keys(AROUND).map((wording) => `${wording} <action>`),
];

function takeFrom<Value>(reader: Reader, table: Table<Value>, isLast: boolean): Value | undefined {
  for (const [wording, build] of Object.entries(table)) {
    const slots = reader.take(wording, isLast);
    if (slots) return build(slots);
  }
  return undefined;
}

function notUnderstood(reader: Reader, wordings: string[], before = ''): never {
  throw new CurbcutError(`This action is not understood. The nearest wording is: ${before}${reader.nearest(wordings)}`);
}

function readOptions(reader: Reader, wording: string, table: Table<CheckOptions>): CheckOptions {
  const options: Record<string, unknown> = {};
  while (!reader.isDone) {
    const more = takeFrom(reader, table, false) ?? notUnderstood(reader, Object.keys(table), `${wording} `);
    for (const [name, value] of Object.entries(more)) {
      if (name in options && !Array.isArray(value))
        throw new CurbcutError(`The ${name === 'standard' ? 'ruleset' : name} is given twice.`);
      options[name] = Array.isArray(value) ? ((options[name] ?? []) as unknown[]).concat(value) : value;
    }
  }
  return options;
}

export const isGesture = (action: Action): action is Gesture =>
  ['dismiss', 'click', 'change', 'select', 'type', 'press', 'eval', 'wait', 'sleep'].includes(action.verb);

export type Expand = (text: string, isScript: boolean) => string;

/** Values are put in after the action is split up, so that a quote in one cannot change its meaning. */
function expanded(tokens: Token[], expand: Expand): Token[] {
  return tokens.map((token, index) => {
    if (token.kind === 'list') return { ...token, items: token.items.map((item) => expand(item, false)) };
    const before = tokens[index - 1];
    return token.kind === 'text'
      ? { ...token, text: expand(token.text, before?.kind === 'word' && before.text === 'eval') }
      : token;
  });
}

export function parseAction(source: string, expand: Expand = (text) => text): Action {
  const reader = new Reader(expanded(tokenize(source), expand));
  const plain = takeFrom<Action>(reader, { ...GESTURES, ...OF_ELEMENT }, true);
  if (plain) return plain;
  for (const [wording, verb, table] of WITH_OPTIONS) {
    if (reader.take(wording)) return { verb, ...readOptions(reader, wording, table) };
  }
  const around = takeFrom(reader, AROUND, false) ?? notUnderstood(reader, WORDINGS);
  return around(takeFrom(reader, GESTURES, true) ?? notUnderstood(reader, Object.keys(GESTURES), '… after '));
}
