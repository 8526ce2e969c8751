// Opens a trigger's content with a click, and then holds the trigger to the same by keyboard.
import type { WebElement } from 'selenium-webdriver';
import type { Remote } from '../../browser/page-module.js';
import type { NoteList } from '../../engine/acting/notes.js';
import type { Opened } from './page/opening.js';
import { CurbcutError } from '../../model/errors.js';
import { DIALOG_RULES, tryDialog } from '../journeys/dialog.js';
import { JourneyRecord } from '../journeys/record.js';
import { FOCUS_KEPT, LIVE_REGION, WIDGET_KEYBOARD, WIDGET_STATE } from '../journeys/rules.js';
import { tryWidgets, WIDGET_RULES } from '../journeys/widgets/run.js';
import { STATUS_MESSAGE } from '../steps/rules.js';
import { TIME_LIMIT } from '../time-limits/index.js';
import { page, pressKey, tabTo } from './page.js';
import { REVEAL_KEYBOARD } from './rules.js';
import type { Thoroughness, Tried, Visit } from './visit.js';

/** How long a key may take to have its effect, in milliseconds. */
const PATIENCE = 1500;

const MESSAGE_RULES = [STATUS_MESSAGE, LIVE_REGION];
/** Those of the rules for steps that a press can break, when it sends no form and follows no link. */
const STEP_RULES = [...MESSAGE_RULES, WIDGET_STATE, FOCUS_KEPT];

const OTHER_KEYS = 'Can the keyboard get to its content in another way?';

/** By make of trigger, so that its repeats are told with the same step. */
export type KnownVerbs = Map<string, string>;

function thoroughnessOf({ form, hasStops }: Remote<Opened>): Thoroughness {
  if (form === 'modal') return hasStops ? 'traps' : 'reach';
  return form === 'panel' && hasStops ? 'walk' : 'reach';
}

/** Nobody pointed at this trigger, so a failure that something else may explain becomes a question. */
function soften(record: JourneyRecord, applies: (promise: string) => boolean, doubt: string): void {
  for (const { verdict } of record.verdicts) {
    if (verdict.outcome === 'failed' && applies(verdict.key ?? ''))
      Object.assign(verdict, { outcome: 'cantTell', message: `${verdict.message} ${doubt}` });
  }
}

const breaks = (record: JourneyRecord, promises: RegExp): boolean =>
  record.verdicts.some(({ verdict }) => promises.test(verdict.key ?? ''));

async function holdToDialog({ driver, trigger }: Visit, element: WebElement): Promise<JourneyRecord> {
  const record = await tryDialog(driver, element, PATIENCE);
  if (record.verdicts.some(({ verdict }) => verdict.message.startsWith('No dialog opened'))) {
    const unknown = new JourneyRecord();
    unknown.untested(DIALOG_RULES, `What ${trigger.label} opens could not be tried as a dialog.`);
    return unknown;
  }
  if (!breaks(record, /^Escape$/))
    soften(record, (key) => key === 'close-control', 'Escape closes it. Is that enough?');
  return record;
}

/** Gives the key that shows the content, if one does. */
async function compareKeys(visit: Visit, record: JourneyRecord): Promise<string | undefined> {
  const { driver, trigger } = visit;
  const stops = await page.stopsNear(driver);
  for (const { element, mayPress } of stops) {
    await tabTo(driver, element);
    for (const key of mayPress ? ['Enter', 'Space'] : []) {
      await pressKey(driver, key);
      if (await page.opens(driver)) return key;
    }
    if (!mayPress && (await page.opens(driver))) return 'Tab';
  }
  const message =
    stops.length === 0
      ? `A click on ${trigger.label} shows content, but Tab does not stop there.`
      : `A click on ${trigger.label} shows content, but Enter and Space do not.`;
  // What appeared may have been the page's own doing, or be there once only.
  const isSure = (await visit.putBack()) && (await page.press(driver)).roots.length > 0;
  if (isSure && stops.every(({ mayPress }) => mayPress))
    record.fail(REVEAL_KEYBOARD, trigger.subject, 'click', `${message} Make it a <button>.`);
  else record.review(REVEAL_KEYBOARD, trigger.subject, 'click', `${message} Can the keyboard show it in another way?`);
  return undefined;
}

