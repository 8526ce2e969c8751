// Watches a page while a test's own action runs.
import type { Subject } from '../../../model/findings.js';
import { Patches } from '../../../engine/acting/patches.js';
import { now } from '../../../engine/acting/wait.js';
import { descriptionOf } from '../../../engine/aria/name.js';
import { describe } from '../../../engine/dom/describe.js';
import { isDisabled, isFocusable } from '../../../engine/dom/focus.js';
import { read } from '../../../engine/dom/native.js';
import { Page } from '../../../engine/dom/page.js';
import { isDisplayed, isInert } from '../../../engine/dom/rendering.js';
import { focusedElement } from '../../../engine/dom/tab-order.js';
import { type Earlier, type FormErrors, formErrors, shownTexts } from '../../steps/page/form-errors.js';
import { type Announcement, Listener, type RegionNote } from '../../../engine/recorder/listener.js';
import { attempts, openStage } from '../../../engine/acting/stage.js';
import { checkedOf, hasRole, isTextField } from '../../../engine/aria/states.js';
import { mention } from '../../../engine/locate/explain.js';
import { shownText } from '../../../engine/locate/shown-text.js';
import { stored } from '../../../engine/store.js';

export { closeStage } from '../../../engine/acting/stage.js';

interface Watch extends Earlier {
  listener: Listener;
  patches: Patches;
  /** Described as it gets focus, because it may be gone by the end. */
  lastFocused?: { element: Element; subject: Subject; label: string };
  form?: Element;
}

export interface Observation {
  /** The action loaded another document, so nothing was recorded. */
  isNewDocument: boolean;
  address: string;
  title: string;
  page: Subject;
  /** Milliseconds since the last change. */
  quietFor: number;
  isWaiting: boolean;
  heard: (Announcement & { subject: Subject })[];
  faults: RegionNote[];
  hasFocus: boolean;
  /** The element that had focus last, when focus is now nowhere. */
  dropped?: { subject: Subject; label: string; how: 'removed' | 'hidden' | 'disabled' | 'blurred' };
}

const session = (): { watches: Map<string, Watch>; field?: Element } =>
  stored('actions', () => ({ watches: new Map() }));

export function start(id: string): Observation {
  const watch: Watch = {
    listener: new Listener(),
    patches: new Patches(),
    texts: shownTexts(new Page()),
    invalidEvents: [],
  };
  const noteFocus = (): void => {
    const page = new Page();
    const node = page.nodeOf(focusedElement());
    if (node)
      watch.lastFocused = { element: node.element, subject: describe(page, node.element), label: mention(node) };
  };
  noteFocus();
  watch.patches.listen(window, 'focusin', noteFocus);
  watch.patches.listen(window, 'submit', ({ target }) => (watch.form = target as Element));
  watch.patches.listen(
    window,
    'click',
    ({ target }) => (watch.form ??= (target as Element).closest?.('form') ?? undefined),
  );
  watch.patches.listen(window, 'invalid', (event) => watch.invalidEvents.push(event));
  session().watches.set(id, watch);
  return observe(id);
}

function droppedFocus(page: Page, { lastFocused }: Watch): Observation['dropped'] {
  if (!lastFocused) return undefined;
  const { element, subject, label } = lastFocused;
  const node = page.nodeOf(element);
  if (!node) return { subject, label, how: 'removed' };
  if (!isDisplayed(node) || isInert(node)) return { subject, label, how: 'hidden' };
  return { subject, label, how: isDisabled(node) ? 'disabled' : 'blurred' };
}

export function observe(id: string): Observation {
  const watch = session().watches.get(id);
  // A style or an animation may show text without any change to the DOM.
  watch?.listener.scan();
  const page = new Page();
  const focused = page.nodeOf(focusedElement());
  const hasFocus = focused !== undefined && isDisplayed(focused);
  const isLoaded = read(document, 'readyState') === 'complete';
  return {
    isNewDocument: !watch,
    address: location.href,
    title: read(document, 'title').trim(),
    page: describe(page, page.root.element),
    quietFor: watch ? now() - watch.listener.lastChange : isLoaded ? Number.MAX_SAFE_INTEGER : 0,
    isWaiting: watch?.listener.isWaiting ?? false,
    heard: watch?.listener.heard ?? [],
    faults: watch?.listener.faults ?? [],
    hasFocus,
    dropped: watch && !hasFocus ? droppedFocus(page, watch) : undefined,
  };
}

export function errors(id: string, named?: Element[]): FormErrors {
  const watch = session().watches.get(id);
  const page = new Page();
  const fields = named?.flatMap((element) => page.nodeOf(element) ?? []);
  // On a new page only what was submitted can be invalid, and an empty required field elsewhere is not.
  const marked = page.withAttribute('aria-invalid').find((node) => node.keyword('aria-invalid') === 'true');
  const form = page.nodeOf(watch?.form) ?? marked?.closest((node) => node.tag === 'form');
  return formErrors(page, form ?? page.root, fields, watch);
}

export function stop(id: string): void {
  const { watches } = session();
  watches.get(id)?.listener.stop();
  watches.get(id)?.patches.undo();
  watches.delete(id);
}

export interface FieldFacts {
  subject: Subject;
  label: string;
  kind: 'text' | 'toggle' | 'choice' | 'popup';
  isUsable: boolean;
  description: string;
}

export function focusField(target: Element): FieldFacts | undefined {
  const page = new Page();
  const given = page.nodeOf(target);
  const field = given && ([given, ...given.descendants()].find(isFocusable) ?? given);
  if (!field) return undefined;
  (field.element as HTMLElement).focus();
  session().field = target;
  openStage();
  const isPopup = hasRole(field, 'combobox') && field.tag !== 'select';
  return {
    subject: describe(page, field.element),
    label: mention(field),
    kind: isTextField(field) ? 'text' : hasRole(field, 'checkbox', 'switch') ? 'toggle' : isPopup ? 'popup' : 'choice',
    isUsable: isFocusable(field) && !isDisabled(field),
    description: descriptionOf(field),
  };
}

export interface FieldState {
  /** It differs whenever the value does. Never shown, since it may be a password. */
  value: string;
  attempts: string[];
  path: string;
  /** What has focus, if that is outside the field and its group. */
  focusMovedTo?: string;
}

export function fieldState(): FieldState {
  const page = new Page();
  const field = page.nodeOf(session().field);
  const focused = page.nodeOf(focusedElement());
  const values = (field ? [field, ...field.descendants()] : []).map((node) => [
    (node.element as HTMLInputElement).value,
    checkedOf(node),
    node.attr('aria-valuenow'),
    node.attr('aria-selected'),
  ]);
  const stays = focused && (field?.contains(focused) || hasRole(focused, 'radio', 'option'));
  return {
    value: `${values} ${field && shownText(field)} ${focused && checkedOf(focused)} ${focused && hasRole(focused, 'radio') && focused.index}`,
    attempts: attempts(),
    path: location.pathname + (/^#[!/]/.test(location.hash) ? location.hash.split('?')[0] : ''),
    focusMovedTo: focused && !stays ? mention(focused) : undefined,
  };
}
