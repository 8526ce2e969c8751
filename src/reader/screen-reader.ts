import type { WebDriver } from 'selenium-webdriver';
import { keyLabel, parseKey } from '../browser/keys.js';
import { clock } from '../browser/time.js';
import { until } from '../browser/until.js';
import { unwatched, watched } from '../browser/unwatched.js';
import { CurbcutError, unknownName } from '../model/errors.js';
import { redact } from '../settings/secrets.js';
import { type Direction, DIRECTIONS, inSentences, KINDS, type ReaderKind } from './commands.js';
import type { ReaderName, Speaker, Speech } from './speaker.js';

export interface ListenOptions {
  /** Goes on listening until what was said contains this text, or matches this pattern. */
  until?: string | RegExp;
  /** How long to go on, in milliseconds. */
  timeout?: number;
}

/** Runs work in the frame that the reader belongs to. */
export type InFrame = <Result>(work: () => Promise<Result>) => Promise<Result>;

export const includes = (words: string, expected: string | RegExp): boolean =>
  typeof expected === 'string' ? words.includes(expected) : words.search(expected) >= 0;

/** A screen reader with a cursor of its own. Each command resolves to the words that were said. */
export class ScreenReader {
  /** Whose words these are. */
  readonly name: ReaderName;
  readonly #speaker: Speaker;
  readonly #inFrame: InFrame;
  readonly #timeout: number;
  readonly #lines: string[] = [];
  #turn: Promise<unknown> = Promise.resolve();

  /** Use `screenReader(driver)`. */
  constructor(
    readonly driver: WebDriver,
    speaker: Speaker,
    inFrame: InFrame,
    timeout: number,
  ) {
    this.name = speaker.name;
    this.#speaker = speaker;
    this.#inFrame = inFrame;
    this.#timeout = timeout;
  }

  /** Presses a real key, such as `Tab`, `Shift+Tab` or `a`, wherever focus is. */
  async press(key: string): Promise<string> {
    if (typeof key !== 'string' || key === '')
      throw new CurbcutError('press() takes a key, such as "Tab" or "Shift+Tab".');
    parseKey(key);
    return this.#run(`press ${keyLabel(key)}`, () => this.#speaker.press(key));
  }

  /** Reads on, or jumps to the next element of a kind. */
  next(kind?: ReaderKind): Promise<string> {
    return this.#move(true, kind);
  }

  previous(kind?: ReaderKind): Promise<string> {
    return this.#move(false, kind);
  }

  /** Moves to the cell beside the cursor's, in a table or grid. */
  async cell(direction: Direction): Promise<string> {
    if (!DIRECTIONS.includes(direction)) throw unknownName('direction', String(direction), DIRECTIONS);
    return this.#run(`cell ${direction}`, () => this.#speaker.obey({ type: 'cell', direction }));
  }

  /** Operates what the cursor is on. */
  activate(): Promise<string> {
    return this.#run('activate', () => this.#speaker.obey({ type: 'activate' }));
  }

  /** Says again what the cursor is on, with all that is around it. */
  current(): Promise<string> {
    return this.#run('current', () => this.#speaker.obey({ type: 'current' }));
  }

  /** What is said because of an action, such as a click. Without one, what has been said since the last command. */
  async listen(
    action?: () => unknown,
    { until: expected, timeout = this.#timeout }: ListenOptions = {},
  ): Promise<string> {
    if (action !== undefined && typeof action !== 'function')
      throw new CurbcutError('listen() takes a function, such as () => button.click().');
    const from = this.#lines.length;
    const said: string[] = [];
    let isOwnCommand = false;
    const started = clock();
    await unwatched(async () => {
      // Not in turn: the action may be a command of this reader, which then takes the words.
      const act = async (): Promise<void> => {
        await watched(action!);
        isOwnCommand = this.#lines.length > from;
      };
      const first = await this.#inFrame(() => (action ? this.#speaker.during(act) : this.#speaker.more()));
      if (first.earlier.length > 0) this.#lines.splice(from, 0, line('meanwhile', first.earlier));
      const taken = this.#lines.slice(from + Math.min(first.earlier.length, 1)).map(wordsOfLine);
      said.push(...taken, ...first.said);
      const isHeard = (): boolean => expected === undefined || includes(tidy(said), expected);
      const hearMore = async (): Promise<unknown> =>
        said.push(...(await this.#inFrame(() => this.#speaker.more())).said);
      if (!isHeard()) await until(hearMore, isHeard, Math.max(timeout - (clock() - started), 0));
      const own = said.slice(taken.length);
      if (!isOwnCommand || own.length > 0) this.#lines.push(line('listen', own));
    });
    return tidy(said);
  }

  /** Every command so far with what was said, one a line. */
  transcript(): string {
    return this.#lines.join('\n');
  }

  async #move(isForward: boolean, kind: ReaderKind | undefined): Promise<string> {
    if (kind !== undefined && !KINDS.includes(kind)) throw unknownName('kind', String(kind), KINDS);
    const label = `${isForward ? 'next' : 'previous'}${kind ? ` ${kind}` : ''}`;
    return this.#run(label, () => this.#speaker.obey({ type: 'move', isForward, kind }));
  }

  /** Commands that are not awaited one by one still run one by one. */
  #run(label: string, work: () => Promise<Speech>): Promise<string> {
    const run = async (): Promise<string> => {
      const { said, earlier } = await unwatched(() => this.#inFrame(work));
      if (earlier.length > 0) this.#lines.push(line('meanwhile', earlier));
      this.#lines.push(line(label, said));
      return tidy(said);
    };
    const turn = this.#turn.then(run, run);
    this.#turn = turn;
    return turn;
  }
}

const SILENCE = '(nothing)';
const tidy = (said: readonly string[]): string => redact(inSentences(said)).replace(/\s+/g, ' ');
const line = (label: string, said: readonly string[]): string => `${label}: ${tidy(said) || SILENCE}`;
const wordsOfLine = (text: string): string => text.slice(text.indexOf(': ') + 2).replace(SILENCE, '');
