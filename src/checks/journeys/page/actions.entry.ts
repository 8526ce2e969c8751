// Watches a page while a test's own action runs.
import type { Subject } from '../../../model/findings.js';
import { now } from '../../../engine/acting/wait.js';
import { describe } from '../../../engine/dom/describe.js';
import { isDisabled, isFocusable } from '../../../engine/dom/focus.js';
import { read } from '../../../engine/dom/native.js';
import { Page } from '../../../engine/dom/page.js';
import { isDisplayed } from '../../../engine/dom/rendering.js';
import { focusedElement } from '../../../engine/dom/tab-order.js';
import { type FormErrors, formErrors } from '../../steps/page/form-errors.js';
import type { Announcement, RegionNote } from '../../../engine/recorder/listener.js';
import { attempts, openStage } from '../../../engine/acting/stage.js';
import { checkedOf, hasRole, isTextField } from '../../../engine/aria/states.js';
import { mention } from '../../../engine/locate/explain.js';
import { shownText } from '../../../engine/locate/shown-text.js';
import { tasks } from '../../../engine/acting/tasks.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { Recording } from '../../../engine/recorder/recording.js';
import { warningOf } from '../../steps/page/context.js';
import { stored } from '../../../engine/store.js';

export { closeStage } from '../../../engine/acting/stage.js';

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

const session = (): { recordings: Map<string, Recording>; field?: Element } =>
  stored('actions', () => ({ recordings: new Map() }));

/** A helper's action may be many steps, so it has a record of its own. */
export function start(id: string): Observation {
  tasks().endRecording?.();
  session().recordings.set(id, new Recording(tasks().step.id, new Page()));
  return observe(id);
}

export function observe(id: string): Observation {
  const recording = session().recordings.get(id);
  // A style or an animation may show text without any change to the DOM.
  recording?.listener.scan();
  const page = new Page();
  const focused = page.nodeOf(focusedElement());
  const fell = recording?.focusFell(page);
  const hasFocus = focused !== undefined && isDisplayed(focused) && !fell;
  const isLoaded = read(document, 'readyState') === 'complete';
  return {
    isNewDocument: !recording,
    address: location.href,
    title: read(document, 'title').trim(),
    page: describe(page, page.root.element),
    quietFor: recording ? now() - recording.listener.lastChange : isLoaded ? Number.MAX_SAFE_INTEGER : 0,
    isWaiting: recording?.listener.isWaiting ?? false,
    heard: recording?.listener.heard ?? [],
    faults: recording?.listener.faults ?? [],
    hasFocus,
    dropped: fell && { subject: fell.subject, label: fell.label, how: fell.how },
  };
}

export function errors(id: string, named?: Element[]): FormErrors {
  const recording = session().recordings.get(id);
  const page = new Page();
  const fields = named?.flatMap((element) => page.nodeOf(element) ?? []);
  // On a new page only what was submitted can be invalid, and an empty required field elsewhere is not.
  const marked = page.withAttribute('aria-invalid').find((node) => node.keyword('aria-invalid') === 'true');
  const formOf = (node?: PageNode): PageNode | undefined => node?.closest(({ tag }) => tag === 'form');
  const sent = ['submit', 'click'].map((type) => recording?.inputs.findLast((input) => input.type === type)?.target);
  const form = formOf(page.nodeOf(sent[0] ?? sent[1])) ?? formOf(marked);
  return formErrors(page, form ?? page.root, fields, recording);
}

export function stop(id: string): void {
  const { recordings } = session();
  recordings.get(id)?.stop();
  recordings.delete(id);
}

export interface FieldFacts {
  subject: Subject;
  label: string;
  kind: 'text' | 'toggle' | 'choice' | 'popup';
  isUsable: boolean;
  /** Text that comes with it, and may say what a change will do. */
  warning?: string;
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
    warning: warningOf(field),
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
