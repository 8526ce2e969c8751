// Looks for what ACT calls an instrument: a control that achieves something, on the page or behind a clearly labelled one.
import { changesData } from './words.js';
import { nameOf } from '../aria/name.js';
import { isDisabled, isFocusable } from '../dom/focus.js';
import type { PageNode } from '../dom/node.js';
import { Page } from '../dom/page.js';
import { isDialog, isShutOut } from '../layers/popups.js';
import { hasRole, popupKind } from '../aria/states.js';
import { hasOtherJob, MOST_TRIED, tryControls } from './try-controls.js';

/** On a page with more controls than this, only those whose names fit are pressed. */
const FEW = 6;
const LEADS_TO_SETTINGS = /settings|preferences|options|accessibility|account|profile/i;

export interface Search {
  /** The names that speak of the matter. They choose what to try first, and decide nothing. */
  topic: RegExp;
  /** Whether buttons with other names are pressed too, on a page with few. */
  guesses: boolean;
  /** Called after each press. */
  look(control: Element): Promise<{ done?: boolean; undo?: boolean }>;
}

const isToggle = (node: PageNode): boolean => hasRole(node, 'checkbox', 'switch') || node.has('aria-pressed');

const controlsOf = (page: Page): PageNode[] =>
  page.nodes.filter((node) => node.isHtml && isFocusable(node) && !isDisabled(node) && !isShutOut(node));

/** Gives whether the search ended with `done`, and else whether a control that was not tried might still do it. */
export async function findInstrument(
  search: Search,
  known = new Set<Element>(),
): Promise<{ isFound: boolean; mayExist: boolean }> {
  const page = new Page();
  const isInner = known.size > 0;
  const controls = controlsOf(page).filter(({ element }) => !known.has(element));
  const isNamed = (node: PageNode): boolean => search.topic.test(nameOf(node));
  const isLabelled = (node: PageNode): boolean => isNamed(node) || LEADS_TO_SETTINGS.test(nameOf(node));
  const isButton = (node: PageNode): boolean =>
    hasRole(node, 'button') ||
    node.tag === 'summary' ||
    (node.tag === 'a' && /^(?:#|javascript:)/.test(node.attr('href') ?? ''));
  const mayPress = (node: PageNode): boolean =>
    (isToggle(node) || isButton(node)) && (!hasOtherJob(node) || (popupKind(node) === 'dialog' && isNamed(node)));
  const pressable = controls.filter(mayPress);
  const isGuess = (node: PageNode): boolean =>
    pressable.length <= FEW && !changesData(nameOf(node)) && (isToggle(node) || (search.guesses && node.tag !== 'a'));
  const tried = [...new Set([...pressable.filter(isNamed), ...pressable.filter(isGuess)])].slice(0, MOST_TRIED);

  const isEnglish = /^(?:en\b|$)/.test(page.root.keyword('lang'));
  const mightServe = (node: PageNode): boolean =>
    isLabelled(node) || !isEnglish || (search.guesses && !hasRole(node, 'link'));
  let mayExist = controls.some((node) => !tried.includes(node) && mightServe(node));
  let isFound = false;
  const present = new Set([...known, ...controls.map(({ element }) => element)]);
  await tryControls(
    tried.map(({ element }) => element),
    async (control, wasStopped) => {
      const result = await search.look(control);
      isFound = result.done ?? false;
      // What asked the server, or tried to leave, may have done it.
      mayExist ||= wasStopped;
      const shown = isFound ? [] : controlsOf(new Page()).filter(({ element }) => !present.has(element));
      if (shown.length === 0) return result;
      const inner = isInner ? { isFound: false, mayExist: true } : await findInstrument(search, present);
      isFound = inner.isFound && isLabelled(page.nodeOf(control)!);
      mayExist ||= inner.isFound || inner.mayExist;
      return { done: isFound, undo: !shown.some((node) => node.closest(isDialog)) };
    },
  );
  return { isFound, mayExist };
}
