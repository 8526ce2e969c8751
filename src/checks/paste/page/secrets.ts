// The fields that take a password or a one-time code.
import { isTextField } from '../../../engine/aria/states.js';
import { isDisabled, isFocusable } from '../../../engine/dom/focus.js';
import type { PageNode } from '../../../engine/dom/node.js';
import type { Page } from '../../../engine/dom/page.js';
import { isShutOut } from '../../../engine/layers/popups.js';

export interface Secret {
  /** One field, or a box for each character. */
  fields: PageNode[];
  kind: 'password' | 'code';
  /** Why it may have nothing to do with signing in, as a question. */
  doubt?: string;
}

const BOXES = { least: 4, most: 10 };

const isUsable = (node: PageNode): boolean =>
  node.tag === 'input' &&
  isTextField(node) &&
  isFocusable(node) &&
  !isDisabled(node) &&
  !node.has('readonly') &&
  !isShutOut(node);

const takes = (node: PageNode, token: string): boolean => node.keyword('autocomplete').split(/\s+/).includes(token);

const isBox = (node: PageNode): boolean => node.tag === 'input' && node.attr('maxlength') === '1';

const takesDigits = (node: PageNode): boolean =>
  /^(?:numeric|decimal|tel)$/.test(node.keyword('inputmode')) ||
  /^(?:tel|number)$/.test(node.inputType) ||
  /\\d|0-9/.test(node.attr('pattern') ?? '');

function codeAround(box: PageNode): Secret | undefined {
  const boxesIn = (group: PageNode): PageNode[] => group.descendants().filter(isBox);
  const group = box.closest((up) => boxesIn(up).length >= BOXES.least);
  const fields = group ? boxesIn(group) : [];
  if (fields.length === 0 || fields.length > BOXES.most || !isUsable(fields[0]!)) return undefined;
  const isCode = fields.some(
    (field) => takes(field, 'one-time-code') || field.inputType === 'password' || takesDigits(field),
  );
  return { fields, kind: 'code', doubt: isCode ? undefined : 'Is it a code for signing in?' };
}

export function secretOf(node: PageNode): Secret | undefined {
  if (isBox(node)) return codeAround(node);
  if (!isUsable(node)) return undefined;
  if (takes(node, 'one-time-code')) return { fields: [node], kind: 'code' };
  if (node.inputType !== 'password' && !takes(node, 'current-password')) return undefined;
  const form = node.closest((up) => up.tag === 'form') ?? node.page.root;
  const isRepeated = form.descendants().filter((other) => other.inputType === 'password' && isUsable(other)).length > 1;
  const mayBeNew = takes(node, 'new-password') || (isRepeated && !takes(node, 'current-password'));
  return { fields: [node], kind: 'password', doubt: mayBeNew ? 'Is it used for signing in?' : undefined };
}

export function secretsOf(page: Page): Secret[] {
  const found = page.withTag('input').flatMap((node) => (node.inScope && secretOf(node)) || []);
  return [...new Map(found.map((secret) => [secret.fields[0], secret])).values()];
}
