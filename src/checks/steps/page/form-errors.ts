// Reads a form after a failed submit: which fields are invalid, and what tells of that.
import type { Subject } from '../../../model/findings.js';
import { fieldsOf } from '../../../engine/aria/fields.js';
import { labelsOf } from '../../../engine/aria/labels.js';
import { descriptionOf, nameOf, spokenText } from '../../../engine/aria/name.js';
import { describe } from '../../../engine/dom/describe.js';
import type { PageNode } from '../../../engine/dom/node.js';
import type { Page } from '../../../engine/dom/page.js';
import { isDisplayed } from '../../../engine/dom/rendering.js';
import { focusedElement } from '../../../engine/dom/tab-order.js';
import { collapse, isBlank } from '../../../engine/dom/text.js';
import type { Recording } from '../../../engine/recorder/recording.js';
import { mention } from '../../../engine/locate/explain.js';
import { radiosNamedLike } from '../../journeys/page/recognise.js';
import { hasRole } from '../../../engine/aria/states.js';

export interface InvalidField {
  subject: Subject;
  label: string;
  isMarked: boolean;
  /** `maybe` is a description that may be a mere hint, or a link from an error summary. */
  tie: 'yes' | 'maybe' | 'no';
}

export interface FormErrors {
  fields: InvalidField[];
  /** Focus is on an invalid field or on a message. */
  isFocused: boolean;
  /** For a page that has just loaded: its title or an alert tells of the error. */
  toldOnLoad: boolean;
}

const ERROR_WORD = /error|invalid|danger/i;

const isStyledAsError = (node: PageNode): boolean => ERROR_WORD.test(`${node.attr('class')} ${node.attr('id')}`);
export const saysInvalid = (node: PageNode): boolean => !['', 'false'].includes(node.keyword('aria-invalid'));

export function breaksConstraint({ element }: PageNode): boolean {
  const { willValidate, validity } = element as HTMLInputElement;
  return willValidate && !validity.valid;
}

/** The field, and the groups whose name and description are read with it. */
export function withGroups(field: PageNode): PageNode[] {
  const group = field.parent?.closest((node) => hasRole(node, 'group', 'radiogroup'));
  return group ? [field, group] : [field];
}

export function textsTiedTo(node: PageNode): PageNode[] {
  const attributes = ['aria-describedby', 'aria-labelledby', ...(saysInvalid(node) ? ['aria-errormessage'] : [])];
  const legends = node.children.filter((child) => child.tag === 'legend');
  return [...attributes.flatMap((name) => node.page.referenced(node, name)), ...labelsOf(node), ...legends];
}

/** `checkValidity()` fires the same event as the browser's own report, but neither shows a message nor moves focus. */
function isReportedByBrowser({ element }: PageNode, invalidEvents: Event[]): boolean {
  const reported = invalidEvents.filter((event) => !event.defaultPrevented).map(({ target }) => target);
  return reported.includes(element) && reported.includes(focusedElement() ?? null);
}

/** `earlier` is missing when the submit loaded a new document. */
export function formErrors(
  page: Page,
  scope: PageNode,
  named: PageNode[] | undefined,
  earlier?: Recording,
): FormErrors {
  const isFresh = (node: PageNode): boolean =>
    earlier !== undefined &&
    !isBlank(node.ownText) &&
    isDisplayed(node) &&
    earlier.before.texts.get(node.element) !== collapse(node.ownText);
  const isMessage = (node: PageNode): boolean =>
    isFresh(node) ||
    ((isStyledAsError(node) || hasRole(node, 'alert')) && isDisplayed(node) && spokenText(node) !== '');
  const holdsMessage = (node: PageNode): boolean => [node, ...node.descendants()].some(isMessage);
  const hasMessage = (field: PageNode): boolean => withGroups(field).flatMap(textsTiedTo).some(holdsMessage);

  const looksInvalid = (field: PageNode): boolean =>
    withGroups(field).some(saysInvalid) ||
    breaksConstraint(field) ||
    ERROR_WORD.test(field.attr('class') ?? '') ||
    (/^(?:radio|checkbox)$/.test(field.inputType) ? withGroups(field) : [field])
      .flatMap(textsTiedTo)
      .some((text) => isStyledAsError(text) && isMessage(text)) ||
    hasMessageBeside(field, (node) => isStyledAsError(node) && isMessage(node));
  const found = named ?? fieldsOf(page).filter((field) => scope.contains(field) && looksInvalid(field));
  const invalid = found.filter(
    (field) => field.inputType !== 'radio' || found.find((other) => radiosNamedLike(field).includes(other)) === field,
  );

  const fields = invalid.map((field): InvalidField => {
    const byBrowser = isReportedByBrowser(field, earlier?.invalidEvents ?? []);
    const said = withGroups(field).map((node) => `${nameOf(node)} ${descriptionOf(node)}`);
    const isLinked = page
      .withTag('a')
      .some((link) => link.attr('href') === `#${field.attr('id')}` && link.closest(isMessage));
    const mayBeTied = isLinked || (descriptionOf(field) !== '' && !scope.descendants().some(isMessage));
    return {
      subject: describe(page, field.element),
      label: mention(field),
      isMarked:
        withGroups(field).some(saysInvalid) ||
        breaksConstraint(field) ||
        (hasMessage(field) && ERROR_WORD.test(said.join())),
      tie: byBrowser || hasMessage(field) ? 'yes' : mayBeTied ? 'maybe' : 'no',
    };
  });
  const focused = page.nodeOf(focusedElement());
  const isOnMessage =
    focused && !hasRole(focused, 'button') && (holdsMessage(focused) || focused.closest(isStyledAsError));
  return {
    fields,
    isFocused:
      Boolean(isOnMessage) ||
      found.some(
        (field) => focused && withGroups(field).some((node) => node.contains(focused) && !hasRole(focused, 'button')),
      ),
    toldOnLoad: ERROR_WORD.test(document.title) || page.nodes.some((node) => hasRole(node, 'alert') && isMessage(node)),
  };
}

/** A message that follows the field directly, or shares a wrapper with this field alone. */
function hasMessageBeside(field: PageNode, isMessage: (node: PageNode) => boolean): boolean {
  const siblings = field.parent!.children;
  const next = siblings[siblings.indexOf(field) + 1];
  const isAlone =
    field.parent!.tag !== 'form' && fieldsOf(field.page).filter((other) => field.parent!.contains(other)).length === 1;
  return isAlone ? siblings.some(isMessage) : next !== undefined && next.tag !== 'label' && isMessage(next);
}
