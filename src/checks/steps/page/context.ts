// WCAG 3.2.1 and 3.2.2: focusing a control, or changing a field, does not change the context unasked. And 2.4.2 for a new view.
import { labelsOf } from '../../../engine/aria/labels.js';
import { descriptionOf, nameOf } from '../../../engine/aria/name.js';
import { hasRole } from '../../../engine/aria/states.js';
import { read } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { quote, wordsOf } from '../../../engine/dom/text.js';
import { mention } from '../../../engine/locate/explain.js';
import { controlFor } from '../../../engine/locate/operable.js';
import { shownText } from '../../../engine/locate/shown-text.js';
import type { Input } from '../../../engine/recorder/inputs.js';
import { type Cause, meet, type Met } from '../../../engine/recorder/recording.js';
import { holdsFocus, type Opened } from './dialogs.js';
import { withGroups } from './form-errors.js';
import type { Outcome } from './outcome.js';

/** A field whose value has changed, or a control that has only got focus. */
export interface Touched extends Met {
  how: 'input' | 'focus';
  /** Text that comes with it, and is long enough to be a warning. */
  warning?: string;
}

/** Of a text that says what will happen. A plain label is shorter. */
const FEWEST_WORDS = 5;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/gu;

/** Its label, its description, its group's legend or the text right before it, if one of them is a sentence. */
export function warningOf(field: PageNode): string | undefined {
  const box = field.closest(
    (node) =>
      node.parent?.children.some((other) => other.index < node.index && !labelsOf(field).includes(other)) ?? true,
  )!;
  const lead = box.parent?.children.findLast(
    (other) => other.index < box.index && !labelsOf(field).includes(other) && other.tag !== 'br',
  );
  const isProse =
    lead &&
    !hasRole(lead, 'heading') &&
    !lead.descendants().some((part) => /^(?:input|select|a|button)$/.test(part.tag));
  const texts = [
    ...withGroups(field).flatMap((node) => [descriptionOf(node), nameOf(node)]),
    isProse ? shownText(lead) : '',
  ];
  return (
    texts.find((text) => wordsOf(text).length + (text.match(UNSPACED)?.length ?? 0) / 2 >= FEWEST_WORDS) ??
    (descriptionOf(field) || undefined)
  );
}

/** What the step has touched without pressing it, after one more input. */
export function touchedAfter(
  last: Touched | undefined,
  { type, key, target }: Input,
  nodeOf: (element: Element) => PageNode | undefined,
): Touched | undefined {
  if (type === 'submit' || !/^(?:input|change|focus|click|keydown)$/.test(type)) return last;
  if (type === 'keydown')
    return key === 'Enter' && !/^(?:select|option)$/.test(target.localName)
      ? undefined
      : last?.how === 'input'
        ? last
        : undefined;
  const isChange = type === 'input' || type === 'change';
  if (isChange && last?.element === target && last.how === 'input') return last;
  // A text field tells of its change as it is left, which may be for the button that sends it.
  if (type === 'change' && !/^(?:checkbox|radio|select)/.test((target as HTMLInputElement).type)) return last;
  if (type === 'click') return /^(?:select|option)$/.test(target.localName) ? last : undefined;
  const node = nodeOf(target);
  if (!node || node.inputType === 'file') return undefined;
  return {
    ...meet(controlFor(node)),
    how: isChange ? 'input' : 'focus',
    warning: isChange ? warningOf(node) : undefined,
  };
}

function report(outcome: Outcome, touched: Touched, effect: string, cause: Cause, isSure = true): void {
  const { how, label, warning } = touched;
  if (how === 'focus') {
    const message = `Focusing ${label} ${effect}. Do that when it is pressed, so that Tab can pass it.`;
    return outcome.add('failed', 'focus-context-change', touched, 'stays', message, cause);
  }
  const message = `Changing ${label} ${effect}. Do that on a button, or say beforehand that it will happen.`;
  const question = warning ? ` Does ${quote(warning)} say so?` : isSure ? '' : ' Is that to be expected?';
  outcome.add(question ? 'cantTell' : 'failed', 'input-context-change', touched, 'stays', message + question, cause);
}

/** As the document goes. A search that is sent with Enter, or a link, is no field's doing. */
export function judgeLeaving(outcome: Outcome, touched: Touched | undefined, cause: Cause): void {
  // Firefox's driver leaves a select as soon as it has chosen.
  const fits = touched?.how === 'focus' ? /^focus/ : /^(?:input|change|submit|click|key\w+|blur|focusout|unknown)$/;
  if (touched && fits.test(cause)) report(outcome, touched, 'loads another page', cause);
}

/** `focusedLast` is what had got focus when a dialog opened. Gives whether the step has been judged as such a change. */
export function judgeContext(
  outcome: Outcome,
  touched: Touched | undefined,
  focusedLast: Touched | undefined,
  opened?: Opened,
): boolean {
  const cause = opened && outcome.recording.causeAt(opened.dialog);
  if (opened?.isModal && focusedLast && cause?.startsWith('focus') && holdsFocus(outcome, opened.dialog)) {
    report(outcome, focusedLast, 'opens a dialog that takes focus', cause);
    return true;
  }
  if (touched?.how !== 'input') return false;
  const { focused, recording } = outcome;
  // Arrow keys pass through these on the way to the wanted value. A tick or a last digit is meant as it is.
  const isPassedThrough =
    /^(?:combobox|listbox|radio)$/.test(touched.role) &&
    !/^(?:text|search)$/.test((touched.element as HTMLInputElement).type);
  const isElsewhere =
    focused !== undefined &&
    recording.lastFocused?.label !== touched.label &&
    !hasRole(focused, touched.role, 'option');
  if (outcome.isNewView && hasNewHeading(outcome)) report(outcome, touched, 'goes to another view', 'change');
  else if (opened?.isModal && holdsFocus(outcome, opened.dialog))
    report(outcome, touched, 'opens a dialog that takes focus', cause!, isPassedThrough);
  else if (isPassedThrough && isElsewhere && recording.focusMovedBy === 'change')
    report(outcome, touched, `moves focus to ${mention(focused)}`, 'change');
  else return false;
  return true;
}

const hasNewHeading = ({ news, page }: Outcome): boolean => {
  const heading = page.withTag('h1').find((node) => shownText(node) !== '');
  return heading !== undefined && news.arrivals.some(({ root }) => root.contains(heading) || heading.contains(root));
};

/** Of all the text on the page. */
const MOST_OF_IT = 0.5;

export function judgeView(outcome: Outcome): void {
  const { recording, page, press } = outcome;
  const title = read(document, 'title').trim();
  if (title !== recording.before.title || outcome.hasSpoken || outcome.hasMovedFocus || window !== top) return;
  if (!press || press.role === 'tab' || (!outcome.isNewView && press.role !== 'link')) return;
  const { fresh, gone, all } = outcome.news.counts;
  const isReplaced = gone > 0 && (hasNewHeading(outcome) || (outcome.isNewView && fresh >= all * MOST_OF_IT));
  if (!isReplaced) return;
  const message = `The view changes, but the title is still ${quote(title)}, focus does not move and nothing is announced. Set document.title for the new view, and focus its heading.`;
  outcome.add(
    outcome.isNewView || location.href !== recording.before.address ? 'failed' : 'cantTell',
    'route-title',
    meet(page.root),
    'title',
    message,
  );
}
