// Chooses options, and ticks boxes. Both make sure that it happened.
import type { WebElement } from 'selenium-webdriver';
import type { TextPattern } from '../../engine/locate/shown-text.js';
import { afterwards } from '../../browser/alerts.js';
import { NotYet } from '../../browser/errors.js';
import { alone, finder, findOne, type Found, lookUp, type Match, type Queries } from './finding.js';
import type { Input } from './input.js';
import { Keyboard } from './keyboard.js';
import { pressKeys } from '../../browser/keys.js';
import { patiently, type Step, stepFailure } from '../step.js';
import { fill } from './typing.js';
import { until } from '../../browser/until.js';

export interface Option {
  pattern: TextPattern;
  /** What to type, where a list shows only the options that fit what is typed. */
  text?: string;
}

/** How long a list gets to open, before the next way to open it is tried. */
const OPENING_WAIT = 600;

type Choices = Awaited<ReturnType<typeof finder.choicesOf>>;

/** Holds on to the field itself: an open list may hide it from the locator that found it. */
class Chooser {
  private hasOpened = false;

  constructor(
    private readonly step: Step,
    private readonly input: Input,
    private readonly field: Match,
    private readonly options: readonly Option[],
  ) {}

  async choose(isExclusive: boolean): Promise<void> {
    const { step, field, options } = this;
    let isMultiple = false;
    for (const option of options) {
      const choices = await this.open();
      isMultiple ||= choices.isMultiple;
      if (options.length > 1 && !isMultiple && !field.isCollapsed)
        throw stepFailure(step, ': it takes only one option.');
      await this.take(option, choices);
    }
    if (isExclusive && (isMultiple || options.length === 0)) await this.dropOthers();
    // A list for several options stays open, and may hide the page meanwhile.
    if (isMultiple && this.hasOpened && (await this.choices()).isOpen) await pressKeys(step.driver, ['Escape']);
  }

  private async choices(): Promise<NonNullable<Choices>> {
    const patterns = this.options.map(({ pattern }) => pattern);
    const choices = await finder.choicesOf(this.step.driver, this.field.element, patterns);
    if (!choices) throw new NotYet('it left the page.');
    return choices;
  }

  private async open(): Promise<NonNullable<Choices>> {
    const { step, field, input } = this;
    let choices = await this.choices();
    const mayOpen = field.field !== 'select' && (field.isCollapsed || this.hasOpened);
    if (choices.isOpen || !mayOpen) return choices;
    await finder.noteContent(step.driver);
    const { toggle } = choices;
    const byButton = toggle && !(input instanceof Keyboard) ? [() => input.click({ element: toggle })] : [];
    for (const opener of [...input.openers(field), ...byButton]) {
      await opener();
      this.hasOpened = true;
      choices = await until(
        () => this.choices(),
        ({ isOpen }) => isOpen,
        OPENING_WAIT,
      );
      if (choices.isOpen) break;
    }
    return choices;
  }

  private async find({ pattern, text }: Option, { search, isOpen, isVirtual }: NonNullable<Choices>): Promise<Match> {
    const { step, input } = this;
    const queries = [...alone(this.field.element), { by: 'option' as const, text: pattern }];
    const request = { need: 'enabled', acts: true } as const;
    if (search && text) {
      const look = (): Promise<Found> => lookUp(step, queries, request);
      const { match } = await until(
        look,
        (found) => found.match,
        isOpen ? Math.min(step.timeout / 2, 2 * OPENING_WAIT) : 0,
      );
      if (match) return match;
      await fill(step, input, (await findOne(step, alone(search), { need: 'editable' })).match, text);
    } else if (isVirtual && this.hasOpened) await this.walkTo(queries);
    return patiently(step, async () => (await findOne(step, queries, request)).match);
  }

  /** Goes down a list that draws its options only as they come into view. */
  private async walkTo(queries: Queries): Promise<void> {
    const passed = new Set<string | undefined>();
    let { current } = await this.choices();
    while (!passed.has(current) && !(await lookUp(this.step, queries, { need: 'present' })).match) {
      passed.add(current);
      const from = current;
      await this.keyboard.send('ArrowDown');
      ({ current } = await until(
        () => this.choices(),
        (now) => now.current !== from,
        OPENING_WAIT,
      ));
    }
  }

  private get keyboard(): Keyboard {
    return this.input instanceof Keyboard ? this.input : new Keyboard(this.step);
  }

  private async take(option: Option, choices: NonNullable<Choices>): Promise<void> {
    const { step, input, field } = this;
    let found: Match | undefined = await this.find(option, choices);
    // A list that is drawn anew, or still covered, gets another try without being opened again.
    const chosen = await patiently(step, async () => {
      const match = found ?? (await this.find({ pattern: option.pattern }, choices));
      found = undefined;
      if (match.isSelected && (field.field === 'select' || choices.isMultiple)) return undefined;
      // Some lists draw their options without a role, and keep unseen ones for assistive technology and the keys.
      const isUnseen = !match.hasSize && choices.isVirtual && this.hasOpened;
      await (field.field === 'select' ? input.choose(field, match) : (isUnseen ? this.keyboard : input).click(match));
      return match;
    });
    if (chosen) await this.confirm(chosen.element, option.pattern, true);
  }

  private async dropOthers(): Promise<void> {
    const { field, input } = this;
    for (const element of (await this.open()).others) {
      await this.open();
      await (field.field === 'select' ? input.choose(field, { element, isSelected: true }) : input.click({ element }));
      await this.confirm(element, { source: '', flags: '' }, false);
    }
  }

  private async confirm(option: WebElement, pattern: TextPattern, wanted: boolean): Promise<void> {
    const { driver, timeout } = this.step;
    const read = (): Promise<boolean | undefined> =>
      afterwards(driver, () => finder.tookChoice(driver, this.field.element, option, pattern, wanted));
    if ((await until(read, (took) => took !== false, timeout)) !== false) return;
    const how = this.input instanceof Keyboard ? ' by keyboard' : '';
    const outcome = wanted
      ? 'the option was chosen, but the page does not show it as such'
      : 'another option stays selected';
    throw stepFailure(this.step, `${how}: ${outcome}.`);
  }
}

/** With `isExclusive`, a field that takes several options ends up with just these. */
export function select(
  step: Step,
  input: Input,
  field: Match,
  options: readonly Option[],
  isExclusive: boolean,
): Promise<void> {
  return new Chooser(step, input, field, options).choose(isExclusive);
}

export async function setChecked(step: Step, input: Input, match: Match, wanted: boolean): Promise<void> {
  const { driver, timeout } = step;
  if (match.checked === undefined)
    throw stepFailure(step, ': it is no checkbox, radio or switch whose state can be read.');
  if (match.checked === wanted) return;
  if (match.isRadio && !wanted) throw stepFailure(step, ': a radio is turned off by checking another.');
  const read = (): Promise<Match['checked']> =>
    afterwards(driver, async () => (await finder.reading(driver, match.element))?.checked);
  let state: Match['checked'] = match.checked;
  // A box with three states may have to pass through the other two.
  for (let clicks = 0; clicks < 2; clicks++) {
    const from: Match['checked'] = state;
    await input.click(match);
    state = await until(read, (now) => now !== from, timeout);
    if (state === undefined || state === wanted) return;
    if (state === from) break;
  }
  throw stepFailure(
    step,
    `${input instanceof Keyboard ? ' by keyboard' : ''}: it is still ${wanted ? 'not checked' : 'checked'}.`,
  );
}
