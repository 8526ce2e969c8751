import { resolve } from 'node:path';
import type { WebElement } from 'selenium-webdriver';
import { type CheckSubject, SUBJECT } from '../helpers/subject.js';
import { select, setChecked } from '../src/session/input/choosing.js';
import { NotYet } from '../src/browser/errors.js';
import { findOne, type Found, inPlace, lookUp, type Match, type Reading } from '../src/session/input/finding.js';
import type { Click } from '../src/session/input/input.js';
import { Keyboard } from '../src/session/input/keyboard.js';
import { keyLabel } from '../src/browser/keys.js';
import { patternOf } from '../src/browser/patterns.js';
import { patiently, type Step, stepFailure } from '../src/session/step.js';
import { fill, setFiles } from '../src/session/input/typing.js';
import { unwatched } from '../src/browser/unwatched.js';
import type { Need } from '../src/engine/locate/lookup.js';
import { matchesText } from '../src/engine/locate/shown-text.js';
import { keepTypedSecrets } from '../src/session/typed-secrets.js';
import { CurbcutError, unknownName } from '../src/model/errors.js';
import { checkActionOptions, checkClick, checkFiles, checkKeys } from './action-options.js';
import type { ActionOptions, ClickOptions, DragOptions, WaitOptions } from './action-options.js';
import type { Context } from './context.js';
import { atIndex, filtered, type Path, showText } from './queries.js';
import { DESCEND, Region } from './region.js';
import { type Act, act, read, readAll, readUntil, stepOf } from './steps.js';

export interface FilterOptions {
  /** Text that it contains, in any case. */
  hasText?: string | RegExp;
  hasNotText?: string | RegExp;
  /** A locator that matches something inside it. */
  has?: Locator;
  hasNot?: Locator;
}

/** A way to find one element. It looks afresh at each use, and waits for the element to be ready. */
export class Locator extends Region {
  readonly #context: Context;
  readonly #path: Path;

  /** Page objects make locators: see `byRole` and its kin. */
  constructor(context: Context, path: Path) {
    super();
    this.#context = context;
    this.#path = path;
  }

