// Promises of the widgets that open a popup: menu buttons, menus with submenus, and comboboxes.
import { press } from '../../../browser/keys.js';
import type { ItemState, WidgetState } from '../page/widget-state.js';
import { WIDGET_FOCUS, WIDGET_KEYBOARD, WIDGET_STATE } from '../rules.js';
import { across, axisOf, DOWN, goTo, itsPopup, walk } from './moving.js';
import { page, type Step, type Trial } from './trial.js';

type Opener = (state: WidgetState) => ItemState | undefined;

const MOVES_IN_POPUP = 3;
/** Common beginnings, some long enough for a field that waits for three letters. */
const GUESSES = ['a', 's', 'c', '1', 'mar', 'new', 'con', 'app'];

const itself: Opener = (state) => state.self;
const isOpen = (state: WidgetState): boolean => state.popup !== undefined;
const isClosed = (state: WidgetState): boolean => !isOpen(state);

async function saysExpanded(trial: Trial, opener: Opener, expanded: boolean): Promise<void> {
  const follows = await trial.sees((state) => Boolean(opener(state)?.expanded) === expanded);
  const message = `The popup of ${opener(trial.state)?.label} is ${expanded ? 'open' : 'closed'}, but aria-expanded does not say so. Set it to "${expanded}".`;
  trial.judge(follows, WIDGET_STATE, 'expanded', message);
}

async function takesFocus(trial: Trial, label: string): Promise<boolean> {
  const took = await trial.sees((state) => state.popup?.hasFocus);
  return trial.judge(
    took,
    WIDGET_FOCUS,
    'takes-focus',
    `The popup of ${label} opens, but focus is on ${trial.state.focus}. Move it to the first item.`,
  );
}

async function closesOnEscape(trial: Trial, opener: Opener): Promise<boolean> {
  const label = opener(trial.state)?.label;
  const closed = await trial.press('Escape', isClosed);
  if (!trial.judge(closed, WIDGET_KEYBOARD, 'Escape', `Escape does not close the popup of ${label}. Handle that key.`))
    return false;
  await saysExpanded(trial, opener, false);
  const returned = await trial.sees((state) => state.hasFocus);
  return trial.judge(
    returned,
    WIDGET_FOCUS,
    'returns-focus',
    `After Escape, focus is on ${trial.state.focus}. Return it to ${label}.`,
  );
}

async function opensMenu(trial: Trial, key: string, opener: Opener): Promise<boolean> {
  const label = opener(trial.state)!.label;
  const opened = await trial.press(key, isOpen);
  if (!opened && opener(trial.state)?.expanded) {
    const fix = 'Give the popup that role, or drop aria-haspopup if it is a plain list of links.';
    return trial.judge(
      false,
      WIDGET_STATE,
      'popup-role',
      `${label} promises a menu and says that it is expanded, but no menu is shown. ${fix}`,
    );
  }
  if (!trial.judge(opened, WIDGET_KEYBOARD, key, `${key} does not open the menu of ${label}. Handle that key.`))
    return false;
  await saysExpanded(trial, opener, true);
  return (
    (await takesFocus(trial, label)) &&
    (await walk(trial, axisOf(trial.state.popup!), itsPopup, MOVES_IN_POPUP)) &&
    closesOnEscape(trial, opener)
  );
}

export const startsClosed: Step = async (trial) => {
  if (!trial.state.self.expanded) return true;
  await page.click(trial.driver);
  await trial.sees((state) => !state.self.expanded);
  await page.rebase(trial.driver);
  return true;
};

export const opensMenuWith =
  (key: string): Step =>
  async (trial) => {
    // As on a select, Enter may be left to submit the form.
    if (key === 'Enter' && trial.state.opensList && !(await trial.press(key, isOpen, trial.briefly))) return true;
    if (key === 'Enter' && trial.state.opensList)
      await trial.press('Escape', (state) => isClosed(state) && state.hasFocus);
    return opensMenu(trial, key, itself);
  };

export const opensSubmenu: Step = async (trial) => {
  const at = trial.state.items.findIndex((item) => item.hasPopup && !item.disabled);
  if (at < 0 || !(await goTo(trial, at))) return true;
  const inward = axisOf(trial.state) === DOWN ? across(trial.state)[0] : 'ArrowDown';
  const parent: Opener = (state) => state.items[at];
  return (await opensMenu(trial, inward, parent)) && opensMenu(trial, 'Enter', parent);
};

