import type { WebElement } from 'selenium-webdriver';
import type { Match } from './finding.js';

export interface Click {
  button?: 'left' | 'middle' | 'right';
  /** Keys that are held meanwhile, such as `Shift`. */
  modifiers?: readonly string[];
  isDouble?: boolean;
}

/** How one step is carried out: with the mouse, or by keyboard alone. */
export interface Input {
  click(target: Pick<Match, 'element' | 'label'>, how?: Click): Promise<void>;
  hover(target: Pick<Match, 'element'>): Promise<void>;
  /** `keys` do the same without a mouse. */
  drag(source: Pick<Match, 'element'>, target: WebElement, keys?: readonly string[]): Promise<void>;
  /** Gets ready to type into a field. */
  enter(field: Match): Promise<void>;
  press(target: Match, key: string): Promise<void>;
  /** What may show the options of a custom combobox, in the order in which a person would try it. */
  openers(field: Match): (() => Promise<void>)[];
  /** Chooses an option of a native select. In a multiple one, that turns it on or off. */
  choose(field: Pick<Match, 'element'>, option: Pick<Match, 'element' | 'isSelected'>): Promise<void>;
}