  [DESCEND](extend: (path: Path) => Path): Locator {
    return new Locator(this.#context, extend(this.#path));
  }

  get [SUBJECT](): CheckSubject {
    const context = this.#context;
    const within = async (selector: string): Promise<WebElement[]> => {
      const inner = this.locate(selector);
      await inner.first().element();
      return inner.elements();
    };
    return {
      driver: context.driver,
      defaults: context.options.audit,
      root: this,
      within,
      inFrame: async (work) => {
        const place = this.#path.queries.length > 1 ? await this.#find('all') : undefined;
        const found = place?.all?.length === 0 ? await this.#find('present') : place;
        return found?.frames.length ? unwatched(() => inPlace(context.driver, found, work)) : work();
      },
      readUntil: (test, timeout) =>
        readUntil(context, stepOf(context, `read ${this}`, timeout), this.#path.queries, test),
    };
  }

  override toString(): string {
    return this.#path.label;
  }

  /** One of several matches, from 0. A negative index counts from the end. */
  nth(index: number): Locator {
    return this[DESCEND]((path) => atIndex(path, index));
  }

  first(): Locator {
    return this.nth(0);
  }

  last(): Locator {
    return this.nth(-1);
  }

  /** Those of its matches that have, or lack, a text or a descendant. */
  filter(options: FilterOptions): Locator {
    checkActionOptions(options, 'hasText', 'hasNotText', 'has', 'hasNot');
    const [has, hasNot] = [options.has, options.hasNot].map((inner) => inner && Locator.#pathOf(inner, 'filter()'));
    return this[DESCEND]((path) => filtered(path, { ...options, has, hasNot }));
  }

  async element(): Promise<WebElement> {
    return this.#outsideFrames(await this.#find('present')).match!.element;
  }

  /** All that match now, without waiting. */
  async elements(): Promise<WebElement[]> {
    return (this.#outsideFrames(await this.#find('all')).all ?? []).map(({ element }) => element);
  }

  async count(): Promise<number> {
    return (await this.#all()).length;
  }

  /** The text of each that matches now, without waiting. */
  async texts(): Promise<string[]> {
    return (await this.#all()).map(({ text }) => text);
  }

  /** Whether it is shown now, without waiting. */
  async isVisible(): Promise<boolean> {
    return ((await this.#find('all')).all ?? []).some(({ isShown }) => isShown);
  }

  isChecked(): Promise<boolean> {
    return this.#read('present', ({ checked }) => {
      if (checked === undefined) throw stepFailure(this.#step(`read ${this}`), ': it is no checkbox, radio or switch.');
      return checked === true;
    });
  }

  /** Neither `disabled` nor `aria-disabled`. */
  isEnabled(): Promise<boolean> {
    return this.#read('present', ({ isEnabled }) => isEnabled);
  }

  /** Whether it, or something in it, has focus. */
  isFocused(): Promise<boolean> {
    return this.#read('present', ({ holdsFocus }) => holdsFocus);
  }

  /** Its rendered text, with white space collapsed. */
  text(): Promise<string> {
    return this.#read('shown', ({ text }) => text);
  }

  value(): Promise<string> {
    return this.#read('present', ({ value }) => value);
  }

  attribute(name: string): Promise<string | null> {
    return this.#read('present', ({ element }) => element.getDomAttribute(name), true);
  }

  async waitFor(options: WaitOptions = {}): Promise<void> {
    checkActionOptions(options, 'state', 'text', 'timeout');
    const { state = 'visible', text, timeout } = options;
    if (state !== 'visible' && state !== 'hidden') throw unknownName('state', String(state), ['visible', 'hidden']);
    const pattern = text === undefined ? undefined : patternOf(text, false);
    const hasText = (shown: string): boolean => !pattern || matchesText(pattern, shown);
    const name = `see ${this}${text === undefined ? '' : ` with ${showText(text)}`}${state === 'hidden' ? ' go' : ''}`;
    const step = stepOf(this.#context, name, timeout);
    if (state === 'visible') {
      return read(this.#context, step, this.#path.queries, 'shown', (match) => {
        if (!hasText(match.text)) throw new NotYet(`its text is "${match.text}".`);
      });
    }
    const isGone = (all: Reading[]): boolean => !all.some((one) => one.isShown && hasText(one.text));
    if (!isGone(await readUntil(this.#context, step, this.#path.queries, isGone)))
      throw stepFailure(step, ` after ${step.timeout} ms: it is still shown.`);
  }

  async click(options: ClickOptions = {}): Promise<void> {
    await this.#click(options, checkClick(options));
  }

  async doubleClick(options: Omit<ClickOptions, 'button'> = {}): Promise<void> {
    checkActionOptions(options, 'modifiers', 'timeout');
    await this.#click(options, { ...checkClick(options), isDouble: true });
  }

  async hover(options: ActionOptions = {}): Promise<void> {
    const step = this.#step(`hover over ${this}`, options);
    await this.#act(step, { need: 'shown', reveals: true, perform: (input, match) => input.hover(match) });
  }

  /** Drags it onto an element of the same document. */
  async dragTo(target: Locator, options: DragOptions = {}): Promise<void> {
    const { queries } = Locator.#pathOf(target, 'dragTo()');
    const step = this.#step(`drag ${this} to ${target}`, options, 'keys');
    checkKeys('keys', options.keys);
    const perform: Act['perform'] = async (input, match) => {
      const goal = await findOne(step, queries, { need: 'shown' });
      if (goal.frames.length > 0) throw stepFailure(step, ': the two are in different frames.');
      await input.drag(match, goal.match.element, options.keys);
    };
    await this.#act(step, { need: 'enabled', perform });
  }

  /** Turns a checkbox, radio or switch on, unless it is. */
  check(options: ActionOptions = {}): Promise<void> {
    return this.#setChecked(true, options);
  }

  uncheck(options: ActionOptions = {}): Promise<void> {
    return this.#setChecked(false, options);
  }

  /** Replaces the field's value. What goes into a password field is masked in every report and message. */
  async fill(text: string, options: ActionOptions = {}): Promise<void> {
    if (typeof text !== 'string') throw new CurbcutError(`fill() takes text, but ${this} was given ${typeof text}.`);
    const step = this.#step(`fill ${this}`, options);
    await this.#act(step, { need: 'editable', perform: (input, match) => fill(step, input, match, text) });
  }

  async clear(options: ActionOptions = {}): Promise<void> {
    const step = this.#step(`clear ${this}`, options);
    await this.#act(step, { need: 'editable', perform: (input, match) => fill(step, input, match, '') });
  }

  /** Gives a file input these files, in place of those that it has. */
  async setFiles(files: string | readonly string[], options: ActionOptions = {}): Promise<void> {
    const paths = checkFiles(files).map((path) => resolve(path));
    const step = this.#step(`set the files of ${this}`, options);
    const perform: Act['perform'] = async (_, match) => {
      if (match.field !== 'file') throw stepFailure(step, ': it is no file input.');
      if (paths.length > 1 && (await match.element.getDomAttribute('multiple')) === null)
        throw stepFailure(step, ': it takes only one file.');
      await setFiles(match, paths);
    };
    await this.#act(step, { need: 'editable', perform });
  }

  /** Presses one key, such as `Enter`, `ArrowDown` or `Shift+Tab`. */
  async press(key: string, options: ActionOptions = {}): Promise<void> {
    const step = this.#step(`press ${keyLabel(key)} on ${this}`, options);
    const perform: Act['perform'] = (input, match) => {
      keepTypedSecrets(step.driver, key.length === 1 ? key : '', match);
      return input.press(match, key);
    };
    await this.#act(step, { need: 'shown', perform });
  }

  /** Chooses an option by its text, in a select, combobox, listbox or radio group. A list is the whole selection. */
  async select(option: string | RegExp | readonly (string | RegExp)[], options: ActionOptions = {}): Promise<void> {
    const given = [option].flat();
    const wanted = given.map((one) => ({ pattern: patternOf(one), ...(typeof one === 'string' && { text: one }) }));
    const step = this.#step(`select ${given.map(showText).join(', ') || 'nothing'} in ${this}`, options);
    const perform: Act['perform'] = (input, field) => select(step, input, field, wanted, Array.isArray(option));
    await this.#act(step, { need: 'enabled', perform });
  }

  /** Moves focus to it with Tab, Shift+Tab and the arrow keys, whatever the input mode. Gives the presses it took. */
  async tabTo(options: ActionOptions = {}): Promise<number> {
    const step = this.#step(`tab to ${this}`, options);
    const keyboard = new Keyboard(step);
    const perform: Act['perform'] = (_, { element }) => keyboard.reach(element);
    await act(this.#context, step, this.#path.queries, { need: 'shown', reveals: true, perform }, keyboard);
    return keyboard.presses;
  }

  static #pathOf(locator: Locator, method: string): Path {
    if (locator instanceof Locator) return locator.#path;
    throw new CurbcutError(`${method} takes a locator, such as page.byText('Done'), but got ${String(locator)}.`);
  }

  #step(name: string, options: ActionOptions = {}, ...otherOptions: string[]): Step {
    checkActionOptions(options, ...otherOptions, 'timeout');
    return stepOf(this.#context, name, options.timeout);
  }

  #click({ timeout }: ActionOptions, how: Click): Promise<void> {
    const kind = how.isDouble ? 'double-' : how.button && how.button !== 'left' ? `${how.button}-` : '';
    const step = this.#step(`${kind}click ${this}`, { timeout });
    return this.#act(step, { need: 'enabled', perform: (input, match) => input.click(match, how) });
  }

  async #setChecked(wanted: boolean, options: ActionOptions): Promise<void> {
    const step = this.#step(`${wanted ? 'check' : 'uncheck'} ${this}`, options);
    await this.#act(step, { need: 'enabled', perform: (input, match) => setChecked(step, input, match, wanted) });
  }

  #act(step: Step, action: Act): Promise<void> {
    return act(this.#context, step, this.#path.queries, action);
  }

  #read<Value>(need: Need, take: (match: Match) => Value | Promise<Value>, needsFrame = false): Promise<Value> {
    return read(this.#context, this.#step(`read ${this}`), this.#path.queries, need, take, needsFrame);
  }

  #all(): Promise<Reading[]> {
    return readAll(this.#step(`find ${this}`), this.#path.queries);
  }

  #find(need: 'all' | 'present'): Promise<Found> {
    const step = this.#step(`find ${this}`);
    return unwatched(() =>
      patiently(step, () => (need === 'all' ? lookUp : findOne)(step, this.#path.queries, { need })),
    );
  }

  #outsideFrames(found: Found): Found {
    if (found.frames.length === 0) return found;
    throw new CurbcutError(
      `${this} is in a frame, and Selenium can use its element only from there. Use the locator's own methods, or switch the driver into the frame and look from there.`,
    );
  }
}