export async function closePopup(trial: Trial): Promise<void> {
  const isAtRest = (state: WidgetState): boolean => isClosed(state) && !state.self.expanded;
  if (isAtRest(await trial.look()) || (await trial.press('Escape', isAtRest, trial.briefly))) return;
  await page.click(
    trial.driver,
    trial.state.items.length > 0 ? trial.state.items.findIndex((item) => item.expanded) : undefined,
  );
}

async function retype(trial: Trial, text: string): Promise<void> {
  if ((await trial.look()).text !== '') {
    await page.selectText(trial.driver);
    await press(trial.driver, 'Backspace');
  }
  await page.forgetSigns(trial.driver);
  if (text) await trial.driver.actions({ async: true }).sendKeys(text).perform();
}

/** Opens the popup as a user would. `unsure` means that the field reacted, but had no suggestion for our text. */
async function openCombobox(trial: Trial): Promise<'open' | 'shut' | 'unsure'> {
  const { editable, sample } = trial.state;
  const { text, timeout } = trial.settings;
  if (isOpen(trial.state)) return 'open';
  if (!(editable && text)) {
    if (await trial.press('ArrowDown', isOpen, editable ? trial.briefly : timeout)) return 'open';
    if (await trial.press('Alt+ArrowDown', isOpen, trial.briefly)) return 'open';
  }
  if (!editable) return 'shut';
  let reacted = false;
  for (const guess of text ? [text] : sample ? [sample.slice(0, 1), sample.slice(0, 4)] : GUESSES) {
    await retype(trial, guess);
    const reacts = (await page.reaction(trial.driver, 50)) !== 'none';
    reacted ||= reacts || (await trial.look()).text.length > guess.length;
    if (await trial.sees(isOpen, reacts || text ? timeout : 0)) return 'open';
    if (await trial.press('ArrowDown', isOpen, 0)) return 'open';
  }
  return reacted && !text ? 'unsure' : 'shut';
}

export const suggests: Step = async (trial) => {
  const { label } = trial.state.self;
  const opened = await openCombobox(trial);
  const hint = 'If it needs a certain text to suggest anything, give that as the option "text".';
  if (opened === 'unsure')
    trial.review(WIDGET_KEYBOARD, 'opens', `${label} showed no popup for the text that was typed. ${hint}`);
  else {
    const message = trial.state.editable
      ? `Neither ArrowDown nor typing opens the popup of ${label}. Handle those keys. ${hint}`
      : `ArrowDown does not open the popup of ${label}. Handle that key.`;
    trial.judge(opened === 'open', WIDGET_KEYBOARD, 'opens', message);
  }
  if (opened !== 'open') return false;
  await saysExpanded(trial, itself, true);
  if (trial.state.popup?.role !== 'dialog') {
    await trial.sees((state) => state.popup?.items.length);
    return (await walk(trial, DOWN, itsPopup, MOVES_IN_POPUP)) && closesOnEscape(trial, itself);
  }
  if (!(await trial.sees((state) => state.popup?.hasFocus, trial.briefly))) await press(trial.driver, 'ArrowDown');
  return (await takesFocus(trial, label)) && closesOnEscape(trial, itself);
};

export const acceptsWithEnter: Step = async (trial) => {
  if (trial.settings.choosesNothing) return true;
  if ((await openCombobox(trial)) !== 'open' || !trial.state.popup?.items.length) return true;
  if (trial.state.popup.at < 0) await trial.press('ArrowDown', (state) => state.popup?.at !== -1);
  const { text, popup } = trial.state;
  const option = popup?.items[popup.at];
  if (!option || option.disabled) return true;
  const accepted = await trial.press(
    'Enter',
    (state) => isClosed(state) || state.text !== text || state.popup?.items[popup.at]?.chosen !== option.chosen,
  );
  return trial.judge(accepted, WIDGET_KEYBOARD, 'Enter', `Enter does not accept ${option.label}. Handle that key.`);
};

export async function restoreText(trial: Trial): Promise<void> {
  await closePopup(trial);
  const { editable, text } = trial.initial;
  if (!editable || (await trial.look()).text === text || !(await trial.regainFocus())) return;
  await retype(trial, text);
  await closePopup(trial);
}