/** Gives the words that the step starts with. */
async function holdToPromises(visit: Visit, opened: Remote<Opened>, ofStep?: NoteList): Promise<string> {
  const { driver, trigger } = visit;
  const { pattern, form, roots } = opened;
  const isDialog = /^(?:modal|dialog)$/.test(form) && pattern !== 'combobox';
  let record = new JourneyRecord();
  let key: string | undefined = 'Enter';
  if (isDialog && DIALOG_RULES.some(visit.wants)) {
    record = await holdToDialog(visit, await page.triggerElement(driver));
    if (breaks(record, /^opens$/)) key = undefined;
  } else if (pattern && !isDialog && WIDGET_RULES.some(visit.wants)) {
    const settings = { pattern, timeout: PATIENCE, choosesNothing: true };
    record = await tryWidgets(driver, await page.triggerElement(driver), settings);
    if (roots.length === 0 && !opened.wasOn) soften(record, () => true, 'A click showed nothing either. Does it work?');
    soften(record, (promise) => promise === 'takes-focus', 'Does an arrow key lead into it?');
    if (pattern === 'combobox') key = 'ArrowDown';
    if (record.verdicts.some(({ rule }) => rule === WIDGET_KEYBOARD.id)) key = undefined;
  } else if (roots.length > 0) {
    key = await compareKeys(visit, record);
    if (
      key &&
      form !== 'modal' &&
      form !== 'dialog' &&
      opened.isSwitch &&
      !opened.isTold &&
      !trigger.isDeclared &&
      !ofStep?.verdicts.some(({ rule }) => rule === WIDGET_STATE.id)
    ) {
      const message = `${trigger.label} shows content and does not say so. Does it hide it again too? Then give it aria-expanded.`;
      record.review(WIDGET_STATE, trigger.subject, 'has-state', message);
    }
  }
  if (key && roots.length > 0) record.pass(REVEAL_KEYBOARD);
  if (trigger.mayHaveOtherKeys) soften(record, () => true, OTHER_KEYS);
  const refused = await page.refused(driver);
  // A click has shown the content in spite of its blocked requests, so those do not explain why a key shows nothing.
  const mayExplainKeys = roots.length === 0 || refused.some((request) => !opened.refused.includes(request));
  if (refused.length > 0) {
    const doubt = 'A request was blocked meanwhile. Does it happen without that?';
    soften(record, (promise) => mayExplainKeys || !/^(?:click|opens|role)$/.test(promise), doubt);
  }
  visit.note(record);
  return key === 'Tab' ? 'Tab to' : key ? `Press ${key} on` : 'Click';
}

/** A dialog or a widget gets a trial of its own, which says more about focus and states. */
const isHeldToMore = ({ pattern, form }: Remote<Opened>): boolean =>
  pattern !== undefined || /^(?:modal|dialog)$/.test(form);

async function stepVerdicts(visit: Visit, opened: Remote<Opened>): Promise<NoteList> {
  const all = await page.judgeStep(visit.driver);
  const rules = (isHeldToMore(opened) ? MESSAGE_RULES : STEP_RULES).filter((rule) => rule !== FOCUS_KEPT);
  const notes = { ...all, verdicts: all.verdicts.filter(({ rule }) => rules.some(({ id }) => id === rule)) };
  visit.note(notes);
  return notes;
}

/** A click by script moves no focus, so it takes the key to show where focus ends. */
async function tryFocusKept(visit: Visit): Promise<void> {
  const { driver } = visit;
  await tabTo(driver, await page.triggerElement(driver));
  await page.beginStep(driver);
  await pressKey(driver, 'Enter');
  await page.opens(driver);
  const notes = await page.judgeStep(driver);
  visit.note({ ...notes, verdicts: notes.verdicts.filter(({ rule }) => rule === FOCUS_KEPT.id) });
}

export async function trySpace(visit: Visit): Promise<void> {
  const { driver } = visit;
  if (!visit.wants(WIDGET_KEYBOARD) || !(await page.awaitSpace(driver))) return;
  await pressKey(driver, 'Space');
  visit.note(await page.judgeSpace(driver));
}

export async function tryPress(visit: Visit, verbs: KnownVerbs): Promise<Tried> {
  const { driver, trigger } = visit;
  const judgesStep = STEP_RULES.some(visit.wants);
  if (judgesStep) await page.beginStep(driver);
  const opened = await page.press(driver);
  const { roots, pattern, refused, wasOn } = opened;
  const ofStep = judgesStep ? await stepVerdicts(visit, opened) : undefined;
  const mayLoseFocus = visit.wants(FOCUS_KEPT) && !isHeldToMore(opened) && (await page.hasLostTrigger(driver));
  if (roots.length > 0) await visit.see(roots, thoroughnessOf(opened));
  if (!/^(?:modal|dialog)$/.test(opened.form) && visit.wants(TIME_LIMIT)) visit.note(await page.judgeFleeting(driver));

  const make = pattern === 'tabs' ? trigger.make : `${trigger.make} ${opened.shape}`;
  const promises = roots.length > 0 || pattern === 'combobox' || (pattern === 'disclosure' && wasOn);
  const isTried = promises && !verbs.has(make) && (await visit.putBack());
  if (isTried) {
    const verb = await holdToPromises(visit, opened, ofStep).catch((error: unknown) =>
      // The checks refuse a trigger that its own press has hidden or disabled.
      error instanceof CurbcutError ? 'Click' : Promise.reject(error),
    );
    verbs.set(make, verb);
  }
  if (mayLoseFocus && visit.isFirst(`focus ${trigger.make}`) && (await visit.putBack())) await tryFocusKept(visit);
  const isJudged = pattern !== undefined && promises;
  if (trigger.posesAsButton && !isJudged && visit.isFirst(`space ${trigger.make}`) && (await visit.putBack()))
    await trySpace(visit);

  const step = `${pattern === 'tabs' ? 'Choose' : (verbs.get(make) ?? 'Click')} ${trigger.label}`;
  if (refused.length > 0) {
    const need = roots.length > 0 ? 'It may be incomplete: it asks for' : 'It may need';
    return {
      step,
      gap: `${need} a request that was blocked (${refused[0]}). If that only reads, list it in "readRequests".`,
    };
  }
  if (roots.length === 0 && trigger.isDeclared && !wasOn) return { step, gap: 'Nothing appeared.' };
  return { step, mayHoldMore: roots.length > 0 };
}
