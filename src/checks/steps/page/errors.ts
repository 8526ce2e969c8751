// WCAG 3.3.1, 1.3.1 and 4.1.3: an error that a step shows beside a field is marked, tied to that field, and noticed.
import { fieldsOf } from '../../../engine/aria/fields.js';
import { hasRole } from '../../../engine/aria/states.js';
import { colorOf } from '../../../engine/dom/color.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { quote } from '../../../engine/dom/text.js';
import { meet } from '../../../engine/recorder/recording.js';
import { breaksConstraint, saysInvalid, textsTiedTo, withGroups } from './form-errors.js';
import type { Arrival } from './news.js';
import type { Outcome } from './outcome.js';

const LONGEST_ERROR = 200;

function isRed(node: PageNode, property: string): boolean {
  const { r, g, b, a } = colorOf(node, property);
  return a > 0.5 && r > 120 && r > g * 1.8 && r > b * 1.4;
}

const isInControl = (node: PageNode): boolean =>
  node.closest((up) => hasRole(up, 'button', 'link', 'listbox', 'tooltip', 'menu')) !== undefined;

/** A red Delete button is no error. */
const isRedText = (node: PageNode): boolean => node.ownText.trim() !== '' && isRed(node, 'color') && !isInControl(node);

const isTied = (field: PageNode, { node }: Arrival): boolean =>
  withGroups(field)
    .flatMap(textsTiedTo)
    .some((text) => text.contains(node) || node.contains(text));

/** The field that names the text as its own, the only one in a wrapper with it, or the one right before it. */
function fieldOf(arrival: Arrival, fields: readonly PageNode[]): PageNode | undefined {
  const { root } = arrival;
  const wrapper = root.closest((node) => fields.some((field) => node.contains(field)));
  const inside = fields.filter((field) => wrapper?.contains(field));
  const isOneGroup = inside.every(
    (field) => /^(?:radio|checkbox)$/.test(field.inputType) && field.attr('name') === inside[0]!.attr('name'),
  );
  const isWholeForm = wrapper
    ?.descendants()
    .some((node) => node.tag === 'button' && (node.element as HTMLButtonElement).type === 'submit');
  const before = root.parent?.children[root.parent.children.indexOf(root) - 1];
  return (
    fields.find((field) => isTied(field, arrival)) ??
    fields.findLast(
      (field) => before?.contains(field) && fields.filter((other) => before.contains(other)).length === 1,
    ) ??
    (wrapper !== root && !isWholeForm && (inside.length === 1 || isOneGroup) ? inside[0] : undefined)
  );
}

/** Gives the texts that it took for errors. Colour tells them in any language, where the field does not. */
export function judgeErrors(outcome: Outcome): Arrival[] {
  const { page, recording, news, focused } = outcome;
  const fields = fieldsOf(page).filter(
    ({ element }) => recording.before.drawn.has(element) || outcome.press !== undefined,
  );
  const errors = news.arrivals.flatMap((arrival) => {
    const { node, root, text, former } = arrival;
    const isCounter = former !== undefined && former.replace(/\d+/g, '') === text.replace(/\d+/g, '');
    if (text.length > LONGEST_ERROR || text.length < 4 || isCounter || fields.some((field) => root.contains(field)))
      return [];
    if (isInControl(node)) return [];
    const field = fieldOf(arrival, fields);
    if (!field) return [];
    const looksSo = [node, ...node.descendants()].some(isRedText) || isRed(node, 'background-color');
    const isMarked = withGroups(field).some(saysInvalid);
    return looksSo || (isMarked && former === undefined) ? { arrival, field, isMarked } : [];
  });
  if (errors.length === 0 || outcome.isNewView) return [];

  const isFocused = outcome.hasMovedFocus;
  const isSubmit =
    outcome.press !== undefined || recording.inputs.some(({ type, key }) => type === 'submit' || key === 'Enter');
  for (const { arrival, field, isMarked } of errors) {
    const [on, cause, error] = [meet(field), recording.causeAt(arrival.node), quote(arrival.text)];
    const tied = isTied(field, arrival);
    // An announcement, or a summary that takes focus, tells of the error once. It is not there on coming back to the field.
    const isTold =
      outcome.hasSpoken || (isFocused && focused !== field && !errors.some((other) => other.field === focused));
    const isSure = !isTold && cause !== 'unknown';
    if (!tied) {
      const message = `${error} appears beside ${on.label}, but is not read with it. Point aria-describedby or aria-errormessage at the message.`;
      outcome.add(isSure ? 'failed' : 'cantTell', 'form-error-tied', on, 'tied', message, cause);
    }
    if (!isMarked && !breaksConstraint(field)) {
      const message = `${on.label} shows the error ${error}, and does not say that it is invalid. Set aria-invalid="true".`;
      outcome.add(isSure && !tied ? 'failed' : 'cantTell', 'form-error-marked', on, 'marked', message, cause);
    }
  }
  const [{ arrival, field }] = errors as [(typeof errors)[0]];
  if (
    !outcome.hasSpoken &&
    !isFocused &&
    !errors.some((error) => error.field === focused && isTied(focused, error.arrival))
  ) {
    const cause = recording.causeAt(arrival.node);
    const message = isSubmit
      ? 'The failed submit announces nothing, and focus does not move to an error. Focus the first invalid field or an error summary.'
      : `The error ${quote(arrival.text)} appears unannounced. Is it met before the form is sent? If not, write it into a live region.`;
    outcome.add(
      isSubmit && cause !== 'unknown' ? 'failed' : 'cantTell',
      'form-error-noticed',
      meet(field),
      'noticed',
      message,
      cause,
    );
  }
  return errors.map((error) => error.arrival);
}
